package text

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
)

func newDocument(style Style, spans ...Span) *Document {
	style.Font = style.font()
	d := new(Document)
	new(Engine).Set(d, len(spans), func(i int) Span { return spans[i] }, style)
	return d
}

func newPlainDocument(s string, style Style) *Document {
	return newDocument(style, Span{s, style.font(), style.Size})
}

func collectSelection(d *Document, from, to int) []Box {
	return slices.Collect(func(yield func(Box) bool) { d.Selection(from, to, yield) })
}

// newSquareFont returns a font whose glyphs, advances and line height are all one em.
func newSquareFont(t testing.TB) *Font {
	const characters = "abcdefgh123.-אבגדה"
	f, err := Grid(newWhiteSheet(utf8.RuneCountInString(characters), 1), 1, 1, characters)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestSpansShareBaselinesAndWrapTogether(t *testing.T) {
	regular, mono := newReference(t, goregular.TTF), newReference(t, gomono.TTF)
	ascent, line := regular.ascentAndLineHeight()
	monoAscent, monoLine := mono.ascentAndLineHeight()
	monoFont := mustParse(t, gomono.TTF)
	first := 10*regular.width("ab ") + 30*mono.width("cd")
	// The word "efgh" is in two spans, and wraps as a unit.
	d := newDocument(Style{Size: 10, Width: first + 30*mono.width(" e") + 1},
		Span{"ab ", Default(), 10}, Span{"", Default(), 99}, Span{"cd ", monoFont, 30}, Span{"ef", Default(), 20}, Span{"gh", Default(), 20})
	if len(d.Positioned) != 8 {
		t.Fatalf("%d glyphs, expected 8", len(d.Positioned))
	}
	for i, expected := range []struct {
		span, offset int
		x, y, size   float32
	}{
		0: {0, 0, 0, 30 * monoAscent, 10},
		1: {0, 1, 10 * regular.width("a"), 30 * monoAscent, 10},
		2: {2, 3, 10 * regular.width("ab "), 30 * monoAscent, 30},
		3: {2, 4, first - 30*mono.width("d"), 30 * monoAscent, 30},
		4: {3, 6, 0, 30*monoLine + 20*ascent, 20},
		5: {3, 7, 20 * regular.width("e"), 30*monoLine + 20*ascent, 20},
		6: {4, 8, 20 * regular.width("ef"), 30*monoLine + 20*ascent, 20},
	} {
		g := d.Positioned[i]
		if g.Span != expected.span || g.Offset != expected.offset || g.Size != expected.size || isFrom(g.Glyph, monoFont) != (expected.span == 2) {
			t.Errorf("glyph %d is %+v, expected %+v", i, g, expected)
		}
		checkNear(t, "x", g.X, expected.x)
		checkNear(t, "y", g.Y, expected.y)
	}
	checkNear(t, "height", d.Height, 30*monoLine+20*line)
	if new(Engine).Rasterize(&d.Layout, d.Positioned[2].ID, 30, 0).W == 0 {
		t.Error("the span's font cannot be drawn from")
	}
}

func TestSpansOfOneFontAreShapedAsOne(t *testing.T) {
	f := loadInstalledFont(t, dejaVu)
	for _, parts := range [][2]string{{"A", "V"}, {"سل", "م"}} {
		style := Style{Font: f, Size: 20}
		joined, split := newPlainDocument(parts[0]+parts[1], style), newDocument(style, Span{parts[0], f, 20}, Span{parts[1], f, 20})
		apart := newPlainDocument(parts[0], style).Width + newPlainDocument(parts[1], style).Width
		same := slices.EqualFunc(joined.Positioned, split.Positioned, func(a, b PositionedGlyph) bool { return a.Glyph == b.Glyph })
		if !same || split.Width == apart {
			t.Errorf("%q is %v wide, %v joined and %v apart", parts, split.Width, joined.Width, apart)
		}
	}
}

func TestCarets(t *testing.T) {
	f := newSquareFont(t)
	for _, c := range []struct {
		text     string
		style    Style
		expected [][2]float32 // the x and line before each character, and at the end
	}{
		{"", Style{}, [][2]float32{{0, 0}}},
		{"", Style{Width: 8, Align: AlignCenter}, [][2]float32{{4, 0}}},
		{"a\tb ", Style{}, [][2]float32{{0, 0}, {1, 0}, {4, 0}, {5, 0}, {6, 0}}},
		{"a\r\n\nb\n", Style{}, [][2]float32{{0, 0}, {1, 0}, {1, 0}, {0, 1}, {0, 2}, {1, 2}, {0, 3}}},
		{"ab   cd ", Style{Width: 3.5}, [][2]float32{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {3.5, 0}, {0, 1}, {1, 1}, {2, 1}, {3, 1}}},
		{"ab", Style{Align: AlignRight}, [][2]float32{{-2, 0}, {-1, 0}, {0, 0}}},
		{"ab\u00adcd", Style{Width: 3}, [][2]float32{{0, 0}, {1, 0}, {2, 0}, {0, 1}, {1, 1}, {2, 1}}},
		{"אב ", Style{Width: 5}, [][2]float32{{5, 0}, {4, 0}, {3, 0}, {2, 0}}},
		// The visual orders are aגבאb and ג12בא.
		{"aאבגb", Style{}, [][2]float32{{0, 0}, {1, 0}, {3, 0}, {2, 0}, {4, 0}, {5, 0}}},
		{"אב12ג", Style{}, [][2]float32{{5, 0}, {4, 0}, {3, 0}, {2, 0}, {1, 0}, {0, 0}}},
		{"אב123", Style{}, [][2]float32{{5, 0}, {4, 0}, {3, 0}, {1, 0}, {2, 0}, {0, 0}}},
	} {
		c.style.Font, c.style.Size = f, 1
		d := newPlainDocument(c.text, c.style)
		var got [][2]float32
		for offset := range c.text + "." {
			caret := d.Caret(offset)
			got = append(got, [2]float32{caret.Left, caret.Top})
		}
		if !slices.Equal(got, c.expected) {
			t.Errorf("%+q has carets %v, expected %v", c.text, got, c.expected)
		}
	}
}

func TestCaretsSplitLigaturesButNotMarks(t *testing.T) {
	d := newPlainDocument("fix\u0301", Style{Font: loadInstalledFont(t, dejaVu), Size: 100})
	if len(d.Positioned) != 3 {
		t.Fatalf("%d glyphs, expected a ligature, a letter and a mark", len(d.Positioned))
	}
	checkNear(t, "inside the ligature", d.Caret(1).Left, d.Positioned[0].Box.Right/2)
	if d.Caret(3) != d.Caret(2) || d.OffsetAt(d.Width-1, 0) != 5 {
		t.Errorf("a caret separates a letter from its mark: %v", d.stops)
	}
}

func TestSelectionInMixedDirections(t *testing.T) {
	// The visual order is abגבאcd, with ef on the next line.
	d := newPlainDocument("abאבגcd ef", Style{Font: newSquareFont(t), Size: 1, Width: 8})
	for _, c := range []struct {
		from, to int
		expected []Box
	}{
		{1, 4, []Box{{1, 0, 2, 1}, {4, 0, 5, 1}}},
		{9, 6, []Box{{2, 0, 3, 1}, {5, 0, 6, 1}}},
		{1, 12, []Box{{1, 0, 8, 1}, {0, 1, 1, 2}}},
		{math.MinInt, math.MaxInt, []Box{{0, 0, 8, 1}, {0, 1, 2, 2}}},
		{4, 4, nil},
	} {
		if got := collectSelection(d, c.from, c.to); !slices.Equal(got, c.expected) {
			t.Errorf("from %d to %d: %v, expected %v", c.from, c.to, got, c.expected)
		}
	}
}

func generateText(random *rand.Rand, fragments []string) (s string) {
	for range random.IntN(30) {
		s += fragments[random.IntN(len(fragments))]
	}
	return s
}

func TestCaretsRoundTripAndSelectionWidthsSum(t *testing.T) {
	f, random := newSquareFont(t), rand.New(rand.NewPCG(1, 2))
	for range 400 {
		s := generateText(random, []string{"a", "bc", "א", "בג", "12", ".", "-", " a", " ד", "\n"})
		d := newPlainDocument(s, Style{Font: f, Size: 1, Width: float32(random.IntN(2) * 100), Align: Align(random.IntN(4))})
		for offset := range s + "." {
			caret := d.Caret(offset)
			if got := d.OffsetAt(caret.Left+0.4-0.8*random.Float32(), caret.Top+0.5); got != offset {
				t.Fatalf("%+q: the caret of %d is at %v, where %d is found", s, offset, caret, got)
			}
			var selected float32
			for _, b := range collectSelection(d, 0, offset) {
				selected += b.Right - b.Left
			}
			if expected := utf8.RuneCountInString(strings.ReplaceAll(s[:offset], "\n", "")); selected != float32(expected) {
				t.Fatalf("%+q: up to %d, %v is selected, expected %d", s, offset, selected, expected)
			}
		}
	}
}

func TestEllipsis(t *testing.T) {
	data := readFontData(t, dejaVu)
	f, ref := mustParse(t, data), newReference(t, data)
	for _, c := range []struct {
		text, widthText string
		lines           int
		expected        string
	}{
		{"nnn nnn nnn", "nnn nnn", 2, "nnnnnn|nnn"},
		{"nnn nnn nnn", "nnn n…", 1, "nnnn…"},
		{"nnn nnn nnn", "nnn …", 1, "nnn…"},
		{"nn nn mmmmmm", "mmm…", 2, "nnnn|mmm…"},
		{"n\nm\nn", "", 2, "n|m…"},
		{"n\n\nm", "", 2, "n|…"},
		{"n\u2028m", "", 1, "n…"},
		{"n\nm \n\n", "", 2, "n|m"},
		{"mmm", "i", 1, "…"},
		{"אבג אבג אבג", "אבג א…", 1, "…אגבא"},
	} {
		l := layOut(c.text, Style{Font: f, Size: 10, Width: 10.01 * ref.width(c.widthText), MaxLines: c.lines})
		if got := ref.decodeLayout(l, "nm…אבג"); got != c.expected {
			t.Errorf("%q in %d lines of %q is %q, expected %q", c.text, c.lines, c.widthText, got, c.expected)
		}
		_, line := ref.ascentAndLineHeight()
		checkNear(t, c.text+" height", l.Height, 10*line*float32(1+strings.Count(c.expected, "|")))
	}
	dotted := newPlainDocument("abcdefgh", Style{Font: newSquareFont(t), Size: 1, Width: 5, MaxLines: 1})
	if len(dotted.Positioned) != 5 || dotted.Positioned[2].ID != dotted.Positioned[4].ID || dotted.Caret(7).Left != 2 {
		t.Errorf("a font with no ellipsis should have ab and three periods: %v", dotted.Positioned)
	}
}

// checkDocument checks that a document matches the plain layout of s, and that its invariants hold.
func checkDocument(t *testing.T, f *Font, s string, splitOffset int, style Style) {
	style.Font, style.Size = f, 8
	splitOffset = min(splitOffset, len(s))
	d, plain := newDocument(style, Span{s[:splitOffset], f, 8}, Span{s[splitOffset:], f, 8}), layOut(s, style)
	width, height := new(Engine).Measure(s, style)
	if d.Width != plain.Width || d.Height != plain.Height || len(d.Positioned) != len(plain.Glyphs) || width != d.Width || height != d.Height {
		t.Fatalf("%+q in %+v: the document, the layout and the measure differ", s, style)
	}
	d = newDocument(style, Span{s[:splitOffset], f, 20}, Span{s[splitOffset:], Default(), float32(splitOffset%3-1) * 8})
	if style.MaxLines > 0 && len(d.rows) > style.MaxLines {
		t.Fatalf("%+q has %d lines, more than %d", s, len(d.rows), style.MaxLines)
	}
	if !slices.IsSortedFunc(d.stops, func(a, b caretStop) int { return a.offset - b.offset }) {
		t.Fatalf("%+q has stops out of order: %v", s, d.stops)
	}
	for offset := -1; offset <= min(len(s), 200)+1; offset++ {
		caret := d.Caret(offset)
		if found := d.OffsetAt(caret.Left, caret.Top); found < 0 || found > len(s) || math.IsNaN(float64(caret.Left)) {
			t.Fatalf("%+q: the caret of %d is %v, where %d is found", s, offset, caret, found)
		}
		collectSelection(d, splitOffset, offset)
	}
}

func TestRandomDocumentsMatchLayouts(t *testing.T) {
	f, random := loadInstalledFont(t, dejaVu), rand.New(rand.NewPCG(3, 4))
	fragments := []string{"fi", "AV", " ", "  ", "\t", "\n", "\r\n", "\u2028", "\u00ad", "\u200b", "\u0301", "\x01", "\xff", "שלום", "لا", "12", "\u202e", "\u2067", "😀", "直"}
	for range 1500 {
		style := Style{Width: float32(random.IntN(3) * random.IntN(40)), MaxLines: random.IntN(4), Align: Align(random.IntN(4))}
		checkDocument(t, f, generateText(random, fragments), random.IntN(40), style)
	}
}

func FuzzDocument(f *testing.F) {
	f.Add("ab אב\u00ad12 \n\tx\u0301", uint8(3), uint8(20), uint8(2))
	f.Fuzz(func(t *testing.T, s string, splitOffset, width, lines uint8) {
		checkDocument(t, Default(), s, int(splitOffset), Style{Width: float32(width), MaxLines: int(lines % 4)})
	})
}

func TestRecentDocumentsAreCachedAndRecycled(t *testing.T) {
	var e Engine
	scores := make([]string, 200)
	for i := range scores {
		scores[i] = strconv.Itoa(1000 + i)
	}
	style, next := Style{Font: Default(), Size: 10}, 0
	frame := func() {
		for _, s := range [...]string{"steady", scores[next]} {
			if d := e.Document(2, func(int) Span { return Span{s, Default(), 10} }, style); len(d.Positioned) != 2*len(s) {
				t.Fatalf("%q twice has %d glyphs", s, len(d.Positioned))
			}
		}
		next++
		e.EndFrame()
	}
	for range 20 {
		frame()
	}
	if allocations := testing.AllocsPerRun(100, frame); allocations != 0 || len(e.documents.byHash) > 2+protectedFrameCount {
		t.Errorf("%v allocations a frame, with %d documents cached", allocations, len(e.documents.byHash))
	}
}

func TestMeasureCachesSizes(t *testing.T) {
	var e Engine
	lines := make([]string, 5000) // 5 MB of text
	for i := range lines {
		lines[i] = strconv.Itoa(i) + strings.Repeat(" ", 1000)
		e.Measure(lines[i], Style{Size: 16})
	}
	e.block = block{}
	for _, s := range lines {
		e.Measure(s, Style{Size: 12})
	}
	if e.block.lines != nil {
		t.Error("a string was laid out again")
	}
	for i := range maxSizes {
		e.Measure(strconv.Itoa(i), Style{Size: 16})
	}
	if len(e.sizes) != maxSizes {
		t.Errorf("%d sizes are cached, expected %d", len(e.sizes), maxSizes)
	}
	for _, style := range []Style{{Size: 9}, {Size: 9, MaxLines: 1}, {Size: 9, Width: 12}, {Size: 9, LineSpacing: 2}, {Size: 9, Font: newSquareFont(t)}} {
		expected := layOut("aa bb\nc", style)
		if width, height := e.Measure("aa bb\nc", style); width != expected.Width || height != expected.Height {
			t.Errorf("%+v measures %v by %v, expected %v by %v", style, width, height, expected.Width, expected.Height)
		}
	}
}
