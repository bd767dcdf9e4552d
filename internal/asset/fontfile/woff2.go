package fontfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/go-text/typesetting/font/opentype"
	brotli "github.com/molecule-man/go-brrr" // the better known one links net/http into every program
)

const (
	maxWOFF2Bytes = 256 << 20 // decompressed
	// Brotli's ratio can reach millions; that of real fonts is below 10.
	maxWOFF2Ratio = 100
)

// woff2Tags lists the known table tags, which a WOFF2 directory refers to by index.
const woff2Tags = "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATH" +
	"CBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill"

// A stream is a sequential reader. Reads past its end return zero and set failed.
type stream struct {
	rest   table
	failed bool
}

func (s *stream) readBytes(n int) table {
	if n < 0 || n > len(s.rest) {
		s.rest, s.failed = nil, true
		return nil
	}
	taken := s.rest[:n:n]
	s.rest = s.rest[n:]
	return taken
}

func (s *stream) readUint(length int) int { return s.readBytes(length).readUint(0, length) }

// readBase128 reads a UIntBase128.
func (s *stream) readBase128() (n int) {
	for range 5 {
		b := s.readUint(1)
		if n >= 1<<24 {
			break
		}
		n = n<<7 | b&0x7f
		if b < 0x80 {
			return n
		}
	}
	s.failed = true
	return 0
}

// read255Uint16 reads a 255UInt16, a variable-length 16-bit integer.
func (s *stream) read255Uint16() int {
	const lowestCode = 253
	switch first := s.readUint(1); first {
	case 253:
		return s.readUint(2)
	case 254:
		return 2*lowestCode + s.readUint(1)
	case 255:
		return lowestCode + s.readUint(1)
	default:
		return first
	}
}

type woff2Table struct {
	tag           string
	start, length int // in the decompressed data
	transformed   bool
}

// decodeWOFF2 returns font index of the file as a TTF or OTF without hinting instructions.
func decodeWOFF2(data []byte, index int) ([]byte, error) {
	in := &stream{rest: data}
	header := in.readBytes(48)
	entries, total, err := readWOFF2Directory(in, header.uint16(12))
	if err != nil {
		return nil, err
	}
	fonts := 1
	if isCollection := bytes.HasPrefix(header.skip(4), []byte("ttcf")); isCollection {
		entries, fonts = readCollectionFont(in, entries, index)
	}
	packed := in.readBytes(header.readUint(20, 4))
	if in.failed {
		return nil, errors.New("truncated or corrupt WOFF2 font: the file ends before the tables that it declares")
	}
	if err := checkFontIndex(index, int64(fonts)); err != nil {
		return nil, err
	}
	if total > 1<<20+maxWOFF2Ratio*len(packed) {
		return nil, fmt.Errorf("corrupt WOFF2 font: it declares %d bytes of tables in %d", total, len(packed))
	}
	unpacked := make([]byte, total)
	if _, err := io.ReadFull(brotli.NewReader(bytes.NewReader(packed)), unpacked); err != nil {
		return nil, fmt.Errorf("corrupt WOFF2 font: its tables do not decompress: %w", err)
	}
	tables, transformed := map[string]table{}, map[string]bool{}
	for _, e := range entries {
		tables[e.tag], transformed[e.tag] = slices.Clip(unpacked[e.start:e.start+e.length]), e.transformed
	}
	if err := undoTransforms(tables, transformed); err != nil {
		return nil, fmt.Errorf("corrupt WOFF2 font: %w", err)
	}
	var list []opentype.Table
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		list = append(list, opentype.Table{Tag: opentype.MustNewTag(tag), Content: tables[tag]})
	}
	if len(list) == 0 {
		return nil, errors.New("corrupt WOFF2 font: it has no tables")
	}
	return opentype.WriteTTF(list), nil
}

func readWOFF2Directory(in *stream, count int) (entries []woff2Table, total int, _ error) {
	for i := 0; i < count && !in.failed; i++ {
		flags := in.readUint(1)
		e := woff2Table{start: total}
		if known := 4 * (flags & 63); known < len(woff2Tags) {
			e.tag = woff2Tags[known : known+4]
		} else {
			e.tag = string(in.readBytes(4))
		}
		plainVersion := 0
		if e.tag == "glyf" || e.tag == "loca" {
			plainVersion = 3
		}
		e.length = in.readBase128()
		if e.transformed = flags>>6 != plainVersion; e.transformed {
			e.length = in.readBase128()
		}
		if e.length > maxWOFF2Bytes-total {
			return nil, 0, fmt.Errorf("the WOFF2 font's tables exceed the limit of %d bytes", maxWOFF2Bytes)
		}
		total += e.length
		entries = append(entries, e)
	}
	return entries, total, nil
}

// readCollectionFont returns the tables of font index, and the collection's font count.
func readCollectionFont(in *stream, all []woff2Table, index int) (picked []woff2Table, fonts int) {
	in.readBytes(4) // version
	fonts = in.read255Uint16()
	for font := 0; font < fonts && !in.failed; font++ {
		count := in.read255Uint16()
		in.readBytes(4) // flavor
		for range count {
			if entry := in.read255Uint16(); entry >= len(all) {
				in.failed = true
			} else if font == index {
				picked = append(picked, all[entry])
			}
		}
	}
	return picked, fonts
}

func undoTransforms(tables map[string]table, transformed map[string]bool) error {
	for _, tag := range slices.Sorted(maps.Keys(transformed)) {
		if transformed[tag] && !(transformed["glyf"] && (tag == "glyf" || tag == "loca" || tag == "hmtx")) {
			return fmt.Errorf("its table %q has an unknown transform", tag)
		}
	}
	if !transformed["glyf"] {
		return nil
	}
	const locaFormatAt = 50
	if len(tables["head"]) < locaFormatAt+2 {
		return errors.New("its head table is missing or truncated")
	}
	glyphs, err := rebuildGlyphs(tables["glyf"])
	if err != nil {
		return err
	}
	tables["glyf"], tables["loca"] = glyphs.glyf, glyphs.loca
	binary.BigEndian.PutUint16(tables["head"][locaFormatAt:], 1)
	if transformed["hmtx"] {
		tables["hmtx"], err = rebuildMetrics(tables["hmtx"], tables["hhea"].uint16(34), glyphs.xMins)
	}
	return err
}

// rebuildMetrics reconstructs hmtx, restoring the side bearings that were omitted because they equal xMin.
func rebuildMetrics(packed table, advanceCount int, lefts []int) (hmtx table, _ error) {
	in := &stream{rest: packed}
	flags := in.readUint(1)
	advances := in.readBytes(2 * advanceCount)
	for glyph, bearing := range lefts {
		leftOut := flags&2 != 0
		if glyph < advanceCount {
			hmtx = appendUint16s(hmtx, advances.uint16(2*glyph))
			leftOut = flags&1 != 0
		}
		if !leftOut {
			bearing = in.readUint(2)
		}
		hmtx = appendUint16s(hmtx, bearing)
	}
	if in.failed {
		return nil, errors.New("its hmtx table is truncated")
	}
	return hmtx, nil
}
