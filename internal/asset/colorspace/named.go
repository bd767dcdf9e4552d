package colorspace

import (
	"fmt"
	"math"
)

// FromChromaticities returns the transform for an RGB space whose channels are decoded
// by raising them to exponents. An exponent of 0 selects the sRGB curve.
//
// With sRGB's chromaticities, an exponent of 2.2 also selects the sRGB curve: it is
// what encoders write to describe sRGB in a format that has only a gamma.
func FromChromaticities(c Chromaticities, exponents [3]float64) (*Transform, error) {
	matrix, err := c.ComputeToSRGB()
	if err != nil {
		return nil, err
	}
	var curves [3]curve
	for i, exponent := range exponents {
		switch {
		case exponent == 0, math.Abs(exponent-2.2) < 0.05 && matrix.isNearIdentity():
			curves[i] = decodeSRGB
		case exponent >= 0.1 && exponent <= 10:
			curves[i] = newPowerCurve(exponent)
		default:
			return nil, fmt.Errorf("the gamma exponent %v is outside the range 0.1 to 10", exponent)
		}
	}
	return newMatrixTransform(curves, matrix), nil
}

// FromCICP returns the transform for RGB pixels with the ColourPrimaries and
// TransferCharacteristics code points of ITU-T H.273.
//
// For PQ and HLG, reference white (203 cd/m²) becomes sRGB's white, and brighter values are clipped.
func FromCICP(primaries, transfer uint8, isFullRange bool) (*Transform, error) {
	chromaticities, ok := getCICPPrimaries(primaries)
	decode := getCICPTransfer(transfer)
	if !ok || decode == nil {
		return nil, fmt.Errorf("CICP primaries %d with transfer characteristics %d are not supported", primaries, transfer)
	}
	matrix, err := chromaticities.ComputeToSRGB()
	if err != nil {
		return nil, err
	}
	c := decode
	if !isFullRange {
		c = func(v float64) float64 { return decode(min(max((255*v-16)/219, 0), 1)) }
	}
	return newMatrixTransform([3]curve{c, c, c}, matrix), nil
}

func getCICPPrimaries(code uint8) (_ Chromaticities, ok bool) {
	type xy = [2]float64
	switch code {
	case 1:
		return SRGB, true
	case 5: // BT.601, 625 lines
		return Chromaticities{SRGB.Red, xy{0.29, 0.60}, SRGB.Blue, d65}, true
	case 6, 7: // BT.601, 525 lines
		return Chromaticities{xy{0.630, 0.340}, xy{0.310, 0.595}, xy{0.155, 0.070}, d65}, true
	case 9: // BT.2020
		return Chromaticities{xy{0.708, 0.292}, xy{0.170, 0.797}, xy{0.131, 0.046}, d65}, true
	case 11: // DCI-P3
		return Chromaticities{xy{0.680, 0.320}, xy{0.265, 0.690}, SRGB.Blue, xy{0.314, 0.351}}, true
	case 12: // Display P3
		return Chromaticities{xy{0.680, 0.320}, xy{0.265, 0.690}, SRGB.Blue, d65}, true
	}
	return Chromaticities{}, false
}

// getCICPTransfer returns nil for an unsupported code point.
func getCICPTransfer(code uint8) curve {
	switch code {
	case 1, 6, 14, 15: // camera curves, which are displayed with BT.1886
		return newPowerCurve(2.4)
	case 4:
		return newPowerCurve(2.2)
	case 5:
		return newPowerCurve(2.8)
	case 8:
		return newPowerCurve(1)
	case 13:
		return decodeSRGB
	case 16:
		return decodePQ
	case 18:
		return decodeHLG
	}
	return nil
}

// referenceWhite is the luminance of diffuse white in HDR content (BT.2408), in cd/m².
const referenceWhite = 203

// decodePQ is the SMPTE ST 2084 EOTF, relative to referenceWhite.
func decodePQ(v float64) float64 {
	const m1, m2, c1, c2, c3 = 2610.0 / 16384, 2523.0 / 32, 3424.0 / 4096, 2413.0 / 128, 2392.0 / 128
	p := math.Pow(v, 1/m2)
	return math.Pow(max(p-c1, 0)/(c2-c3*p), 1/m1) * 10000 / referenceWhite
}

// decodeHLG is the BT.2100 HLG EOTF of a 1000 cd/m² display, relative to referenceWhite.
// The system gamma is applied per channel instead of to the luminance.
func decodeHLG(v float64) float64 {
	const a, b, c = 0.17883277, 0.28466892, 0.55991073
	scene := v * v / 3
	if v > 0.5 {
		scene = (math.Exp((v-c)/a) + b) / 12
	}
	return math.Pow(scene, 1.2) * 1000 / referenceWhite
}
