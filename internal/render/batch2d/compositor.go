package batch2d

import (
	"encoding/binary"
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/shader/abi"
)

// compositor flattens glyph bitmaps into one premultiplied bitmap. Within a pass, the
// glyphs form one shape; each pass is then composited over the previous ones.
type compositor struct {
	glyphs    []passGlyph // ordered by pass
	selection []*passGlyph
	bounds    image.Rectangle // of all glyphs

	result, pass []packedColor
	passAlpha    []uint8 // the alpha that the current pass would have without fading
	pixels       []byte
}

type passGlyph struct {
	bitmap    *cpuGlyph
	rect      image.Rectangle
	color     abi.Color
	fade      uint8 // scales what the glyph contributes, but not how much it hides
	passIndex uint8
}

func (c *compositor) reset() {
	c.glyphs, c.bounds = arena.Truncate(c.glyphs), image.Rectangle{}
}

func (c *compositor) addGlyph(bitmap *cpuGlyph, origin image.Point, color abi.Color, fade, passIndex uint8) {
	rect := image.Rect(0, 0, bitmap.W, bitmap.H).Add(origin).Add(image.Pt(bitmap.Left, bitmap.Top))
	if bitmap.Color {
		color = abi.White
	}
	c.glyphs = append(c.glyphs, passGlyph{bitmap, rect, color, fade, passIndex})
	c.bounds = c.bounds.Union(rect)
}

// selectGlyphs selects the glyphs that overlap area, and reports whether there are any.
func (c *compositor) selectGlyphs(area image.Rectangle) bool {
	c.selection = c.selection[:0]
	for i := range c.glyphs {
		if c.glyphs[i].rect.Overlaps(area) {
			c.selection = append(c.selection, &c.glyphs[i])
		}
	}
	return len(c.selection) > 0
}

// hashSelection hashes all inputs of compositeSelection. It does not depend on where area is.
func (c *compositor) hashSelection(area image.Rectangle) (hash uint64) {
	mix := func(word uint64) {
		hash = (hash ^ word) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
		hash *= 0xbf58476d1ce4e5b9
		hash ^= hash >> 32
	}
	pack := func(p image.Point) uint64 { return uint64(uint32(p.X))<<32 | uint64(uint32(p.Y)) }
	mix(pack(area.Size()))
	for _, glyph := range c.selection {
		mix(glyph.bitmap.serial)
		mix(pack(glyph.rect.Min.Sub(area.Min)))
		mix(uint64(glyph.color) | uint64(glyph.fade)<<32 | uint64(glyph.passIndex)<<40)
	}
	return hash
}

// compositeSelection returns the pixels of area. They are valid until the next call.
func (c *compositor) compositeSelection(area image.Rectangle) text.Bitmap {
	pixelCount := area.Dx() * area.Dy()
	c.result = arena.Zeroed(c.result, pixelCount)
	for rest := c.selection; len(rest) > 0; {
		c.pass, c.passAlpha = arena.Zeroed(c.pass, pixelCount), arena.Zeroed(c.passAlpha, pixelCount)
		for passIndex := rest[0].passIndex; len(rest) > 0 && rest[0].passIndex == passIndex; rest = rest[1:] {
			c.blendGlyph(rest[0], area)
		}
		for i, alpha := range c.passAlpha {
			if alpha > 0 {
				c.result[i] = c.pass[i] + c.result[i].scale(255-alpha)
			}
		}
	}
	c.pixels = arena.Zeroed(c.pixels, 4*pixelCount)
	for i, color := range c.result {
		binary.LittleEndian.PutUint32(c.pixels[4*i:], color.toRGBA8())
	}
	return text.Bitmap{Pix: c.pixels, W: area.Dx(), H: area.Dy(), Color: true}
}

// blendGlyph replaces the current pass with the glyph, in proportion to its coverage.
func (c *compositor) blendGlyph(glyph *passGlyph, area image.Rectangle) {
	overlap, colorAlpha := glyph.rect.Intersect(area), glyph.color.At(3)
	opacity := multiplyBytes(colorAlpha, glyph.fade)
	solid := packColor(uint32(glyph.color) | 0xff000000).scale(opacity)
	for y := overlap.Min.Y; y < overlap.Max.Y; y++ {
		source := glyph.bitmap.Pix[4*((y-glyph.rect.Min.Y)*glyph.bitmap.W+overlap.Min.X-glyph.rect.Min.X):]
		start := (y-area.Min.Y)*area.Dx() + overlap.Min.X - area.Min.X
		colors, alphas := c.pass[start:][:overlap.Dx()], c.passAlpha[start:][:overlap.Dx()]
		for x := range colors {
			texel := binary.LittleEndian.Uint32(source[4*x:])
			if texel == 0 {
				continue
			}
			coverage := uint8(texel >> 24)
			color := solid.scale(coverage)
			if texel != uint32(coverage)*0x01010101 { // not premultiplied white
				color = packColor(uint32(abi.Color(texel).Times(glyph.color | 0xff000000))).scale(opacity)
			}
			colors[x] = color + colors[x].scale(255-coverage)
			alphas[x] = multiplyBytes(colorAlpha, coverage) + multiplyBytes(alphas[x], 255-coverage)
		}
	}
}

// packedColor is a premultiplied colour with each 8-bit channel in a 16-bit lane, in the
// order red, blue, green, alpha, so that one multiplication scales all four.
type packedColor uint64

const laneMask = 0x00ff00ff00ff00ff

func packColor(rgba uint32) packedColor {
	return packedColor(rgba&0x00ff00ff) | packedColor(rgba&0xff00ff00)<<24
}

func (c packedColor) toRGBA8() uint32 { return uint32(c | c>>24) }

// scale multiplies each channel by factor/255, rounding to nearest.
func (c packedColor) scale(factor uint8) packedColor {
	product := c*packedColor(factor) + 0x0080008000800080
	return (product + product>>8&laneMask) >> 8 & laneMask
}

func multiplyBytes(a, b uint8) uint8 { return uint8(packedColor(a).scale(b)) }
