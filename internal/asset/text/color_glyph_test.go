package text

import (
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func drawColorX(f *Font, size float32) Bitmap {
	var e Engine
	l := e.Layout("x", Style{Font: f, Size: size})
	return e.Rasterize(l, l.Glyphs[0].ID, size, 0)
}

func TestEmojiPreferColorFont(t *testing.T) {
	ft := fonttest.ColorTables()
	ft["cmap"] = fonttest.AppendUint32s(fonttest.Uint16s(0, 1, 3, 10, 0, 12, 12, 0), 28, 0, 1, 0x1f600, 0x1f600, fonttest.GlyphIndex('y'))
	ft["COLR"] = fonttest.Uint16s(0, 1, 0, 14, 0, 20, 1, fonttest.GlyphIndex('y'), 0, 1, fonttest.FullEmGlyph, fonttest.Red) // y has no outline
	colored := mustParse(t, ft.Encode())
	g := layOut("😀", Style{Font: loadInstalledFont(t, dejaVu).WithFallbacks(colored), Size: 16}).Glyphs
	if len(g) != 1 || !isFrom(g[0], colored) {
		t.Errorf("got %x", g)
	}
}

func TestColorGlyphsAreRasterized(t *testing.T) {
	ft := fonttest.ColorTables()
	ft["COLR"] = fonttest.EncodeLayers(fonttest.GlyphIndex('x'), fonttest.FullEmGlyph, fonttest.Red, fonttest.LeftHalfGlyph, fonttest.Blue)
	b := drawColorX(mustParse(t, ft.Encode()), 2)
	expected := slices.Repeat([]byte{0, 0, 255, 255, 255, 0, 0, 255}, 2)
	if !b.Color || b.Left != 0 || b.Top != -2 || !slices.Equal(b.Pix, expected) {
		t.Errorf("got %+v, expected blue and red columns above the baseline", b)
	}
}

func TestColorGlyphOverLimitFallsBackToItsOutline(t *testing.T) {
	ft := fonttest.ColorTables()
	ft["COLR"] = fonttest.EncodeLayers(fonttest.GlyphIndex('x'), slices.Repeat([]int{fonttest.FullEmGlyph, fonttest.Red}, 65535)...)
	b := drawColorX(mustParse(t, ft.Encode()), 256)
	if area, _, _ := measureCoverage(b); b.Color || area != 256*128 {
		t.Errorf("the glyph covers %v pixels, expected the %d of its outline", area, 256*128)
	}
}
