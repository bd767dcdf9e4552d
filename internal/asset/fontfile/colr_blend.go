package fontfile

import "math"

// A blendMode is a COLR composite mode, as defined by W3C Compositing and Blending Level 1.
type blendMode uint8

const (
	blendClear blendMode = iota
	blendSource
	blendBackdrop
	blendSourceOver
	blendBackdropOver
	blendSourceIn
	blendBackdropIn
	blendSourceOut
	blendBackdropOut
	blendSourceAtop
	blendBackdropAtop
	blendXor
	blendPlus
	blendScreen
	blendOverlay
	blendDarken
	blendLighten
	blendDodge
	blendBurn
	blendHardLight
	blendSoftLight
	blendDifference
	blendExclusion
	blendMultiply
	blendHue
	blendSaturation
	blendColor
	blendLuminosity
)

// blend composites source with backdrop. An unknown mode gives transparent black.
func (m blendMode) blend(source, backdrop rgba) (out rgba) {
	s, b := source[3], backdrop[3]
	if m > blendLuminosity {
		return out
	}
	if m <= blendPlus {
		factors := [...][2]float32{
			blendSource: {1, 0}, blendBackdrop: {0, 1}, blendSourceOver: {1, 1 - s}, blendBackdropOver: {1 - b, 1},
			blendSourceIn: {b, 0}, blendBackdropIn: {0, s}, blendSourceOut: {1 - b, 0}, blendBackdropOut: {0, 1 - s},
			blendSourceAtop: {b, 1 - s}, blendBackdropAtop: {1 - b, s}, blendXor: {1 - b, 1 - s}, blendPlus: {1, 1},
		}[m]
		for channel := range out {
			out[channel] = min(factors[0]*source[channel]+factors[1]*backdrop[channel], 1)
		}
		return out
	}
	both := rgba{3: 1}
	if s > 0 && b > 0 {
		mixed := m.mix(source.unpremultiply(), backdrop.unpremultiply())
		copy(both[:], mixed[:])
	}
	for channel := range out {
		out[channel] = (1-b)*source[channel] + (1-s)*backdrop[channel] + s*b*both[channel]
	}
	return out
}

// An rgb is an opaque colour.
type rgb [3]float32

func (c rgba) unpremultiply() rgb {
	return rgb{min(c[0]/c[3], 1), min(c[1]/c[3], 1), min(c[2]/c[3], 1)}
}

func (m blendMode) mix(source, backdrop rgb) (out rgb) {
	switch m {
	case blendHue:
		return source.withSaturation(backdrop.saturation()).withLuminosity(backdrop.luminosity())
	case blendSaturation:
		return backdrop.withSaturation(source.saturation()).withLuminosity(backdrop.luminosity())
	case blendColor:
		return source.withLuminosity(backdrop.luminosity())
	case blendLuminosity:
		return backdrop.withLuminosity(source.luminosity())
	}
	for channel := range out {
		out[channel] = m.mixChannel(source[channel], backdrop[channel])
	}
	return out
}

func (m blendMode) mixChannel(s, b float32) float32 {
	const epsilon = 1e-9
	switch m {
	case blendScreen:
		return s + b - s*b
	case blendOverlay:
		return blendHardLight.mixChannel(b, s)
	case blendDarken:
		return min(s, b)
	case blendLighten:
		return max(s, b)
	case blendDodge:
		return min(b/max(1-s, epsilon), 1)
	case blendBurn:
		return 1 - min((1-b)/max(s, epsilon), 1)
	case blendHardLight:
		if s <= 0.5 {
			return 2 * s * b
		}
		return blendScreen.mixChannel(2*s-1, b)
	case blendSoftLight:
		return mixSoftLight(s, b)
	case blendDifference:
		return max(s-b, b-s)
	case blendExclusion:
		return s + b - 2*s*b
	}
	return s * b
}

func mixSoftLight(s, b float32) float32 {
	if s <= 0.5 {
		return b - (1-2*s)*b*(1-b)
	}
	lit := ((16*b-12)*b + 4) * b
	if b > 0.25 {
		lit = float32(math.Sqrt(float64(b)))
	}
	return b + (2*s-1)*(lit-b)
}

func (c rgb) luminosity() float32 { return 0.3*c[0] + 0.59*c[1] + 0.11*c[2] }

func (c rgb) saturation() float32 { return max(c[0], c[1], c[2]) - min(c[0], c[1], c[2]) }

func (c rgb) withSaturation(saturation float32) (out rgb) {
	if old := c.saturation(); old > 0 {
		for channel, v := range c {
			out[channel] = (v - min(c[0], c[1], c[2])) * saturation / old
		}
	}
	return out
}

// withLuminosity sets the luminosity, and desaturates as far as needed to stay in gamut.
func (c rgb) withLuminosity(luminosity float32) (out rgb) {
	old, chromaScale := c.luminosity(), float32(1)
	if below := old - min(c[0], c[1], c[2]); below > luminosity {
		chromaScale = luminosity / below
	}
	if above := max(c[0], c[1], c[2]) - old; above > 1-luminosity && above > 0 {
		chromaScale = min(chromaScale, (1-luminosity)/above)
	}
	for channel, v := range c {
		out[channel] = luminosity + chromaScale*(v-old)
	}
	return out
}
