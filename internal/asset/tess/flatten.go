package tess

import (
	"image"
	"math"

	"github.com/onepass/onepass/internal/arena"
)

// A Segment is a directed line segment in pixels.
type Segment struct{ X0, Y0, X1, Y1 float32 }

// guardBand is the distance outside the clip, in pixels, within which geometry is not clipped.
const guardBand = 256

// A flattener converts the edges of closed loops in path space, given in any order, to
// segments in pixels that have the same winding numbers inside the clip.
type flattener struct {
	segments  []Segment
	anchor    vec2 // a projected point of nearPlane, through which the loops that it cuts are closed
	hasAnchor bool

	// The remaining fields are derived from these two, which consecutive paths often share.
	matrix Matrix
	clip   image.Rectangle

	viewFrustum
	isVisible          bool
	guardMin, guardMax vec2
	inverseW           float64 // of an affine matrix
	nearPlane          line
}

// reset returns false if nothing is visible.
func (o *flattener) reset(m *Matrix, clip image.Rectangle) bool {
	o.segments, o.hasAnchor = o.segments[:0], false
	if *m == o.matrix && clip == o.clip {
		return o.isVisible
	}
	o.matrix, o.clip = *m, clip
	if o.isVisible = !clip.Empty() && o.viewFrustum.init(m, clip); !o.isVisible {
		return false
	}
	guard := clip.Inset(-guardBand)
	o.guardMin, o.guardMax = vec2{float64(guard.Min.X), float64(guard.Min.Y)}, vec2{float64(guard.Max.X), float64(guard.Max.Y)}
	o.inverseW, o.nearPlane = 1/o.w.offset, o.getNearPlane()
	return true
}

func (o *flattener) isInGuardBand(p vec2) bool {
	return p.x >= o.guardMin.x && p.x <= o.guardMax.x && p.y >= o.guardMin.y && p.y <= o.guardMax.y
}

// addProjected adds a segment that is already in pixels.
func (o *flattener) addProjected(a, b vec2) {
	if o.isInGuardBand(a) && o.isInGuardBand(b) {
		o.appendSegment(a, b)
	} else if points, isVisible := clipToBand(a, b, o.guardMin, o.guardMax); isVisible {
		for i, from := range points[:len(points)-1] {
			o.appendSegment(from, points[i+1])
		}
	}
}

func (o *flattener) appendSegment(a, b vec2) {
	if a != b {
		o.segments = append(o.segments, Segment{float32(a.x), float32(a.y), float32(b.x), float32(b.y)})
	}
}

func (o *flattener) project(p vec2) vec2 {
	if !o.isProjective {
		return o.projectAffine(p)
	}
	w := max(o.w.evaluate(p), o.minW/4)
	return vec2{o.x.evaluate(p) / w, o.y.evaluate(p) / w}
}

func (o *flattener) projectAffine(p vec2) vec2 {
	return vec2{o.x.evaluate(p) * o.inverseW, o.y.evaluate(p) * o.inverseW}
}

func (o *flattener) addLine(a, b vec2) {
	if o.isProjective {
		if aBehind, bBehind := o.nearPlane.evaluate(a) < 0, o.nearPlane.evaluate(b) < 0; aBehind || bBehind {
			if aBehind != bBehind {
				o.addNearClippedLine(a, b, aBehind)
			}
			return
		}
	}
	o.addProjected(o.project(a), o.project(b))
}

func (o *flattener) addNearClippedLine(a, b vec2, entering bool) {
	cut := o.project(clampToBox(makeLineThrough(a, b).intersect(o.nearPlane, a), a, b))
	if !o.hasAnchor {
		o.anchor, o.hasAnchor = cut, true
	}
	if entering {
		o.addProjected(o.anchor, cut)
		o.addProjected(cut, o.project(b))
	} else {
		o.addProjected(o.project(a), cut)
		o.addProjected(cut, o.anchor)
	}
}

// addFill adds every subpath of p as a closed loop.
func (o *flattener) addFill(p *Path) {
	var start, current vec2
	points := p.points
	for _, v := range p.verbs {
		n := v.pointCount()
		end := points[n-1]
		switch v {
		case moveVerb:
			o.addLine(current, start)
			start = end
		case cubicVerb, arcVerb:
			if v == arcVerb || !o.addUnclippedCubic(current, points) {
				c := makeCurve(v, current, points)
				o.addCurve(&c, 0, 1, current, end)
			}
		default:
			o.addLine(current, end)
		}
		current, points = end, points[n:]
	}
	o.addLine(current, start)
}

