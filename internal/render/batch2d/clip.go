package batch2d

import (
	"cmp"
	"image"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
)

// CanScissor reports whether a local rectangle maps to a scissor rectangle.
func (state *DrawState) CanScissor() bool {
	return state.Transform.IsAxisAligned() && state.Style.Plane == nil
}

// IntersectScissor returns the intersection of the clip and r, if CanScissor.
func (state *DrawState) IntersectScissor(r Rect) (paint.Clip, error) {
	x0, y0 := state.Transform.Apply(r.X, r.Y)
	x1, y1 := state.Transform.Apply(r.X+max(r.W, 0), r.Y+max(r.H, 0))
	if !mathx.IsFinite(x0, y0, x1, y1, r.W, r.H) {
		return paint.Clip{}, cmp.Or(record.NotFiniteError(RectNames, r.X, r.Y, r.W, r.H), state.Transform.NotFiniteError())
	}
	// A pixel is inside if its center is, as it is for a nearest-filtered sprite.
	toPixel := func(v float32) int { return int(snapToPixelEdge(min(max(v, 0), gpu.MaxDimension))) }
	clip := state.Style.Clip
	clip.IntersectRect(image.Rect(toPixel(x0), toPixel(y0), toPixel(x1), toPixel(y1)))
	return clip, nil
}

// ClipToRect is ClipToPath for a rectangle.
func (b *Batcher) ClipToRect(state *DrawState, r Rect) (_ paint.Clip, ok bool) {
	path := b.newPath()
	if !r.IsEmpty() || !r.IsFinite() {
		path.RoundedRect(r, 0)
	}
	return b.ClipToPath(state, path, tess.NonZero)
}

// ClipToPath returns the intersection of the clip and a path. ok is false after a usage error.
func (b *Batcher) ClipToPath(state *DrawState, path *Path, rule tess.Rule) (_ paint.Clip, ok bool) {
	masking := *state
	masking.Blend = gpu.BlendAlpha // a mask does not depend on the current blend
	coverage := b.computeFillCoverage(&masking, path, rule, tess.TilesOnly)
	if coverage == nil {
		return paint.Clip{}, false
	}
	return b.masks.Intersect(b.device(), coverage, &state.Style.Clip), true
}
