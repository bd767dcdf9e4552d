// Package vecmath contains the vector, quaternion and column-major matrix
// operations that model loading and posing share.
package vecmath

import "math"

// The types are plain arrays, as in the public API. A Vec4 is also a quaternion: x, y, z, w.
type (
	Vec3 = [3]float32
	Vec4 = [4]float32
	Mat4 = [16]float32
)

// Identity is the identity matrix.
var Identity = Mat4{0: 1, 5: 1, 10: 1, 15: 1}

// Saturate clamps v to [0, 1].
func Saturate(v float32) float32 { return min(max(v, 0), 1) }

// Sub returns a - b.
func Sub(a, b Vec3) Vec3 { return Vec3{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

// AddScaled returns a + b*s.
func AddScaled(a, b Vec3, s float32) Vec3 { return Vec3{a[0] + b[0]*s, a[1] + b[1]*s, a[2] + b[2]*s} }

// Dot returns the dot product.
func Dot(a, b Vec3) float32 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Cross returns the cross product.
func Cross(a, b Vec3) Vec3 {
	return Vec3{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// NormalizeOr returns v with length 1, or fallback if its length is zero or not finite.
func NormalizeOr(v, fallback Vec3) Vec3 {
	x, y, z := float64(v[0]), float64(v[1]), float64(v[2])
	length := math.Sqrt(x*x + y*y + z*z)
	if !(length > 0 && length <= math.MaxFloat64) {
		return fallback
	}
	return Vec3{float32(x / length), float32(y / length), float32(z / length)}
}

// Dot4 returns the dot product in double precision.
func Dot4(a, b *Vec4) float64 {
	return float64(a[0])*float64(b[0]) + float64(a[1])*float64(b[1]) + float64(a[2])*float64(b[2]) + float64(a[3])*float64(b[3])
}

// ComposeTRS sets out to scale by s, rotate by q and translate by t. q may have any length.
func ComposeTRS(out *Mat4, t *Vec3, q *Vec4, s *Vec3) {
	x, y, z, w := float64(q[0]), float64(q[1]), float64(q[2]), float64(q[3])
	var k float64
	if squared := x*x + y*y + z*z + w*w; squared != 0 {
		k = 2 / squared
	}
	out[0] = s[0] * float32(1-k*(y*y+z*z))
	out[1] = s[0] * float32(k*(x*y+z*w))
	out[2] = s[0] * float32(k*(x*z-y*w))
	out[3] = 0
	out[4] = s[1] * float32(k*(x*y-z*w))
	out[5] = s[1] * float32(1-k*(x*x+z*z))
	out[6] = s[1] * float32(k*(y*z+x*w))
	out[7] = 0
	out[8] = s[2] * float32(k*(x*z+y*w))
	out[9] = s[2] * float32(k*(y*z-x*w))
	out[10] = s[2] * float32(1-k*(x*x+y*y))
	out[11] = 0
	out[12] = t[0]
	out[13] = t[1]
	out[14] = t[2]
	out[15] = 1
}

// Multiply sets out, which must not be b, to a × b.
func Multiply(out, a, b *Mat4) {
	for row := range 4 {
		x, y, z, w := a[row], a[4+row], a[8+row], a[12+row]
		out[row] = x*b[0] + y*b[1] + z*b[2] + w*b[3]
		out[4+row] = x*b[4] + y*b[5] + z*b[6] + w*b[7]
		out[8+row] = x*b[8] + y*b[9] + z*b[10] + w*b[11]
		out[12+row] = x*b[12] + y*b[13] + z*b[14] + w*b[15]
	}
}

// IsMirroring reports whether m has a negative determinant.
func IsMirroring(m *Mat4) bool { return Dot(Vec3(m[0:]), Cross(Vec3(m[4:]), Vec3(m[8:]))) < 0 }

// TransformVector applies m without its translation.
func TransformVector(m *Mat4, v Vec3) Vec3 {
	return Vec3{
		m[0]*v[0] + m[4]*v[1] + m[8]*v[2],
		m[1]*v[0] + m[5]*v[1] + m[9]*v[2],
		m[2]*v[0] + m[6]*v[1] + m[10]*v[2],
	}
}

// TransformPoint applies the affine matrix m.
func TransformPoint(m *Mat4, v Vec3) Vec3 {
	return AddScaled(TransformVector(m, v), Vec3(m[12:]), 1)
}

// TransformNormal applies the inverse transpose of m, up to a positive factor. handedness is -1
// if m mirrors, and otherwise 1.
func TransformNormal(m *Mat4, n Vec3) (normal Vec3, handedness float32) {
	x, y, z := Vec3(m[0:]), Vec3(m[4:]), Vec3(m[8:])
	yz := Cross(y, z)
	handedness = 1
	if Dot(x, yz) < 0 {
		handedness = -1
	}
	normal = AddScaled(normal, yz, n[0]*handedness)
	normal = AddScaled(normal, Cross(z, x), n[1]*handedness)
	return AddScaled(normal, Cross(x, y), n[2]*handedness), handedness
}
