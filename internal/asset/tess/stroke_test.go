package tess

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"testing"
)

// strokeShapes lists a polyline's stroke as SVG defines it, in polygons.
type strokeShapes struct {
	Stroke
	polygons [][]vec2
}

func (s *strokeShapes) addRectangle(a, b vec2) {
	n := b.sub(a).normalizeOr(vec2{}).perpendicular().scale(float64(s.Width) / 2)
	s.polygons = append(s.polygons, []vec2{a.add(n), b.add(n), b.sub(n), a.sub(n)})
}

func (s *strokeShapes) addCap(at, outward vec2) {
	if s.Cap == RoundCap {
		r := float64(s.Width) / 2
		var half []vec2
		for i := range 33 {
			sin, cos := math.Sincos(math.Pi * float64(i) / 32)
			half = append(half, at.add(outward.scale(r*sin)).add(outward.perpendicular().scale(r*cos)))
		}
		s.polygons = append(s.polygons, half)
	} else if s.Cap == SquareCap {
		s.addRectangle(at, at.add(outward.scale(float64(s.Width)/2)))
	}
}

func (s *strokeShapes) addJoin(at, in, out vec2) {
	r, turn := float64(s.Width)/2, math.Atan2(in.cross(out), in.dot(out))
	start := math.Atan2(in.y, in.x) - math.Copysign(math.Pi/2, turn)
	rim := func(part, radius float64) vec2 { return getEllipsePoint(at, vec2{radius, radius}, start+turn*part) }
	shape := []vec2{at, rim(0, r)}
	if miter := 1 / math.Cos(turn/2); s.Join == MiterJoin && miter <= float64(s.MiterLimit) {
		shape = append(shape, rim(0.5, r*miter))
	}
	for i := 1.0; i < 32 && s.Join == RoundJoin; i++ {
		shape = append(shape, rim(i/32, r))
	}
	s.polygons = append(s.polygons, append(shape, rim(1, r)))
}

// getDashIntervals returns the intervals of a subpath of that length that are drawn.
func getDashIntervals(s Stroke, length float64) (dashes [][2]float64) {
	if len(s.Dashes) == 0 {
		return [][2]float64{{0, length}}
	}
	for i, at := 0, -float64(s.DashOffset); at < length; i++ {
		end := at + float64(s.Dashes[i%len(s.Dashes)])
		if i%2 == 0 && end > 0 {
			dashes = append(dashes, [2]float64{max(at, 0), min(end, length)})
		}
		at = end
	}
	return dashes
}

func makeStrokeShapes(points []vec2, closed bool, style Stroke) *strokeShapes {
	s, starts := &strokeShapes{Stroke: style}, []float64{0}
	var headings []vec2
	for i, b := range points[1:] {
		starts = append(starts, starts[i]+b.sub(points[i]).length())
		headings = append(headings, b.sub(points[i]).normalizeOr(vec2{}))
	}
	length := starts[len(headings)]
	dashes := getDashIntervals(style, length)
	wraps := closed && len(dashes) > 0 && dashes[0][0] == 0 && dashes[len(dashes)-1][1] == length
	if wraps {
		s.addJoin(points[0], headings[len(headings)-1], headings[0])
	}
	for _, dash := range dashes {
		for i, tangent := range headings {
			from, to := max(dash[0], starts[i]), min(dash[1], starts[i+1])
			if from >= to {
				continue
			}
			a, b := points[i].add(tangent.scale(from-starts[i])), points[i].add(tangent.scale(to-starts[i]))
			s.addRectangle(a, b)
			if from > dash[0] {
				s.addJoin(a, headings[i-1], tangent)
			} else if !wraps || from > 0 {
				s.addCap(a, tangent.scale(-1))
			}
			if to == dash[1] && (!wraps || to < length) {
				s.addCap(b, tangent)
			}
		}
	}
	return s
}

