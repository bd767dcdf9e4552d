// Package geom has the vectors, matrices and cameras of 3D drawing.
//
// Its types are plain arrays, and its functions take unnamed ones, so values of
// another library's array types, such as mathgl's, pass without conversion.
// The world is right-handed with y up, angles are in radians, matrices are
// column-major, and projections follow OpenGL.
package geom

import "math"

// Vec3 is a point or a direction.
type Vec3 [3]float32

// Add returns v + w.
func (v Vec3) Add(w [3]float32) Vec3 { return Vec3{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

// Sub returns v - w.
func (v Vec3) Sub(w [3]float32) Vec3 { return Vec3{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }

// Mul returns v times s.
func (v Vec3) Mul(s float32) Vec3 { return Vec3{v[0] * s, v[1] * s, v[2] * s} }

// Dot returns the dot product.
func (v Vec3) Dot(w [3]float32) float32 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// preciseDot is Dot, accumulated in float64.
func (v Vec3) preciseDot(w [3]float32) float32 {
	return float32(float64(v[0])*float64(w[0]) + float64(v[1])*float64(w[1]) + float64(v[2])*float64(w[2]))
}

// Cross returns the cross product.
func (v Vec3) Cross(w [3]float32) Vec3 {
	return Vec3{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Len returns the length.
func (v Vec3) Len() float32 {
	x, y, z := float64(v[0]), float64(v[1]), float64(v[2])
	return float32(math.Sqrt(x*x + y*y + z*z))
}

// Normalize returns v with length 1, or zero for zero.
func (v Vec3) Normalize() Vec3 {
	if length := v.Len(); length != 0 {
		return Vec3{v[0] / length, v[1] / length, v[2] / length}
	}
	return v
}

// Lerp interpolates linearly from v at t = 0 to w at t = 1.
func (v Vec3) Lerp(w [3]float32, t float32) Vec3 { return v.Add(Vec3(w).Sub(v).Mul(t)) }

func sincos(radians float32) (sin, cos float32) {
	s, c := math.Sincos(float64(radians))
	return float32(s), float32(c)
}
