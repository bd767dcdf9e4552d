package text

import (
	"image"

	"github.com/go-text/typesetting/font"

	"github.com/onepass/onepass/internal/asset/fontfile"
)

// drawColorGlyph paints a COLR glyph. The Bitmap is empty if the glyph exceeds a limit.
func (c *rasterizer) drawColorGlyph(f *face, glyph font.GID, size, offsetX float32) Bitmap {
	f.mu.Lock()
	defer f.mu.Unlock()
	defer ignorePanic()
	unit := float32(f.unit)
	fill := func(outline []font.Segment, toPixels fontfile.Affine, mask *image.Alpha) {
		c.setPath(convertOutline(outline, unit), func(point [2]float32) [2]float32 {
			x, y := toPixels.Apply(float64(point[0]/unit), float64(-point[1]/unit))
			return [2]float32{float32(x), float32(y)}
		})
		c.fillPath(mask)
	}
	painted, isColored := f.file.PaintColorGlyph(glyph, float64(size), float64(offsetX), fill)
	if painted == nil {
		return Bitmap{}
	}
	r := painted.Rect
	out := c.allocateBitmap(box{float64(r.Min.X), float64(r.Min.Y), float64(r.Max.X), float64(r.Max.Y)})
	copy(out.Pix, painted.Pix)
	out.Color = isColored
	return out
}
