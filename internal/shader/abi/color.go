package abi

import "github.com/onepass/onepass/internal/mathx"

// Color is four 8-bit sRGB channels with straight alpha, red in the low byte. Shaders
// premultiply it, so that a nearly transparent colour keeps its hue.
type Color uint32

// White is opaque white, the identity of Times.
const White Color = 0xffffffff

// At returns one channel.
func (c Color) At(channel int) uint8 { return uint8(c >> (8 * channel)) }

// Opaque reports whether alpha is 255.
func (c Color) Opaque() bool { return c >= 0xff000000 }

// Times multiplies each channel by the tint's.
func (c Color) Times(tint Color) Color {
	if tint == White {
		return c
	}
	return c.product(tint)
}

// product is separate from Times so that Times is inlined.
func (c Color) product(tint Color) (result Color) {
	if c == White {
		return tint
	}
	for shift := 0; shift < 32; shift += 8 {
		channel := (c >> shift & 255) * (tint >> shift & 255)
		result |= (channel + 127) / 255 << shift
	}
	return result
}

// Premultiplied returns sRGB-encoded, premultiplied channels from 0 to 1.
func (c Color) Premultiplied() [4]float32 {
	a := float32(c.At(3)) / 255
	return [4]float32{float32(c.At(0)) / 255 * a, float32(c.At(1)) / 255 * a, float32(c.At(2)) / 255 * a, a}
}

// Light returns the colour in linear light, times intensity. It ignores alpha.
func (c Color) Light(intensity float32) (light [4]float32) {
	for channel := range 3 {
		light[channel] = mathx.DecodeSRGB8(c.At(channel)) * intensity
	}
	return light
}
