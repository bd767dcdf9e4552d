package batch2d

import (
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// interval is a range of texels or pixels on one axis. It is reversed if it is flipped.
type interval struct{ start, end float32 }

func (i interval) length() float32 { return i.end - i.start }

// localInterval is an interval in a DrawState's local units. Edges that are computed
// between the caller's would lose precision as float32 far from the origin.
type localInterval struct{ start, end float64 }

// makeLocalInterval adds in float32, as a caller does to find the start of the next tile.
func makeLocalInterval(start, length float32) localInterval {
	return localInterval{float64(start), float64(start + length)}
}

// spriteAxis maps a range of texels to a range of local units. It is small enough to
// stay in registers.
type spriteAxis struct {
	from  interval
	to    localInterval
	inset float32 // of the UV clamp
}

// DrawImage is DrawSprite for a full image, the most common draw.
func (b *Batcher) DrawImage(state *DrawState, img *resource.Image, dst Rect) {
	placement := b.prepareImageBatch(state, img)
	if placement == nil || !(dst.W > 0 && dst.H > 0) && !b.ValidateRect(dstNames, dst) {
		return
	}
	if m := &state.Transform; m.A*dst.W == placement.Width && m.D*dst.H == placement.Height && b.tryAddUnscaledImage(state, placement, dst) {
		return
	}
	x := spriteAxis{interval{0, placement.Width}, makeLocalInterval(dst.X, dst.W), placement.Inset[0]}
	y := spriteAxis{interval{0, placement.Height}, makeLocalInterval(dst.Y, dst.H), placement.Inset[1]}
	q, density := b.addSpriteQuad(state, &placement.Region, x, y)
	if q == nil {
		return
	}
	// An atlas cell has a border of one texel that repeats its edge.
	if placement.InAtlas && !b.isFootprintWithin(1, density, state.Filter) || !placement.InAtlas && !state.Transform.IsAxisAligned() {
		b.batch.features |= needsClamp
	}
	if b.isFootprintWithin(placement.Margin, density, state.Filter) && b.ignoresTransparentTexels(state) {
		q.Kind |= abi.KindTransparentEdges
	}
	if b.spansTargetWidth(q) {
		b.isolateIfOccluding(state, placement.Opaque && state.Tint.Opaque())
	}
}

// tryAddUnscaledImage draws an image of its own size if each texel lands on one pixel,
// which needs no snapping, UV clamp or MSAA. It reports whether it did.
func (b *Batcher) tryAddUnscaledImage(state *DrawState, placement *resource.Placement, dst Rect) bool {
	m := &state.Transform
	left := float32(float64(m.A)*float64(dst.X) + m.TX)
	top := float32(float64(m.D)*float64(dst.Y) + m.TY)
	if !isInteger(left) || !isInteger(top) || !m.IsAxisAligned() || state.Style.Plane != nil {
		return false
	}
	q := b.appendQuad()
	q.Data[0], q.Data[1] = placement.UV(0, 0)
	q.Data[2], q.Data[3] = placement.UV(placement.Width, placement.Height)
	q.Extra = placement.Inset
	q.Color, q.Kind = state.Tint, abi.KindTextured
	setRectVertices(q, interval{left, left + placement.Width}, interval{top, top + placement.Height})
	if b.spansTargetWidth(q) {
		b.isolateIfOccluding(state, placement.Opaque && state.Tint.Opaque())
	}
	return true
}

// DrawImagePart is DrawSprite for a cell of a sprite sheet or tile set. It draws nothing
// and returns false if src is mipmapped, under a texel in size, or not inside img.
func (b *Batcher) DrawImagePart(state *DrawState, img *resource.Image, src, dst Rect, flipX, flipY bool) bool {
	if !(src.X >= 0 && src.Y >= 0 && src.W >= 1 && src.H >= 1) || state.Filter == paint.Mipmapped {
		return false
	}
	placement := b.prepareImageBatch(state, img)
	if placement == nil || !(dst.W > 0 && dst.H > 0) && !b.ValidateRect(dstNames, dst) {
		return true
	}
	if src.X+src.W > placement.Width || src.Y+src.H > placement.Height {
		return false
	}
	b.batch.features |= needsClamp
	inset := getPartInset(state.Filter)
	x := spriteAxis{makeTexelInterval(src.X, src.W, flipX), makeLocalInterval(dst.X, dst.W), inset * placement.TexelU}
	y := spriteAxis{makeTexelInterval(src.Y, src.H, flipY), makeLocalInterval(dst.Y, dst.H), inset * placement.TexelV}
	q, density := b.addSpriteQuad(state, &placement.Region, x, y)
	if q == nil {
		return true
	}
	if b.mayAvoidMSAA(&placement.Region, density) {
		b.markTransparentPartEdges(state, img, src, density)
	}
	if b.spansTargetWidth(q) {
		b.isolateIfOccluding(state, placement.Opaque && state.Tint.Opaque())
	}
	return true
}

// prepareImageBatch is prepareBatch for an image. It returns nil if nothing is to be drawn.
func (b *Batcher) prepareImageBatch(state *DrawState, img *resource.Image) *resource.Placement {
	sampling := state.Sampling()
	placement, err := b.Recorder.SampleImage(img, sampling.GetVariant())
	switch {
	case err != nil:
		b.fail(err)
		return nil
	case b.canAppend(state) && b.batch.hasTexture(&placement.Region, sampling):
		b.batch.features |= needsTexture
	case !b.switchBatch(state, needsTexture, &placement.Region, sampling):
		return nil
	}
	return placement
}

// addSpriteQuad appends a textured quad to the open batch, or fails and returns nil.
func (b *Batcher) addSpriteQuad(state *DrawState, texture *resource.Region, x, y spriteAxis) (q *abi.Quad, density texelDensity) {
	q = b.appendQuad()
	q.Data[0], q.Data[1] = computeUV(texture, state.Filter, x.from.start, y.from.start)
	q.Data[2], q.Data[3] = computeUV(texture, state.Filter, x.from.end, y.from.end)
	q.Extra[0], q.Extra[1] = x.inset, y.inset
	q.Color, q.Kind = state.Tint, abi.KindTextured

	m := &state.Transform
	if !m.IsAxisAligned() || state.Style.Plane != nil {
		m = &b.withSnappedAnchor(state, 0, 0).Transform
		if !(setPreciseQuadVertices(q, m, x.to, y.to) < maxDistanceSquared) {
			b.rejectLastQuad()
			return nil, pixelAligned
		}
		if state.Filter == paint.Nearest && b.snapToTexels(state, x.from, y.from) {
			return q, pixelAligned
		}
		return q, getTransformedTexelDensity(m, x, y)
	}

	// This case keeps the edges in registers, since reading the quad back is slow.
	pixelsX, pixelsY := m.applyAxisAligned(x.to, y.to)
	if !(getDistanceSquared(pixelsX, pixelsY) < maxDistanceSquared) {
		setRectVertices(q, pixelsX, pixelsY)
		b.rejectLastQuad()
		return nil, pixelAligned
	}
	if state.Style.Rasterization.Snapped {
		pixelsX, pixelsY = pixelsX.snapUnlessThin(), pixelsY.snapUnlessThin()
	}
	density = pixelAligned
	if state.Filter == paint.Nearest {
		pixelsX, pixelsY = b.snapAxisAligned(q, pixelsX, pixelsY, x.from, y.from)
	} else if !pixelsX.isInteger() || !pixelsY.isInteger() {
		width, height := pixelsX.length(), pixelsY.length()
		density = getTexelDensity(x, y, width*width, height*height, width*height)
	}
	setRectVertices(q, pixelsX, pixelsY)
	return q, density
}

func makeTexelInterval(start, length float32, flip bool) interval {
	if flip {
		return interval{start + length, start}
	}
	return interval{start, start + length}
}

// getPartInset returns how many texels inside its edges a part is clamped. Nearest
// needs only an epsilon, which lets a part start inside a texel.
func getPartInset(filter paint.Filter) float32 {
	if filter == paint.Nearest {
		return 1.0 / 64
	}
	return 0.5
}