// addUnclippedCubic flattens a cubic by forward differencing. It adds nothing and returns
// false unless the matrix is affine and all control points are inside the guard band.
func (o *flattener) addUnclippedCubic(from vec2, points []vec2) bool {
	p0, p1, p2, p3 := o.projectAffine(from), o.projectAffine(points[0]), o.projectAffine(points[1]), o.projectAffine(points[2])
	if o.isProjective || !o.isInGuardBand(p0) || !o.isInGuardBand(p1) || !o.isInGuardBand(p2) || !o.isInGuardBand(p3) {
		return false
	}
	// The curve is p0 + 3 linear t + 3 quadratic t² + cubic t³.
	linear := p1.sub(p0)
	quadratic, endQuadratic := p2.sub(p1).sub(linear), p3.sub(p2).sub(p2.sub(p1))
	cubic := endQuadratic.sub(quadratic)
	maxAcceleration := 6 * math.Sqrt(max(quadratic.dot(quadratic), endQuadratic.dot(endQuadratic)))
	// Vertices are moved outwards by two thirds of the chord error, which is dt²/12 times the
	// second derivative. The chords then preserve the area, and can be longer.
	const maxChordError = 0.06
	count := int(math.Sqrt(maxAcceleration*(1/(8*maxChordError)))) + 1
	dt := 1 / float64(count)
	dt2 := dt * dt
	position := p0.sub(quadratic.scale(dt2 / 2))
	delta := linear.scale(3 * dt).add(quadratic.scale(3 * dt2)).add(cubic.scale(dt2 * dt / 2))
	delta3 := cubic.scale(6 * dt2 * dt)
	delta2 := quadratic.scale(6 * dt2).add(delta3)

	chords := arena.Extend(&o.segments, count)
	x, y := float32(p0.x), float32(p0.y)
	for i := range chords {
		position, delta, delta2 = position.add(delta), delta.add(delta2), delta2.add(delta3)
		chord := &chords[i]
		chord.X0, chord.Y0 = x, y
		x, y = float32(position.x), float32(position.y)
		chord.X1, chord.Y1 = x, y
	}
	chords[count-1].X1, chords[count-1].Y1 = float32(p3.x), float32(p3.y)
	return true
}

// addArc adds a circular arc from one point to another, turning from +x towards +y.
func (o *flattener) addArc(center, from, to vec2, radius, sweep float64) {
	u := from.sub(center)
	c := curve{
		from: from, to: to, isArc: true, center: center, u: u, v: u.perpendicular(), sweep: sweep,
		maxAcceleration: radius * sweep * sweep, minTolerance: minRelativeTolerance * (center.manhattanLength() + radius),
	}
	o.addCurve(&c, 0, 1, from, to)
}

// addCurve adds chords for the interval of c from a at t0 to b at t1. It bisects long
// intervals first, so that one that is culled costs a single chord.
func (o *flattener) addCurve(c *curve, t0, t1 float64, a, b vec2) {
	const maxUniformChords = 32
	chordError := c.getChordError(t1 - t0)
	tolerance := max(o.getTolerance(a, b, chordError), c.minTolerance)
	c.countChords(1, tolerance)
	if chordError <= tolerance || o.isCulled(a, b, chordError) {
		o.addLine(a, b)
		return
	}
	chords := math.Ceil(math.Sqrt(chordError / tolerance))
	if chords > maxUniformChords {
		mid := c.evaluate((t0 + t1) / 2)
		o.addCurve(c, t0, mid.t, a, mid.pos)
		o.addCurve(c, mid.t, t1, mid.pos, b)
		return
	}
	c.countChords(int(chords), tolerance)
	dt := (t1 - t0) / chords
	var phase, step vec2
	if c.isArc {
		phase.y, phase.x = math.Sincos(c.sweep * t0)
		step.y, step.x = math.Sincos(c.sweep * dt)
	}
	for i := 1.0; i < chords; i++ {
		var next vec2
		if c.isArc {
			phase = phase.scale(step.x).add(phase.perpendicular().scale(step.y))
			next = c.center.add(c.u.scale(phase.x)).add(c.v.scale(phase.y))
		} else {
			next = c.evaluateCubic(t0 + i*dt)
		}
		o.addLine(a, next)
		a = next
	}
	o.addLine(a, b)
}
