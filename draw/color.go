package draw

import (
	"image/color"

	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Color is an 8-bit sRGB colour with straight alpha. It implements [color.Color].
//
// The zero Color, unlike RGBA(0, 0, 0, 0), means "not set": it selects the default of
// a struct field, and is transparent anywhere else.
type Color struct {
	straight abi.Color
	set      bool
}

// Common colours.
var (
	White = RGBA(255, 255, 255, 255)
	Black = RGB(0, 0, 0)
)

// RGBA returns a colour with straight alpha: 255, 0, 0, 128 is half-transparent red.
func RGBA(r, g, b, a uint8) Color {
	return Color{abi.Color(r) | abi.Color(g)<<8 | abi.Color(b)<<16 | abi.Color(a)<<24, true}
}

// RGB returns an opaque colour.
func RGB(r, g, b uint8) Color { return RGBA(r, g, b, 255) }

// ColorOf converts any colour. Nil gives the zero Color.
func ColorOf(c color.Color) Color {
	if own, ok := c.(Color); ok || c == nil {
		return own
	}
	n := color.NRGBAModel.Convert(c).(color.NRGBA)
	return RGBA(n.R, n.G, n.B, n.A)
}

// Faded returns c with its alpha (opacity) multiplied by an amount from 0 to 1.
func (c Color) Faded(amount float32) Color {
	v := c.straight
	return RGBA(v.At(0), v.At(1), v.At(2), mathx.ToUnorm8(float32(v.At(3))/255*min(amount, 1)))
}

// Lerp interpolates linearly from c to another colour, with t from 0 to 1.
func (c Color) Lerp(to Color, t float32) Color {
	t = min(max(t, 0), 1)
	mixChannel := func(i int) uint8 {
		return mathx.ToUnorm8((float32(c.straight.At(i))*(1-t) + float32(to.straight.At(i))*t) / 255)
	}
	return RGBA(mixChannel(0), mixChannel(1), mixChannel(2), mixChannel(3))
}

// RGBA returns premultiplied 16-bit channels, as [color.Color] requires.
func (c Color) RGBA() (r, g, b, a uint32) { return c.NRGBA().RGBA() }

// NRGBA returns the channels as [RGBA] takes them, with straight alpha.
func (c Color) NRGBA() color.NRGBA {
	v := c.straight
	return color.NRGBA{v.At(0), v.At(1), v.At(2), v.At(3)}
}

func (c Color) getOrDefault(fallback abi.Color) abi.Color {
	if c.set {
		return c.straight
	}
	return fallback
}
