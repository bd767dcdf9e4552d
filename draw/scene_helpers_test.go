package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
)

type xyz = geom.Vec3

// frontCamera shows x and y from -2 to 2: 16 pixels a unit on a 64x64 target.
var frontCamera = geom.Camera{Eye: xyz{0, 0, 10}, Height: 4, Near: 1, Far: 20}

// wideCamera shows as much of the plane z = 0, in perspective.
var wideCamera = geom.Camera{Eye: xyz{0, 0, 2}, FOV: math.Pi / 2, Near: 0.5, Far: 20}

var unlitMaterial = draw.Material{Unlit: true, Filter: draw.Nearest}

// renderUnlit3D draws unlit through a camera on a 64x64 target without MSAA.
func renderUnlit3D(t testing.TB, camera geom.Camera, record func(c draw.Canvas)) *image.RGBA {
	t.Helper()
	return render(t, 64, 64, 1, func(c draw.Canvas) { record(c.Viewed(camera).WithMaterial(unlitMaterial)) })
}

// getFrontPoint returns the x and y that frontCamera shows at a pixel's center.
func getFrontPoint(x, y int) (float64, float64) {
	return (float64(x) - 31.5) / 16, (31.5 - float64(y)) / 16
}

// pixelBlock is a rectangle of one colour.
type pixelBlock struct {
	x0, y0, x1, y1 int
	color          color.RGBA
}

// expectBlocks checks an image of rectangles, later ones on top, on transparency.
func expectBlocks(t testing.TB, img *image.RGBA, blocks ...pixelBlock) {
	t.Helper()
	gputest.ExpectImage(t, img, 1, func(x, y int) (c color.RGBA) {
		for _, b := range blocks {
			if x >= b.x0 && x < b.x1 && y >= b.y0 && y < b.y1 {
				c = b.color
			}
		}
		return c
	})
}

// getQuadrantBlocks is the image that quadrants makes, in a square.
func getQuadrantBlocks(x, y, size int) []pixelBlock {
	h := size / 2
	return []pixelBlock{
		{x, y, x + h, y + h, gputest.Red}, {x + h, y, x + size, y + h, gputest.Green},
		{x, y + h, x + h, y + size, gputest.Blue}, {x + h, y + h, x + size, y + size, gputest.White},
	}
}

func newQuadrantMaterial(t testing.TB) draw.Material {
	m := unlitMaterial
	m.BaseMap = newImage(t, gputest.GenerateImage(2, 2, quadrants(2)))
	return m
}

// newSquareData reaches from -1 to 1 in x and y, and faces +z.
func newSquareData() draw.MeshData {
	return draw.MeshData{
		Positions: [][3]float32{{-1, 1, 0}, {1, 1, 0}, {-1, -1, 0}, {1, -1, 0}},
		UVs:       [][2]float32{{0, 0}, {1, 0}, {0, 1}, {1, 1}},
		Indices:   []uint32{0, 2, 1, 1, 2, 3},
	}
}

func newTestMesh(t testing.TB, data draw.MeshData) *draw.Mesh {
	t.Helper()
	m, err := draw.NewMesh(data)
	gputest.Must(t, err)
	t.Cleanup(m.Release)
	return m
}

// newTexelImage is one pixel with straight alpha.
func newTexelImage(r, g, b, a uint8) *image.NRGBA {
	return &image.NRGBA{Pix: []uint8{r, g, b, a}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
}

// getInstanceCounts lists the instances of each draw call in a pass.
func getInstanceCounts(p msaa.Pass) (counts []int) {
	for _, d := range p.Draws {
		counts = append(counts, d.Instances)
	}
	return counts
}
