package tess

import "math"

// A curve is a cubic or an elliptical arc, with a parameter from 0 to 1.
type curve struct {
	from, to vec2
	c1, c2   vec2 // a cubic's control points

	isArc        bool
	center, u, v vec2 // an arc is center + u cos(sweep t) + v sin(sweep t)
	sweep        float64

	maxAcceleration float64 // upper bound of the second derivative's length
	minTolerance    float64 // below this, flattening would resolve only rounding error
	chordCount      int     // since minTolerance was last raised
}

// minRelativeTolerance is the minimum flattening tolerance, as a fraction of a curve's coordinates.
const minRelativeTolerance = 1e-14

// makeCurve returns the curve that a cubicVerb or an arcVerb describes.
func makeCurve(v verb, from vec2, points []vec2) curve {
	if v == arcVerb {
		radii, angles := points[1], points[2]
		sin, cos := math.Sincos(angles.x)
		return curve{
			from: from, to: points[3], isArc: true, center: points[0], sweep: angles.y,
			u:               vec2{radii.x * cos, radii.y * sin},
			v:               vec2{-radii.x * sin, radii.y * cos},
			maxAcceleration: max(radii.x, radii.y) * angles.y * angles.y,
			minTolerance:    minRelativeTolerance * (points[0].manhattanLength() + radii.manhattanLength()),
		}
	}
	c := curve{from: from, c1: points[0], c2: points[1], to: points[2]}
	c.maxAcceleration = max(c.evaluate(0).acceleration.length(), c.evaluate(1).acceleration.length())
	c.minTolerance = minRelativeTolerance * (from.manhattanLength() + c.c1.manhattanLength() + c.c2.manhattanLength() + c.to.manhattanLength())
	return c
}

// A curveSample is a point of a curve with its first two derivatives.
type curveSample struct {
	t                           float64
	pos, velocity, acceleration vec2
}

func (c *curve) evaluate(t float64) curveSample {
	s := curveSample{t: t}
	if c.isArc {
		sin, cos := math.Sincos(c.sweep * t)
		radial := c.u.scale(cos).add(c.v.scale(sin))
		s.pos = c.center.add(radial)
		s.velocity = c.v.scale(cos).sub(c.u.scale(sin)).scale(c.sweep)
		s.acceleration = radial.scale(-c.sweep * c.sweep)
	} else {
		r := 1 - t
		d0, d1, d2 := c.c1.sub(c.from), c.c2.sub(c.c1), c.to.sub(c.c2)
		early, late := d0.scale(r).add(d1.scale(t)), d1.scale(r).add(d2.scale(t))
		s.pos = c.evaluateCubic(t)
		s.velocity = early.scale(3 * r).add(late.scale(3 * t))
		s.acceleration = late.sub(early).scale(6)
	}
	switch t {
	case 0:
		s.pos = c.from
	case 1:
		s.pos = c.to
	}
	return s
}

func (c *curve) evaluateCubic(t float64) vec2 {
	r := 1 - t
	return c.from.scale(r * r * r).add(c.c1.scale(3 * r * r * t)).add(c.c2.scale(3 * r * t * t)).add(c.to.scale(t * t * t))
}

// getTangent returns the unit tangent, also where the first derivative is zero.
func (c *curve) getTangent(s *curveSample) vec2 {
	if !c.isNegligible(s.velocity) {
		return s.velocity.normalizeOr(vec2{1, 0})
	}
	direction := s.acceleration
	if c.isNegligible(direction) {
		return c.to.sub(c.from).normalizeOr(vec2{1, 0})
	}
	if s.t == 1 {
		direction = direction.scale(-1)
	}
	return direction.normalizeOr(vec2{1, 0})
}

// isNegligible reports whether a derivative is only rounding error.
func (c *curve) isNegligible(v vec2) bool { return v.manhattanLength() <= 1e-12*c.maxAcceleration }

// countChords bounds the work for one curve by raising its tolerance. A curve needs
// thousands of chords only under a nearly singular matrix.
func (c *curve) countChords(chordCount int, tolerance float64) {
	if c.chordCount += chordCount; c.chordCount > 1<<14 {
		c.chordCount, c.minTolerance = 0, 4*tolerance
	}
}

// getChordError returns an upper bound of the distance between a parameter interval of length dt and its chord.
func (c *curve) getChordError(dt float64) float64 { return c.maxAcceleration * dt * dt / 8 }

// measureLength returns the arc length between two parameters, to within about tolerance.
func (c *curve) measureLength(t0, t1, tolerance float64) float64 {
	return c.refineLength(t0, t1, c.integrateSpeed(t0, t1), max(tolerance, 16*c.minTolerance))
}

func (c *curve) refineLength(t0, t1, estimate, tolerance float64) float64 {
	mid := (t0 + t1) / 2
	a, b := c.integrateSpeed(t0, mid), c.integrateSpeed(mid, t1)
	if t1-t0 <= 0.25 && math.Abs(a+b-estimate) <= tolerance || t1-t0 < 1e-6 {
		return a + b
	}
	return c.refineLength(t0, mid, a, tolerance) + c.refineLength(mid, t1, b, tolerance)
}

// integrateSpeed estimates the arc length with three-point Gauss-Legendre quadrature.
func (c *curve) integrateSpeed(t0, t1 float64) float64 {
	mid, half := (t0+t1)/2, (t1-t0)/2
	node := half * math.Sqrt(0.6)
	sides := c.evaluate(mid-node).velocity.length() + c.evaluate(mid+node).velocity.length()
	return half * (5*sides + 8*c.evaluate(mid).velocity.length()) / 9
}
