package batch2d

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Batcher collects one surface's 2D draws into batches. Each surface has its own, so
// draws to another target in between do not split a batch.
type Batcher struct {
	*Context
	// PlaneBatches is an output queue, which the owner drains after EndBatch.
	PlaneBatches []PlaneBatch

	surface *record.Surface
	bounds  image.Rectangle
	// fringe is the padding, in pixels, of an antialiased shape's quad.
	fringe float32
	// sampleRadius is the result of getSampleRadius.
	sampleRadius float32

	quads       []abi.Quad
	sites       []drawSite
	pathTexture *pathTexture // nil until a path needs it
	batch       batchState
	// segments are the finished segments of the open batch, and of any deferred ones.
	segments []segment
	// reason is why the next batch is split from the previous one.
	reason record.SplitReason

	// crop is the part of bounds that a group's surface is reduced to. Until that is
	// known, finished batches are deferred.
	crop        image.Rectangle
	defersCalls bool
	// flushedBounds bounds the draws that FlushDeferred has emitted, if hasFlushed.
	flushedBounds image.Rectangle
	hasFlushed    bool
	deferred      []deferredBatch
}

// batchState is the open batch: quads that are recorded as one op, in as few draw calls as
// pays. Its style, blend, features and texture are those of its last segment.
type batchState struct {
	style        *Style // nil when there is no batch
	op           record.OpID
	segmentStart int
	// partialEdgeCount counts parts in the last segment that are known to need MSAA.
	partialEdgeCount int
	blend            gpu.Blend
	effect           *paint.ShaderArguments
	features         features
	texture          resource.Region
	sampling         paint.Sampling
	coversTarget     bool
	clearsDepth      bool // it also writes the clear depth
	reason           record.SplitReason
}

// Attach prepares the batcher to record a frame on a surface.
func (b *Batcher) Attach(c *Context, s *record.Surface) {
	*b = Batcher{
		Context: c, surface: s, bounds: s.Bounds, crop: s.Bounds, fringe: 0.5, reason: record.SplitOrder,
		quads: b.quads, segments: b.segments, deferred: b.deferred, PlaneBatches: b.PlaneBatches,
	}
	b.sampleRadius = getSampleRadius(s.Target.Samples)
	if s.Target.Samples > 1 {
		b.fringe = 1 // covers every sample of each pixel that the edge touches
	}
}

// Detach ends the frame, and returns the bytes that it used.
func (b *Batcher) Detach() (used int) {
	used = arena.Bytes(b.quads)
	*b = Batcher{quads: b.quads[:0], segments: arena.Truncate(b.segments), deferred: arena.Truncate(b.deferred), PlaneBatches: arena.Truncate(b.PlaneBatches)}
	return used
}

func (b *Batcher) fail(err error) { b.Recorder.Fail(err) }

// prepareBatch opens or continues a batch for quads with this state and texture, which
// may be nil. It returns false if they cannot be visible, or after a usage error.
func (b *Batcher) prepareBatch(state *DrawState, needs features, texture *resource.Region, sampling paint.Sampling) bool {
	batch := &b.batch
	if texture == nil {
		needs |= needsClamp
	}
	if b.canAppend(state) && (texture == nil || batch.hasTexture(texture, sampling)) {
		batch.features |= needs
		return true
	}
	return b.switchBatch(state, needs, texture, sampling)
}

// canAppend is the inlined fast path of prepareBatch, for an unchanged state.
func (b *Batcher) canAppend(state *DrawState) bool {
	batch := &b.batch
	return batch.style == state.Style && batch.effect == nil && batch.blend == state.Blend && b.surface.CanAppend(batch.op)
}

func (batch *batchState) hasTexture(texture *resource.Region, sampling paint.Sampling) bool {
	return sampling == batch.sampling && texture.SameTexture(&batch.texture.Binding)
}

// switchBatch is the slow path of prepareBatch, which may end the segment or the batch.
func (b *Batcher) switchBatch(state *DrawState, needs features, texture *resource.Region, sampling paint.Sampling) bool {
	effect, err := b.Shadings.Resolve(b.Recorder, state.Style.Effect)
	if err != nil {
		b.fail(err)
		return false
	}
	if state.Style.Clip.GetVisibleBounds(b.bounds).Empty() {
		return false
	}
	if state.Style.Plane != nil {
		b.DisableCrop()
	}
	batch := &b.batch
	if batch.style != nil {
		if reason := b.getSplitReason(state, effect, texture, sampling); reason != record.NoSplit {
			b.EndBatch(reason)
		}
	}
	switch {
	case batch.style == nil:
		b.openBatch(batchState{style: state.Style, blend: state.Blend, effect: effect})
	case batch.style.Clip != state.Style.Clip, batch.style.Gradient != state.Style.Gradient, batch.blend != state.Blend,
		texture != nil && !batch.texture.Empty() && !texture.SameTexture(&batch.texture.Binding):
		b.endSegment()
	}
	batch.style, batch.blend = state.Style, state.Blend
	batch.features |= needs
	if texture != nil {
		batch.texture = *texture
		batch.sampling = max(batch.sampling, sampling)
	}
	return true
}

