package scene3d

import "github.com/onepass/onepass/draw/geom"

// Transform is an affine transform with a float64 translation, so that small offsets
// remain exact far from the origin.
type Transform struct {
	linear      [3][3]float32 // rows
	translation [3]float64
}

var identityTransform = Transform{linear: [3][3]float32{{0: 1}, {1: 1}, {2: 1}}}

// Times returns the transform that applies m, and then p.
func (p Transform) Times(m *geom.Mat4) Transform {
	p.Multiply(m)
	return p
}

// Multiply sets p to p·m, taking the bottom row of m as 0, 0, 0, 1. It works in place,
// since copying values that were just stored causes store-forwarding stalls.
func (p *Transform) Multiply(m *geom.Mat4) {
	for i := range p.linear {
		row := &p.linear[i]
		x, y, z := row[0], row[1], row[2]
		p.translation[i] = p.transformAxis(i, m[12], m[13], m[14])
		row[0] = x*m[0] + y*m[1] + z*m[2]
		row[1] = x*m[4] + y*m[5] + z*m[6]
		row[2] = x*m[8] + y*m[9] + z*m[10]
	}
}

func (p *Transform) transformAxis(axis int, x, y, z float32) float64 {
	row := &p.linear[axis]
	return p.translation[axis] + float64(row[0])*float64(x) + float64(row[1])*float64(y) + float64(row[2])*float64(z)
}

// Point transforms point to v's view space.
func (p *Transform) Point(v *View, point geom.Vec3) (placed geom.Vec3) {
	for i := range placed {
		placed[i] = float32(p.transformAxis(i, point[0], point[1], point[2]) - float64(v.origin[i]))
	}
	return placed
}

// Matrix returns the transform from model space to v's view space.
func (p *Transform) Matrix(v *View) geom.Mat4 {
	var rows [3][4]float32
	p.setRows(v, &rows)
	m := geom.Mat4{15: 1}
	for i, row := range rows {
		m[i], m[4+i], m[8+i], m[12+i] = row[0], row[1], row[2], row[3]
	}
	return m
}

func (p *Transform) setRows(v *View, rows *[3][4]float32) {
	for i := range rows {
		to, from := &rows[i], &p.linear[i]
		to[0], to[1], to[2] = from[0], from[1], from[2]
		to[3] = float32(p.translation[i] - float64(v.origin[i]))
	}
}

// matrix64 is a float64 geom.Mat4, for products that suffer from cancellation.
type matrix64 [16]float64

func toMatrix64(m geom.Mat4) (wide matrix64) {
	for i, value := range m {
		wide[i] = float64(value)
	}
	return wide
}

func (m matrix64) multiply(n matrix64) (product matrix64) {
	for column := 0; column < 16; column += 4 {
		for row := range 4 {
			product[column+row] = m[row]*n[column] + m[4+row]*n[column+1] + m[8+row]*n[column+2] + m[12+row]*n[column+3]
		}
	}
	return product
}

// withOrigin returns the equivalent matrix for points that are relative to origin.
func (m matrix64) withOrigin(origin geom.Vec3) matrix64 {
	return m.multiply(toMatrix64(geom.Translate(origin[0], origin[1], origin[2])))
}

// reversed returns the matrix whose depth is 1 - z.
func (m matrix64) reversed() matrix64 {
	for column := 0; column < 16; column += 4 {
		m[column+2] = m[column+3] - m[column+2]
	}
	return m
}

func (m matrix64) toFloat32() (narrow geom.Mat4) {
	for i, value := range m {
		narrow[i] = float32(value)
	}
	return narrow
}
