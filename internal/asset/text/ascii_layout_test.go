package text

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestASCIILayoutMatchesTheGeneralLayout(t *testing.T) {
	var e Engine
	random := rand.New(rand.NewPCG(1, 2))
	for _, font := range []*Font{Default(), Default().Pixelated(9)} {
		for round := range 300 {
			s := make([]byte, random.IntN(12))
			for i := range s {
				s[i] = max(byte(random.IntN('~'+1)), ' ')
			}
			style := Style{Font: font, Size: 1 + 40*random.Float32(), Align: Align(round % 4), MaxLines: round % 3, LineSpacing: float32(round % 5)}
			var actual Layout
			if !e.ascii.layOut(string(s), font, &style, &actual) {
				t.Fatalf("%q needed the general layout", s)
			}
			e.block.layOut(string(s), font, style.format())
			expected := slices.Clone(e.block.glyphs)
			for i := range expected {
				expected[i].X *= style.Size
				expected[i].Y *= style.Size
			}
			width, height := float32(e.block.width*float64(style.Size)), float32(e.block.height*float64(style.Size))
			if !slices.Equal(actual.Glyphs, expected) || actual.Width != width || actual.Height != height {
				t.Fatalf("%q: the layout is %+v, expected %v with size %v by %v", s, actual, expected, width, height)
			}
		}
	}
	for _, s := range []string{"a\nb", "a\tb", "é", "\x7f"} {
		if e.ascii.layOut(s, Default(), &Style{Size: 1}, new(Layout)) {
			t.Errorf("%q was laid out from the table", s)
		}
	}
}
