package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"golang.org/x/image/vector"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// contour is a closed polygon. References are lists of them, in which holes
// wind the other way.
type contour [][2]float64

func arcContour(x, y, radiusX, radiusY, start, sweep float64) (points contour) {
	const steps = 400
	for i := range steps + 1 {
		sin, cos := math.Sincos(start + sweep*float64(i)/steps)
		points = append(points, [2]float64{x + radiusX*cos, y + radiusY*sin})
	}
	return points
}

func discContour(x, y, radius float64) contour { return arcContour(x, y, radius, radius, 0, 2*math.Pi) }

func boxContour(x0, y0, x1, y1, radius float64) (points contour) {
	x0, y0, x1, y1 = x0+radius, y0+radius, x1-radius, y1-radius
	for i, centre := range (contour{{x1, y1}, {x0, y1}, {x0, y0}, {x1, y0}}) {
		points = append(points, arcContour(centre[0], centre[1], radius, radius, float64(i)*math.Pi/2, math.Pi/2)...)
	}
	return points
}

func (c contour) reversed() (points contour) {
	for i := range c {
		points = append(points, c[len(c)-1-i])
	}
	return points
}

// testTransform is Translated, then Scaled, then Rotated.
type testTransform struct{ x, y, scaleX, scaleY, rotation float64 }

var identityTransform = testTransform{scaleX: 1, scaleY: 1}

func (p testTransform) apply(c draw.Canvas) draw.Canvas {
	return c.Translated(float32(p.x), float32(p.y)).Scaled(float32(p.scaleX), float32(p.scaleY)).Rotated(float32(p.rotation))
}

// rasterize renders contours with x/image, which shares no code with draw.
func (p testTransform) rasterize(size int, contours ...contour) *image.Alpha {
	const fine = 4 // it is imprecise for small images
	r := vector.NewRasterizer(size*fine, size*fine)
	sin, cos := math.Sincos(p.rotation)
	for _, c := range contours {
		for i, at := range c {
			x, y := float32(fine*(p.x+p.scaleX*(at[0]*cos-at[1]*sin))), float32(fine*(p.y+p.scaleY*(at[0]*sin+at[1]*cos)))
			if i == 0 {
				r.MoveTo(x, y)
			} else {
				r.LineTo(x, y)
			}
		}
		r.ClosePath()
	}
	large, out := image.NewAlpha(r.Bounds()), image.NewAlpha(image.Rect(0, 0, size, size))
	r.Draw(large, large.Rect, image.Opaque, image.Point{})
	for i := range out.Pix {
		sum := 0
		for j := range fine * fine {
			sum += int(large.AlphaAt(i%size*fine+j%fine, i/size*fine+j/fine).A)
		}
		out.Pix[i] = uint8((sum + fine*fine/2) / (fine * fine))
	}
	return out
}

// sumCoverage returns the sum of alpha, in pixels.
func sumCoverage(img image.Image) (area float64) {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			_, _, _, a := img.At(x, y).RGBA()
			area += float64(a) / 0xffff
		}
	}
	return area
}

// getCoverageBounds returns the bounding box of the pixels with at least that alpha.
func getCoverageBounds(img *image.RGBA, alpha uint8) (box image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.RGBAAt(x, y).A >= alpha {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

// expectCoverage compares a white shape with reference coverage, per pixel and in total area.
func expectCoverage(t *testing.T, actual *image.RGBA, expected *image.Alpha, tolerance int, areaShare float64) {
	t.Helper()
	gputest.ExpectImage(t, actual, tolerance, func(x, y int) color.RGBA { return premultipliedWhite(expected.AlphaAt(x, y).A) })
	if actual, expected := sumCoverage(actual), sumCoverage(expected); math.Abs(actual-expected) > areaShare*expected || expected == 0 {
		t.Errorf("the area is %.3f, expected %.3f", actual, expected)
	}
}

func premultipliedWhite(alpha uint8) color.RGBA { return color.RGBA{alpha, alpha, alpha, alpha} }

// filledBox is the image of one rectangle on a transparent background.
func filledBox(r image.Rectangle, c color.RGBA) func(x, y int) color.RGBA {
	return func(x, y int) color.RGBA {
		if image.Pt(x, y).In(r) {
			return c
		}
		return color.RGBA{}
	}
}

func linesPath(points ...float32) *draw.Path {
	p := new(draw.Path)
	for i := 0; i < len(points); i += 2 {
		p.LineTo(points[i], points[i+1])
	}
	return p
}

// numbered is an image in which every pixel differs from its neighbours.
func numbered(x, y int) color.RGBA {
	return color.RGBA{uint8(x*24 + 8), uint8(y*24 + 8), uint8((x + y) % 2 * 255), 255}
}

func quadVertices(r draw.Rect, maxUV float32) []draw.Vertex {
	return []draw.Vertex{{X: r.X, Y: r.Y}, {X: r.X + r.W, Y: r.Y, U: maxUV}, {X: r.X, Y: r.Y + r.H, V: maxUV}, {X: r.X + r.W, Y: r.Y + r.H, U: maxUV, V: maxUV}}
}

var quadIndices = []uint32{0, 1, 2, 2, 1, 3}
