package text

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func TestKerningScalesWithSize(t *testing.T) {
	for _, c := range []struct{ name, file, without string }{{"kern table", dejaVu, "GPOS"}, {"GPOS", notoSans, "kern"}} {
		t.Run(c.name, func(t *testing.T) {
			tables := fonttest.SplitTables(readFontData(t, c.file))
			delete(tables, c.without)
			f, ref := mustParse(t, tables.Encode()), newReference(t, tables.Encode())
			kern := ref.ems(ref.Kern(nil, ref.index('A'), ref.index('V'), ref.upem, font.HintingNone))
			if kern > -0.02 {
				t.Fatalf("the pair's kern is only %v em", kern)
			}
			var e Engine
			for _, size := range []float32{12, 48, 96, 0.75, 7.3, 12} {
				l := e.Layout("AV", Style{Font: f, Size: size})
				checkNear(t, "V's position", l.Glyphs[1].X, (ref.width("A")+kern)*size)
				checkNear(t, "width", l.Width, (ref.width("AV")+kern)*size)
			}
		})
	}
}

func TestMeasuring(t *testing.T) {
	ref := newReference(t, goregular.TTF)
	ascent, line := ref.ascentAndLineHeight()
	tab := 4 * ref.width(" ")
	for _, c := range []struct {
		text                  string
		spacing, width, lines float32
	}{
		{"", 1, 0, 1}, {"\n", 1, 0, 2}, {"", 3, 0, 1}, {"a\nmm\nb", 1.5, ref.width("mm"), 4},
		{"a\r\nb\rm\u2028d\u2029e\n\re", 1, ref.width("m"), 7}, {"a\u0085m\vb\fc", 1, ref.width("m"), 4}, {"a  ", 1, ref.width("a  "), 1},
		{"\ta", 1, tab + ref.width("a"), 1}, {"i\t\ta", 1, 2*tab + ref.width("a"), 1},
		{"    \ta", 1, 2*tab + ref.width("a"), 1}, {"mm\ta", 1, 2*tab + ref.width("a"), 1},
		{"a\x00\x1b\x7f\u200b\u00ad\ufeff\u200eb", 1, ref.width("ab"), 1},
	} {
		l := layOut(c.text, Style{Size: 20, LineSpacing: c.spacing})
		checkNear(t, c.text+" width", l.Width, 20*c.width)
		checkNear(t, c.text+" height", l.Height, 20*c.lines*line)
	}
	l := layOut("a \x01\u200d\nb", Style{Size: 20, LineSpacing: 2})
	if len(l.Glyphs) != 2 {
		t.Fatalf("%d glyphs, expected 2", len(l.Glyphs))
	}
	checkNear(t, "first baseline", l.Glyphs[0].Y, 20*ascent)
	checkNear(t, "second baseline", l.Glyphs[1].Y, 20*(ascent+2*line))
}

func TestInvalidUTF8DrawsTheReplacementCharacter(t *testing.T) {
	const expected = "a\ufffdb\ufffd\ufffd"
	if got := newReference(t, goregular.TTF).decodeLayout(layOut("a\xffb\xe2\x82", Style{Size: 10}), expected); got != expected {
		t.Errorf("got %q, expected %q", got, expected)
	}
}

func TestInvalidStyleValues(t *testing.T) {
	expected := layOut("a b\nc", Style{Font: Default(), Size: 10, LineSpacing: 1})
	for _, v := range []float32{0, -1, float32(math.NaN()), float32(math.Inf(1))} {
		if l := layOut("a", Style{Size: v}); len(l.Glyphs) != 0 || l.Width != 0 {
			t.Errorf("size %v gives %v", v, l)
		}
		if l := layOut("a b\nc", Style{Font: &Font{}, Size: 10, Width: v, LineSpacing: v}); !slices.Equal(l.Glyphs, expected.Glyphs) {
			t.Errorf("width and spacing %v give %v, expected %v", v, l, expected)
		}
	}
}

