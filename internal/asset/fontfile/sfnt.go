package fontfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

const (
	maxTableBytes = 1 << 30 // total decompressed size of one font's tables
	maxZlibRatio  = 1032    // the maximum compression ratio of deflate
)

// ParseSFNT is [Parse] without WOFF2, for callers that must not link the Brotli decoder.
func ParseSFNT(data []byte, index int) (_ *Face, err error) {
	defer RecoverPanic(&err)
	loader, err := openFont(data, index, slices.Concat(unusedTables, variationTables))
	if err != nil {
		return nil, err
	}
	if err := checkLimits(loader); err != nil {
		return nil, err
	}
	glyphWork, err := checkTrueType(loader, nil)
	if err != nil {
		return nil, err
	}
	outlines, err := checkCFF(loader)
	if err != nil {
		return nil, err
	}
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, fmt.Errorf("corrupt font: %w", err)
	}
	source := font.NewFace(parsed)
	if _, ok := source.GlyphDataOutline(0); !ok && outlines == nil && len(parsed.BitmapSizes()) == 0 {
		return nil, errors.New("corrupt font: its glyph outlines or bitmaps are missing or corrupt")
	}
	hasTable := func(tag string) bool { return loader.HasTable(opentype.MustNewTag(tag)) }
	f := &Face{Source: source, Limiter: newShapingLimiter(parsed), cff: outlines}
	f.colr = newColorTables(readTable(loader, hideTag("COLR")), readTable(loader, "CPAL"), glyphWork)
	f.HasColor = hasTable("CBDT") || hasTable("sbix") || f.colr != nil
	f.variable = newVariableFont(readTable(loader, "fvar"), data, index)
	return f, nil
}

// go-text/typesetting parses these tables without limits, so a malformed one can hang it. They
// are hidden from it by changing their tags.
var (
	// unusedTables contain names, vertical metrics and colour glyphs. This package parses COLR itself.
	unusedTables = []string{"name", "post", "STAT", "VVAR", "COLR", "SVG "}
	// variationTables are validated and parsed when an axis is first set.
	variationTables = []string{"avar", "gvar", "HVAR", "MVAR"}
)

func hideTag(tag string) string { return "-" + tag[:3] }

// openFont opens a copy of data in which the tables in hiddenTags are renamed.
func openFont(data []byte, index int, hiddenTags []string) (*opentype.Loader, error) {
	tagOffsets, err := checkContainer(data, index)
	if err != nil {
		return nil, err
	}
	data = bytes.Clone(data)
	for _, offset := range tagOffsets {
		if tag := string(data[offset : offset+4]); slices.Contains(hiddenTags, tag) {
			copy(data[offset:], hideTag(tag))
		}
	}
	loaders, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("corrupt font header: %w", err)
	}
	return loaders[index], nil
}

func checkFontIndex(index int, count int64) error {
	if index < 0 || int64(index) >= count {
		return fmt.Errorf("font index %d is out of range: the file contains %d, and indices start at 0", index, count)
	}
	return nil
}

// checkContainer validates the sizes in the file header, which the library would allocate
// unchecked. It returns the byte offset of each table tag of font index.
func checkContainer(data []byte, index int) (tagOffsets []int64, _ error) {
	if len(data) < 12 {
		return nil, fmt.Errorf("not a font: only %d bytes long", len(data))
	}
	count, collection := int64(1), false
	switch signature := string(data[:4]); signature {
	case "\x00\x01\x00\x00", "true", "OTTO", "wOFF":
	case "ttcf":
		count, collection = readUint32(data, 8), true
		if count == 0 || 12+4*count > int64(len(data)) {
			return nil, fmt.Errorf("corrupt font collection: it declares %d fonts in %d bytes", count, len(data))
		}
	default:
		return nil, fmt.Errorf("not a TTF, OTF, WOFF, WOFF2, font collection or UTF-8 BMFont file: it starts with %q", signature)
	}
	if err := checkFontIndex(index, count); err != nil {
		return nil, err
	}
	if collection {
		return checkDirectory(data, readUint32(data, 12+4*int64(index)))
	}
	return checkDirectory(data, 0)
}

func checkDirectory(data []byte, start int64) (tagOffsets []int64, _ error) {
	size := int64(len(data))
	truncated := errors.New("truncated font: the file ends inside its table directory")
	if start+14 > size {
		return nil, truncated
	}
	woff := string(data[start:start+4]) == "wOFF"
	countOffset, first, stride, offsetField := start+4, start+12, int64(16), int64(8)
	if woff {
		countOffset, first, stride, offsetField = start+12, start+44, 20, 4
	}
	end := first + stride*int64(binary.BigEndian.Uint16(data[countOffset:]))
	if end > size {
		return nil, truncated
	}
	var total int64
	for offset := first; offset < end; offset += stride {
		tag := data[offset : offset+4]
		tagOffsets = append(tagOffsets, offset)
		offset, stored, unpacked := readUint32(data, offset+offsetField), readUint32(data, offset+offsetField+4), readUint32(data, offset+12)
		if stored > 0 && offset+stored > size {
			return nil, fmt.Errorf("truncated font: table %q ends at byte %d of %d", tag, offset+stored, size)
		}
		if total += unpacked; total > maxTableBytes || unpacked > stored*maxZlibRatio {
			return nil, fmt.Errorf("corrupt font: table %q declares %d bytes", tag, unpacked)
		}
	}
	return tagOffsets, nil
}

func readUint32(data []byte, offset int64) int64 {
	return int64(binary.BigEndian.Uint32(data[offset:]))
}
