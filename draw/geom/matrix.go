package geom

// Mat4 is a column-major matrix: elements 12 to 14 are its translation.
type Mat4 [16]float32

// Identity returns the identity matrix.
func Identity() Mat4 { return Scale(1, 1, 1) }

// Translate returns a translation matrix.
func Translate(x, y, z float32) Mat4 { return Mat4{0: 1, 5: 1, 10: 1, 12: x, 13: y, 14: z, 15: 1} }

// Scale returns a matrix that scales about the origin.
func Scale(x, y, z float32) Mat4 { return Mat4{0: x, 5: y, 10: z, 15: 1} }

// Rotate returns an axis-angle rotation, counter-clockwise as seen from the tip of
// axis. A zero axis gives the identity.
func Rotate(radians float32, axis [3]float32) Mat4 {
	a := Vec3(axis).Normalize()
	if a == (Vec3{}) {
		return Identity()
	}
	sin, cos := sincos(radians)
	s, k := a.Mul(sin), a.Mul(1-cos)
	return Mat4{
		k[0]*a[0] + cos, k[0]*a[1] + s[2], k[0]*a[2] - s[1], 0,
		k[1]*a[0] - s[2], k[1]*a[1] + cos, k[1]*a[2] + s[0], 0,
		k[2]*a[0] + s[1], k[2]*a[1] - s[0], k[2]*a[2] + cos, 0,
		0, 0, 0, 1,
	}
}

// Mul returns the matrix that applies n, then m.
func (m Mat4) Mul(n [16]float32) (product Mat4) {
	for c := 0; c < 16; c += 4 {
		x, y, z, w := n[c], n[c+1], n[c+2], n[c+3]
		for r := range 4 {
			product[c+r] = m[r]*x + m[4+r]*y + m[8+r]*z + m[12+r]*w
		}
	}
	return product
}

// Apply returns m times a column vector.
func (m Mat4) Apply(v [4]float32) (result [4]float32) {
	for r := range result {
		result[r] = m[r]*v[0] + m[4+r]*v[1] + m[8+r]*v[2] + m[12+r]*v[3]
	}
	return result
}

// Point transforms a point, dividing by w.
func (m Mat4) Point(p [3]float32) Vec3 {
	v := m.Apply([4]float32{p[0], p[1], p[2], 1})
	return Vec3{v[0] / v[3], v[1] / v[3], v[2] / v[3]}
}

// Direction transforms a direction vector, ignoring the translation.
func (m Mat4) Direction(d [3]float32) Vec3 {
	v := m.Apply([4]float32{d[0], d[1], d[2], 0})
	return Vec3(v[:3])
}

// Inverse returns the inverse of m, or false if m is singular.
func (m Mat4) Inverse() (inverse Mat4, ok bool) {
	determinant := m.determinant()
	for i := range inverse {
		if inverse[i] = float32(m.cofactor(i/4, i%4) / determinant); inverse[i]*0 != 0 {
			return Mat4{}, false
		}
	}
	return inverse, true
}

// Mirrors reports whether m reverses handedness: its determinant is negative.
func (m Mat4) Mirrors() bool { return m.determinant() < 0 }

func (m *Mat4) determinant() (sum float64) {
	for row := range 4 {
		sum += float64(m[row]) * m.cofactor(row, 0)
	}
	return sum
}

func (m *Mat4) cofactor(row, column int) float64 {
	at := func(r, c int) float64 { return float64(m[(column+c)%4*4+(row+r)%4]) }
	// A cyclic permutation of three rows or columns preserves the minor's sign.
	minor := at(1, 1)*(at(2, 2)*at(3, 3)-at(2, 3)*at(3, 2)) -
		at(1, 2)*(at(2, 1)*at(3, 3)-at(2, 3)*at(3, 1)) +
		at(1, 3)*(at(2, 1)*at(3, 2)-at(2, 2)*at(3, 1))
	if (row+column)%2 != 0 {
		return -minor
	}
	return minor
}

// LookAt returns the view matrix from eye towards target. If up is parallel to the
// view direction, -z is used instead, or failing that +y.
func LookAt(eye, target, up [3]float32) Mat4 {
	back := Vec3(eye).Sub(target).Normalize()
	var right Vec3
	for _, candidate := range [...]Vec3{up, {0, 0, -1}, {0, 1, 0}} {
		if right = candidate.Normalize().Cross(back); right.Len() > 1e-6 {
			break
		}
	}
	right = right.Normalize()
	top := back.Cross(right)
	return Mat4{
		right[0], top[0], back[0], 0,
		right[1], top[1], back[1], 0,
		right[2], top[2], back[2], 0,
		-right.preciseDot(eye), -top.preciseDot(eye), -back.preciseDot(eye), 1,
	}
}

// Perspective returns a perspective projection. fov is the vertical field of view,
// and aspect is width / height.
func Perspective(fov, aspect, near, far float32) Mat4 {
	sin, cos := sincos(fov / 2)
	return Mat4{0: cos / sin / aspect, 5: cos / sin, 10: (near + far) / (near - far), 11: -1, 14: 2 * near * far / (near - far)}
}

// Orthographic returns the orthographic projection of a box in camera space.
func Orthographic(left, right, bottom, top, near, far float32) Mat4 {
	w, h, d := right-left, top-bottom, far-near
	return Mat4{0: 2 / w, 5: 2 / h, 10: -2 / d, 12: -(left + right) / w, 13: -(bottom + top) / h, 14: -(near + far) / d, 15: 1}
}

// CubeView returns the view matrix from eye for a cube map face, from 0 to 5. Use it
// with Perspective(π/2, 1, near, far). It mirrors, as the cube map convention requires.
// Any other face gives the zero matrix.
func CubeView(eye [3]float32, face int) Mat4 {
	faces := [...]struct{ forward, up Vec3 }{
		{Vec3{1, 0, 0}, Vec3{0, 1, 0}}, {Vec3{-1, 0, 0}, Vec3{0, 1, 0}},
		{Vec3{0, 1, 0}, Vec3{0, 0, -1}}, {Vec3{0, -1, 0}, Vec3{0, 0, 1}},
		{Vec3{0, 0, 1}, Vec3{0, 1, 0}}, {Vec3{0, 0, -1}, Vec3{0, 1, 0}},
	}
	if face < 0 || face >= len(faces) {
		return Mat4{}
	}
	return Scale(-1, 1, 1).Mul(LookAt(Vec3{}, faces[face].forward, faces[face].up)).Mul(Translate(-eye[0], -eye[1], -eye[2]))
}
