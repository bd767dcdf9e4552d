package tess

import "math"

// A stroker converts a path to the outline of its stroke, skipping dash gaps and culled intervals.
type stroker struct {
	offsetter
	dash   dasher
	extent float64 // the maximum distance of the stroke and its caps from the path

	hasTangent     bool    // the subpath has a segment of non-zero length
	straightLength float64 // the length of the last straight segment
	// The first dash's cap is deferred, because a closed subpath may join it to the last dash.
	first    crossSection
	hasFirst bool
}

// setStyle returns false if the stroke covers nothing.
func (s *stroker) setStyle(style *Stroke) bool {
	s.radius, s.join, s.cap = float64(style.Width)/2, style.Join, style.Cap
	s.miterLimit = min(float64(style.MiterLimit), 1e6)
	s.extent = 1.5 * s.radius
	return s.radius > 0 && areFinite(style.Width) && s.dash.init(style.Dashes, style.DashOffset)
}

func (s *stroker) addStroke(p *Path) {
	var current vec2
	points := p.points
	for i, v := range p.verbs {
		n := v.pointCount()
		end := points[n-1]
		switch v {
		case moveVerb:
			s.hasTangent, s.hasFirst = false, false
			s.dash.restart()
		case lineVerb:
			s.strokeLine(current, end)
		case cubicVerb, arcVerb:
			c := makeCurve(v, current, points)
			s.strokeCurve(&c)
		}
		if v != moveVerb && (i+1 == len(p.verbs) || p.verbs[i+1] == moveVerb) {
			s.endSubpath(end, v == closeVerb)
		}
		current, points = end, points[n:]
	}
}

func (s *stroker) endSubpath(end vec2, closed bool) {
	if !s.hasTangent {
		if s.dash.isOn() && s.cap != ButtCap {
			s.current = s.makeSection(end, vec2{1, 0})
			s.addStartCap(&s.current, s.cap)
			s.addEndCap(s.cap)
		}
		return
	}
	if closed && s.hasFirst && s.dash.isOn() {
		// The inner triangle is never omitted here: if all joins of a loop omitted
		// theirs, a covered point could get a winding number of 0.
		s.addJoin(&s.first, s.join, 0)
		return
	}
	if s.dash.isOn() {
		s.addEndCap(s.cap)
	}
	if s.hasFirst {
		s.addStartCap(&s.first, s.cap)
	}
}

// startSegment adds the cap or join before a segment that is straight for straightLength.
func (s *stroker) startSegment(to *crossSection, straightLength float64) {
	if !s.hasTangent {
		s.hasTangent, s.current, s.straightLength = true, *to, 0
		if s.hasFirst = s.dash.isOn() && s.dash.remaining > 0; s.hasFirst {
			s.first = *to
		} else if s.dash.isOn() {
			s.addStartCap(to, s.cap)
		}
		return
	}
	negligible := s.getTolerance(to.pos, to.pos, s.radius) / 16
	switch {
	case !s.dash.isSolid() && s.dash.remaining <= min(negligible, 1e-6*s.dash.getLength()):
		// A dash that ends or starts at a vertex has no join there.
		rest := s.dash.remaining
		s.toggleDash(to)
		s.dash.remaining += rest
	case s.dash.isOn():
		if to.tangent.sub(s.current.tangent).manhattanLength() > min(negligible/s.radius, 1e-3) {
			s.addJoin(to, s.join, min(s.straightLength, straightLength, s.dash.remaining))
		}
	}
}

// toggleDash ends the current dash, or starts the next at the given cross-section.
func (s *stroker) toggleDash(at *crossSection) {
	if s.dash.isOn() {
		s.addEndCap(s.cap)
	} else {
		s.addStartCap(at, s.cap)
	}
	s.current = *at
	s.dash.advance()
	if len(s.segments) > maxDashedEdges {
		s.dash.abort()
	}
}

// skipTo skips a culled interval of the given length.
func (s *stroker) skipTo(to *crossSection, length float64) {
	if s.dash.isOn() {
		s.addEndCap(ButtCap)
	}
	s.dash.skip(length)
	s.current, s.straightLength = *to, 0
	if s.dash.isOn() {
		s.addStartCap(to, ButtCap)
	}
}

