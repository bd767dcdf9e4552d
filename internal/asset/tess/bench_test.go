package tess

import (
	"image"
	"math"
	"testing"
)

var screen = image.Rect(0, 0, 1280, 720)

type scene struct {
	name   string
	path   *Path
	stroke Stroke // filled if it has no width
	m      Matrix
}

func (s *scene) draw(t *Tessellator) *Coverage {
	if s.stroke.Width == 0 {
		return t.Fill(s.path, NonZero, s.m, screen, PreferCells)
	}
	c, _ := t.Stroke(s.path, s.stroke, s.m, screen, PreferCells)
	return c
}

func makeCircle(radius float32) *Path {
	var p Path
	p.Arc(360, 360, radius, radius, 0, 2*math.Pi)
	return &p
}

func makeChart(n int) *Path {
	var p Path
	r := newRandom(1)
	for i := range n {
		x := 1280 * float64(i) / float64(n)
		p.LineTo(float32(x), float32(360+200*math.Sin(x/90))+randomFloat(r, -3, 3))
	}
	return &p
}

func makeTypicalScenes() []scene {
	wave := makeCubicPath([]vec2{{50, 300}, {300, -100}, {300, 700}, {600, 200}})
	return []scene{
		{"FillCircle16", makeCircle(16), Stroke{}, identity},
		{"FillCircle300", makeCircle(300), Stroke{}, identity},
		{"FillZoomed", makeCircle(360), Stroke{}, Matrix{1e6, 0, 600, 0, 1e6, -360e6, 0, 0, 1}},
		{"StrokeZoomed", makeCircle(355), Stroke{Width: 10}, Matrix{1e6, 0, 600, 0, 1e6, -360e6, 0, 0, 1}},
		{"StrokeLine100", makePolyline(vec2{10, 10}, vec2{90, 70}), Stroke{Width: 2}, identity},
		{"StrokeCubic", wave, Stroke{Width: 8, Cap: RoundCap}, identity},
		{"DashCubic", wave, Stroke{Width: 4, Cap: RoundCap, Dashes: []float32{8}}, identity},
		{"StrokeChart1k", makeChart(1000), Stroke{Width: 2, MiterLimit: 4}, identity},
		{"FillScribble1k", makePolyline(randomPoints(newRandom(1), 1000, 0, 700)...), Stroke{}, identity},
	}
}

func BenchmarkScenes(b *testing.B) {
	for _, s := range append(makeTypicalScenes(),
		scene{"FillScribble10k", makePolyline(randomPoints(newRandom(1), 10_000, 0, 700)...), Stroke{}, identity},
		scene{"FillChart100k", makeChart(100_000), Stroke{}, identity},
		scene{"StrokeChart10k", makeChart(10_000), Stroke{Width: 2, MiterLimit: 4}, identity},
		scene{"StrokeChart100k", makeChart(100_000), Stroke{Width: 2, MiterLimit: 4}, identity},
	) {
		b.Run(s.name, func(b *testing.B) {
			var t Tessellator
			s.draw(&t)
			for b.Loop() {
				s.draw(&t)
			}
		})
	}
}

func TestWarmCallsAllocateNothing(t *testing.T) {
	var tess Tessellator
	for _, s := range makeTypicalScenes() {
		if s.draw(&tess).Bounds.Empty() {
			t.Errorf("%s draws nothing", s.name)
		}
		if n := testing.AllocsPerRun(2, func() { s.draw(&tess) }); n != 0 {
			t.Errorf("%s: %v allocations", s.name, n)
		}
	}
}

func TestArgumentsStayOnTheStack(t *testing.T) {
	built := makeCircle(20)
	if n := testing.AllocsPerRun(5, func() {
		p := *built
		sharedTessellator.Fill(&p, EvenOdd, identity, screen, PreferCells)
		sharedTessellator.Stroke(&p, Stroke{Width: 2, Dashes: []float32{3, 4}}, identity, screen, PreferCells)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestShrinkFreesOnlyHugeBuffers(t *testing.T) {
	var tess Tessellator
	small := makeCircle(20)
	tess.Fill(small, NonZero, identity, screen, PreferCells)
	if n := testing.AllocsPerRun(2, func() { tess.Shrink(); tess.Fill(small, NonZero, identity, screen, PreferCells) }); n != 0 {
		t.Errorf("%v allocations after trimming small buffers", n)
	}
	tess.Fill(makeChart(100_000), NonZero, identity, screen, PreferCells)
	tess.Shrink()
	if cap(tess.stroker.segments) != 0 {
		t.Error("the edges of a huge path were kept")
	}
}
