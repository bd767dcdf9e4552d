package paint

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

var testBounds = image.Rect(0, 0, 101, 75)

// fillEllipse returns the coverage of an ellipse inside a clip's scissor.
func fillEllipse(clip *Clip, x, y, radiusX, radiusY float32) *tess.Coverage {
	var path tess.Path
	path.Arc(x, y, radiusX, radiusY, 0, 2*math.Pi)
	return new(tess.Tessellator).Fill(&path, tess.NonZero, tess.Matrix{0: 1, 4: 1, 8: 1}, clip.GetVisibleBounds(testBounds), tess.TilesOnly)
}

func TestNestedMasksMultiplyTheirCoverage(t *testing.T) {
	partialCount := 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		var pool MaskPool
		var clip Clip
		expected := image.NewAlpha(testBounds)
		for i := range expected.Pix {
			expected.Pix[i] = 255
		}
		for range 5 {
			clip.IntersectRect(image.Rect(random.IntN(30), random.IntN(25), 70+random.IntN(40), 50+random.IntN(30)))
			coverage := fillEllipse(&clip, 35+30*random.Float32(), 25+25*random.Float32(), 25+40*random.Float32(), 20+30*random.Float32())
			own := image.NewAlpha(testBounds)
			coverage.Draw(own)
			for i, alpha := range own.Pix {
				expected.Pix[i] = uint8((int(expected.Pix[i])*int(alpha) + 127) / 255)
			}
			clip = pool.Intersect(nil, coverage, &clip)
		}
		actual := clip.Mask.rasterize(clip.Scissor)
		for i, alpha := range expected.Pix {
			x, y := i%expected.Stride, i/expected.Stride
			if actual.AlphaAt(x, y).A != alpha {
				t.Fatalf("seed %d: pixel %d,%d is %d, expected %d", seed, x, y, actual.AlphaAt(x, y).A, alpha)
			}
			if alpha != 0 && alpha != 255 {
				partialCount++
			}
		}
	}
	if partialCount == 0 {
		t.Error("no mask has a partially covered pixel")
	}
}

func TestAMaskDoesNotGrowWithItsDepth(t *testing.T) {
	var pool MaskPool
	var clip Clip
	firstTileCount := 0
	for depth := range 100 {
		clip = pool.Intersect(nil, fillEllipse(&clip, 50+float32(depth%3), 37, 40, 30), &clip)
		if depth == 0 {
			firstTileCount = len(clip.Mask.coverage.Tiles)
		}
	}
	if count := len(clip.Mask.coverage.Tiles); count > 2*firstTileCount {
		t.Errorf("the innermost mask has %d tiles, expected at most twice the first's %d", count, firstTileCount)
	}
}

func TestAWindowIsUploadedOnlyAcrossAnEdge(t *testing.T) {
	device := resource.NewDevice(new(gpu.Caps))
	var pool MaskPool
	getMask := func() *Mask { return pool.Intersect(device, fillEllipse(new(Clip), 50, 37, 40, 30), new(Clip)).Mask }
	mask, acrossEdge := getMask(), image.Rect(12, 10, 30, 30)
	if window := mask.GetWindow(image.Rect(45, 30, 55, 40)); window != (MaskWindow{}) {
		t.Errorf("the window of the interior is %+v, expected none", window)
	}
	first := mask.GetWindow(acrossEdge)
	if first.Texture == nil || first.Origin != [2]int32{12, 10} {
		t.Errorf("the window across the edge is %+v, expected a texture at 12,10", first)
	}
	pool.Reset(device)
	if next := getMask().GetWindow(acrossEdge); next != first {
		t.Errorf("the next frame's window is %+v, expected the same %+v", next, first)
	}
}
