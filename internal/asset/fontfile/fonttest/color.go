package fonttest

import "slices"

// The glyph indices and palette indices of ColorTables.
const (
	FullEmGlyph, LeftHalfGlyph, ComplexGlyph = 1, 2, 3
	Red, Blue, Grey                          = 0, 1, 2
	TextColor                                = 0xffff
)

// ColorTables returns a font with a palette and no COLR table. The outline of its x is the
// bottom half of the em.
func ColorTables() Tables {
	var zigzag Polygon
	for i := range 900 {
		zigzag = append(zigzag, i*37%2048, i%2*2048)
	}
	glyphs := map[int]Polygon{
		FullEmGlyph: Rectangle(0, 0, 2048, 2048), LeftHalfGlyph: Rectangle(0, 0, 1024, 2048), ComplexGlyph: zigzag, GlyphIndex('x'): Rectangle(0, 0, 2048, 1024),
	}
	ft := SplitTables(BuildTrueType(func(index int) []byte {
		if glyphs[index] == nil {
			return nil
		}
		return EncodeGlyph(glyphs[index])
	}))
	ft["CPAL"] = slices.Concat(Uint16s(0, 3, 1, 3, 0, 14, 0), []byte{0, 0, 255, 255, 255, 0, 0, 255, 102, 102, 102, 255})
	return ft
}

// BuildSingleCharacter returns a font that maps only r, to the glyph of x.
func BuildSingleCharacter(r rune, edit func(Tables)) []byte {
	ft := ColorTables()
	ft["cmap"] = AppendUint32s(Uint16s(0, 1, 3, 10, 0, 12, 12, 0), 28, 0, 1, int(r), int(r), GlyphIndex('x'))
	if edit != nil {
		edit(ft)
	}
	return ft.Encode()
}

// EncodeLayers returns a version 0 COLR table in which glyph has layers, given as
// pairs of a glyph index and a palette index.
func EncodeLayers(glyph int, layers ...int) []byte {
	count := len(layers) / 2
	return append(Uint16s(0, 1, 0, 14, 0, 20, count, glyph, 0, count), Uint16s(layers...)...)
}
