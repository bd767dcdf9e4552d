package text

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile"
	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func TestEndlessLookupsLeaveTextUnshaped(t *testing.T) {
	var tree [][]byte
	for level := range 8 {
		tree = append(tree, fonttest.Lookup(5, fonttest.NestedLookupSubtable(level+1, 50)))
	}
	text := strings.Repeat("x", 1000)
	expected := layOut(text, Style{Size: 1})
	for name, file := range map[string][]byte{
		"a substitution that calls itself": fonttest.BuildLayoutFont("GSUB", fonttest.Lookup(5, fonttest.NestedLookupSubtable(0, 1))),
		"a positioning that calls itself":  fonttest.BuildLayoutFont("GPOS", fonttest.Lookup(7, fonttest.NestedLookupSubtable(0, 1))),
		"a tree of calls":                  fonttest.BuildLayoutFont("GSUB", append(tree, fonttest.Lookup(2, fonttest.MultipleSubstitution(1)))...),
		"repeated growth":                  fonttest.BuildLayoutFont("GSUB", fonttest.Lookup(5, fonttest.NestedLookupSubtable(1, 9000)), fonttest.Lookup(2, fonttest.MultipleSubstitution(fontfile.MaxExpansion))),
	} {
		f := mustParse(t, file)
		fonttest.RunWithTimeout(t, name, func() {
			if l := layOut(text, Style{Font: f, Size: 1}); len(l.Glyphs) != len(text) || l.Width != expected.Width {
				t.Errorf("%s gives %d glyphs, %v wide", name, len(l.Glyphs), l.Width)
			}
		})
	}
	modest := mustParse(t, fonttest.BuildLayoutFont("GSUB", fonttest.Lookup(5, fonttest.NestedLookupSubtable(1, 1)), fonttest.Lookup(2, fonttest.MultipleSubstitution(3))))
	if got := len(layOut(text, Style{Font: modest, Size: 1}).Glyphs); got != 3*len(text) {
		t.Errorf("a lookup that calls another once gives %d glyphs, expected %d", got, 3*len(text))
	}
}

func TestOverlongOutlineIsNotFilled(t *testing.T) {
	var zigzag fonttest.Polygon
	for i := range 30000 {
		zigzag = append(zigzag, i%2000, i%2*30000)
	}
	if b := rasterizeX(t, fonttest.BuildWithX(fonttest.EncodeGlyph(zigzag)), 256, 0); b.W != 0 {
		t.Errorf("drew %d×%d pixels", b.W, b.H)
	}
}

func TestAccentsDotSectionsAndCFF2Subroutines(t *testing.T) {
	for i, sample := range fonttest.BuildCFFSamples() {
		b := rasterizeX(t, sample.Encode(), 16, 0)
		if area, x, y := measureCoverage(b); area != 64 || x != 4 || y != -4 {
			t.Errorf("font %d covers %v around %v, %v; expected a square of 8", i, area, x, y)
		}
	}
}

func TestRandomCallGraphsAreRejectedOrDrawnQuickly(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	rejected, drawn := 0, 0
	for range 60 {
		var subroutines [][]byte
		for level := range 9 {
			program := fonttest.Charstring(1, 1, fonttest.OpLines)
			for range random.IntN(12) * min(8-level, 1) {
				program = append(program, fonttest.Charstring(fonttest.FirstSubroutine+level+1, fonttest.CallGlobal)...)
			}
			subroutines = append(subroutines, append(program, fonttest.OpReturn...))
		}
		file := fonttest.CFF{Global: subroutines, Glyphs: map[int][]byte{fonttest.GlyphIndex('x'): fonttest.Charstring(0, 0, fonttest.OpMove, fonttest.FirstSubroutine, fonttest.CallGlobal, fonttest.OpEnd)}}.Encode()
		fonttest.RunWithTimeout(t, "a random font", func() {
			if f, err := Parse(file, 0); err != nil {
				rejected++
			} else {
				var e Engine
				l := e.Layout("x", Style{Font: f, Size: 16})
				drawn += min(e.Rasterize(l, l.Glyphs[0].ID, 16, 0).W, 1)
			}
		})
	}
	if rejected == 0 || drawn == 0 {
		t.Errorf("%d rejected and %d drawn, expected some of each", rejected, drawn)
	}
}
