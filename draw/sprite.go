package draw

import (
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/paint"
)

// Image draws a sprite: a source scaled to dst. A [Part] crops and flips it, and
// [Canvas.Rotated] rotates it. A target is read as it is at this call, even if it is
// the canvas's own. A vertex more than 1e12 pixels away is an error.
func (c Canvas) Image(src Source, dst Rect) {
	const call = "Canvas.Image"
	b, state := c.beginDraw(call)
	if b == nil {
		return
	}
	switch s := src.(type) {
	case *Image:
		if s.isValid() {
			b.DrawImage(state, s.image, batch2d.Rect(dst))
			return
		}
	case Part:
		// This is the fast path for a cell of a sprite sheet.
		if img, ok := s.Of.(*Image); ok && img.isValid() && b.DrawImagePart(state, img.image, batch2d.Rect(s.Rect), batch2d.Rect(dst), s.FlipX, s.FlipY) {
			return
		}
	case *Part:
		if s != nil {
			c.Image(*s, dst)
			return
		}
	}
	c.drawSource(call, b, state, src, dst)
}

// drawSource is the general case of Image. It is separate because it takes the canvas's address.
func (c Canvas) drawSource(call string, b *batch2d.Batcher, state *batch2d.DrawState, src Source, dst Rect) {
	var source paint.Source
	if c.resolveSource(call, src, &source) {
		b.DrawSprite(state, &source, batch2d.Rect(dst))
	}
}

// NineSlice draws a source as a nine-patch that fills dst. middle is the rectangle of
// the source, in its pixels, that is scaled on both axes. The corners around it keep
// their size, and shrink only if dst is too small for them.
func (c Canvas) NineSlice(src Source, middle, dst Rect) {
	const call = "Canvas.NineSlice"
	var source paint.Source
	if b := c.getBatcher(call); b != nil && c.resolveSource(call, src, &source) {
		b.DrawNineSlice(c.getDrawState(), &source, batch2d.Rect(middle), batch2d.Rect(dst))
	}
}
