package tess

import "math"

// A vec2 is a point or a direction. float64 keeps float32 input exact under high
// magnification, and a product of a few such inputs cannot overflow it.
type vec2 struct{ x, y float64 }

func makeVec2(x, y float32) vec2 { return vec2{float64(x), float64(y)} }

func (a vec2) add(b vec2) vec2             { return vec2{a.x + b.x, a.y + b.y} }
func (a vec2) sub(b vec2) vec2             { return vec2{a.x - b.x, a.y - b.y} }
func (a vec2) scale(k float64) vec2        { return vec2{a.x * k, a.y * k} }
func (a vec2) dot(b vec2) float64          { return a.x*b.x + a.y*b.y }
func (a vec2) cross(b vec2) float64        { return a.x*b.y - a.y*b.x }
func (a vec2) length() float64             { return math.Sqrt(a.dot(a)) }
func (a vec2) manhattanLength() float64    { return math.Abs(a.x) + math.Abs(a.y) }
func (a vec2) lerp(b vec2, t float64) vec2 { return a.add(b.sub(a).scale(t)) }

// perpendicular returns a rotated by a right angle, from +x towards +y.
func (a vec2) perpendicular() vec2 { return vec2{-a.y, a.x} }

// normalizeOr returns a with unit length, or fallback if a is zero.
func (a vec2) normalizeOr(fallback vec2) vec2 {
	l := a.length()
	if l == 0 {
		return fallback
	}
	return vec2{a.x / l, a.y / l}
}

// A line is the set of points where normal·p + offset is zero.
type line struct {
	normal vec2
	offset float64
}

// makeLineThrough returns a line that is precise near the origin however distant a and b
// are, unlike interpolation between them.
func makeLineThrough(a, b vec2) line {
	product := float64(a.y * b.x)
	cross := math.FMA(a.x, b.y, -product) - math.FMA(a.y, b.x, -product)
	return line{b.sub(a).perpendicular(), cross}
}

func (l line) evaluate(p vec2) float64 { return l.normal.dot(p) + l.offset }
func (l line) xAt(y float64) float64   { return -(l.normal.y*y + l.offset) / l.normal.x }
func (l line) yAt(x float64) float64   { return -(l.normal.x*x + l.offset) / l.normal.y }

// intersect returns the point that two lines share, or fallback if they are parallel.
func (l line) intersect(m line, fallback vec2) vec2 {
	det := l.normal.cross(m.normal)
	if det == 0 {
		return fallback
	}
	return vec2{
		(l.normal.y*m.offset - m.normal.y*l.offset) / det,
		(m.normal.x*l.offset - l.normal.x*m.offset) / det,
	}
}

// clipToBand cuts the segment ab to the y range of the box from low to high, and projects the parts
// left and right of the box onto its sides. That changes no winding number inside the box.
// It returns the result as a chain of three segments, some of which may be empty.
func clipToBand(a, b, low, high vec2) (points [4]vec2, isVisible bool) {
	if !(max(a.y, b.y) > low.y && min(a.y, b.y) < high.y) {
		return points, false
	}
	through := makeLineThrough(a, b)
	clipY := func(p vec2) vec2 {
		if y := clamp(p.y, low.y, high.y); y != p.y {
			return clampToBox(vec2{through.xAt(y), y}, a, b)
		}
		return p
	}
	a, b = clipY(a), clipY(b)
	start, end := vec2{clamp(a.x, low.x, high.x), a.y}, vec2{clamp(b.x, low.x, high.x), b.y}
	from, to := start, end
	if start.x != a.x && start.x != end.x {
		from.y = clampToBox(vec2{y: through.yAt(start.x)}, a, b).y
	}
	if end.x != b.x && start.x != end.x {
		to.y = clampToBox(vec2{y: through.yAt(end.x)}, from, b).y
	}
	return [4]vec2{start, from, to, end}, true
}

// clamp maps NaN to lo.
func clamp(v, lo, hi float64) float64 {
	if v > hi {
		return hi
	}
	if v > lo {
		return v
	}
	return lo
}

func areFinite[T float32 | float64](values ...T) bool {
	for _, v := range values {
		if v-v != 0 {
			return false
		}
	}
	return true
}
