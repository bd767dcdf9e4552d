package tess

import (
	"fmt"
	"image"
	"math"
	"testing"
)

func TestFiniteAndEmpty(t *testing.T) {
	for _, bad := range []float32{float32(math.NaN()), float32(math.Inf(-1))} {
		for i, add := range []func(*Path){
			func(p *Path) { p.MoveTo(bad, 0) },
			func(p *Path) { p.LineTo(0, bad) },
			func(p *Path) { p.QuadTo(0, bad, 0, 0) },
			func(p *Path) { p.CubicTo(0, 0, bad, 0, 0, 0) },
			func(p *Path) { p.Arc(0, 0, 1, 1, 0, bad) },
			func(p *Path) { p.ArcTo(0, 5, 1, 1, bad) },
		} {
			p := makeRectangle(0, 0, 4, 4)
			add(p)
			if p.IsFinite() || p.IsEmpty() || !sharedTessellator.Fill(p, NonZero, identity, image.Rect(0, 0, 8, 8), PreferCells).Bounds.Empty() {
				t.Errorf("method %d took %v", i, bad)
			}
			p.Reset()
			if !p.IsFinite() || !p.IsEmpty() {
				t.Error("Reset kept something")
			}
		}
	}
}

// Rounding leaves tiny gaps between arcs and lines, which must not grow miters.
func TestRoundedRectangles(t *testing.T) {
	clip := image.Rect(0, 0, 40, 40)
	for seed := range 20 {
		rng := newRandom(seed)
		lo, hi, r := randomFloat(rng, 6, 10), randomFloat(rng, 30, 34), randomFloat(rng, 1, 9)
		var byArc, byArcTo Path
		byArc.MoveTo(hi, hi-r)
		byArcTo.MoveTo(hi, hi-r)
		centres := [][2]float32{{hi - r, hi - r}, {lo + r, hi - r}, {lo + r, lo + r}, {hi - r, lo + r}}
		corners := [][2]float32{{hi, hi}, {lo, hi}, {lo, lo}, {hi, lo}, {hi, hi}}
		ends := [][2]float32{{hi - r, hi}, {lo, hi - r}, {lo + r, lo}, {hi, lo + r}}
		for i, c := range centres {
			byArc.Arc(c[0], c[1], r, r, float32(i)*math.Pi/2, math.Pi/2)
			byArc.LineTo(ends[i][0], ends[i][1])
			byArcTo.ArcTo(corners[i][0], corners[i][1], corners[i+1][0], corners[i+1][1], r)
		}
		byArc.Close()
		byArcTo.Close()
		a, b := float64(lo+r), float64(hi-r)
		distance := func(p vec2) float64 {
			if depth := min(p.x-a, b-p.x, p.y-a, b-p.y); depth > 0 {
				return -depth - float64(r)
			}
			return p.sub(vec2{clamp(p.x, a, b), clamp(p.y, a, b)}).length() - float64(r)
		}
		fill, ring := sampleCoverage(clip, func(p vec2) bool { return distance(p) < 0 }), sampleCoverage(clip, func(p vec2) bool { return math.Abs(distance(p)) < 3 })
		for _, p := range []*Path{&byArc, &byArcTo} {
			expectClose(t, fmt.Sprint("fill ", seed), fillImage(t, p, EvenOdd, identity, clip), fill, 13)
			actual := strokeImage(t, p, Stroke{Width: 6, MiterLimit: 10}, identity, clip)
			expectClose(t, fmt.Sprint("stroke ", seed), actual, ring, 13)
			expectSolidInterior(t, fmt.Sprint("stroke ", seed), actual, ring)
		}
	}
}

func TestDrawingResumesAtTheStartAfterClose(t *testing.T) {
	p := makeRectangle(4, 4, 8, 8)
	p.LineTo(0, 4)
	p.LineTo(0, 0)
	p.Close()
	p.Arc(16, 8, 4, 2, 0, -math.Pi)
	if actual, expected := area(fillImage(t, p, NonZero, identity, image.Rect(0, 0, 24, 24))), 16+8+4*math.Pi; math.Abs(actual-expected) > 0.2 {
		t.Errorf("area %v, expected %v", actual, expected)
	}
}

func TestExtremeInputKeepsInvariants(t *testing.T) {
	clip := image.Rect(-5, -3, 37, 29)
	values := []float32{0, 1, -1, 16, 1e-40, 1e-7, 1e6, -1e6, 1e15, 1e30, -1e30, math.MaxFloat32}
	for seed := range 1200 {
		r := newRandom(seed)
		v := func() float32 {
			if r.IntN(3) > 0 {
				return randomFloat(r, -10, 40)
			}
			return values[r.IntN(len(values))]
		}
		size := func() float32 { return float32(math.Abs(float64(v()))) }
		var p Path
		for range 1 + r.IntN(6) {
			[]func(){
				func() { p.MoveTo(v(), v()) },
				func() { p.LineTo(v(), v()) },
				func() { p.QuadTo(v(), v(), v(), v()) },
				func() { p.CubicTo(v(), v(), v(), v(), v(), v()) },
				func() { p.Arc(v(), v(), v(), v(), v(), v()) },
				func() { p.ArcTo(v(), v(), v(), v(), v()) },
				p.Close,
			}[r.IntN(7)]()
		}
		m := identity
		for range r.IntN(4) {
			m[r.IntN(9)] = float64(v())
		}
		fillImage(t, &p, Rule(seed%2), m, clip)
		style := Stroke{Width: size(), Join: Join(r.IntN(3)), Cap: Cap(r.IntN(3)), MiterLimit: size(), DashOffset: v()}
		if r.IntN(4) == 0 {
			style.Dashes = []float32{size(), size()}
		}
		c, _ := sharedTessellator.Stroke(&p, style, m, clip, PreferCells)
		drawCoverage(t, c, clip)
	}
}
