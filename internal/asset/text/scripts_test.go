package text

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func TestLigaturesAndArabicJoining(t *testing.T) {
	data := readFontData(t, dejaVu)
	f, ref := mustParse(t, data), newReference(t, data)
	// Unicode's presentation forms identify the glyphs that shaping must select.
	for text, expected := range map[string]string{"fi": "\ufb01", "ببب": "\ufe90\ufe92\ufe91", "لا": "\ufefb", "ب\u200cب": "بب"} {
		if got := ref.decodeLayout(layOut(text, Style{Font: f, Size: 10}), expected); got != expected {
			t.Errorf("%q is shaped as %+q, expected %+q", text, got, expected)
		}
	}
}

func TestDevanagariReordersAndJoins(t *testing.T) {
	data := readFontData(t, devanagari)
	style := Style{Font: Default().WithFallbacks(mustParse(t, data)), Size: 10}
	if g := layOut("कि", style).Glyphs; len(g) != 2 || getGlyphIndex(g[1]) != newReference(t, data).index('क') {
		t.Errorf("the vowel sign does not come before its consonant: %v", g)
	}
	if g := layOut("क्ष", style).Glyphs; len(g) != 1 {
		t.Errorf("the conjunct is %d glyphs, expected 1", len(g))
	}
}

func TestVisualOrder(t *testing.T) {
	data := readFontData(t, dejaVu)
	f, ref := mustParse(t, data), newReference(t, data)
	// Capitals stand for Hebrew letters, so that the cases read the same in any editor.
	hebrew := strings.NewReplacer("A", "א", "B", "ב", "C", "ג", "D", "ד")
	for _, c := range []struct{ text, firstLine, expected string }{
		{"ab AB cd", "", "abBAcd"},
		{"AB ab CD", "", "DCabBA"},
		{"AB 123 CD", "", "DC123BA"},
		{"a AB 12 CD b", "", "aDC12BAb"},
		{"a AB 12 cd", "", "a12BAcd"},
		{"a 12 AB 34", "", "a1234BA"},
		{"A (B) C!", "", "!C(B)A"},
		{"12 AB", "", "BA12"},
		{"AB!\nab!", "", "!BA|ab!"},
		{"AB!\u2028ab!", "", "!BA|!ab"},
		{"\u2067AB\u2069 c", "", "BAc"},
		{"a \u202ebc\u202c d", "", "acbd"},
		{"A\tB", "", "BA"},
		{"a AB CD b", "a AB", "aBA|DCb"},
		{"AB ab cd C", "AB ab", "abBA|Ccd"},
	} {
		style := Style{Font: f, Size: 10}
		if c.firstLine != "" {
			style.Width = 10*ref.width(hebrew.Replace(c.firstLine)) + 1
		}
		text, expected := hebrew.Replace(c.text), hebrew.Replace(c.expected)
		if got := ref.decodeLayout(layOut(text, style), text); got != expected {
			t.Errorf("%q reads %+q, expected %+q", c.text, got, expected)
		}
	}
	l := layOut("א  \na", Style{Font: f, Size: 10, Width: 100})
	checkNear(t, "start of a right-to-left paragraph", l.Glyphs[0].X, 100-10*ref.width("א"))
	checkNear(t, "start of a left-to-right paragraph", l.Glyphs[1].X, 0)
	l = layOut("א\tב", Style{Font: f, Size: 10, Width: 100})
	checkNear(t, "tab stop from the right", l.Glyphs[0].X, 100-10*ref.width("    ב"))
}

func TestVisualOrderOfALongParagraph(t *testing.T) {
	data := readFontData(t, dejaVu)
	const phrase, reversed = "אב (cd) 12 \u2066e!\u2069 ג, ", ",גe!12(cd)בא"
	l := layOut(strings.Repeat(phrase, 300), Style{Font: mustParse(t, data), Size: 10})
	if got := newReference(t, data).decodeLayout(l, phrase); got != strings.Repeat(reversed, 300) {
		t.Errorf("got %+.60q, expected %+q throughout", got, reversed)
	}
}

