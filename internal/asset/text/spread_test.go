package text

import (
	"math"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

// makeSquareSilhouette returns the silhouette of a 16x16 square whose bottom left is at the origin.
func makeSquareSilhouette(t *testing.T, f *Font, s Spread) Bitmap {
	var e Engine
	l := e.Layout("x", Style{Font: f, Size: 16})
	return e.Silhouette(l, l.Glyphs[0].ID, 16, 0, s)
}

func getAlpha(b Bitmap, x, y int) int {
	if x, y = x-b.Left, y-b.Top; x < 0 || y < 0 || x >= b.W || y >= b.H {
		return 0
	}
	return int(b.Pix[4*(y*b.W+x)+3])
}

func buildSquareFont() []byte {
	return fonttest.BuildWithX(fonttest.EncodeGlyph(fonttest.Rectangle(0, 0, 2048, 2048)))
}

func TestDilationAddsItsRadiusOnEverySide(t *testing.T) {
	vector := mustParse(t, buildSquareFont())
	smoothSheet := newWhiteSheet(17, 16)
	smoothSheet.Pix[len(smoothSheet.Pix)-1] = 100 // outside the cell
	smooth, _ := Grid(smoothSheet, 16, 16, "x")
	for _, c := range []struct {
		name      string
		font      *Font
		square    bool
		corners   float64 // their area, in radii squared
		tolerance float64 // of the added area
		radii     []float32
	}{
		{"vector", vector, false, math.Pi, 0.02, []float32{0.25, 0.5, 1, 2.5, 8}},
		{"smooth bitmap", smooth, false, math.Pi, 0.05, []float32{0.5, 1, 2.5, 8}},
		{"square", vector, true, 4, 0, []float32{1, 3}},
		{"pixelated", vector.Pixelated(4), false, 4, 0, []float32{1, 4}},
	} {
		for _, radius := range c.radii {
			area, x, y := measureCoverage(makeSquareSilhouette(t, c.font, Spread{Dilation: radius, Square: c.square}))
			r := float64(radius)
			if expected := 4*16*r + c.corners*r*r; math.Abs(area-256-expected) > c.tolerance*expected || math.Hypot(x-8, y+8) > 0.01 {
				t.Errorf("%s: %v adds %v around %v, %v; expected %v", c.name, radius, area-256, x, y, expected)
			}
		}
	}
}

func TestBlurIsCloseToAGaussian(t *testing.T) {
	f := mustParse(t, buildSquareFont())
	for _, blur := range []float32{2, 3.3, 8} {
		b := makeSquareSilhouette(t, f, Spread{Blur: blur})
		getCoverage := func(at int) float64 {
			from, spread := float64(at)+0.5, float64(blur)/2*math.Sqrt2
			return (math.Erf(from/spread) - math.Erf((from-16)/spread)) / 2
		}
		for y := -16; y < 32; y++ {
			for x := -16; x < 32; x++ {
				if actual, expected := getAlpha(b, x, y-16), 255*getCoverage(x)*getCoverage(y); math.Abs(float64(actual)-expected) > 8 {
					t.Fatalf("a blur of %v has %d at %d, %d; expected %.0f", blur, actual, x, y, expected)
				}
			}
		}
	}
	nan := float32(math.NaN())
	for _, s := range []Spread{{Dilation: nan}, {Blur: nan}, {Dilation: -1}, {Dilation: 5000}, {Blur: 1e30}} {
		if b := makeSquareSilhouette(t, f, s); b.W != 0 {
			t.Errorf("%+v gives %d×%d", s, b.W, b.H)
		}
	}
}

func TestDilatingMaliciousGlyphsTakesBoundedTime(t *testing.T) {
	var zigzag fonttest.Polygon
	for i := range 30000 {
		zigzag = append(zigzag, i*37%100+i/15, i%2*100+i%3000*2/3)
	}
	for name, c := range map[string]struct {
		font  *Font
		drawn bool
	}{
		"a scribble":    {mustParse(t, fonttest.BuildWithX(fonttest.EncodeGlyph(zigzag))), true},
		"a large block": {mustParse(t, fonttest.BuildWithX(fonttest.EncodeGlyph(fonttest.Rectangle(-7000, -7000, 7000, 7000)))).Pixelated(8), false},
	} {
		var e Engine
		l := e.Layout("x", Style{Font: c.font, Size: 256})
		fonttest.RunWithTimeout(t, name, func() {
			if b := e.Silhouette(l, l.Glyphs[0].ID, 256, 0, Spread{Dilation: 128}); b.W > 0 != c.drawn {
				t.Errorf("%s gives %d×%d", name, b.W, b.H)
			}
		})
	}
}
