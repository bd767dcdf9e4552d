package tess

import (
	"math"

	"github.com/onepass/onepass/internal/arena"
)

// A Path is a list of subpaths made of lines, curves and arcs. The zero Path is
// empty and ready to use.
type Path struct {
	verbs          []verb
	points         []vec2
	start, current vec2
	// These bound the rounding error in the position of an arc's end point.
	startEpsilon, epsilon float64
	isOpen                bool
	hasNonFinite          bool
}

type verb uint8

// The comments list each verb's points.
const (
	moveVerb       verb = iota // end
	lineVerb                   // end
	degenerateVerb             // end: a line whose length is only rounding error, so it has no tangent
	cubicVerb                  // two control points, end
	arcVerb                    // center, radii, (start, sweep), end
	closeVerb                  // end
)

func (v verb) pointCount() int {
	switch v {
	case cubicVerb:
		return 3
	case arcVerb:
		return 4
	}
	return 1
}

// Reset empties the path and keeps its memory.
func (p *Path) Reset() {
	p.verbs, p.points = p.verbs[:0], p.points[:0]
	p.isOpen, p.hasNonFinite = false, false
}

// IsEmpty reports whether nothing has been added to the path.
func (p *Path) IsEmpty() bool { return len(p.verbs) == 0 }

// IsFinite reports whether every argument since the last Reset was finite.
// A path that is not finite covers nothing.
func (p *Path) IsFinite() bool { return !p.hasNonFinite }

// MoveTo starts a subpath.
func (p *Path) MoveTo(x, y float32) {
	p.checkFinite(x, y)
	p.addMove(makeVec2(x, y), 0)
}

// LineTo adds a line. With no current point it acts as MoveTo.
func (p *Path) LineTo(x, y float32) {
	if p.IsEmpty() {
		p.MoveTo(x, y)
		return
	}
	p.checkFinite(x, y)
	p.addLine(makeVec2(x, y), 0)
}

// AddPolyline calls LineTo for each point.
func (p *Path) AddPolyline(points [][2]float32) {
	if len(points) == 0 {
		return
	}
	p.LineTo(points[0][0], points[0][1])
	points = points[1:]
	verbs, ends := arena.Extend(&p.verbs, len(points)), arena.Extend(&p.points, len(points))
	current, nanIfNotFinite := p.current, float32(0)
	for i, point := range points {
		nanIfNotFinite += point[0]*0 + point[1]*0
		verbs[i], ends[i] = lineVerb, makeVec2(point[0], point[1])
		if ends[i] == current {
			verbs[i] = degenerateVerb
		}
		current = ends[i]
	}
	p.current = current
	p.checkFinite(nanIfNotFinite)
}

// QuadTo adds a quadratic Bézier curve. With no current point it starts at the control point.
func (p *Path) QuadTo(cx, cy, x, y float32) {
	p.checkFinite(cx, cy, x, y)
	control, end := makeVec2(cx, cy), makeVec2(x, y)
	p.ensureSubpath(control)
	p.addCubic(p.current.lerp(control, 2.0/3), end.lerp(control, 2.0/3), end)
}

// CubicTo adds a cubic Bézier curve. With no current point it starts at the first control point.
func (p *Path) CubicTo(c1x, c1y, c2x, c2y, x, y float32) {
	p.checkFinite(c1x, c1y, c2x, c2y, x, y)
	p.ensureSubpath(makeVec2(c1x, c1y))
	p.addCubic(makeVec2(c1x, c1y), makeVec2(c2x, c2y), makeVec2(x, y))
}

// Arc adds part of an ellipse, joined by a line to the current point if a
// subpath is open. Angles are in radians and grow from +x towards +y. The sweep
// is limited to one turn, and the signs of the radii are ignored.
func (p *Path) Arc(cx, cy, rx, ry, start, sweep float32) {
	p.checkFinite(cx, cy, rx, ry, start, sweep)
	radii := vec2{math.Abs(float64(rx)), math.Abs(float64(ry))}
	p.addArc(makeVec2(cx, cy), radii, math.Mod(float64(start), 2*math.Pi), clamp(float64(sweep), -2*math.Pi, 2*math.Pi))
}

