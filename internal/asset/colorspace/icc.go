package colorspace

import (
	"errors"
	"fmt"
	"math"
)

// MaxProfileBytes limits the size of an ICC profile. The largest common CMYK profiles have under 4 MiB.
const MaxProfileBytes = 16 << 20

const iccHeaderBytes = 128

// iccData is a byte range of a profile. Reads past its end return zero.
type iccData []byte

func (d iccData) skip(offset int) iccData {
	if offset < 0 || offset > len(d) {
		return nil
	}
	return d[offset:]
}

// readUint reads a big-endian unsigned integer of length bytes.
func (d iccData) readUint(offset, length int) (value int) {
	if d = d.skip(offset); len(d) < length {
		return 0
	}
	for _, b := range d[:length] {
		value = value<<8 | int(b)
	}
	return value
}

// readFixed reads an s15Fixed16Number.
func (d iccData) readFixed(offset int) float64 { return float64(int32(d.readUint(offset, 4))) / 65536 }

func (d iccData) readSignature(offset int) string {
	d = d.skip(offset)
	return string(d[:min(len(d), 4)])
}

// readUnorms reads count normalized integers of 1 or 2 bytes. It returns nil if d is too short.
func (d iccData) readUnorms(count, length int) []float32 {
	if count < 0 || count > len(d)/length {
		return nil
	}
	scale := 1 / float32(int(1)<<(8*length)-1)
	values := make([]float32, count)
	for i := range values {
		values[i] = float32(d.readUint(i*length, length)) * scale
	}
	return values
}

// findTag returns a profile from the start of a tag's data, or nil.
func (d iccData) findTag(signature string) iccData {
	const entryBytes = 12
	entries := d.skip(iccHeaderBytes + 4)
	for i := range min(d.readUint(iccHeaderBytes, 4), len(entries)/entryBytes) {
		if entries.readSignature(i*entryBytes) == signature {
			return d.skip(entries.readUint(i*entryBytes+4, 4))
		}
	}
	return nil
}

// ParseICC returns the transform of an ICC profile of version 2 or 4, for an image with
// channelCount colour channels: 1 (grey), 3 (RGB) or 4 (CMYK). An RGB profile also
// applies to a grey image. Time and memory are proportional to the size of the profile.
func ParseICC(data []byte, channelCount int) (*Transform, error) {
	profile := iccData(data)
	if len(profile) > MaxProfileBytes {
		return nil, fmt.Errorf("the ICC profile has %d bytes; the limit is %d", len(profile), MaxProfileBytes)
	}
	if profile.readSignature(36) != "acsp" {
		return nil, errors.New("the ICC profile has no acsp signature")
	}
	space, isLab := profile.readSignature(16), profile.readSignature(20) == "Lab "
	var inputCount int
	switch {
	case space == "GRAY" && channelCount == 1, space == "CMYK" && channelCount == 4:
		inputCount = channelCount
	case space == "RGB " && channelCount <= 3:
		inputCount = 3
	default:
		return nil, fmt.Errorf("the ICC profile's colour space %q does not match an image with %d channels", space, channelCount)
	}
	// A lookup table has priority over the matrix, and the colorimetric table over the perceptual one.
	for _, signature := range []string{"A2B1", "A2B0"} {
		if table := parseLUT(profile.findTag(signature), inputCount, isLab); table != nil {
			return &Transform{lut: table, matrix: computeXYZToSRGB()}, nil
		}
	}
	switch inputCount {
	case 1:
		return parseGreyProfile(profile, isLab)
	case 3:
		return parseMatrixProfile(profile)
	}
	return nil, errors.New("the CMYK ICC profile has no valid A2B0 or A2B1 tag")
}

func parseGreyProfile(profile iccData, isLab bool) (*Transform, error) {
	stored, _ := parseCurve(profile.findTag("kTRC"))
	if stored == nil {
		return nil, errors.New("the grey ICC profile has no valid kTRC tag")
	}
	c := stored
	if isLab {
		c = func(v float64) float64 { return float64(decodeLab(float32(100*stored(v)+16) / 116)) }
	}
	return newMatrixTransform([3]curve{c, c, c}, identity), nil
}

func parseMatrixProfile(profile iccData) (*Transform, error) {
	var curves [3]curve
	var toXYZ Matrix
	for channel, prefix := range []string{"r", "g", "b"} {
		curves[channel], _ = parseCurve(profile.findTag(prefix + "TRC"))
		colorant := profile.findTag(prefix + "XYZ")
		if curves[channel] == nil || colorant.readSignature(0) != "XYZ " || len(colorant) < 20 {
			return nil, fmt.Errorf("the RGB ICC profile has no valid %sTRC or %sXYZ tag", prefix, prefix)
		}
		for row := range toXYZ {
			toXYZ[row][channel] = colorant.readFixed(8 + 4*row)
		}
	}
	matrix := computeXYZToSRGB().multiply(toXYZ)
	if !matrix.isPlausible() {
		return nil, errors.New("the ICC profile's colorants do not define a colour space")
	}
	return newMatrixTransform(curves, matrix), nil
}

// parseCurve reads a curveType or a parametricCurveType, and returns its length in
// bytes. The curve is nil if d is malformed.
func parseCurve(d iccData) (_ curve, length int) {
	const headerBytes = 12
	if len(d) < headerBytes {
		return nil, 0
	}
	switch d.readSignature(0) {
	case "curv":
		count := d.readUint(8, 4)
		table := d.skip(headerBytes).readUnorms(count, 2)
		length = headerBytes + 2*count
		switch {
		case table == nil:
			return nil, 0
		case count == 0:
			return newPowerCurve(1), length
		case count == 1:
			return newPowerCurve(float64(d.readUint(headerBytes, 2)) / 256), length
		}
		return func(v float64) float64 { return float64(sampledCurve(table).evaluate(float32(v))) }, length
	case "para":
		parameterCounts := []int{1, 3, 4, 5, 7}
		functionType := d.readUint(8, 2)
		if functionType >= len(parameterCounts) || len(d) < headerBytes+4*parameterCounts[functionType] {
			return nil, 0
		}
		var parameters [7]float64
		for i := range parameterCounts[functionType] {
			parameters[i] = d.readFixed(headerBytes + 4*i)
		}
		return newParametricCurve(functionType, parameters), headerBytes + 4*parameterCounts[functionType]
	}
	return nil, 0
}

// newParametricCurve expresses each function type as type 4: (a*v + b)^g + e from d on, and c*v + f below it.
func newParametricCurve(functionType int, p [7]float64) curve {
	g, a, b, c, d, e, f := p[0], p[1], p[2], p[3], p[4], p[5], p[6]
	switch functionType {
	case 0:
		a = 1
	case 1, 2:
		c, d, e, f = 0, -b/a, c, c
	}
	return func(v float64) float64 {
		if v < d {
			return c*v + f
		}
		return math.Pow(max(a*v+b, 0), g) + e
	}
}
