package tess

import (
	"image"
	"math"
)

// flatteningTolerance is the maximum distance, in pixels, between a curve and its chords.
const flatteningTolerance = 0.025

// A viewFrustum is the clip rectangle in path space, where it is the intersection of four
// half-planes under any matrix. It decides what is culled and how finely the rest is flattened.
type viewFrustum struct {
	x, y, w       line // the rows of the matrix
	isProjective  bool
	planes        [4]line // signed distances, positive inside
	minW          float64 // the minimum w of any visible point
	tolerancePerW float64 // flatteningTolerance in path units, where w is 1
}

// init returns false if nothing is visible under m.
func (v *viewFrustum) init(m *Matrix, clip image.Rectangle) bool {
	row := func(i int) line { return line{vec2{m[i], m[i+1]}, m[i+2]} }
	v.x, v.y, v.w = row(0), row(3), row(6)
	v.isProjective = v.w.normal != vec2{}
	det := v.x.offset*v.y.normal.cross(v.w.normal) + v.y.offset*v.w.normal.cross(v.x.normal) + v.w.offset*v.x.normal.cross(v.y.normal)
	if det == 0 || !areFinite(m[:]...) {
		return false
	}
	// side returns the line that a row of the matrix maps to one pixel coordinate.
	side := func(row line, at int) line {
		return line{row.normal.sub(v.w.normal.scale(float64(at))), row.offset - v.w.offset*float64(at)}
	}
	v.planes = [4]line{side(v.x, clip.Min.X), side(v.x, clip.Max.X), side(v.y, clip.Min.Y), side(v.y, clip.Max.Y)}
	var maxScale, inverseW float64
	for _, a := range v.planes[:2] {
		for _, b := range v.planes[2:] {
			maxScale = max(maxScale, getMaxSingularValue(a.normal, b.normal))
			inverseW = max(inverseW, a.normal.cross(b.normal)/det)
		}
	}
	if inverseW == 0 {
		return false
	}
	v.minW, v.tolerancePerW = 1/inverseW, flatteningTolerance/maxScale
	for i, s := range v.planes {
		k := 1.0
		if l := s.normal.length(); l > 0 {
			k = 1 / l
		}
		if i%2 == 1 {
			k = -k
		}
		v.planes[i] = line{s.normal.scale(k), s.offset * k}
	}
	return true
}

// getMaxSingularValue returns the larger singular value of the matrix with rows a and b.
func getMaxSingularValue(a, b vec2) float64 {
	return (a.add(b.perpendicular()).length() + a.sub(b.perpendicular()).length()) / 2
}

// getTolerance returns flatteningTolerance in path units, for points within margin of the segment ab.
func (v *viewFrustum) getTolerance(a, b vec2, margin float64) float64 {
	if !v.isProjective {
		return v.tolerancePerW * v.minW
	}
	return v.tolerancePerW * max(v.minW, min(v.w.evaluate(a), v.w.evaluate(b))-margin*v.w.normal.length())
}

// isCulled reports whether all points within margin of the segment ab are outside one plane.
func (v *viewFrustum) isCulled(a, b vec2, margin float64) bool {
	for i := range v.planes {
		if s := &v.planes[i]; s.evaluate(a) < -margin && s.evaluate(b) < -margin {
			return true
		}
	}
	return false
}

// clipSegment returns the part of the segment ab that is within margin of the frustum.
func (v *viewFrustum) clipSegment(a, b vec2, margin float64) (from, to vec2, visible bool) {
	from, to = a, b
	for _, s := range v.planes {
		s.offset += margin
		switch fromOut, toOut := s.evaluate(from) < 0, s.evaluate(to) < 0; {
		case fromOut && toOut:
			return a, b, false
		case fromOut:
			from = clampToBox(makeLineThrough(a, b).intersect(s, from), from, to)
		case toOut:
			to = clampToBox(makeLineThrough(a, b).intersect(s, to), from, to)
		}
	}
	return from, to, true
}

// clampToBox keeps an ill-conditioned intersection inside the bounding box of a and b.
func clampToBox(p, a, b vec2) vec2 {
	return vec2{clamp(p.x, min(a.x, b.x), max(a.x, b.x)), clamp(p.y, min(a.y, b.y), max(a.y, b.y))}
}

// getNearPlane returns a line on which w is positive, but smaller than at any visible point.
func (v *viewFrustum) getNearPlane() line {
	return line{v.w.normal, v.w.offset - math.Max(v.minW/2, 1e-12*math.Abs(v.w.offset))}
}
