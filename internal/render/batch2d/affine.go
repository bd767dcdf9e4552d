package batch2d

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/internal/mathx"
)

// Affine maps (x, y) to (A·x + C·y + TX, B·x + D·y + TY).
//
// The translation is float64, and points are mapped in float64 and rounded once.
// A camera's translation then cancels a distant draw's position exactly.
type Affine struct {
	A, B, C, D float32
	TX, TY     float64
}

// Apply transforms a point.
func (m *Affine) Apply(x, y float32) (float32, float32) {
	resultX, resultY := m.Apply64(float64(x), float64(y))
	return float32(resultX), float32(resultY)
}

// Apply64 transforms a point without rounding to float32.
func (m *Affine) Apply64(x, y float64) (float64, float64) {
	return float64(m.A)*x + float64(m.C)*y + m.TX, float64(m.B)*x + float64(m.D)*y + m.TY
}

// applyAxisAligned transforms the edges of a rectangle, if the transform IsAxisAligned.
func (m *Affine) applyAxisAligned(x, y localInterval) (pixelsX, pixelsY interval) {
	return x.transform(float64(m.A), m.TX), y.transform(float64(m.D), m.TY)
}

func (i localInterval) transform(scale, offset float64) interval {
	return interval{float32(scale*i.start + offset), float32(scale*i.end + offset)}
}

// point is a position in local units that may have no exact float32.
type point struct{ x, y float64 }

// basis is the linear part of an Affine: the images of the x and y unit vectors.
type basis struct{ xx, xy, yx, yy float32 }

func (m *Affine) getBasis() basis { return basis{m.A, m.B, m.C, m.D} }

// Then returns the product m·inner, which applies inner first.
func (m Affine) Then(inner Affine) Affine {
	tx, ty := m.Apply64(inner.TX, inner.TY)
	return Affine{
		m.A*inner.A + m.C*inner.B, m.B*inner.A + m.D*inner.B,
		m.A*inner.C + m.C*inner.D, m.B*inner.C + m.D*inner.D, tx, ty,
	}
}

// Translate moves the local origin to (x, y).
func (m *Affine) Translate(x, y float32) { m.TX, m.TY = m.Apply64(float64(x), float64(y)) }

// SnapTranslation rounds the translation to integer pixels, for a camera that looks
// at the pixel position (centerX, centerY). The camera's offset is rounded as a
// sprite's edge is, so that a sprite that the camera follows stays on one pixel.
func (m *Affine) SnapTranslation(centerX, centerY float64) {
	snap := func(translation, center float64) float64 {
		return math.Floor(center+0.5) - snapToPixelEdge(center-translation)
	}
	m.TX, m.TY = snap(m.TX, centerX), snap(m.TY, centerY)
}

// Determinant returns the signed factor by which areas are scaled.
func (m *Affine) Determinant() float32 { return m.A*m.D - m.B*m.C }

// IsAxisAligned reports whether the transform has no rotation or shear.
func (m *Affine) IsAxisAligned() bool { return m.B == 0 && m.C == 0 }

// MeanScale returns the geometric mean of the scale factors.
func (m *Affine) MeanScale() float32 { return mathx.Sqrt(mathx.Abs(m.Determinant())) }

// IsFinite reports whether every element is finite as a float32.
func (m *Affine) IsFinite() bool {
	return mathx.IsFinite(m.A, m.B, m.C, m.D, float32(m.TX), float32(m.TY))
}

// NotFiniteError returns the usage error for a canvas transform that is not finite, or overflows.
//
//go:noinline
func (m *Affine) NotFiniteError() error {
	return fmt.Errorf("the canvas's transform is %+v; it must not be NaN or infinite, nor overflow a coordinate", *m)
}

// Homography returns the transform as a 3x3 matrix.
func (m Affine) Homography() Homography {
	return Homography{float64(m.A), float64(m.C), m.TX, float64(m.B), float64(m.D), m.TY, 0, 0, 1}
}

// Homography is a 2D projective transform, as a row-major 3x3 matrix.
type Homography [9]float64

// Then returns the product h·inner, which applies inner first.
func (h Homography) Then(inner Homography) (product Homography) {
	for i := range product {
		row, column := i/3*3, i%3
		product[i] = h[row]*inner[column] + h[row+1]*inner[3+column] + h[row+2]*inner[6+column]
	}
	return product
}

// Apply transforms a point.
func (h Homography) Apply(x, y float32) (float32, float32) {
	resultX, resultY := h.Apply64(float64(x), float64(y))
	return float32(resultX), float32(resultY)
}

// Apply64 transforms a point without rounding to float32.
func (h Homography) Apply64(x, y float64) (float64, float64) {
	w := h[6]*x + h[7]*y + h[8]
	return (h[0]*x + h[1]*y + h[2]) / w, (h[3]*x + h[4]*y + h[5]) / w
}

// Inverse returns the inverse, or the zero matrix if h is singular.
func (h Homography) Inverse() (inverse Homography) {
	element := func(row, column int) float64 { return h[row%3*3+column%3] }
	for i := range inverse {
		row, column := i%3, i/3
		inverse[i] = element(row+1, column+1)*element(row+2, column+2) - element(row+1, column+2)*element(row+2, column+1)
	}
	determinant := h[0]*inverse[0] + h[1]*inverse[3] + h[2]*inverse[6]
	for i := range inverse {
		inverse[i] /= determinant
		if inverse[i]*0 != 0 {
			return Homography{}
		}
	}
	return inverse
}

// getMaxScaleAt returns the larger of the two axes' scale factors at (x, y).
func (h Homography) getMaxScaleAt(x, y float32) float32 {
	px, py := h.Apply(x, y)
	w := h[6]*float64(x) + h[7]*float64(y) + h[8]
	getScale := func(axis int) float64 {
		return math.Hypot(h[axis]-float64(px)*h[6+axis], h[3+axis]-float64(py)*h[6+axis])
	}
	return float32(max(getScale(0), getScale(1)) / math.Abs(w))
}
