package draw

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// ColorMatrix has one row each for red, green, blue and alpha, as SVG's feColorMatrix
// does. A row has the weights of the input's red, green, blue and alpha, which are
// straight and from 0 to 1, and then an offset.
type ColorMatrix [4][5]float32

// luma is the weight of each channel in a colour's brightness.
var luma = [3]float32{0.213, 0.715, 0.072}

// Saturation returns the matrix that makes colours greyscale at 0, leaves them unchanged
// at 1, and oversaturates them above that.
func Saturation(amount float32) ColorMatrix { return makeChromaMatrix(amount, 0) }

// HueRotation returns the matrix that rotates hues from red towards green, and preserves
// luma.
func HueRotation(radians float32) ColorMatrix {
	sin, cos := mathx.Sincos(radians)
	return makeChromaMatrix(cos, sin)
}

// makeChromaMatrix preserves luma. It returns cos times the chroma, plus sin times the
// chroma rotated by 90 degrees.
func makeChromaMatrix(cos, sin float32) ColorMatrix {
	rotation := [3][3]float32{{-0.213, -0.715, 0.928}, {0.143, 0.140, -0.283}, {-0.787, 0.715, 0.072}}
	m := ColorMatrix{3: {3: 1}}
	for row := range 3 {
		for column, weight := range luma {
			m[row][column] = (1-cos)*weight + sin*rotation[row][column]
		}
		m[row][row] += cos
	}
	return m
}

// Recolored returns a canvas that applies a colour matrix to its 2D draws, after the
// tint, gradient and effect, and after any matrix that it already has. Like blending,
// it works in linear light on an RGBA8SRGB or RGBA16F target. Each change of matrix
// starts a draw call.
func (c Canvas) Recolored(m ColorMatrix) Canvas { return c.recolored("Canvas.Recolored", &m) }

// Flashed returns a canvas whose 2D draws are interpolated towards a colour by an amount
// from 0 to 1, with their alpha unchanged (a hit flash). It is a special case of
// [Canvas.Recolored], and costs nothing at 0.
func (c Canvas) Flashed(col Color, amount float32) Canvas {
	const call = "Canvas.Flashed"
	if !c.isValid(call) {
		return Canvas{}
	}
	if !mathx.IsFinite(amount) {
		return c.fail(call, record.NotFiniteError("amount", amount))
	}
	amount = min(max(amount, 0), 1) * float32(col.straight.At(3)) / 255
	if amount == 0 {
		return c
	}
	m := ColorMatrix{3: {3: 1}}
	for i := range 3 {
		to := float32(col.straight.At(i)) / 255
		if c.style.target.Desc().Formats[0].IsLinear() {
			to = mathx.DecodeSRGB(to)
		}
		m[i][i], m[i][4] = 1-amount, amount*to
	}
	return c.recolored(call, &m)
}

func (c Canvas) recolored(call string, m *ColorMatrix) Canvas {
	if !c.isValid(call) {
		return Canvas{}
	}
	var next abi.ColorMatrix
	for row, weights := range m {
		if !mathx.IsFinite(weights[:]...) {
			return c.fail(call, record.NotFiniteError(fmt.Sprintf("m[%d][]", row), weights[:]...))
		}
		for column := range next.Columns {
			next.Columns[column][row] = weights[column]
		}
		next.Offset[row] = weights[4]
	}
	c.cloneStyle().style2D.Recolor = c.device.engine.Renderers.Batch2D.InternColorMatrix(c.getDrawState(), next)
	return c
}
