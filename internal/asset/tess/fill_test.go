package tess

import (
	"fmt"
	"image"
	"math"
	"testing"

	"golang.org/x/image/vector"
)

func TestFillMatchesVectorPackage(t *testing.T) {
	clip := image.Rect(0, 0, 600, 64) // wide enough for its floating-point rasteriser
	for seed := range 100 {
		r := newRandom(seed)
		z, p := vector.NewRasterizer(clip.Dx(), clip.Dy()), new(Path)
		// It sums signed areas, which is right only for outlines that do not cross.
		for i, n := 0, 5+r.IntN(60); i < n; i++ {
			q := getEllipsePoint(vec2{32, 32}, vec2{1, 1}.scale(float64(randomFloat(r, 3, 31))), 2*math.Pi*float64(i)/float64(n))
			p.LineTo(float32(q.x), float32(q.y))
			if i == 0 {
				z.MoveTo(float32(q.x), float32(q.y))
			}
			z.LineTo(float32(q.x), float32(q.y))
		}
		z.ClosePath()
		expected := image.NewAlpha(clip)
		z.Draw(expected, clip, image.Opaque, image.Point{})
		expectClose(t, fmt.Sprint("seed ", seed), fillImage(t, p, Rule(seed%2), identity, clip), expected, 1)
	}
}

func TestFillMatchesWinding(t *testing.T) {
	for seed := range 240 {
		r := newRandom(seed)
		clip := image.Rect(-r.IntN(9), -r.IntN(5), 12+r.IntN(9), 12+r.IntN(5))
		points, m := randomPoints(r, 3+r.IntN(20), -12, 28), identity
		switch seed % 6 {
		case 1:
			snapPoints(points, 7.5)
		case 2, 3:
			m = randomMatrix(r, seed%6 == 3)
		case 4:
			points = snapPoints(randomPoints(r, 25, 2, 5), 0.25)
		case 5:
			m = Matrix{4e-8, 1, 0.3, -1, 4e-8, 12.3, 0, 0, 1}
			snapPoints(points, 8)
		}
		rule := Rule(seed / 6 % 2)
		expected := sampleCoverage(clip, func(p vec2) bool {
			q, inFront := preimage(m, p)
			w := windingAt(points, q)
			return inFront && (w%2 != 0 || rule == NonZero && w != 0)
		})
		expectClose(t, fmt.Sprint("seed ", seed), fillImage(t, makePolyline(points...), rule, m, clip), expected, 14)
	}
}

func TestScribbleMatchesWinding(t *testing.T) {
	clip := image.Rect(1, 1, 15, 14)
	for seed := range 8 {
		points := randomPoints(newRandom(seed), 300, -2, 17)
		expected := sampleCoverage(clip, func(p vec2) bool { return windingAt(points, p) != 0 })
		expectClose(t, fmt.Sprint("seed ", seed), fillImage(t, makePolyline(points...), NonZero, identity, clip), expected, 28)
	}
}

func TestRetracingAddsNothing(t *testing.T) {
	clip := image.Rect(0, 0, 40, 40)
	for seed := range 50 {
		points := randomPoints(newRandom(seed), 5, -5, 45)
		twice := makePolyline(append(points, points...)...)
		label := fmt.Sprint("seed ", seed)
		expectClose(t, label, fillImage(t, twice, NonZero, identity, clip), fillImage(t, makePolyline(points...), NonZero, identity, clip), 1)
		expectClose(t, label, fillImage(t, twice, EvenOdd, identity, clip), image.NewAlpha(clip), 0)
	}
}

func makeRectangle(x0, y0, x1, y1 float64) *Path {
	p := makePolyline(vec2{x0, y0}, vec2{x1, y0}, vec2{x1, y1}, vec2{x0, y1})
	p.Close()
	return p
}

func TestIntegerRectanglesAreExact(t *testing.T) {
	for seed := range 300 {
		r := newRandom(seed)
		box := func() image.Rectangle {
			return image.Rect(r.IntN(60)-30, r.IntN(60)-30, r.IntN(60)-30, r.IntN(60)-30)
		}
		rect, clip := box(), box()
		actual := fillImage(t, makeRectangle(float64(rect.Min.X), float64(rect.Min.Y), float64(rect.Max.X), float64(rect.Max.Y)), NonZero, identity, clip)
		expected := image.NewAlpha(clip)
		for i := range expected.Pix {
			if clip.Min.Add(image.Pt(i%expected.Stride, i/expected.Stride)).In(rect) {
				expected.Pix[i] = 255
			}
		}
		expectClose(t, fmt.Sprint(rect, clip), actual, expected, 0)
	}
}

func TestHugeRectangleIsOneSpan(t *testing.T) {
	c := sharedTessellator.Fill(makeRectangle(-1e30, -1e30, 1e30, 1e30), NonZero, identity, image.Rect(3, 1, 1001, 702), TilesOnly)
	if len(c.Tiles) != 0 || len(c.Spans) != 1 || c.Spans[0] != (Span{3, 1, 998, 701}) {
		t.Errorf("%d tiles and spans %v", len(c.Tiles), c.Spans)
	}
}

