package colorspace

import (
	"math"

	"github.com/onepass/onepass/internal/mathx"
)

// maxCurveValue limits the output of a curve. It is above PQ's peak of 49 times reference white.
const maxCurveValue = 64

// A curve is a transfer function on [0, 1].
type curve func(float64) float64

func decodeSRGB(v float64) float64 { return float64(mathx.DecodeSRGB(float32(v))) }

func newPowerCurve(exponent float64) curve {
	return func(v float64) float64 { return math.Pow(v, exponent) }
}

// sample fills table with evenly spaced values of c, clamped to [0, maxCurveValue]. NaN becomes 0.
func (c curve) sample(table []float32) {
	for i := range table {
		if v := c(float64(i) / float64(len(table)-1)); v > 0 {
			table[i] = float32(min(v, maxCurveValue))
		}
	}
}

// resample returns c as a table, which is faster to evaluate for each pixel.
func (c curve) resample() sampledCurve {
	table := make(sampledCurve, 4*255+1) // exact for 8-bit inputs
	c.sample(table)
	return table
}

// isSRGB reports whether c is within one 8-bit level of the sRGB curve. Compact
// sRGB profiles approximate it with a table of a few dozen entries.
func (c curve) isSRGB() bool {
	var table [255/5 + 1]float32
	c.sample(table[:])
	for i, linear := range table {
		if mathx.Abs(255*mathx.EncodeSRGB(linear)-float32(5*i)) >= 1 {
			return false
		}
	}
	return true
}

// A sampledCurve is a curve given by at least two evenly spaced values.
type sampledCurve []float32

// evaluate interpolates linearly. v is clamped to [0, 1].
func (c sampledCurve) evaluate(v float32) float32 {
	index, fraction := locateInGrid(v, len(c))
	return c[index] + fraction*(c[index+1]-c[index])
}

// locateInGrid returns the interval that contains v, among count evenly spaced
// points on [0, 1], and v's position in that interval.
func locateInGrid(v float32, count int) (index int, fraction float32) {
	switch {
	case !(v > 0):
		return 0, 0
	case v >= 1:
		return count - 2, 1
	}
	position := v * float32(count-1)
	index = min(int(position), count-2)
	return index, position - float32(index)
}
