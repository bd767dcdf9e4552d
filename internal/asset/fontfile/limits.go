package fontfile

import (
	"errors"
	"fmt"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// maxGlyphWork limits the points and components that one composite glyph expands to.
const maxGlyphWork = 1 << 18

// readTable returns nil if the font has no table with that tag.
func readTable(loader *opentype.Loader, tag string) table {
	data, _ := loader.RawTable(opentype.MustNewTag(tag))
	return data
}

// checkLimits rejects a font that the library would take too long to parse or draw.
func checkLimits(loader *opentype.Loader) error {
	if err := checkCharacterMaps(readTable(loader, "cmap")); err != nil {
		return err
	}
	for _, tag := range []string{"GSUB", "GPOS"} {
		if err := checkLayout(readTable(loader, tag), tag); err != nil {
			return err
		}
	}
	if err := checkGDEF(readTable(loader, "GDEF")); err != nil {
		return err
	}
	sbix, glyphs := readTable(loader, "sbix"), readTable(loader, "maxp").uint16(4)
	if work := newBudget(sbix, 1); !work.consume(min(sbix.readUint(4, 4), len(sbix)) * glyphs) {
		return newReuseError("sbix")
	}
	return nil
}

// checkCFF is checkLimits for CFF and CFF2 tables. It returns nil outlines if the library draws
// the font correctly.
func checkCFF(loader *opentype.Loader) (outlines *cffOutlines, _ error) {
	for _, tag := range []string{"CFF ", "CFF2"} {
		data := readTable(loader, tag)
		if len(data) == 0 {
			continue
		}
		f, err := readCFF(data, tag == "CFF2")
		if err != nil {
			return nil, err
		}
		const minSteps, stepsPerByte = 1 << 24, 32
		misdrawn, err := f.checkSteps(max(newBudget(data, stepsPerByte), minSteps))
		if err != nil {
			return nil, err
		}
		if misdrawn {
			outlines = newCFFOutlines(f)
		}
	}
	return outlines, nil
}

// checkCharacterMaps counts each cmap subtable once per encoding record that references it.
func checkCharacterMaps(cmap table) error {
	work := newBudget(cmap, 8)
	for i := range cmap.uint16(2) {
		subtable := cmap.skip(cmap.readUint(8+8*i, 4))
		length := len(subtable) // the library reads the 16-bit formats to the end of the table
		if format := subtable.uint16(0); format >= 8 && format <= 13 {
			length = min(length, 12*subtable.readUint(12, 4))
		}
		if !work.consume(length) {
			return newReuseError("cmap")
		}
	}
	return nil
}

// countSimplePoints returns the point count of a simple (not composite) glyph.
func countSimplePoints(glyph table) int {
	contours := glyph.uint16(0)
	if contours == 0 {
		return 0
	}
	return 1 + glyph.uint16(10+2*(contours-1))
}

func isComposite(glyph table) bool { return len(glyph) > 0 && glyph[0] >= 0x80 }

// checkTrueType limits the total point count: two bytes of flags can encode 256 points. It
// returns the work of loading each glyph. variationWork is nil, or returns the extra work for
// the variations of a glyph with that many points or components.
func checkTrueType(loader *opentype.Loader, variationWork func(glyph, points int) int) (work []int, _ error) {
	glyf := readTable(loader, "glyf")
	head, _, _ := font.LoadHeadTable(loader, nil)
	count := readTable(loader, "maxp").uint16(4)
	offsets, err := tables.ParseLoca(readTable(loader, "loca"), count, head.IndexToLocFormat == 1)
	if glyf == nil || err != nil {
		return nil, nil // the library will load no outlines either
	}
	glyphs := make([]table, count)
	points := newBudget(glyf, 2)
	for i := range glyphs {
		if offsets[i] == offsets[i+1] {
			continue
		}
		glyphs[i] = glyf[offsets[i]:offsets[i+1]]
		if !isComposite(glyphs[i]) && !points.consume(countSimplePoints(glyphs[i])) {
			return nil, errors.New("font too complex: its glyphs have too many points for its file size")
		}
	}
	if variationWork == nil {
		variationWork = func(int, int) int { return 0 }
	}
	return checkComposites(glyphs, variationWork)
}

// checkComposites rejects composite glyphs that are cyclic or that multiply at each nesting
// level, because loading one takes exponential time.
func checkComposites(glyphs []table, variationWork func(glyph, points int) int) ([]int, error) {
	known := make([]int, len(glyphs))
	var work func(index int) int
	work = func(index int) int {
		if index >= len(known) {
			return 1
		}
		if known[index] != 0 {
			return known[index]
		}
		if !isComposite(glyphs[index]) {
			points := countSimplePoints(glyphs[index])
			known[index] = 1 + points + variationWork(index, points)
			return known[index]
		}
		known[index] = maxGlyphWork // a cycle reads this value
		glyph, _, _ := tables.ParseGlyph(glyphs[index])
		parts, _ := glyph.Data.(tables.CompositeGlyph)
		total := 1 + variationWork(index, len(parts.Glyphs))
		for _, part := range parts.Glyphs {
			const componentWork = 8 // the cost of loading a component, in points
			total = min(total+componentWork+work(int(part.GlyphIndex)), maxGlyphWork)
		}
		known[index] = total
		return total
	}
	for index := range known {
		if work(index) >= maxGlyphWork {
			return nil, fmt.Errorf("corrupt font: glyph %d contains itself or too many components", index)
		}
	}
	return known, nil
}