// makeHitTest returns a point-in-stroke test, which skips shapes by their boxes.
func (s *strokeShapes) makeHitTest() func(vec2) bool {
	boxes := make([][2]vec2, len(s.polygons))
	for i, polygon := range s.polygons {
		lo, hi := polygon[0], polygon[0]
		for _, p := range polygon {
			lo, hi = vec2{min(lo.x, p.x), min(lo.y, p.y)}, vec2{max(hi.x, p.x), max(hi.y, p.y)}
		}
		boxes[i] = [2]vec2{lo, hi}
	}
	return func(p vec2) bool {
		for i, b := range boxes {
			if p.x >= b[0].x && p.x <= b[1].x && p.y >= b[0].y && p.y <= b[1].y && windingAt(s.polygons[i], p) != 0 {
				return true
			}
		}
		return false
	}
}

func TestPolylinesMatchTheirDefinition(t *testing.T) {
	clip := image.Rect(-1, 1, 19, 19)
	for seed := range 216 {
		r := newRandom(seed)
		style := Stroke{Width: randomFloat(r, 0.3, 9), Join: Join(seed % 3), Cap: Cap(seed / 3 % 3), MiterLimit: randomFloat(r, 1, 8)}
		points, m := randomPoints(r, 3+r.IntN(5), -10, 30), identity
		switch seed / 9 % 6 {
		case 1:
			points = slices.Compact(append(snapPoints(points, 9), vec2{4, 4}))
		case 2:
			points = randomPoints(r, 6, 7, 11)
		case 3, 4:
			m = randomMatrix(r, seed/9%6 == 4)
		}
		if r.IntN(2) == 0 {
			style.Dashes = []float32{randomFloat(r, 1, 20), randomFloat(r, 1, 8), randomFloat(r, 1, 8)}[:1+r.IntN(3)]
			style.DashOffset = randomFloat(r, 0, 60)
		}
		p, closed := makePolyline(points...), r.IntN(2) == 0
		if closed {
			p.Close()
			points = append(points, points[0])
		}
		inside := makeStrokeShapes(points, closed, style).makeHitTest()
		expected := sampleCoverage(clip, func(p vec2) bool {
			q, inFront := preimage(m, p)
			return inFront && inside(q)
		})
		actual, label := strokeImage(t, p, style, m, clip), fmt.Sprint("seed ", seed)
		expectClose(t, label, actual, expected, 16)
		if style.Dashes == nil {
			expectSolidInterior(t, label, actual, expected)
		}
	}
}

func cubicPoints(c []vec2, n int) []vec2 {
	points := make([]vec2, n+1)
	for i := range points {
		t := float64(i) / float64(n)
		mid := c[1].lerp(c[2], t)
		points[i] = c[0].lerp(c[1], t).lerp(mid, t).lerp(mid.lerp(c[2].lerp(c[3], t), t), t)
	}
	return points
}

// coverByDistance covers what is within radius of a polyline.
func coverByDistance(clip image.Rectangle, points []vec2, radius float64) *image.Alpha {
	var center vec2
	distance := distanceTo(points, center)
	return sampleCoverage(clip, func(p vec2) bool {
		if c := (vec2{math.Floor(p.x) + 0.5, math.Floor(p.y) + 0.5}); c != center {
			center, distance = c, distanceTo(points, c)
		}
		if math.Abs(distance-radius) > p.sub(center).length() {
			return distance < radius
		}
		return distanceTo(points, p) < radius
	})
}