func TestShallowEdgesUseEveryLevel(t *testing.T) {
	flat := fillImage(t, makePolyline(vec2{0, 0}, vec2{255, 1}, vec2{255, 0}), NonZero, identity, image.Rect(0, 0, 255, 1))
	steep := fillImage(t, makePolyline(vec2{0, 0}, vec2{1, 255}, vec2{0, 255}), NonZero, identity, image.Rect(0, 0, 1, 255))
	for i := range 255 {
		if expected := float64(i) + 0.5; math.Abs(float64(flat.Pix[i])-expected) > 0.5 || math.Abs(float64(steep.Pix[i])-expected) > 0.5 {
			t.Fatalf("pixel %d is %d and %d, expected %v", i, flat.Pix[i], steep.Pix[i], expected)
		}
	}
}

func TestFarCoordinatesStayPrecise(t *testing.T) {
	clip := image.Rect(0, 0, 24, 24)
	actual := fillImage(t, makePolyline(vec2{-1e30, -1e30}, vec2{1e30, 1e30}, vec2{-1e30, 1e30}), NonZero, identity, clip)
	expectClose(t, "fill", actual, sampleCoverage(clip, func(p vec2) bool { return p.y > p.x }), 6)
	actual = strokeImage(t, makePolyline(vec2{-1e30, -1e30}, vec2{1e30, 1e30}), Stroke{Width: 6}, identity, clip)
	expectClose(t, "stroke", actual, sampleCoverage(clip, func(p vec2) bool { return math.Abs(p.y-p.x) < 3*math.Sqrt2 }), 6)
}

func TestCurvesStayAccurateUnderZoom(t *testing.T) {
	clip := image.Rect(-12, -12, 12, 12)
	var circle, parabola Path
	circle.Arc(0, 0, 5, 5, 1, 7)
	parabola.MoveTo(-8, 64)
	parabola.QuadTo(0, -64, 8, 64)
	for _, zoom := range []float32{0.3, 1, 30, 1e3, 1e6} {
		k, label := float64(zoom), fmt.Sprint("zoom ", zoom)
		m := Matrix{k, 0, -3 * k, 0, k, -4 * k, 0, 0, 1}
		radius := func(p vec2) float64 { return p.add(vec2{3 * k, 4 * k}).length() / k }
		expectClose(t, label, fillImage(t, &circle, NonZero, m, clip), sampleCoverage(clip, func(p vec2) bool { return radius(p) < 5 }), 13)
		expectClose(t, label+" stroked", strokeImage(t, &circle, Stroke{Width: 4 / zoom}, m, clip),
			sampleCoverage(clip, func(p vec2) bool { return math.Abs(radius(p)-5) < 2/k }), 13)
		inner := Matrix{k, 0, -6 * k, 0, k, -8 * k, 0, 0, 1}
		expectClose(t, label+" with a wide stroke", strokeImage(t, &circle, Stroke{Width: 10}, inner, clip),
			sampleCoverage(clip, func(p vec2) bool { return p.add(vec2{6 * k, 8 * k}).length() < 10*k }), 13)
		if n := len(sharedTessellator.edges.edges); n > 100 {
			t.Errorf("%s: %d edges", label, n)
		}
		m[2], m[5] = -k, -k
		expectClose(t, label+" parabola", fillImage(t, &parabola, NonZero, m, clip),
			sampleCoverage(clip, func(p vec2) bool { return p.y/k+1 > (p.x/k+1)*(p.x/k+1) }), 13)
	}
}

func TestPathOfManyPoints(t *testing.T) {
	const n = 100_000
	var ring, grid Path
	for i := range n {
		q := getEllipsePoint(vec2{32, 32}, vec2{25, 25}, 2*math.Pi*float64(i)/n)
		ring.LineTo(float32(q.x), float32(q.y))
	}
	ring.Close()
	clip := image.Rect(0, 0, 64, 64)
	radius := func(p vec2) float64 { return p.sub(vec2{32, 32}).length() }
	expectClose(t, "fill", fillImage(t, &ring, NonZero, identity, clip), sampleCoverage(clip, func(p vec2) bool { return radius(p) < 25 }), 8)
	actual, expected := strokeImage(t, &ring, Stroke{Width: 6, Join: RoundJoin}, identity, clip), sampleCoverage(clip, func(p vec2) bool { return math.Abs(radius(p)-25) < 3 })
	expectClose(t, "stroke", actual, expected, 12)
	expectSolidInterior(t, "stroke", actual, expected)

	expected = image.NewAlpha(image.Rect(0, 0, 201, 200))
	for i := 0; i < len(expected.Pix); i += 2 {
		x, y := float32(i%201), float32(i/201)
		grid.MoveTo(x, y)
		grid.LineTo(x+1, y)
		grid.LineTo(x+1, y+1)
		grid.LineTo(x, y+1)
		expected.Pix[i] = 255
	}
	expectClose(t, "chequerboard", fillImage(t, &grid, EvenOdd, identity, expected.Rect), expected, 0)
}