func TestFallbackSharesTheBaseline(t *testing.T) {
	fallback := loadInstalledFont(t, cjk)
	var e Engine
	alone := e.Layout("凸", Style{Font: fallback, Size: 48})
	expected := e.Rasterize(alone, alone.Glyphs[0].ID, 48, 0)
	expected.Pix = slices.Clone(expected.Pix)

	l := e.Layout("H凸\U0010FFFD", Style{Font: Default().WithFallbacks(fallback), Size: 48})
	ascent, line := newReference(t, goregular.TTF).ascentAndLineHeight()
	checkNear(t, "height", l.Height, 48*line)
	for _, g := range l.Glyphs {
		checkNear(t, "baseline", g.Y, 48*ascent)
	}
	if got := e.Rasterize(l, l.Glyphs[1].ID, 48, 0); got.W < 36 || got.W > 48 || got.Top != expected.Top || !slices.Equal(got.Pix, expected.Pix) {
		t.Errorf("the fallback glyph is %d×%d, and %d×%d alone", got.W, got.H, expected.W, expected.H)
	}
	if g := l.Glyphs[2]; !isFrom(g, Default()) || getGlyphIndex(g) != 0 || e.Rasterize(l, g.ID, 48, 0).W == 0 {
		t.Errorf("the missing character is glyph %#x, expected the main font's box", g.ID)
	}
}

func TestFallbackOrder(t *testing.T) {
	main, second := loadInstalledFont(t, devanagari), loadInstalledFont(t, dejaVu)
	g := layOut("क♠\U0010FFFD", Style{Font: main, Size: 10}).Glyphs
	if !isFrom(g[0], main) || !isFrom(g[1], Default()) || !isFrom(g[2], main) || getGlyphIndex(g[2]) != 0 {
		t.Errorf("expected the main font, the built-in font and the main font's box: %x", g)
	}
	if g := layOut("♠", Style{Font: main.WithFallbacks(nil, &Font{}).WithFallbacks(second), Size: 10}).Glyphs; !isFrom(g[0], second) {
		t.Error("the built-in font came before a fallback")
	}
	g = layOut("e\u0301x\u0323", Style{Font: Default().WithFallbacks(second), Size: 10}).Glyphs
	if len(g) != 3 || !isFrom(g[0], Default()) || !isFrom(g[1], second) || !isFrom(g[2], second) {
		t.Errorf("expected a composed letter of the main font, then a letter and its mark of the fallback: %x", g)
	}
}

func TestEmojiSequencesAreNotSplit(t *testing.T) {
	monochrome, colored := loadInstalledFont(t, dejaVu), loadInstalledFont(t, emoji)
	for _, s := range []string{
		"😀", "👨\u200d👩\u200d👧", "🇯🇵", "👍🏽", "❤\ufe0f", "1\ufe0f\u20e3", "⚡", "🏳\ufe0f\u200d🌈",
		"🏴\U000E0067\U000E0062\U000E0073\U000E0063\U000E0074\U000E007F",
	} {
		for _, width := range []float32{0, 1} {
			g := layOut(s+s, Style{Font: monochrome.WithFallbacks(colored), Size: 10, Width: width}).Glyphs
			if len(g) != 2 || !isFrom(g[0], colored) || g[0].ID != g[1].ID {
				t.Errorf("%+q twice in width %v is %x, expected two colour glyphs", s, width, g)
			}
		}
	}
	for _, s := range []string{"❤", "⚡\ufe0e", "1", "#"} {
		if g := layOut(s, Style{Font: colored.WithFallbacks(monochrome), Size: 10}).Glyphs; len(g) != 1 || !isFrom(g[0], monochrome) {
			t.Errorf("%+q is %x, expected one monochrome glyph", s, g)
		}
	}
}
