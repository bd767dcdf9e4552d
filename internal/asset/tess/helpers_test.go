package tess

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"
)

var identity = Matrix{1, 0, 0, 0, 1, 0, 0, 0, 1}

func newRandom(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 7)) }

func randomFloat(r *rand.Rand, lo, hi float32) float32 { return lo + (hi-lo)*r.Float32() }

func randomPoints(r *rand.Rand, n int, lo, hi float32) []vec2 {
	points := make([]vec2, n)
	for i := range points {
		points[i] = makeVec2(randomFloat(r, lo, hi), randomFloat(r, lo, hi))
	}
	return points
}

// snapPoints moves points to a grid, which makes edges coincide and touch.
func snapPoints(points []vec2, grid float64) []vec2 {
	for i, p := range points {
		points[i] = vec2{math.Round(p.x/grid) * grid, math.Round(p.y/grid) * grid}
	}
	return points
}

func makePolyline(points ...vec2) *Path {
	var p Path
	for _, q := range points {
		p.LineTo(float32(q.x), float32(q.y))
	}
	return &p
}

func makeCubicPath(c []vec2) *Path {
	p := makePolyline(c[0])
	p.CubicTo(float32(c[1].x), float32(c[1].y), float32(c[2].x), float32(c[2].y), float32(c[3].x), float32(c[3].y))
	return p
}

// drawCoverage draws c, and checks the invariants of a Coverage.
func drawCoverage(t *testing.T, c *Coverage, clip image.Rectangle) *image.Alpha {
	t.Helper()
	img, taken := image.NewAlpha(clip), image.NewAlpha(clip.Inset(-TileWidth))
	c.Draw(img)
	drawCells(c, img)
	if !c.Bounds.In(clip) {
		t.Fatalf("bounds %v leave the clip %v", c.Bounds, clip)
	}
	check := func(r image.Rectangle, alpha func(i int) uint8) {
		sum := 0
		for i := range r.Dx() * r.Dy() {
			at, a := r.Min.Add(image.Pt(i%r.Dx(), i/r.Dx())), alpha(i)
			if !at.In(taken.Rect) || taken.AlphaAt(at.X, at.Y).A != 0 || a != 0 && !at.In(c.Bounds) || img.AlphaAt(at.X, at.Y).A != a {
				t.Fatalf("%v overlaps, leaves %v or is drawn wrongly at %v", r, c.Bounds, at)
			}
			taken.Pix[taken.PixOffset(at.X, at.Y)] = 1
			sum += int(a)
		}
		if sum == 0 {
			t.Fatalf("%v covers nothing", r)
		}
	}
	for _, tile := range c.Tiles {
		check(tile.rect(), func(i int) uint8 { return tile.Alpha[i] })
	}
	for _, cell := range c.Cells {
		for i := range cell.W * cell.H {
			at := image.Pt(int(cell.X+i%cell.W), int(cell.Y+i/cell.W))
			if !at.In(c.Bounds) || taken.AlphaAt(at.X, at.Y).A != 0 {
				t.Fatalf("cell %v overlaps another or leaves %v at %v", cell, c.Bounds, at)
			}
			taken.Pix[taken.PixOffset(at.X, at.Y)] = 1
		}
	}
	for _, s := range c.Spans {
		check(s.rect(), func(int) uint8 { return 255 })
	}
	return img
}

// sharedTessellator carries its buffers from test to test, to expose stale state.
var sharedTessellator Tessellator

// maxMethodDifference allows for the scanlines on which tiles sample dense clusters.
const maxMethodDifference = 24

// fillImage returns the image of the tiles, and checks that cells give the same one.
func fillImage(t *testing.T, p *Path, rule Rule, m Matrix, clip image.Rectangle) *image.Alpha {
	t.Helper()
	tiles := drawCoverage(t, sharedTessellator.Fill(p, rule, m, clip, TilesOnly), clip)
	expectClose(t, "cells", drawCoverage(t, sharedTessellator.Fill(p, rule, m, clip, PreferCells), clip), tiles, maxMethodDifference)
	return tiles
}

// strokeImage is fillImage for a stroke.
func strokeImage(t *testing.T, p *Path, s Stroke, m Matrix, clip image.Rectangle) *image.Alpha {
	t.Helper()
	draw := func(method Method) (*image.Alpha, bool) {
		c, err := sharedTessellator.Stroke(p, s, m, clip, method)
		if err != nil {
			t.Fatal(err)
		}
		return drawCoverage(t, c, clip), len(c.Vertices) > 0
	}
	tiles, _ := draw(TilesOnly)
	if cells, isPolyline := draw(PreferCells); !isPolyline {
		expectClose(t, "cells", cells, tiles, maxMethodDifference)
	}
	return tiles
}

