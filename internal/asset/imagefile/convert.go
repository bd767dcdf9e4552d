package imagefile

import (
	"image"
	"image/color"
	"image/draw"
)

// Premultiplied returns a new, tightly packed copy with its bounds at 0,0,
// rounded to nearest. Check an untrusted image's bounds with CheckSize first:
// those of an image.Uniform, for example, are infinite.
func Premultiplied(src image.Image) *image.RGBA {
	out := image.NewRGBA(getSizeRect(src))
	switch m := src.(type) {
	case *image.RGBA:
		copyRows(out, m.Pix, m.Stride)
	case *image.NRGBA:
		copyRows(out, m.Pix, m.Stride)
		for p := out.Pix; len(p) >= 4; p = p[4:] {
			if a := uint32(p[3]); a != 255 {
				for i := range 3 {
					p[i] = uint8((uint32(p[i])*a + 127) / 255)
				}
			}
		}
	default:
		convertPixels(out, src, toPremultiplied)
	}
	return out
}

// Straight is Premultiplied with straight alpha. Transparent pixels keep their
// colour where the source has it.
func Straight(src image.Image) *image.NRGBA {
	out := image.NewRGBA(getSizeRect(src))
	switch src.(type) {
	case *image.NRGBA, *image.RGBA:
		PutStraight((*image.NRGBA)(out), image.Point{}, src)
	default:
		convertPixels(out, src, toStraight)
	}
	return (*image.NRGBA)(out)
}

// PutStraight copies src into dst, where it must fit, with its top left at
// origin. It allocates nothing for an *image.NRGBA or an *image.RGBA.
func PutStraight(dst *image.NRGBA, getPixel image.Point, src image.Image) {
	var from *image.NRGBA
	premultiplied := false
	switch m := src.(type) {
	case *image.NRGBA:
		from = m
	case *image.RGBA:
		from, premultiplied = (*image.NRGBA)(m), true
	default:
		from = Straight(src)
	}
	size := getSizeRect(from).Max
	for y := range size.Y {
		row := dst.Pix[dst.PixOffset(getPixel.X, getPixel.Y+y):][:4*size.X]
		copy(row, from.Pix[y*from.Stride:])
		for p := row; premultiplied && len(p) >= 4; p = p[4:] {
			if a := uint32(p[3]); a != 255 {
				setPixel(p, unpremultiply(uint32(p[0]), a), unpremultiply(uint32(p[1]), a), unpremultiply(uint32(p[2]), a), p[3])
			}
		}
	}
}

func getSizeRect(src image.Image) image.Rectangle {
	if src.Bounds().Empty() {
		return image.Rectangle{}
	}
	return image.Rectangle{Max: src.Bounds().Size()}
}

func copyRows(out *image.RGBA, pix []byte, stride int) {
	for y := range out.Rect.Dy() {
		copy(out.Pix[y*out.Stride:][:out.Stride], pix[y*stride:])
	}
}

func convertPixels(out *image.RGBA, src image.Image, pixel func(color.Color) [4]byte) {
	origin := src.Bounds().Min
	switch m := src.(type) {
	case *image.YCbCr, *image.Gray, *image.CMYK: // opaque, so straight equals premultiplied
		draw.Draw(out, out.Rect, src, origin, draw.Src)
	case *image.Paletted:
		var table [256][4]byte // an index out of range is transparent
		for i, c := range m.Palette[:min(len(m.Palette), len(table))] {
			table[i] = pixel(c)
		}
		fillPixels(out, func(x, y int) [4]byte { return table[m.Pix[y*m.Stride+x]] })
	default:
		fillPixels(out, func(x, y int) [4]byte { return pixel(src.At(origin.X+x, origin.Y+y)) })
	}
}

func fillPixels(out *image.RGBA, getPixel func(x, y int) [4]byte) {
	for y := range out.Rect.Dy() {
		for x := range out.Rect.Dx() {
			*(*[4]byte)(out.Pix[y*out.Stride+4*x:]) = getPixel(x, y)
		}
	}
}

func toPremultiplied(c color.Color) [4]byte {
	if c == nil {
		return [4]byte{}
	}
	r, g, b, a := c.RGBA()
	return [4]byte{roundTo8Bits(r), roundTo8Bits(g), roundTo8Bits(b), roundTo8Bits(a)}
}

func toStraight(c color.Color) [4]byte {
	switch c := c.(type) {
	case nil:
		return [4]byte{}
	case color.NRGBA:
		return [4]byte{c.R, c.G, c.B, c.A}
	case color.NRGBA64:
		return [4]byte{roundTo8Bits(uint32(c.R)), roundTo8Bits(uint32(c.G)), roundTo8Bits(uint32(c.B)), roundTo8Bits(uint32(c.A))}
	case color.NYCbCrA:
		r, g, b := color.YCbCrToRGB(c.Y, c.Cb, c.Cr)
		return [4]byte{r, g, b, c.A}
	}
	r, g, b, a := c.RGBA()
	return [4]byte{unpremultiply(r, a), unpremultiply(g, a), unpremultiply(b, a), roundTo8Bits(a)}
}

// roundTo8Bits rounds a 16-bit channel to 8 bits.
func roundTo8Bits(v uint32) uint8 { return uint8((min(v, 0xffff) + 128) / 257) }

// unpremultiply divides a channel by an alpha of the same bit depth, and scales it to 8 bits.
func unpremultiply(v, alpha uint32) uint8 {
	if alpha == 0 {
		return 0
	}
	return uint8((min(v, alpha)*255 + alpha/2) / alpha)
}

func setPixel(p []byte, r, g, b, a uint8) { p[0], p[1], p[2], p[3] = r, g, b, a }
