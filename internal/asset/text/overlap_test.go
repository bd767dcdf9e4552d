package text

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func rasterizeX(t *testing.T, file []byte, size, offsetX float32) Bitmap {
	t.Helper()
	var e Engine
	l := e.Layout("x", Style{Font: mustParse(t, file), Size: size})
	if len(l.Glyphs) != 1 {
		t.Fatalf("%d glyphs, expected 1", len(l.Glyphs))
	}
	return e.Rasterize(l, l.Glyphs[0].ID, size, offsetX)
}

func TestOverlappingContoursLeaveNoArtifact(t *testing.T) {
	stem, foot := fonttest.Rectangle(64, 0, 384, 1280), fonttest.Rectangle(64, 0, 1024, 256)
	composite := fonttest.BuildTrueType(func(index int) []byte {
		return map[int][]byte{
			1: fonttest.EncodeGlyph(stem), 2: fonttest.EncodeGlyph(foot),
			fonttest.GlyphIndex('x'): fonttest.Uint16s(-1, 0, 0, 2048, 2048, 0x23, 1, 0, 0, 0x03, 2, 0, 0),
		}[index]
	})
	expected := rasterizeX(t, fonttest.BuildWithX(fonttest.EncodeGlyph(fonttest.Polygon{64, 0, 64, 1280, 384, 1280, 384, 256, 1024, 256, 1024, 0})), 16, 0)
	for name, file := range map[string][]byte{"two contours": fonttest.BuildWithX(fonttest.EncodeGlyph(stem, foot)), "two components": composite} {
		actual := rasterizeX(t, file, 16, 0)
		if corner := actual.Pix[4*actual.W*(actual.H-1)]; corner != 128 || !slices.Equal(actual.Pix, expected.Pix) {
			t.Errorf("%s differ from one, and the corner is %d", name, corner)
		}
	}
}

func getWindingNumber(contours []fonttest.Polygon, x, y float64) (winding int) {
	for _, c := range contours {
		for i := 0; i < len(c); i += 2 {
			x0, y0, x1, y1 := float64(c[i]), float64(c[i+1]), float64(c[(i+2)%len(c)]), float64(c[(i+3)%len(c)])
			if (y0 <= y) != (y1 <= y) && x0+(y-y0)/(y1-y0)*(x1-x0) < x {
				winding += int(math.Copysign(1, y1-y0))
			}
		}
	}
	return winding
}

func TestAnyContoursFillByTheNonZeroRule(t *testing.T) {
	const samples, tolerance = 32, 16 // each estimate may be off by 1/32 of the pixel
	random := rand.New(rand.NewPCG(11, 12))
	for round := range 40 {
		contours := make([]fonttest.Polygon, 1+random.IntN(3))
		for i := range contours {
			for range 2 * (3 + random.IntN(4)) {
				contours[i] = append(contours[i], random.IntN(2048))
			}
		}
		contours = append(contours, contours[0]) // coincident edges
		size, offset := float64(4+random.IntN(14)), float64(random.IntN(4))/4
		b := rasterizeX(t, fonttest.BuildWithX(fonttest.EncodeGlyph(contours...)), float32(size), float32(offset))
		for pixel := range b.W * b.H {
			inside := 0
			for s := range samples * samples {
				x := float64(b.Left+pixel%b.W) + (float64(s%samples)+0.5)/samples - offset
				y := float64(b.Top+pixel/b.W) + (float64(s/samples)+0.5)/samples
				if getWindingNumber(contours, x*2048/size, -y*2048/size) != 0 {
					inside++
				}
			}
			if actual, expected := int(b.Pix[4*pixel+3]), 255*inside/(samples*samples); max(actual-expected, expected-actual) > tolerance {
				t.Fatalf("round %d: pixel %d is %d, expected %d", round, pixel, actual, expected)
			}
		}
	}
}

// Large text is filled as one path, where glyphs of opposite directions would cancel.
func TestOutlinesOfEitherDirectionAgree(t *testing.T) {
	for _, square := range []fonttest.Polygon{fonttest.Rectangle(0, 0, 1024, 1024), fonttest.Rectangle(1024, 0, 0, 1024)} {
		var e Engine
		l := e.Layout("x", Style{Font: mustParse(t, fonttest.BuildWithX(fonttest.EncodeGlyph(square))), Size: 1})
		segments, _ := e.Outline(l, l.Glyphs[0].ID)
		if area, _ := measurePolygon(segments); area != 0.25 {
			t.Errorf("%v has a signed area of %v, expected 0.25", square, area)
		}
	}
}
