package colorspace

import (
	"fmt"
	"math"
)

// A Matrix is a linear map between colour spaces, in row-major order.
type Matrix [3][3]float64

var identity = newDiagonal([3]float64{1, 1, 1})

func newDiagonal(v [3]float64) Matrix { return Matrix{{v[0], 0, 0}, {0, v[1], 0}, {0, 0, v[2]}} }

// Apply returns m × v.
func (m Matrix) Apply(v [3]float64) (out [3]float64) {
	for i, row := range m {
		out[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return out
}

func (m Matrix) multiply(n Matrix) (out Matrix) {
	for i := range 3 {
		for j := range 3 {
			out[i][j] = m[i][0]*n[0][j] + m[i][1]*n[1][j] + m[i][2]*n[2][j]
		}
	}
	return out
}

// invert returns non-finite elements for a singular matrix.
func (m Matrix) invert() (out Matrix) {
	cofactor := func(i, j int) float64 {
		return m[(i+1)%3][(j+1)%3]*m[(i+2)%3][(j+2)%3] - m[(i+1)%3][(j+2)%3]*m[(i+2)%3][(j+1)%3]
	}
	determinant := m[0][0]*cofactor(0, 0) + m[0][1]*cofactor(0, 1) + m[0][2]*cofactor(0, 2)
	for i := range 3 {
		for j := range 3 {
			out[i][j] = cofactor(j, i) / determinant
		}
	}
	return out
}

// isWithin reports whether every element of m is within tolerance of n's. It is false for NaN.
func (m Matrix) isWithin(tolerance float64, n Matrix) bool {
	for i := range 3 {
		for j := range 3 {
			if !(math.Abs(m[i][j]-n[i][j]) <= tolerance) {
				return false
			}
		}
	}
	return true
}

// isNearIdentity allows for the different rounding and white points of sRGB profiles.
func (m Matrix) isNearIdentity() bool { return m.isWithin(0.003, identity) }

// isPlausible rejects a conversion that is singular or nearly so.
func (m Matrix) isPlausible() bool {
	return m.isWithin(100, Matrix{}) && m.invert().isWithin(100, Matrix{})
}

// Chromaticities contains the CIE x and y of the primaries and the white point of an RGB space.
type Chromaticities struct{ Red, Green, Blue, White [2]float64 }

var (
	d65 = [2]float64{0.3127, 0.3290}
	// d50 is the XYZ of the white of the ICC profile connection space.
	d50 = [3]float64{0.9642, 1, 0.8249}

	// SRGB contains the chromaticities of sRGB and BT.709.
	SRGB = Chromaticities{[2]float64{0.64, 0.33}, [2]float64{0.30, 0.60}, [2]float64{0.15, 0.06}, d65}
	// AdobeRGB contains the chromaticities of Adobe RGB (1998), whose exponent is AdobeRGBExponent.
	AdobeRGB = Chromaticities{SRGB.Red, [2]float64{0.21, 0.71}, SRGB.Blue, d65}
)

// AdobeRGBExponent is the decoding exponent of Adobe RGB (1998).
const AdobeRGBExponent = 563.0 / 256

// computeToXYZ returns the matrix from linear RGB to XYZ, adapted to D50 by the Bradford transform.
func (c Chromaticities) computeToXYZ() Matrix {
	var primaries Matrix
	for i, p := range [3][2]float64{c.Red, c.Green, c.Blue} {
		primaries[0][i], primaries[1][i], primaries[2][i] = p[0], p[1], 1-p[0]-p[1]
	}
	white := [3]float64{c.White[0] / c.White[1], 1, (1 - c.White[0] - c.White[1]) / c.White[1]}
	toXYZ := primaries.multiply(newDiagonal(primaries.invert().Apply(white)))

	bradford := Matrix{{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}
	from, to := bradford.Apply(white), bradford.Apply(d50)
	scale := newDiagonal([3]float64{to[0] / from[0], to[1] / from[1], to[2] / from[2]})
	return bradford.invert().multiply(scale).multiply(bradford).multiply(toXYZ)
}

// computeXYZToSRGB returns the matrix from D50 XYZ to linear sRGB.
func computeXYZToSRGB() Matrix { return SRGB.computeToXYZ().invert() }

// ComputeToSRGB returns the matrix from linear RGB with these chromaticities to linear sRGB.
func (c Chromaticities) ComputeToSRGB() (Matrix, error) {
	m := computeXYZToSRGB().multiply(c.computeToXYZ())
	if !m.isPlausible() {
		return Matrix{}, fmt.Errorf("the chromaticities %v do not define a colour space", c)
	}
	return m, nil
}
