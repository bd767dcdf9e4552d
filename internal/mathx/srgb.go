package mathx

import "math"

// DecodeSRGB returns the linear light of an encoded value.
func DecodeSRGB(v float32) float32 {
	if v <= 0.04045 {
		return v / 12.92
	}
	return float32(math.Pow((float64(v)+0.055)/1.055, 2.4))
}

// EncodeSRGB is the inverse of DecodeSRGB.
func EncodeSRGB(v float32) float32 {
	if v <= 0.0031308 {
		return v * 12.92
	}
	return float32(1.055*math.Pow(float64(v), 1/2.4) - 0.055)
}

var decodedSRGB = func() (table [256]float32) {
	for i := range table {
		table[i] = DecodeSRGB(float32(i) / 255)
	}
	return table
}()

// DecodeSRGB8 is DecodeSRGB for a byte.
func DecodeSRGB8(v uint8) float32 { return decodedSRGB[v] }

// ToUnorm8 rounds a value to a byte, clamping it. NaN gives 0.
func ToUnorm8(v float32) uint8 {
	if v > 0 {
		return uint8(min(v, 1)*255 + 0.5)
	}
	return 0
}

// DecodePremultipliedSRGB converts a premultiplied colour to linear light.
func DecodePremultipliedSRGB(c [4]float32) [4]float32 { return convertPremultiplied(c, DecodeSRGB) }

// EncodePremultipliedSRGB converts a premultiplied colour from linear light.
func EncodePremultipliedSRGB(c [4]float32) [4]float32 { return convertPremultiplied(c, EncodeSRGB) }

// convertPremultiplied applies curve to each channel over the range 0 to alpha. Additive
// blending leaves channels above alpha: those use alpha to 1, and HDR ones 0 to 1.
func convertPremultiplied(c [4]float32, curve func(float32) float32) [4]float32 {
	alpha := min(c[3], 1)
	if !(alpha > 0) {
		alpha = 0
	}
	limit := alpha + min(alpha/2, 0.008) // allows for 8-bit rounding
	for i, value := range c[:3] {
		start, size := float32(0), alpha
		if value >= 1 || alpha == 0 {
			size = 1
		} else if value >= limit {
			start, size = limit, 1-limit
		}
		c[i] = start + curve((value-start)/size)*size
	}
	return c
}
