// Package colorspace converts pixels to sRGB from the colour space that an image
// file declares: an ICC profile, CICP code points, or primaries and a gamma.
//
// The conversion is relative colorimetric, and clips colours outside sRGB's gamut.
// Every constructor returns a nil *Transform for a space that is equivalent to sRGB.
package colorspace

import (
	"encoding/binary"
	"sync"

	"github.com/onepass/onepass/internal/mathx"
)

// A Transform converts one colour space to sRGB. It is safe for concurrent use.
type Transform struct {
	curves [3]curve // from encoded values to linear light; unused if lut is set
	lut    *lut     // from encoded values to D50 XYZ, or nil
	matrix Matrix   // from the output of curves or lut to linear sRGB
}

// newMatrixTransform returns nil if the transform would change no 8-bit value by more than rounding.
func newMatrixTransform(curves [3]curve, toLinearSRGB Matrix) *Transform {
	if toLinearSRGB.isNearIdentity() {
		toLinearSRGB = identity
		if curves[0].isSRGB() && curves[1].isSRGB() && curves[2].isSRGB() {
			return nil
		}
	}
	return &Transform{curves: curves, matrix: toLinearSRGB}
}

// encodingSteps gives a step of 0.2 of an 8-bit level where the sRGB curve is steepest.
const encodingSteps = 1<<14 - 1

var getEncodingTable = sync.OnceValue(func() *[encodingSteps + 1]uint8 {
	table := new([encodingSteps + 1]uint8)
	for i := range table {
		table[i] = mathx.ToUnorm8(mathx.EncodeSRGB(float32(i) / encodingSteps))
	}
	return table
})

// An encoder applies a Transform's matrix and the sRGB curve.
type encoder struct {
	matrix [3][3]float32 // scaled to indices of table
	table  *[encodingSteps + 1]uint8
}

func (t *Transform) newEncoder() encoder {
	e := encoder{table: getEncodingTable()}
	for i, row := range t.matrix {
		for j, v := range row {
			e.matrix[i][j] = float32(v * encodingSteps)
		}
	}
	return e
}

func (e *encoder) encodeChannel(channel int, x, y, z float32) uint8 {
	row := &e.matrix[channel]
	index := int64(row[0]*x + row[1]*y + row[2]*z + 0.5)
	// The clamp is branchless, because min and max would mispredict near the gamut's edge.
	index &^= index >> 63
	return e.table[(index|(encodingSteps-index)>>63)&encodingSteps]
}

func (e *encoder) encodePixel(pixel []byte, x, y, z float32) {
	pixel[0], pixel[1], pixel[2] = e.encodeChannel(0, x, y, z), e.encodeChannel(1, x, y, z), e.encodeChannel(2, x, y, z)
}

// ConvertRGBA converts 8-bit RGBA pixels with straight alpha in place. Alpha is unchanged.
func (t *Transform) ConvertRGBA(pixels []byte) {
	if t.lut != nil {
		t.convertWithLUT(pixels)
		return
	}
	var linear [3][256]float32
	for channel, c := range t.curves {
		c.sample(linear[channel][:])
	}
	e := t.newEncoder()
	for ; len(pixels) >= 4; pixels = pixels[4:] {
		r, g, b := linear[0][pixels[0]], linear[1][pixels[1]], linear[2][pixels[2]]
		pixels[0] = e.encodeChannel(0, r, g, b)
		pixels[1] = e.encodeChannel(1, r, g, b)
		pixels[2] = e.encodeChannel(2, r, g, b)
	}
}

// ConvertCMYK converts 8-bit CMYK pixels, where 255 is full ink, to opaque RGBA in
// place. t must come from a CMYK profile.
func (t *Transform) ConvertCMYK(pixels []byte) {
	t.convertWithLUT(pixels)
	for i := 3; i < len(pixels); i += 4 {
		pixels[i] = 255
	}
}

// convertWithLUT overwrites the first three bytes of each pixel.
func (t *Transform) convertWithLUT(pixels []byte) {
	e := t.newEncoder()
	var previousInput [4]byte
	var previousOutput []byte
	for ; len(pixels) >= 4; pixels = pixels[4:] {
		input := [4]byte(pixels)
		if input == previousInput && previousOutput != nil {
			copy(pixels, previousOutput)
			continue
		}
		var values [4]float32
		for i, v := range input {
			values[i] = float32(v) * (1.0 / 255)
		}
		x, y, z := t.lut.convertToXYZ(values)
		e.encodePixel(pixels, x, y, z)
		previousInput, previousOutput = input, pixels[:3]
	}
}

// ConvertRGBA16 converts big-endian 16-bit RGBA pixels with straight alpha in src to
// 8-bit ones in dst. It rounds only after converting, which a linear or wide-gamut image needs.
func (t *Transform) ConvertRGBA16(dst, src []byte) {
	var curves [3]sampledCurve
	if t.lut == nil {
		for channel, c := range t.curves {
			curves[channel] = c.resample()
		}
	}
	e := t.newEncoder()
	for ; len(src) >= 8; src, dst = src[8:], dst[4:] {
		var v [4]float32
		for i := range v {
			v[i] = float32(binary.BigEndian.Uint16(src[2*i:])) * (1.0 / 65535)
		}
		dst[3] = mathx.ToUnorm8(v[3])
		if t.lut != nil {
			x, y, z := t.lut.convertToXYZ(v)
			e.encodePixel(dst, x, y, z)
		} else {
			e.encodePixel(dst, curves[0].evaluate(v[0]), curves[1].evaluate(v[1]), curves[2].evaluate(v[2]))
		}
	}
}
