package fontfile

import (
	"errors"
	"fmt"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

const (
	maxAxes = 64
	// maxDeltaWork limits regions × axes for one varied advance or kerning value.
	maxDeltaWork = 1 << 13
)

// checkVariations rejects variation tables that the library would take too long to parse or
// apply. It returns the work of loading each glyph.
func checkVariations(loader *opentype.Loader, axes int) (glyphWork []int, _ error) {
	if axes > maxAxes {
		return nil, fmt.Errorf("font too complex: it has %d axes; the limit is %d", axes, maxAxes)
	}
	hvar := readTable(loader, "HVAR")
	if err := checkVariationStore("HVAR", hvar.followOffset32(4), axes); err != nil {
		return nil, err
	}
	if err := checkVariationStore("MVAR", readTable(loader, "MVAR").followOffset16(10), axes); err != nil {
		return nil, err
	}
	if gdef := readTable(loader, "GDEF"); gdef.uint16(2) >= 3 {
		if err := checkVariationStore("GDEF", gdef.followOffset32(14), axes); err != nil {
			return nil, err
		}
	}
	if avar := readTable(loader, "avar"); avar.uint16(6) > axes {
		return nil, errors.New("corrupt font: its avar table maps axes that it does not have")
	}
	// Without HVAR, the library loads a glyph's outline for every advance query.
	loadsPerGlyph := 1
	if _, _, err := tables.ParseHVAR(hvar); err != nil {
		loadsPerGlyph = 16
	}
	return checkGlyphVariations(loader, axes, loadsPerGlyph)
}

// countDeltas charges work for parsing an item variation store. It returns the maximum region
// count of one value.
func countDeltas(store table, work *workBudget) (maxRegions int) {
	const rowWork = 4 // each row costs an allocation
	regions := store.followOffset32(2)
	work.consume(regions.uint16(0) * regions.uint16(2))
	for i := range store.uint16(6) {
		set := store.followOffset32(8 + 4*i)
		work.consume((set.uint16(0) + 1) * (set.uint16(4) + rowWork))
		maxRegions = max(maxRegions, set.uint16(4))
	}
	return maxRegions
}

func checkVariationStore(tag string, store table, axes int) error {
	work := newBudget(store, 8)
	regions := countDeltas(store, &work)
	if work < 0 {
		return newReuseError(tag)
	}
	if regions*axes > maxDeltaWork {
		return fmt.Errorf("font too complex: its %s table varies one value in %d regions of %d axes", tag, regions, axes)
	}
	return nil
}

// checkGlyphVariations counts every point of a glyph once per tuple variation, as the library
// does when it applies them.
func checkGlyphVariations(loader *opentype.Loader, axes, loadsPerGlyph int) (glyphWork []int, _ error) {
	gvar := readTable(loader, "gvar")
	if len(gvar) > 0 && (gvar.uint16(4) != axes || gvar.uint16(12) != readTable(loader, "maxp").uint16(4)) {
		return nil, errors.New("corrupt font: its gvar table has a different axis count or glyph count than the font")
	}
	offset := func(glyph int) int {
		if isLong := gvar.uint16(14)&1 != 0; isLong {
			return gvar.readUint(20+4*glyph, 4)
		}
		return 2 * gvar.uint16(20+2*glyph)
	}
	const deltasPerPointLoaded = 4
	total := newBudget(gvar, 64)
	added := func(glyph, points int) int {
		if offset(glyph) == offset(glyph+1) || total < 0 {
			return 0
		}
		deltas := countGlyphDeltas(gvar.followOffset32(16).skip(offset(glyph)), points, axes)
		total.consume(deltas)
		return min(deltas/deltasPerPointLoaded, maxGlyphWork)
	}
	glyphWork, err := checkTrueType(loader, added)
	isTooCostly := err != nil // the font passed this check without its variations
	for _, work := range glyphWork {
		isTooCostly = isTooCostly || work*loadsPerGlyph >= maxGlyphWork
	}
	if isTooCostly || total < 0 {
		return nil, errors.New("font too complex: its glyphs have too many variations")
	}
	if _, _, err := tables.ParseGvar(gvar); err != nil && len(gvar) > 0 {
		return nil, fmt.Errorf("corrupt font: %w", err)
	}
	return glyphWork, nil
}

// countGlyphDeltas counts the deltas in one glyph's variation data, which may list more points
// than the glyph has.
func countGlyphDeltas(glyph table, points, axes int) (deltas int) {
	const (
		hasSharedPoints, countBits                   = 0x8000, 0xfff
		hasPeak, hasIntermediateRegion, hasOwnPoints = 0x8000, 0x4000, 0x2000
		phantomPoints, workPerVariation              = 4, 16
	)
	headers, data, shared := glyph.skip(4), glyph.skip(glyph.uint16(2)), 0
	if glyph.uint16(0)&hasSharedPoints != 0 {
		shared, data = readPointCount(data)
		deltas += shared
		data = skipPoints(data, shared)
	}
	for range glyph.uint16(0) & countBits {
		flags, listed, headerBytes := headers.uint16(2), shared, 4
		if flags&hasOwnPoints != 0 {
			listed, _ = readPointCount(data)
		}
		if flags&hasPeak != 0 {
			headerBytes += 2 * axes
		}
		if flags&hasIntermediateRegion != 0 {
			headerBytes += 4 * axes
		}
		deltas += max(points+phantomPoints, listed) + axes + workPerVariation
		headers, data = headers.skip(headerBytes), data.skip(headers.uint16(0))
	}
	return deltas
}

// readPointCount reads a packed count: one byte, or two if the high bit is set.
func readPointCount(t table) (count int, rest table) {
	if first := t.readUint(0, 1); first < 0x80 {
		return first, t.skip(1)
	}
	return t.uint16(0) & 0x7fff, t.skip(2)
}

// skipPoints skips the runs of count packed point numbers.
func skipPoints(runs table, count int) table {
	for count > 0 && len(runs) > 0 {
		length, width := 1+int(runs[0]&0x7f), 1+int(runs[0]>>7)
		count -= length
		runs = runs.skip(1 + length*width)
	}
	return runs
}
