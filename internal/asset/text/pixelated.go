package text

import (
	"image"
	"math"
	"slices"
)

// MaxPixelSize limits the em size of a pixelated font.
const MaxPixelSize = 256

// Pixelated returns a font whose outlines are rasterized without antialiasing at size pixels per
// em, and then scaled like a bitmap font. Bitmap and colour faces are unchanged. f must be
// Valid.
func (f *Font) Pixelated(size int) *Font {
	faces := slices.Clone(f.faces)
	if last := Default().faces[0]; !slices.Contains(faces, last) {
		faces = append(faces, last) // otherwise its fallback glyphs would be antialiased
	}
	for i, old := range faces {
		if old.sheet != nil || old.hasColor {
			continue
		}
		pixelated, err := old.derive(func(f *face) error {
			f.pixelsPerEm, f.isPixelArt = float64(min(max(size, 1), MaxPixelSize)), true
			return nil
		})
		if err == nil { // initMetrics has succeeded before, so this fails only when face IDs are exhausted
			faces[i] = pixelated
		}
	}
	return newFont(f.system, faces...)
}

// roundToPixel rounds a length in ems to the face's native pixels.
func (f *face) roundToPixel(ems float64) float64 {
	return math.Round(ems*f.pixelsPerEm) / f.pixelsPerEm
}

// drawPixelGlyph scales a glyph of a bitmap font or a pixelated font.
func (c *rasterizer) drawPixelGlyph(f *face, id GlyphID, size, offsetX float32) Bitmap {
	scale := float64(size) / f.pixelsPerEm
	// At its native size, a subpixel offset would only blur an antialiased bitmap font.
	onPixels := f.isPixelArt || scale == 1
	if onPixels && offsetX != 0 {
		return Bitmap{NeedsIntegerOrigin: true}
	}
	var glyphImage *image.RGBA
	var origin image.Point
	if f.sheet != nil {
		glyphImage, origin = f.sheet.getImage(int(id.index()))
	} else {
		glyphImage, origin = c.pixelate(f, id)
	}
	if glyphImage == nil {
		return Bitmap{}
	}
	left, top := float64(origin.X)*scale+float64(offsetX), float64(origin.Y)*scale
	destination := box{left, top, left + float64(glyphImage.Rect.Dx())*scale, top + float64(glyphImage.Rect.Dy())*scale}
	out := c.allocateBitmap(destination)
	if out.W > 0 {
		resample(out, destination, glyphImage, f.isPixelArt)
	}
	out.NeedsIntegerOrigin = onPixels
	return out
}

// pixelate rasterizes a glyph at the face's native size and thresholds its coverage at 50%.
func (c *rasterizer) pixelate(f *face, id GlyphID) (*image.RGBA, image.Point) {
	source, embedded, _ := f.glyphData(id)
	var antialiased Bitmap
	if embedded.Format != 0 {
		antialiased = c.drawBitmapGlyph(f, id, float32(f.pixelsPerEm), 0)
	} else {
		antialiased = c.fillOutline(convertOutline(source, float32(f.unit)), float32(f.pixelsPerEm), 0)
	}
	if antialiased.W == 0 {
		return nil, image.Point{}
	}
	coverage := func(x, y int) int {
		if x < 0 || y < 0 || x >= antialiased.W || y >= antialiased.H {
			return 0
		}
		return int(antialiased.Pix[4*(y*antialiased.W+x)+3])
	}
	// Dropout control: a thin stroke split between two pixels sets the one with more coverage.
	const half = 128
	containsStroke := func(x, y, dx, dy int) bool {
		along := func(steps int) int { return coverage(x+steps*dx, y+steps*dy) }
		here, other, beyond := along(0), along(1), along(2)
		if along(-1) > other {
			other, beyond = along(-1), along(-2)
		}
		return here > along(-1) && here >= along(1) && here+other >= half && beyond < other/2
	}
	glyphImage := image.NewRGBA(image.Rect(0, 0, antialiased.W, antialiased.H))
	for y := range antialiased.H {
		for x := range antialiased.W {
			if coverage(x, y) >= half || containsStroke(x, y, 1, 0) || containsStroke(x, y, 0, 1) {
				copy(glyphImage.Pix[glyphImage.PixOffset(x, y):], []byte{255, 255, 255, 255})
			}
		}
	}
	return glyphImage, image.Pt(antialiased.Left, antialiased.Top)
}