func TestRoundCurvesMatchDistance(t *testing.T) {
	clip := image.Rect(0, 0, 28, 28)
	curves := [][]vec2{
		{{4, 20}, {24, 6}, {4, 6}, {24, 20}},      // a cusp
		{{4, 20}, {24, 6}, {4.01, 6}, {24, 20}},   // nearly one
		{{10, 14}, {40, 14}, {-12, 14}, {18, 14}}, // back along itself
		{{8, 8}, {8, 8}, {20, 20}, {20, 20}},
		{{8, 8}, {8, 8}, {8, 8}, {20, 20}},
		{{8, 8}, {20, 9}, {20, 9}, {8, 8}},
		{{14, 14}, {14.01, 14}, {14, 14.01}, {14, 14}},
	}
	for seed := range 120 {
		r := newRandom(seed)
		c := randomPoints(r, 4, -4, 32)
		if seed < 2*len(curves) {
			c = curves[seed/2]
		} else if seed%3 == 0 {
			c = snapPoints(randomPoints(r, 4, 10, 18), 2)
		}
		width := randomFloat(r, 0.5, 20)
		actual := strokeImage(t, makeCubicPath(c), Stroke{Width: width, Cap: RoundCap}, identity, clip)
		expected := coverByDistance(clip, cubicPoints(c, 100), float64(width)/2)
		expectClose(t, fmt.Sprint(c, width), actual, expected, 16)
		expectSolidInterior(t, fmt.Sprint(c, width), actual, expected)
	}
}

func TestDashedArcsAreSectors(t *testing.T) {
	clip := image.Rect(0, 0, 24, 24)
	for seed := range 60 {
		r := newRandom(seed)
		center, radius := randomPoints(r, 1, 0, 24)[0], randomFloat(r, 1, 20)
		start, sweep := randomFloat(r, -7, 7), randomFloat(r, -6, 6)
		style := Stroke{Width: randomFloat(r, 1, 20), Dashes: []float32{randomFloat(r, 2, 30), randomFloat(r, 2, 6)}[:seed%3], DashOffset: randomFloat(r, 0, 9)}
		var p Path
		p.Arc(float32(center.x), float32(center.y), radius, radius, start, sweep)
		dashes := getDashIntervals(style, math.Abs(float64(sweep*radius)))
		// A stroke wider than the circle also draws on the far side of its center.
		onRay := func(d vec2, distance float64) bool {
			if math.Abs(distance-float64(radius)) > float64(style.Width)/2 {
				return false
			}
			angle := (math.Atan2(d.y, d.x) - float64(start)) * math.Copysign(1, float64(sweep))
			along := (angle - 2*math.Pi*math.Floor(angle/2/math.Pi)) * float64(radius)
			return slices.ContainsFunc(dashes, func(dash [2]float64) bool { return along >= dash[0] && along < dash[1] })
		}
		expected := sampleCoverage(clip, func(p vec2) bool {
			d := p.sub(center)
			return onRay(d, d.length()) || onRay(d.scale(-1), -d.length())
		})
		expectClose(t, fmt.Sprint("seed ", seed), strokeImage(t, &p, style, identity, clip), expected, 16)
	}
}

func TestOverlapsAreCoveredOnce(t *testing.T) {
	corners := []vec2{{20, 20}, {100, 20}, {100, 90}, {80, 40}}
	loop := []vec2{{80, 40}, {10, 130}, {10, 60}, {110, 60}}
	p := makePolyline(corners...)
	p.CubicTo(10, 130, 10, 60, 110, 60)
	clip := image.Rect(0, 0, 128, 128)
	round := coverByDistance(clip, append(corners, cubicPoints(loop, 60)[1:]...), 10)
	for i := range 9 {
		style := Stroke{Width: 20, Join: Join(i % 3), Cap: Cap(i / 3), MiterLimit: 4}
		actual := strokeImage(t, p, style, identity, clip)
		for k, a := range round.Pix {
			at := vec2{float64(k%128) + 0.5, float64(k/128) + 0.5}
			nearCorner := slices.ContainsFunc(append(corners, loop[3]), func(c vec2) bool { return at.sub(c).length() < 12 })
			if a == 255 && !nearCorner && actual.Pix[k] < 245 {
				t.Fatalf("%+v: %v is %d", style, at, actual.Pix[k])
			}
		}
		if style.Join == RoundJoin && style.Cap == RoundCap {
			expectClose(t, "round", actual, round, 16)
			expectSolidInterior(t, "round", actual, round)
		}
	}
}

