package draw

import (
	"image"

	"github.com/onepass/onepass/internal/render/batch2d"
)

// viewport is the pixel rectangle whose edges blurs treat as the edges of the image: the
// design area or a Region. The zero value is the entire target. It is packed because
// every clip, gradient and material copies the style.
type viewport struct{ minX, minY, maxX, maxY int16 }

func packViewport(r image.Rectangle) viewport {
	return viewport{int16(r.Min.X), int16(r.Min.Y), int16(r.Max.X), int16(r.Max.Y)}
}

func (s *style) getViewport() image.Rectangle {
	if v := s.viewport; v != (viewport{}) {
		return image.Rect(int(v.minX), int(v.minY), int(v.maxX), int(v.maxY))
	}
	width, height := s.target.Size()
	return image.Rect(0, 0, width, height)
}

// narrowViewport intersects the viewport with r, if that is axis-aligned. The canvas must
// have a style of its own.
func (c *Canvas) narrowViewport(r Rect) {
	// A scissor has no negative coordinates, but the viewport of a group can.
	outer := c.style.getViewport()
	state := batch2d.DrawState{Style: &unclippedStyle, Transform: *c.getTransform()}
	state.Transform.TX -= float64(outer.Min.X)
	state.Transform.TY -= float64(outer.Min.Y)
	if !state.CanScissor() || c.style.style2D.Plane != nil {
		return
	}
	if clip, err := state.IntersectScissor(batch2d.Rect(r)); err == nil {
		c.style.viewport = packViewport(clip.Scissor.Add(outer.Min).Intersect(outer))
	}
}

var unclippedStyle batch2d.Style
