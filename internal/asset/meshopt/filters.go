package meshopt

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// selectFilter returns the function that converts decoded elements to their final values.
func (s Stream) selectFilter() (func(data []byte, stride int), error) {
	var undo func(element)
	fits := s.Stride == 4 || s.Stride == 8
	switch s.Filter {
	case "", "NONE":
		return func([]byte, int) {}, nil
	case "OCTAHEDRAL":
		undo = decodeOctahedral
	case "COLOR":
		undo = decodeColor
	case "QUATERNION":
		undo = decodeQuaternion
		fits = s.Stride == 8
	case "EXPONENTIAL":
		undo = decodeExponential
		fits = true
	default:
		return nil, fmt.Errorf("unknown filter %.20q", s.Filter)
	}
	if !fits || s.Mode != "ATTRIBUTES" {
		return nil, fmt.Errorf("the filter %s is not valid with mode %s and byteStride %d", s.Filter, s.Mode, s.Stride)
	}
	return func(data []byte, stride int) {
		for e := range slices.Chunk(data, stride) {
			undo(e)
		}
	}, nil
}

// An element has four components of one or two bytes, except in decodeExponential.
type element []byte

func (e element) unsigned(i int) int {
	if len(e) == 4 {
		return int(e[i])
	}
	return int(binary.LittleEndian.Uint16(e[2*i:]))
}

func (e element) signed(i int) float64 {
	if len(e) == 4 {
		return float64(int8(e[i]))
	}
	return float64(int16(e.unsigned(i)))
}

func (e element) maxValue() int { return 1<<(2*len(e)) - 1 }

func (e element) set(i int, value float64) {
	size := len(e) / 4
	putLittleEndian(e[i*size:][:size], uint32(int32(math.Round(value))))
}

func decodeOctahedral(e element) {
	x := e.signed(0)
	y := e.signed(1)
	z := e.signed(2) - math.Abs(x) - math.Abs(y)
	if z < 0 { // unfolds the lower hemisphere
		x -= math.Copysign(z, x)
		y -= math.Copysign(z, y)
	}
	scale := float64(e.maxValue()/2) / max(math.Sqrt(x*x+y*y+z*z), 1e-9)
	e.set(0, x*scale)
	e.set(1, y*scale)
	e.set(2, z*scale)
}

func decodeQuaternion(e element) {
	omitted := e.unsigned(3) & 3
	scale := 1 / (math.Sqrt2 * float64(e.unsigned(3)|3))
	x := e.signed(0) * scale
	y := e.signed(1) * scale
	z := e.signed(2) * scale
	w := math.Sqrt(max(1-x*x-y*y-z*z, 0))
	for i, v := range [4]float64{w, x, y, z} {
		e.set((omitted+i)%4, v*math.MaxInt16)
	}
}

func decodeExponential(e element) {
	for word := range slices.Chunk(e, 4) {
		packed := int32(binary.LittleEndian.Uint32(word))
		value := math.Ldexp(float64(packed<<8>>8), int(packed>>24))
		putLittleEndian(word, math.Float32bits(float32(value)))
	}
}

// decodeColor converts YCoCg to RGB. The highest set bit of alpha gives the bit depth.
func decodeColor(e element) {
	full := max(1<<bits.Len(uint(e.unsigned(3)))-1, 1)
	luma := float64(e.unsigned(0))
	orange := e.signed(1)
	green := e.signed(2)
	alpha := e.unsigned(3) & (full >> 1)
	for i, v := range [4]float64{luma + orange - green, luma + green, luma - orange - green, float64(alpha<<1 | alpha&1)} {
		e.set(i, v*float64(e.maxValue())/float64(full))
	}
}