func TestWrapping(t *testing.T) {
	f, ref := mustParse(t, gomono.TTF), newReference(t, gomono.TTF)
	for _, c := range []struct {
		text     string
		columns  float32
		expected string
	}{
		{"aa bb cc", 5, "aabb|cc"}, {"aa bb cc", 4.9, "aa|bb|cc"}, {"aaa      bb", 3, "aaa|bb"},
		{"ab-cd", 4, "ab-|cd"}, {"a b\u00a0c", 4, "a|bc"}, {"a bcdefgh i", 3, "a|bcd|efg|hi"},
		{"ab c", 0.1, "a|b|c"}, {"a bb!", 4, "a|bb!"}, {"a\tb\tc", 6, "ab|c"}, {"a b\nc d e", 3, "ab|cd|e"},
	} {
		l := layOut(c.text, Style{Font: f, Size: 10, Width: c.columns * 10 * ref.width("a")})
		if got := ref.decodeLayout(l, c.text); got != c.expected {
			t.Errorf("%q in %v columns is %q, expected %q", c.text, c.columns, got, c.expected)
		}
		_, line := ref.ascentAndLineHeight()
		checkNear(t, c.text+" height", l.Height, 10*line*float32(1+strings.Count(c.expected, "|")))
	}
}

func TestAlignmentIgnoresTrailingSpaces(t *testing.T) {
	f, column := mustParse(t, gomono.TTF), 10*newReference(t, gomono.TTF).width("a")
	for align, share := range map[Align]float32{AlignStart: 0, AlignLeft: 0, AlignCenter: 0.5, AlignRight: 1} {
		l := layOut("a       \nbbb ", Style{Font: f, Size: 10, Align: align})
		checkNear(t, "short line", l.Glyphs[0].X, 2*column*share)
		checkNear(t, "widest line", l.Glyphs[1].X, 0)
		l = layOut("aa   bbbb ", Style{Font: f, Size: 10, Align: align, Width: 5 * column})
		checkNear(t, "first wrapped line", l.Glyphs[0].X, 3*column*share)
		checkNear(t, "second wrapped line", l.Glyphs[2].X, column*share)
	}
}

func TestWrappedTextFitsAndLosesNothing(t *testing.T) {
	f := loadInstalledFont(t, dejaVu)
	fragments := []string{"A", "V", "To", "y.", " ", " ", "-", "\t", "שלום", "12", "(", "e\u0301", "\n", "\u2028", "سم"}
	random := rand.New(rand.NewPCG(1, 2))
	var e Engine
	for range 2000 {
		var s string
		for range random.IntN(30) {
			s += fragments[random.IntN(len(fragments))]
		}
		size := 1 + 50*random.Float32()
		unwrapped := *e.Layout(s, Style{Font: f, Size: size})
		if l := e.Layout(s, Style{Font: f, Size: size, Width: unwrapped.Width}); l.Height != unwrapped.Height {
			t.Fatalf("%q wraps in its own width", s)
		}
		width := size * (1.5 + 6*random.Float32())
		l := e.Layout(s, Style{Font: f, Size: size, Width: width})
		if l.Width > width*1.0001 || len(l.Glyphs) != len(unwrapped.Glyphs) {
			t.Fatalf("%q in %v is %v wide, with %d of %d glyphs", s, width, l.Width, len(l.Glyphs), len(unwrapped.Glyphs))
		}
	}
}

func TestLongTextKeepsEveryGlyph(t *testing.T) {
	ref := newReference(t, goregular.TTF)
	for _, word := range []string{"word ", "word"} {
		l := layOut(strings.Repeat(word, 5000), Style{Size: 1})
		if expected := 5000 * ref.width(word); len(l.Glyphs) != 20000 || math.Abs(float64(l.Width-expected)) > 0.01 {
			t.Errorf("%q: %d glyphs, %v wide; expected 20000, %v", word, len(l.Glyphs), l.Width, expected)
		}
	}
}