// advanceTo strokes a nearly straight interval of the given length, split into dashes.
func (s *stroker) advanceTo(from, to *crossSection, length float64) {
	done := 0.0
	if s.dash.remaining < length {
		s.dash.checkLimit(length)
	}
	for s.dash.remaining < length-done {
		if s.dash.isOverLimit() {
			return
		}
		done += s.dash.remaining
		t := done / length
		at := s.makeSection(from.pos.lerp(to.pos, t), from.tangent.lerp(to.tangent, t).normalizeOr(to.tangent))
		if s.dash.isOn() {
			s.sweepTo(&at)
		}
		s.toggleDash(&at)
	}
	s.straightLength = length - done
	s.dash.remaining -= s.straightLength
	if s.dash.isOn() {
		s.sweepTo(to)
	}
}

func (s *stroker) strokeLine(a, b vec2) {
	length := b.sub(a).length()
	if length == 0 {
		return
	}
	tangent := b.sub(a).normalizeOr(vec2{})
	from, to := s.makeSection(a, tangent), s.makeSection(b, tangent)
	enter, leave, visible := s.clipSegment(a, b, s.extent)
	if visible && enter == a && leave == b {
		s.startSegment(&from, length)
		s.advanceTo(&from, &to, length)
		return
	}
	s.startSegment(&from, 0)
	if !visible {
		s.skipTo(&to, length)
		return
	}
	if enter != a {
		from = s.makeSection(enter, tangent)
		s.skipTo(&from, enter.sub(a).length())
	}
	last := s.makeSection(leave, tangent)
	s.advanceTo(&from, &last, leave.sub(enter).length())
	if leave != b {
		s.skipTo(&to, b.sub(leave).length())
	}
}

// A strokeSample is a sample of a curve with the stroke's cross-section there.
type strokeSample struct {
	curveSample
	section crossSection
}

func (s *stroker) sampleCurve(c *curve, t float64) strokeSample {
	at := c.evaluate(t)
	return strokeSample{at, s.makeSection(at.pos, c.getTangent(&at))}
}

func (s *stroker) strokeCurve(c *curve) {
	if c.maxAcceleration == 0 {
		s.strokeLine(c.from, c.to)
		return
	}
	a, b := s.sampleCurve(c, 0), s.sampleCurve(c, 1)
	s.startSegment(&a.section, 0)
	s.strokeInterval(c, &a, &b)
	s.straightLength = 0
}

// strokeInterval subdivides an interval of a curve until both offset curves are
// nearly straight or culled.
func (s *stroker) strokeInterval(c *curve, a, b *strokeSample) {
	const (
		cuspInterval = 1e-7 // a turn within this parameter interval is a cusp
		maxTurn      = 0.02 // 1 - cos of about 11 degrees
	)
	dt := b.t - a.t
	chordError := c.getChordError(dt)
	tolerance := max(s.getTolerance(a.pos, b.pos, chordError+s.radius), c.minTolerance, 1e-9*s.radius)
	c.countChords(1, tolerance)
	if s.isCulled(a.pos, b.pos, chordError+s.extent) || s.dash.isOverLimit() {
		length := 0.0
		if !s.dash.isSolid() && !s.dash.isOverLimit() {
			length = c.measureLength(a.t, b.t, tolerance/16)
		}
		s.skipTo(&b.section, length)
		return
	}
	// Every tangent in the interval lies between those at its ends and this one.
	midTangent := a.velocity.add(a.acceleration.scale(dt / 2))
	if c.isNegligible(midTangent) {
		midTangent = a.section.tangent
	}
	midTangent = midTangent.normalizeOr(a.section.tangent)
	turn := 1 - min(midTangent.dot(a.section.tangent), midTangent.dot(b.section.tangent))
	offsetError := chordError + s.radius*turn
	if turn <= maxTurn {
		isFlat := offsetError <= tolerance || dt < cuspInterval
		if isFlat || s.isCulled(a.section.left, b.section.left, 2*offsetError) && s.isCulled(a.section.right, b.section.right, 2*offsetError) {
			length := 0.0
			if !s.dash.isSolid() {
				length = c.integrateSpeed(a.t, b.t)
			}
			if isFlat || length <= s.dash.remaining {
				s.advanceTo(&a.section, &b.section, length)
				return
			}
		}
	}
	if dt < cuspInterval {
		if s.dash.isOn() {
			s.addCusp(&b.section)
		}
		return
	}
	parts := clamp(math.Ceil(math.Sqrt(max(offsetError/tolerance, turn/maxTurn))), 2, 8)
	from, to := *a, strokeSample{} // declared outside the loop to stay on the stack
	for i := 1.0; i < parts; i++ {
		to = s.sampleCurve(c, a.t+dt*i/parts)
		s.strokeInterval(c, &from, &to)
		from = to
	}
	s.strokeInterval(c, &from, b)
}
