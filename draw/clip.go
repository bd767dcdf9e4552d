package draw

import (
	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/paint"
)

// Clipped returns a canvas that draws only inside r, and inside its current clip. An
// axis-aligned rectangle is a scissor, which contains the pixels whose centers are in
// r. A rotated one is a mask, as with [Canvas.ClippedPath].
func (c Canvas) Clipped(r Rect) Canvas { return c.clipped("Canvas.Clipped", r) }

func (c Canvas) clipped(call string, r Rect) Canvas {
	if !c.isValid(call) {
		return Canvas{}
	}
	if c.getDrawState().CanScissor() {
		clip, err := c.getDrawState().IntersectScissor(batch2d.Rect(r))
		if err != nil {
			return c.fail(call, err)
		}
		return c.withClip(clip, true)
	}
	renderer := c.getRenderer(call)
	if renderer == nil {
		return Canvas{}
	}
	return c.withClip(renderer.Batcher.ClipToRect(c.getDrawState(), batch2d.Rect(r)))
}

// ClippedPath returns a canvas that draws only inside a path, and inside its current
// clip. The mask's edge is antialiased for 2D draws, and hard for 3D ones. It uploads
// one byte for each pixel in the bounding boxes of the 2D draws that cross the edge,
// or in the path's bounding box for 3D draws.
func (c Canvas) ClippedPath(p *Path) Canvas {
	const call = "Canvas.ClippedPath"
	renderer := c.getRenderer(call)
	if renderer == nil || !c.validatePath(call, p) {
		return Canvas{}
	}
	return c.withClip(renderer.Batcher.ClipToPath(c.getDrawState(), &p.path, tess.Rule(p.Rule)))
}

func (c Canvas) withClip(clip paint.Clip, ok bool) Canvas {
	if !ok {
		return Canvas{}
	}
	c.cloneStyle().style2D.Clip = clip
	return c
}
