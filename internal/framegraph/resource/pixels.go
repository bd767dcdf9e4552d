package resource

import (
	"encoding/binary"
	"image"
	"math"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
)

// Pixels is downloaded texels in their texture's format.
type Pixels struct {
	Origin        image.Point // the position of the first texel in its target
	Width, Height int
	Format        gpu.Format
	Data          []byte
}

// Crop returns a copy of area, which must be inside p.
func (p Pixels) Crop(area image.Rectangle) Pixels {
	part := Pixels{Origin: area.Min, Width: area.Dx(), Height: area.Dy(), Format: p.Format}
	from, texel := area.Min.Sub(p.Origin), p.Format.Bytes()
	for row := range part.Height {
		start := ((from.Y+row)*p.Width + from.X) * texel
		part.Data = append(part.Data, p.Data[start:][:part.Width*texel]...)
	}
	return part
}

// Values returns each pixel as a shader would read it. Depth is replicated to RGB.
func (p Pixels) Values() [][4]float32 {
	values := make([][4]float32, p.Width*p.Height)
	for i := range values {
		values[i] = p.value(i)
	}
	return values
}

func (p Pixels) value(index int) (v [4]float32) {
	texel := p.Data[index*p.Format.Bytes():]
	switch p.Format {
	case gpu.D16:
		depth := float32(binary.LittleEndian.Uint16(texel)) / 65535
		return [4]float32{depth, depth, depth, 1}
	case gpu.D32F, gpu.R32F:
		depth := math.Float32frombits(binary.LittleEndian.Uint32(texel))
		return [4]float32{depth, depth, depth, 1}
	case gpu.RGBA16F:
		for i := range v {
			v[i] = fromHalf(binary.LittleEndian.Uint16(texel[2*i:]))
		}
		return v
	}
	for i := range v {
		v[i] = float32(texel[i]) / 255
		if i < 3 && p.Format.IsLinear() {
			v[i] = mathx.DecodeSRGB8(texel[i])
		}
	}
	if p.Format.IsBGRA() {
		v[0], v[2] = v[2], v[0]
	}
	return v
}

// Image converts the pixels to premultiplied, sRGB-encoded RGBA.
func (p Pixels) Image() *image.RGBA {
	bounds := image.Rect(0, 0, p.Width, p.Height).Add(p.Origin)
	if p.Format == gpu.RGBA8 || p.Format == gpu.BGRA8 {
		if p.Format == gpu.BGRA8 {
			swapRedAndBlue(p.Data)
		}
		raiseAlphaToColor(p.Data)
		return &image.RGBA{Pix: p.Data, Stride: 4 * p.Width, Rect: bounds}
	}
	img := image.NewRGBA(bounds)
	for index := range p.Width * p.Height {
		v := p.value(index)
		if p.Format.IsLinear() {
			v = mathx.EncodePremultipliedSRGB(v)
		}
		for i := range v {
			img.Pix[4*index+i] = mathx.ToUnorm8(v[i])
		}
	}
	raiseAlphaToColor(img.Pix)
	return img
}

// raiseAlphaToColor makes pixels valid for package image, in which no channel exceeds
// alpha. Additive blending leaves such channels. The result over black is unchanged.
func raiseAlphaToColor(pix []byte) {
	for ; len(pix) >= 4; pix = pix[4:] {
		if pix[3] != 255 {
			pix[3] = max(pix[0], pix[1], pix[2], pix[3])
		}
	}
}

func swapRedAndBlue(pix []byte) {
	for i := 0; i < len(pix); i += 4 {
		pix[i], pix[i+2] = pix[i+2], pix[i]
	}
}

// encodeRow is the inverse of Pixels.Image, for one row.
func encodeRow(to []byte, format gpu.Format, from []byte) {
	if format.IsLinear() {
		for x := range len(from) / 4 {
			encodeLinear(to[x*format.Bytes():], format, from[4*x:])
		}
	} else {
		copy(to, from)
	}
	if format.IsBGRA() {
		swapRedAndBlue(to)
	}
}

func encodeLinear(to []byte, format gpu.Format, c []byte) {
	light := mathx.DecodePremultipliedSRGB([4]float32{float32(c[0]) / 255, float32(c[1]) / 255, float32(c[2]) / 255, float32(c[3]) / 255})
	for i, v := range light {
		switch {
		case format == gpu.RGBA16F:
			binary.LittleEndian.PutUint16(to[2*i:], ToHalf(v))
		case i < 3:
			to[i] = mathx.ToUnorm8(mathx.EncodeSRGB(v))
		default:
			to[i] = c[3]
		}
	}
}

func fromHalf(h uint16) float32 {
	exponent, mantissa := int(h>>10&31), float64(h&1023)
	var v float64
	switch {
	case exponent == 0:
		v = math.Ldexp(mantissa, -24)
	case exponent < 31:
		v = math.Ldexp(1024+mantissa, exponent-25)
	case mantissa == 0:
		v = math.Inf(1)
	default:
		v = math.NaN()
	}
	if h>>15 != 0 {
		v = -v
	}
	return float32(v)
}

// ToHalf converts a value from 0 to 65504 to a half-precision float.
func ToHalf(v float32) uint16 {
	if v < 1.0/(1<<14) {
		return uint16(v*(1<<24) + 0.5)
	}
	return uint16((math.Float32bits(v) - (127-15)<<23 + 1<<12) >> 13)
}