func (b *Batcher) openBatch(batch batchState) {
	batch.segmentStart, batch.reason = len(b.quads), b.reason
	if b.surface.Follows(record.Run) {
		batch.reason = record.Split2D
	}
	if plane := batch.style.Plane; plane != nil {
		run := b.Recorder.JoinRun(b.surface, plane.Camera)
		b.PlaneBatches = append(b.PlaneBatches, PlaneBatch{PlaneIndex: plane.Index, Run: run})
		batch.op = run.Op
	} else {
		batch.op = b.Recorder.Reserve(b.surface, record.Batch)
	}
	b.surface.TrackDraw(record.DrawInfo{Blend: batch.blend, Depth: batch.style.Plane != nil, Covers: batch.coversTarget})
	b.batch = batch
}

// getSplitReason returns why the open batch cannot contain a draw, or NoSplit.
func (b *Batcher) getSplitReason(state *DrawState, effect *paint.ShaderArguments, texture *resource.Region, sampling paint.Sampling) record.SplitReason {
	switch batch := &b.batch; {
	case !b.surface.CanAppend(batch.op):
		return record.SplitOrder
	case batch.style.Clip != state.Style.Clip && (!batch.canMerge() || batch.style.Clip.Mask != nil || state.Style.Clip.Mask != nil):
		return record.SplitClip
	case batch.style.Gradient != state.Style.Gradient && !batch.canMerge():
		return record.SplitGradient
	case batch.style.Recolor != state.Style.Recolor:
		return record.SplitRecolor
	case batch.style.Plane != state.Style.Plane:
		return record.SplitPlane
	case batch.blend != state.Blend && !(batch.canMerge() && b.canFoldBlends(batch.blend, state.Blend)):
		return record.SplitBlend
	case batch.effect != effect, batch.style.Rasterization.Aliased != state.Style.Rasterization.Aliased:
		return record.SplitShader
	case batch.style.Region != state.Style.Region:
		return record.SplitRegion
	case texture == nil || batch.texture.Empty():
		return record.NoSplit
	case texture.SameTexture(&batch.texture.Binding), texture.InAtlas && batch.texture.InAtlas && batch.canMerge():
		if sampling != paint.AnySampling && batch.sampling != paint.AnySampling && sampling != batch.sampling {
			return record.SplitSampling
		}
		return record.NoSplit
	case b.Recorder.SameTarget(&texture.Binding, &batch.texture.Binding):
		return record.SplitOrder
	}
	return record.SplitTexture
}

// canMerge reports whether the batch can have several segments.
func (batch *batchState) canMerge() bool { return batch.effect == nil && batch.style.Plane == nil }

// canFoldBlends reports whether foldBlends can draw two different blend modes in one call.
func (b *Batcher) canFoldBlends(first, second gpu.Blend) bool {
	return max(first, second) == gpu.BlendAdd && !b.surface.Linear() && b.batch.style.Recolor == nil
}

// EndBatch records the open batch, if there is one. Where a batch ends never affects a pixel.
func (b *Batcher) EndBatch(reason record.SplitReason) {
	if b.batch.style != nil {
		b.endOpenBatch(reason)
	}
}

func (b *Batcher) endOpenBatch(reason record.SplitReason) {
	b.endSegment()
	if len(b.segments) > 0 {
		b.reason = reason
	}
	if b.defersCalls {
		b.deferred = append(b.deferred, deferredBatch{b.batch, len(b.segments)})
	} else {
		b.emitCalls(&b.batch, b.segments)
		b.segments = arena.Truncate(b.segments)
	}
	b.batch = batchState{}
}

// emitCalls builds a batch's draw calls and fills its op with them.
func (b *Batcher) emitCalls(batch *batchState, segments []segment) {
	b.mergeSegments(batch, segments)
	if batch.style.Plane == nil {
		b.Recorder.Fill(batch.op, b.calls...)
	} else if len(b.calls) > 0 {
		b.PlaneBatches[len(b.PlaneBatches)-1].Call = b.calls[0]
	}
	b.calls = arena.Truncate(b.calls)
}
