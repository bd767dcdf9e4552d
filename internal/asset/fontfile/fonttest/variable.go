package fonttest

import (
	"maps"
	"slices"
	"sync"
)

// AxesTable returns an fvar table whose axes alternate between wght (100, default 400, 900) and
// wdth (50, default 100, 200).
func AxesTable(count int) []byte {
	axes := slices.Concat(AppendUint32s([]byte("wght"), 100<<16, 400<<16, 900<<16, 0), AppendUint32s([]byte("wdth"), 50<<16, 100<<16, 200<<16, 0))
	return slices.Concat(Uint16s(1, 0, 16, 2, count, 20, 0, 4+4*count), slices.Repeat(axes, count)[:20*count])
}

var unvariedTables = sync.OnceValue(func() Tables {
	return SplitTables(BuildWithX(EncodeGlyph(Rectangle(0, 0, 1024, 1024))))
})

// BuildVariable returns a font with two axes, whose x is a square of half an em with the given
// glyph variation data.
func BuildVariable(variations []byte, edit func(Tables)) []byte {
	ft := maps.Clone(unvariedTables())
	count := ft.GlyphCount()
	gvar := AppendUint32s(slices.Concat(AppendUint32s(Uint16s(1, 0, 2, 0), 20), Uint16s(count, 1)), 24+4*count)
	for glyph := range count + 1 {
		gvar = AppendUint32s(gvar, len(variations)*min(max(glyph-GlyphIndex('x'), 0), 1))
	}
	ft["fvar"], ft["gvar"] = AxesTable(2), append(gvar, variations...)
	if edit != nil {
		edit(ft)
	}
	return ft.Encode()
}

// SampleVariations doubles the height at the maximum weight. The maximum width doubles the
// width, and adds as much to the advance.
func SampleVariations() []byte {
	const eightWords, eightZeros = "\x47", "\x87"
	taller := slices.Concat([]byte("\x00"+eightZeros+eightWords), Uint16s(0, 1024, 1024, 0, 0, 0, 0, 0))
	wider := slices.Concat([]byte("\x00"+eightWords), Uint16s(0, 0, 1024, 1024, 0, 1024, 0, 0), []byte(eightZeros))
	return slices.Concat(Uint16s(2, 20, len(taller), 0xa000, 1<<14, 0, len(wider), 0xa000, 0, 1<<14), taller, wider)
}