func TestStrokeAreas(t *testing.T) {
	dot, closedDot := makePolyline(vec2{20, 20}, vec2{20, 20}), makePolyline(vec2{20, 20})
	closedDot.Close()
	square, bar := makeRectangle(10, 10, 30, 30), makePolyline(vec2{10, 10}, vec2{45, 10})
	for _, c := range []struct {
		name     string
		path     *Path
		style    Stroke
		expected float64
	}{
		{"lone move", makePolyline(vec2{20, 20}), Stroke{Width: 4, Cap: RoundCap}, 0},
		{"butt dot", dot, Stroke{Width: 4}, 0},
		{"round dot", dot, Stroke{Width: 4, Cap: RoundCap}, 4 * math.Pi},
		{"closed square dot", closedDot, Stroke{Width: 4, Cap: SquareCap}, 16},
		{"no width", square, Stroke{}, 0},
		{"mitered", square, Stroke{Width: 4, MiterLimit: 1.42}, 24*24 - 16*16},
		{"past the limit", square, Stroke{Width: 4, MiterLimit: 1.41}, 24*24 - 16*16 - 4*2},
		{"dash across the start", square, Stroke{Width: 4, MiterLimit: 4, Dashes: []float32{10, 70}, DashOffset: 5}, 40},
		{"dashes end at corners", square, Stroke{Width: 4, MiterLimit: 4, Dashes: []float32{20}}, 160},
		{"dash longer than the loop", square, Stroke{Width: 4, MiterLimit: 4, Dashes: []float32{99}}, 320},
		{"dots", bar, Stroke{Width: 2, Cap: SquareCap, Dashes: []float32{0, 10}}, 16},
		{"zero pattern", bar, Stroke{Width: 2, Dashes: []float32{0, 0}}, 70},
		{"zero gaps", bar, Stroke{Width: 2, Dashes: []float32{3.3, 0}}, 70},
		{"negative offset", bar, Stroke{Width: 2, Dashes: []float32{30, 30}, DashOffset: -20}, 30},
		{"negative dash", bar, Stroke{Width: 2, Dashes: []float32{3, -1}}, 0},
	} {
		actual := area(strokeImage(t, c.path, c.style, identity, image.Rect(0, 0, 50, 50)))
		if math.Abs(actual-c.expected) > 0.25 {
			t.Errorf("%s: area %v, expected %v", c.name, actual, c.expected)
		}
	}
}

func TestOnlyVisibleDashesCount(t *testing.T) {
	clip, long := image.Rect(0, 0, 32, 4), makePolyline(vec2{-1 << 30, 2}, vec2{1 << 30, 2})
	actual := strokeImage(t, long, Stroke{Width: 4, Dashes: []float32{3, 1}}, identity, clip)
	expectClose(t, "long line", actual, sampleCoverage(clip, func(p vec2) bool { return math.Mod(p.x, 4) < 3 }), 0)
	fat := Stroke{Width: 600, Cap: RoundCap, Dashes: []float32{0.005}}
	if _, err := sharedTessellator.Stroke(makePolyline(vec2{300, 360}, vec2{900, 360}), fat, identity, screen, PreferCells); !errors.Is(err, errTooManyDashes) {
		t.Errorf("60,000 dashes with huge caps: error %v", err)
	}
	var circle Path
	circle.Arc(16, 2, 9, 2, 0, 7)
	for _, p := range []*Path{long, &circle} {
		for _, dash := range []float32{1e-5, 1e-38} {
			c, err := sharedTessellator.Stroke(p, Stroke{Width: 1, Dashes: []float32{dash}}, identity, clip, PreferCells)
			if !errors.Is(err, errTooManyDashes) || !c.Bounds.Empty() {
				t.Errorf("dash %v: error %v, bounds %v", dash, err, c.Bounds)
			}
		}
	}
}