// ArcTo rounds the corner that the current point, (x1, y1) and (x2, y2) make,
// as in HTML canvas: it adds a line and an arc that touches both sides. If there
// is no corner, or the radius is not positive, it acts as LineTo(x1, y1).
func (p *Path) ArcTo(x1, y1, x2, y2, radius float32) {
	p.checkFinite(x1, y1, x2, y2, radius)
	corner, r := makeVec2(x1, y1), float64(radius)
	in := corner.sub(p.current).normalizeOr(vec2{})
	out := makeVec2(x2, y2).sub(corner).normalizeOr(vec2{})
	sin, cos := in.cross(out), in.dot(out)
	if p.IsEmpty() || r <= 0 || math.Abs(sin) < 1e-6 || corner.sub(p.current).manhattanLength() <= p.epsilon {
		p.LineTo(x1, y1)
		return
	}
	p.ensureSubpath(corner)
	sweep := math.Atan2(sin, cos)
	tangentPoint := corner.sub(in.scale(r * math.Abs(math.Tan(sweep/2))))
	inward := in.perpendicular().scale(math.Copysign(r, sin))
	p.addArc(tangentPoint.add(inward), vec2{r, r}, math.Atan2(-inward.y, -inward.x), sweep)
}

// Close ends the subpath with a line to its start, which becomes the current point.
func (p *Path) Close() {
	if !p.isOpen {
		return
	}
	if p.current != p.start {
		p.addLine(p.start, p.startEpsilon)
	}
	p.addVerb(closeVerb, p.start)
	p.isOpen = false
}

func (p *Path) checkFinite(args ...float32) {
	if !areFinite(args...) {
		p.hasNonFinite = true
	}
}

// addVerb appends v and its end point. Its other points must have been appended already.
func (p *Path) addVerb(v verb, end vec2) {
	p.verbs, p.points = append(p.verbs, v), append(p.points, end)
	p.current, p.epsilon = end, 0
}

func (p *Path) addCubic(control1, control2, end vec2) {
	p.points = append(p.points, control1, control2)
	p.addVerb(cubicVerb, end)
}

func (p *Path) addMove(to vec2, epsilon float64) {
	p.addVerb(moveVerb, to)
	p.start, p.startEpsilon, p.isOpen = to, epsilon, true
}

// ensureSubpath opens a subpath if none is open: at the current point, or at first if the path is empty.
func (p *Path) ensureSubpath(first vec2) {
	if p.IsEmpty() {
		p.addMove(first, 0)
	} else if !p.isOpen {
		p.addMove(p.start, p.startEpsilon)
	}
}

func (p *Path) addLine(to vec2, epsilon float64) {
	p.ensureSubpath(to)
	if to.sub(p.current).manhattanLength() <= epsilon+p.epsilon {
		p.addVerb(degenerateVerb, to)
	} else {
		p.addVerb(lineVerb, to)
	}
}

func (p *Path) addArc(center, radii vec2, start, sweep float64) {
	epsilon := 2e-7*center.manhattanLength() + 5e-7*radii.manhattanLength()
	from := getEllipsePoint(center, radii, start)
	if p.isOpen {
		p.addLine(from, epsilon)
	} else {
		p.addMove(from, epsilon)
	}
	switch {
	case sweep == 0 || radii == vec2{}:
		p.addVerb(degenerateVerb, from)
	case math.Abs(sweep) == 2*math.Pi:
		p.points = append(p.points, center, radii, vec2{start, sweep})
		p.addVerb(arcVerb, from)
	default:
		p.points = append(p.points, center, radii, vec2{start, sweep})
		p.addVerb(arcVerb, getEllipsePoint(center, radii, start+sweep))
	}
	p.epsilon = epsilon
}

func getEllipsePoint(center, radii vec2, angle float64) vec2 {
	sin, cos := math.Sincos(angle)
	return vec2{center.x + radii.x*cos, center.y + radii.y*sin}
}