// sampleCoverage tests 233 points of each pixel, on a Fibonacci lattice.
func sampleCoverage(clip image.Rectangle, inside func(vec2) bool) *image.Alpha {
	const n, stride = 233, 144
	img := image.NewAlpha(clip)
	for i := range img.Pix {
		corner, hits := vec2{float64(clip.Min.X + i%clip.Dx()), float64(clip.Min.Y + i/clip.Dx())}, 0
		for k := range n {
			if inside(corner.add(vec2{(float64(k) + 0.47) / n, (float64(k*stride%n) + 0.52) / n})) {
				hits++
			}
		}
		img.Pix[i] = uint8((hits*255 + n/2) / n)
	}
	return img
}

func expectClose(t *testing.T, label string, actual, expected *image.Alpha, tolerance int) {
	t.Helper()
	worst, at := 0, 0
	for i := range actual.Pix {
		if d := int(actual.Pix[i]) - int(expected.Pix[i]); max(d, -d) > worst {
			worst, at = max(d, -d), i
		}
	}
	if worst > tolerance {
		pixel := actual.Rect.Min.Add(image.Pt(at%actual.Stride, at/actual.Stride))
		t.Errorf("%s: pixel %v is %d, expected %d within %d", label, pixel, actual.Pix[at], expected.Pix[at], tolerance)
	}
}

// expectSolidInterior checks that pixels whose neighbours are all fully covered in expected are fully covered in actual.
func expectSolidInterior(t *testing.T, label string, actual, expected *image.Alpha) {
	t.Helper()
	for i, a := range actual.Pix {
		x, y, least := actual.Rect.Min.X+i%actual.Stride, actual.Rect.Min.Y+i/actual.Stride, uint8(255)
		for k := range 9 {
			least = min(least, expected.AlphaAt(x+k%3-1, y+k/3-1).A)
		}
		if least == 255 && a != 255 {
			t.Errorf("%s: interior pixel (%d,%d) is %d", label, x, y, a)
			return
		}
	}
}

func area(img *image.Alpha) float64 {
	sum := 0.0
	for _, a := range img.Pix {
		sum += float64(a) / 255
	}
	return sum
}

func windingAt(polygon []vec2, p vec2) (winding int) {
	a := polygon[len(polygon)-1]
	for _, b := range polygon {
		if (a.y <= p.y) != (b.y <= p.y) && (b.sub(a).cross(p.sub(a)) < 0) == (a.y < b.y) {
			if a.y < b.y {
				winding++
			} else {
				winding--
			}
		}
		a = b
	}
	return winding
}

func distanceTo(points []vec2, p vec2) float64 {
	least := math.Inf(1)
	for i, b := range points[1:] {
		ab, ap := b.sub(points[i]), p.sub(points[i])
		off := ap.sub(ab.scale(clamp(ap.dot(ab)/ab.dot(ab), 0, 1)))
		if d := off.dot(off); d < least {
			least = d
		}
	}
	return math.Sqrt(least)
}

// preimage solves m for the path point that lands on pixel position p.
func preimage(m Matrix, p vec2) (q vec2, inFront bool) {
	a, b, c := m[0]-p.x*m[6], m[1]-p.x*m[7], p.x*m[8]-m[2]
	d, e, g := m[3]-p.y*m[6], m[4]-p.y*m[7], p.y*m[8]-m[5]
	q = vec2{(c*e - b*g) / (a*e - b*d), (a*g - c*d) / (a*e - b*d)}
	return q, m[6]*q.x+m[7]*q.y+m[8] > 0
}

func randomMatrix(r *rand.Rand, projective bool) Matrix {
	random := func(low, high float32) float64 { return float64(randomFloat(r, low, high)) }
	m := Matrix{random(0.5, 2), random(-0.4, 0.4), 0, random(-0.4, 0.4), random(0.5, 2), 0, 0, 0, random(0.7, 1.5)}
	if r.IntN(2) == 0 {
		m[0], m[1], m[2] = -m[0], -m[1], 24
	}
	if projective {
		m[6], m[7] = random(-0.1, 0.1), random(-0.1, 0.1)
	}
	return m
}
