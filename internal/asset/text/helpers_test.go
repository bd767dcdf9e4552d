package text

import (
	"math"
	"os"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/onepass/onepass/internal/testutil/testfiles"
)

const (
	dejaVu     = "DejaVuSans.ttf"
	notoSans   = "NotoSans-Regular.ttf"
	arabic     = "NotoSansArabic-Regular.ttf"
	devanagari = "NotoSansDevanagari-Regular.ttf"
	cjk        = "NotoSansCJK-Regular.ttc"
	emoji      = "NotoColorEmoji.ttf"
)

func readFontData(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(testfiles.FindFont(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func mustParse(t testing.TB, data []byte) *Font {
	t.Helper()
	f, err := Parse(data, 0)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func loadInstalledFont(t testing.TB, name string) *Font {
	t.Helper()
	return mustParse(t, readFontData(t, name))
}

// layOut uses a new engine, so the result stays valid.
func layOut(s string, style Style) *Layout { return new(Engine).Layout(s, style) }

func getGlyphIndex(g Glyph) sfnt.GlyphIndex { return sfnt.GlyphIndex(g.ID) }

func isFrom(g Glyph, f *Font) bool { return g.ID>>glyphBits == GlyphID(f.faces[0].id) }

func checkNear(t *testing.T, what string, got, expected float32) {
	t.Helper()
	if !(math.Abs(float64(got-expected)) <= 1e-3) {
		t.Errorf("%s = %v, expected %v", what, got, expected)
	}
}

// A reference reads a font with x/image, which shares no code with the shaper. Lengths are in ems.
type reference struct {
	*sfnt.Font
	t    *testing.T
	upem fixed.Int26_6
}

func newReference(t *testing.T, data []byte) reference {
	t.Helper()
	collection, err := sfnt.ParseCollection(data)
	if err != nil {
		t.Fatal(err)
	}
	f, err := collection.Font(0)
	if err != nil {
		t.Fatal(err)
	}
	return reference{f, t, fixed.Int26_6(f.UnitsPerEm())}
}

func (r reference) ems(v fixed.Int26_6, err error) float32 {
	if err != nil {
		r.t.Fatal(err)
	}
	return float32(v) / float32(r.upem)
}

func (r reference) index(c rune) sfnt.GlyphIndex {
	index, err := r.GlyphIndex(nil, c)
	if err != nil || index == 0 {
		r.t.Fatalf("no glyph for %q: %v", c, err)
	}
	return index
}

// width returns the sum of the advances, without kerning.
func (r reference) width(s string) (sum float32) {
	for _, c := range s {
		sum += r.ems(r.GlyphAdvance(nil, r.index(c), r.upem, font.HintingNone))
	}
	return sum
}

func (r reference) ascentAndLineHeight() (ascent, lineHeight float32) {
	m, err := r.Metrics(nil, r.upem, font.HintingNone)
	return r.ems(m.Ascent, err), r.ems(m.Height, err)
}

// decodeLayout converts a layout's glyphs back to the characters of alphabet, from left to
// right, with | between lines.
func (r reference) decodeLayout(l *Layout, alphabet string) string {
	names := map[sfnt.GlyphIndex]rune{}
	for _, c := range alphabet {
		if index, _ := r.GlyphIndex(nil, c); index != 0 {
			names[index] = c
		}
	}
	var out []rune
	for i, g := range l.Glyphs {
		if i > 0 && g.Y > l.Glyphs[i-1].Y {
			out = append(out, '|')
		} else if i > 0 && g.X <= l.Glyphs[i-1].X {
			r.t.Errorf("glyph %d of %q is not right of the one before", i, alphabet)
		}
		out = append(out, names[getGlyphIndex(g)])
	}
	return string(out)
}
