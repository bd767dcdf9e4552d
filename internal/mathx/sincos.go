package mathx

import "math"

const (
	stepsPerTurn = 256
	stepAngle    = 2 * math.Pi / stepsPerTurn
	// Past this many radians, the range reduction would lose digits.
	maxTableAngle = 1 << 16
)

// sincosTable has the sine and cosine of each multiple of stepAngle, exact on the axes.
var sincosTable = func() (table [stepsPerTurn]struct{ sin, cos float64 }) {
	for i := range stepsPerTurn / 4 {
		sin, cos := math.Sincos(float64(i) * stepAngle)
		for index := i; index < stepsPerTurn; index += stepsPerTurn / 4 {
			table[index].sin, table[index].cos = sin, cos
			sin, cos = cos, -sin
		}
	}
	return table
}()

// Sincos returns the sine and the cosine. It is faster than math.Sincos for sprites at
// random angles, since it does not branch on the quadrant.
func Sincos(radians float32) (sin, cos float32) {
	if !(radians < maxTableAngle && radians > -maxTableAngle) {
		s, c := math.Sincos(float64(radians))
		return float32(s), float32(c)
	}
	// Adding this rounds to an integer, which is then in the low bits of the mantissa.
	const roundingBias = 3 << 51
	steps := float64(float64(radians) * (1 / stepAngle))
	biased := steps + roundingBias
	nearest := &sincosTable[math.Float64bits(biased)%stepsPerTurn]

	// These are Taylor series in the remaining fraction of a step.
	fraction := steps - (biased - roundingBias)
	squared := fraction * fraction
	s := fraction * (stepAngle - squared*(stepAngle*stepAngle*stepAngle/6))
	c := 1 - squared*(stepAngle*stepAngle/2)
	return float32(nearest.sin*c + nearest.cos*s), float32(nearest.cos*c - nearest.sin*s)
}
