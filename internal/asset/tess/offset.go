package tess

import "math"

// A crossSection is the segment across a stroke at one point of the path.
type crossSection struct {
	pos, tangent vec2
	left, right  vec2 // its end points
}

// An offsetter outlines the area that a crossSection sweeps. Every part of that area gets
// a positive winding number, so the non-zero rule yields their union. The left offset
// curve is added forwards and the right one backwards.
type offsetter struct {
	flattener
	radius     float64
	join       Join
	cap        Cap
	miterLimit float64

	current crossSection
	fold    fold
}

// A fold is where the radius of curvature is less than half the stroke's width, so that the
// cross-section rotates about a pivot and one end moves backwards. That end's offset curve
// winds -1 around the area that it sweeps, and the fold's own loop adds 2.
type fold struct {
	isOpen, isLeft bool
	pivot          vec2
}

func (p *offsetter) makeSection(pos, tangent vec2) crossSection {
	halfSection := tangent.perpendicular().scale(p.radius)
	return crossSection{pos, tangent, pos.sub(halfSection), pos.add(halfSection)}
}

// translateTo moves the cross-section to one with the same tangent.
func (p *offsetter) translateTo(to *crossSection) {
	p.endFold()
	p.addSides(to)
}

func (p *offsetter) addSides(to *crossSection) {
	p.addLine(p.current.left, to.left)
	p.addLine(to.right, p.current.right)
	p.current = *to
}

// sweepTo moves the cross-section to one with a slightly different tangent.
func (p *offsetter) sweepTo(to *crossSection) {
	advance := to.pos.sub(p.current.pos).dot(p.current.tangent)
	endTravel := p.radius * p.current.tangent.cross(to.tangent)
	if advance >= math.Abs(endTravel) || endTravel == 0 {
		p.translateTo(to)
		return
	}
	isLeft := endTravel < 0
	if p.fold.isLeft != isLeft {
		p.endFold()
	}
	from, tip := p.current.getEnd(isLeft), to.getEnd(isLeft)
	if p.fold.isOpen {
		from = p.fold.pivot
	}
	pivot := to.pos.lerp(tip, max(advance/math.Abs(endTravel), -1))
	p.fold = fold{true, isLeft, pivot}
	p.addFoldEdge(pivot, from)
	p.addFoldEdge(p.current.getEnd(isLeft), tip)
	p.addSides(to)
}

func (s *crossSection) getEnd(left bool) vec2 {
	if left {
		return s.left
	}
	return s.right
}

func (p *offsetter) addFoldEdge(a, b vec2) {
	if p.fold.isLeft {
		a, b = b, a
	}
	p.addLine(a, b)
	p.addLine(a, b)
}

func (p *offsetter) endFold() {
	if p.fold.isOpen {
		p.addFoldEdge(p.current.getEnd(p.fold.isLeft), p.fold.pivot)
		p.fold.isOpen = false
	}
}

// addStartCap closes the outline behind s.
func (p *offsetter) addStartCap(s *crossSection, style Cap) {
	p.addCap(s.pos, s.tangent.scale(-1), s.right, s.left, style)
}

// addEndCap closes the outline ahead of the current cross-section.
func (p *offsetter) addEndCap(style Cap) {
	p.endFold()
	p.addCap(p.current.pos, p.current.tangent, p.current.left, p.current.right, style)
}

func (p *offsetter) addCap(center, outward, from, to vec2, style Cap) {
	switch style {
	case RoundCap:
		p.addArc(center, from, to, p.radius, math.Pi)
	case SquareCap:
		out := outward.scale(p.radius)
		p.addLine(from, from.add(out))
		p.addLine(from.add(out), to.add(out))
		p.addLine(to.add(out), to)
	default:
		p.addLine(from, to)
	}
}

// addJoin rotates the cross-section in place. straightLength is the distance for which the
// stroke is straight on both sides of the join.
func (p *offsetter) addJoin(to *crossSection, style Join, straightLength float64) {
	p.endFold()
	from := &p.current
	sin, cos := from.tangent.cross(to.tangent), from.tangent.dot(to.tangent)
	outerFrom, outerTo, innerFrom, innerTo := from.left, to.left, to.right, from.right
	if sin < 0 {
		outerFrom, outerTo, innerFrom, innerTo = innerFrom, innerTo, outerFrom, outerTo
		sin = -sin
	}
	switch {
	case style == RoundJoin:
		p.addArc(to.pos, outerFrom, outerTo, p.radius, math.Atan2(math.Abs(sin), cos))
	case style == MiterJoin && p.miterLimit*p.miterLimit*(1+cos) >= 2:
		tip := outerFrom.add(outerFrom.sub(to.pos).perpendicular().scale(sin / (1 + cos)))
		p.addLine(outerFrom, tip)
		p.addLine(tip, outerTo)
	default:
		p.addLine(outerFrom, outerTo)
	}
	if cos > 0 && straightLength >= p.radius*sin {
		// This omits a triangle that both segments cover.
		p.addLine(innerFrom, innerTo)
	} else {
		p.addLine(innerFrom, to.pos)
		p.addLine(to.pos, innerTo)
	}
	p.current = *to
}

// addCusp rotates the cross-section in place, and covers the area that both its ends sweep.
func (p *offsetter) addCusp(to *crossSection) {
	sin, cos := p.current.tangent.cross(to.tangent), p.current.tangent.dot(to.tangent)
	a, b := p.current.right, to.right
	if sin < 0 {
		a, b = to.left, p.current.left
	}
	p.addLine(to.pos, a)
	p.addArc(to.pos, a, b, p.radius, math.Atan2(math.Abs(sin), cos))
	p.addLine(b, to.pos)
	p.addJoin(to, RoundJoin, 0)
}
