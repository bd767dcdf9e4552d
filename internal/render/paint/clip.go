// Package paint holds the state that 2D and 3D draws both bind: image sources and
// their sampling, clips, and the uniforms and textures of user shaders.
package paint

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// Clip is a scissor and, for any shape but an axis-aligned rectangle, a coverage mask
// inside it. Unlike a stencil, a mask is antialiased without MSAA, and needs no
// attachment that a split pass would have to store. The zero Clip hides nothing.
type Clip struct {
	Clipped bool
	Scissor image.Rectangle
	Mask    *Mask
}

// GetVisibleBounds returns the intersection of the scissor and a surface's bounds.
func (c *Clip) GetVisibleBounds(bounds image.Rectangle) image.Rectangle {
	if c.Clipped {
		return c.Scissor.Intersect(bounds)
	}
	return bounds
}

// ContainsAll reports whether the clip hides no pixel of bounds.
func (c *Clip) ContainsAll(bounds image.Rectangle) bool {
	return c.Mask == nil && c.GetVisibleBounds(bounds) == bounds
}

// IntersectRect narrows the scissor to r.
func (c *Clip) IntersectRect(r image.Rectangle) {
	c.Scissor = c.GetVisibleBounds(r)
	c.Clipped = true
}

// FirstPixel returns the top left pixel that the shader must draw, on a driver whose
// scissor leaks under MSAA. Otherwise it returns 0, 0.
func (c *Clip) FirstPixel(s *record.Surface) [2]int32 {
	if !s.LeaksScissor() {
		return [2]int32{}
	}
	return toIVec2(c.Scissor.Min)
}

// MaskOrigin returns the pixel at the mask's top left, or 0, 0 if there is no mask.
func (c *Clip) MaskOrigin() [2]int32 {
	if c.Mask == nil {
		return [2]int32{}
	}
	return c.Mask.GetFullWindow().Origin
}

// MaskBinding returns an empty binding if there is no mask.
func (c *Clip) MaskBinding() resource.Binding {
	if c.Mask == nil {
		return resource.Binding{}
	}
	return c.Mask.GetFullWindow().Binding()
}

func toIVec2(p image.Point) [2]int32 { return [2]int32{int32(p.X), int32(p.Y)} }
