package batch2d

import (
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// spansTargetWidth is the inlined first test for isolateIfOccluding.
func (b *Batcher) spansTargetWidth(q *abi.Quad) bool {
	return mathx.Abs(q.Vertices[6]-q.Vertices[0]) >= float32(b.bounds.Max.X)
}

// isolateIfOccluding gives the last quad a batch of its own if it hides every pixel. The
// planner can then cull the earlier draws, and need not load the target.
func (b *Batcher) isolateIfOccluding(state *DrawState, opaque bool) {
	if !b.isOccluder(state, opaque) || !b.coversTarget(state, b.lastQuad()) {
		return
	}
	occluder, next := *b.lastQuad(), b.batch
	b.removeLastQuad()
	b.EndBatch(record.SplitCovers)
	b.reason = record.SplitCovers
	next.coversTarget = true
	if b.surface.Target.Desc.Formats[0] == gpu.RGBA16F {
		next.blend = gpu.BlendReplace // blending would propagate a NaN in undefined contents
	}
	b.openBatch(next)
	*b.appendQuad() = occluder
}

func (b *Batcher) isOccluder(state *DrawState, opaque bool) bool {
	effect := b.batch.effect
	if state.Blend == gpu.BlendReplace {
		return effect == nil || !effect.Program.UserDiscards
	}
	return state.Blend == gpu.BlendAlpha && opaque && state.Style.Gradient == nil && state.Style.Recolor == nil && effect == nil
}

func (b *Batcher) coversTarget(state *DrawState, q *abi.Quad) bool {
	if !state.Transform.IsAxisAligned() || state.Style.Plane != nil || !state.Style.Clip.ContainsAll(b.bounds) {
		return false
	}
	c, size := &q.Vertices, b.bounds.Max
	return min(c[0], c[6]) <= 0 && min(c[1], c[7]) <= 0 && max(c[0], c[6]) >= float32(size.X) && max(c[1], c[7]) >= float32(size.Y)
}
