package batch2d

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/shader/abi"
)

// A group's target is cropped to the bounds of its draws. Its batches therefore become
// draw calls only when the group ends, translated to match.

// deferredBatch is an ended batch whose calls wait for the crop rectangle.
type deferredBatch struct {
	batchState
	endSegment int
}

// DeferCalls makes a newly attached surface croppable.
func (b *Batcher) DeferCalls() { b.defersCalls = true }

// GetDrawnBounds ends the batch, and returns the bounds of the pixels drawn since
// DeferCalls. After DisableCrop that is the entire surface.
func (b *Batcher) GetDrawnBounds() (drawn image.Rectangle, canCrop bool) {
	b.EndBatch(record.SplitOrder)
	if !b.defersCalls {
		return b.bounds, false
	}
	drawn = b.flushedBounds
	for _, s := range b.segments {
		for i := s.start; i < s.end; i++ {
			drawn = drawn.Union(getQuadBounds(&b.quads[i]).getPixelBounds(s.scissor))
		}
	}
	return drawn, !b.hasFlushed
}

// FlushDeferred emits all pending calls, before a read. That fixes the surface's size,
// but does not change the result of GetDrawnBounds, which effects depend on.
func (b *Batcher) FlushDeferred() {
	drawn, _ := b.GetDrawnBounds()
	if b.defersCalls {
		b.Crop(b.bounds)
		b.defersCalls, b.hasFlushed, b.flushedBounds = true, true, drawn
	}
}

// DisableCrop precedes a draw whose bounds are unknown.
func (b *Batcher) DisableCrop() {
	if b.defersCalls {
		b.Crop(b.bounds)
	}
}

// Crop emits the deferred calls, for a surface that now holds only crop.
func (b *Batcher) Crop(crop image.Rectangle) {
	b.EndBatch(record.SplitOrder)
	b.defersCalls, b.crop = false, crop
	firstSegment := 0
	for i := range b.deferred {
		batch := &b.deferred[i]
		b.emitCalls(&batch.batchState, b.segments[firstSegment:batch.endSegment])
		firstSegment = batch.endSegment
	}
	b.deferred, b.segments = arena.Truncate(b.deferred), arena.Truncate(b.segments)
}

// moveIntoCrop translates a range to the cropped surface's pixels, and reports whether
// any of it is visible.
func (b *Batcher) moveIntoCrop(chunk *drawRange) bool {
	origin := b.crop.Min
	x, y := float32(origin.X), float32(origin.Y)
	for i := range chunk.quads {
		translateQuad(&chunk.quads[i], -x, -y)
	}
	for i := range chunk.paints {
		paint := &chunk.paints[i]
		for edge, offset := range [...]int{origin.X, origin.Y, origin.X, origin.Y} {
			paint.Clip[edge] = uint16(max(int(paint.Clip[edge])-offset, 0))
		}
		for j, row := range paint.Rows {
			paint.Rows[j].One += row.X*x + row.Y*y
		}
	}
	if chunk.mask.Texture != nil {
		chunk.mask.Origin[0] -= int32(origin.X)
		chunk.mask.Origin[1] -= int32(origin.Y)
	}
	chunk.scissor = chunk.scissor.Intersect(b.crop).Sub(origin)
	return !chunk.scissor.Empty()
}

func translateQuad(q *abi.Quad, x, y float32) {
	vertexCount := 4
	switch {
	case q.Kind&abi.KindTriangle != 0:
		vertexCount = 3
	case q.Kind&abi.KindTile != 0:
		vertexCount = 1
	case q.Kind&abi.KindPath != 0:
		origin := &q.AsPathCell().Origin
		origin[0], origin[1] = origin[0]+x, origin[1]+y
	}
	for i := range vertexCount {
		q.Vertices[2*i] += x
		q.Vertices[2*i+1] += y
	}
}

// inCrop returns a gradient in the cropped surface's pixels.
func (b *Batcher) inCrop(g abi.Gradient) abi.Gradient {
	m := &g.FromPixels
	for i := range 3 {
		m[2][i] += m[0][i]*float32(b.crop.Min.X) + m[1][i]*float32(b.crop.Min.Y)
	}
	return g
}

// GetPixelBounds returns the pixels of limit that a transformed rectangle's bounding
// box touches. It ignores the clip.
func (b *Batcher) GetPixelBounds(state *DrawState, r Rect, limit image.Rectangle) image.Rectangle {
	var q abi.Quad
	if !(setQuadVertices(&q, &state.Transform, r.X, r.Y, r.X+r.W, r.Y+r.H) < maxDistanceSquared) {
		b.fail(newOutOfRangeError(&q))
		return image.Rectangle{}
	}
	// getPixelBounds rounds correctly only for coordinates that are not negative.
	translateQuad(&q, float32(-limit.Min.X), float32(-limit.Min.Y))
	return getQuadBounds(&q).getPixelBounds(limit.Sub(limit.Min)).Add(limit.Min)
}

// QuadCount returns the number of quads so far, for HasDrawnSince. No batch may be open.
func (b *Batcher) QuadCount() int { return len(b.quads) }

// HasDrawnSince reports whether a quad after the first quadCount may touch area.
func (b *Batcher) HasDrawnSince(quadCount int, area image.Rectangle) bool {
	areaBox := makeBox(area)
	for i := quadCount; i < len(b.quads); i++ {
		if getQuadBounds(&b.quads[i]).overlaps(areaBox) {
			return true
		}
	}
	return false
}
