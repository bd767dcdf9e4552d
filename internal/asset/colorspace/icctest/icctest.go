// Package icctest builds ICC profiles for tests.
package icctest

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
)

// Colorants contains the D50-adapted XYZ of the red, green and blue primaries.
type Colorants [3][3]float64

// The colorants of common colour spaces.
var (
	SRGB      = Colorants{{0.43607, 0.22249, 0.01392}, {0.38515, 0.71687, 0.09708}, {0.14307, 0.06061, 0.71410}}
	DisplayP3 = Colorants{{0.51512, 0.24120, -0.00105}, {0.29198, 0.69225, 0.04189}, {0.15710, 0.06657, 0.78407}}
)

// SRGBCurve is the sRGB transfer function as a parametricCurveType.
var SRGBCurve = EncodeParametric(3, 2.4, 1/1.055, 0.055/1.055, 1/12.92, 0.04045)

// EncodeUints encodes big-endian integers of length bytes.
func EncodeUints(length int, values ...int) string {
	var out []byte
	for _, v := range values {
		out = append(out, binary.BigEndian.AppendUint32(nil, uint32(v))[4-length:]...)
	}
	return string(out)
}

// EncodeFixed encodes s15Fixed16Numbers.
func EncodeFixed(values ...float64) (out string) {
	for _, v := range values {
		out += EncodeUints(4, int(math.Round(v*65536)))
	}
	return out
}

// EncodeParametric returns a parametricCurveType.
func EncodeParametric(functionType int, parameters ...float64) string {
	return "para\x00\x00\x00\x00" + EncodeUints(2, functionType, 0) + EncodeFixed(parameters...)
}

// EncodeCurve returns a curveType: linear with no values, a gamma in 1/256 with one, and otherwise a table.
func EncodeCurve(values ...int) string {
	return "curv" + EncodeUints(4, 0, len(values)) + EncodeUints(2, values...)
}

// EncodeProfile returns a profile with the signatures of a data colour space and a connection space.
func EncodeProfile(space, connectionSpace string, tags map[string]string) []byte {
	table, body := EncodeUints(4, len(tags)), ""
	for _, signature := range slices.Sorted(maps.Keys(tags)) {
		table += signature + EncodeUints(4, 132+12*len(tags)+len(body), len(tags[signature]))
		body += tags[signature] + "\x00\x00\x00"[:-len(tags[signature])&3]
	}
	header := make([]byte, 128)
	copy(header, EncodeUints(4, 128+len(table)+len(body), 0, 4<<24)+"mntr"+space+connectionSpace)
	copy(header[36:], "acsp")
	return append(header, table+body...)
}

// EncodeRGB returns a matrix profile with one curve for all channels.
func EncodeRGB(colorants Colorants, curve string) []byte {
	tags := map[string]string{}
	for i, channel := range []string{"r", "g", "b"} {
		tags[channel+"XYZ"] = "XYZ \x00\x00\x00\x00" + EncodeFixed(colorants[i][:]...)
		tags[channel+"TRC"] = curve
	}
	return EncodeProfile("RGB ", "XYZ ", tags)
}

// EncodeGrey returns a grey profile.
func EncodeGrey(curve string) []byte {
	return EncodeProfile("GRAY", "XYZ ", map[string]string{"kTRC": curve})
}

// EncodeCMYK returns a lut8Type profile in which the lightness L* is 100 without ink, and
// falls linearly to 0 at full black. The other inks have no effect.
func EncodeCMYK() []byte {
	var ramp, grid string
	for v := range 256 {
		ramp += EncodeUints(1, v)
	}
	for range 8 {
		grid += "\xff\x80\x80\x00\x80\x80"
	}
	table := "mft1\x00\x00\x00\x00\x04\x03\x02\x00" + EncodeFixed(1, 0, 0, 0, 1, 0, 0, 0, 1) + ramp + ramp + ramp + ramp + grid + ramp + ramp + ramp
	return EncodeProfile("CMYK", "Lab ", map[string]string{"A2B0": table})
}
