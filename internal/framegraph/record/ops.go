package record

import (
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

func (r *Recorder) addOp(s *Surface, kind Kind) OpID {
	id := OpID(len(r.ops))
	r.ops = append(r.ops, op{surface: s, site: r.Site, kind: kind, previous: s.Target.last})
	s.Target.last = id
	s.appendableOp = NoOp
	s.latest = kind
	if kind != Batch {
		s.nonBatchOpCount++
	}
	s.drawn = s.drawn || kind != transferOp
	return id
}

func (r *Recorder) completeOp(id OpID, first, count int) {
	o := &r.ops[id]
	o.first, o.count, o.filled = int32(first), int32(count), true
	r.filled = append(r.filled, id)
}

// Clear resets a surface's colour, depth and stencil.
func (r *Recorder) Clear(s *Surface, colors resource.Colors) {
	r.completeOp(r.addOp(s, clearOp), len(r.clears), 1)
	r.clears = append(r.clears, colors)
	s.clearCount++
	s.initialized = plan.Color
	s.hasDepth = false
	s.Opaque = colors[0][3] == 1
	s.Target.initialized &^= plan.Depth
}

// Draw records one call.
func (r *Recorder) Draw(s *Surface, c *Call) {
	s.TrackDraw(DrawInfo{Blend: c.Blend, Depth: c.Depth.Enabled, Covers: c.Covers, WritesOpaque: c.WritesOpaque})
	r.Fill(r.addOp(s, Single), *c)
	s.initialized |= plan.Color
}

// Reserve appends an op for draws that are still being batched. The caller must call
// TrackDraw for each of them, and Fill before the frame ends.
func (r *Recorder) Reserve(s *Surface, kind Kind) OpID {
	wasOpen := s.appendableOp != NoOp
	id := r.addOp(s, kind)
	s.appendableOp = id
	if !wasOpen {
		s.Target.appendable = append(s.Target.appendable, s)
	}
	return id
}

// Fill completes a reserved op with its calls, of which there may be none.
func (r *Recorder) Fill(id OpID, calls ...Call) {
	r.completeOp(id, len(r.calls), len(calls))
	r.calls = append(r.calls, calls...)
	s, recorded := r.ops[id].surface, r.getCalls(&r.ops[id])
	for i := range recorded {
		r.expandCustomBlend(&recorded[i])
		s.convertGroupBlend(&recorded[i])
		s.convertDepthState(&recorded[i])
		s.UsesStencil = s.UsesStencil || recorded[i].Stencil.Enabled
	}
}

// Transfer writes a surface's colour outside any pass.
type Transfer struct {
	// Upload is pixels from the CPU. If it is nil, the transfer copies From.
	Upload *resource.Upload
	From   resource.Binding
	// Leading says that the frame's earlier ops on the target are all uploads, and that
	// nothing has read it.
	Leading bool
	// Level and Layer select what is copied. AllSurfaces copies all of them instead, into
	// a texture with the source's description.
	Level, Layer int
	AllSurfaces  bool

	covers bool
}

func (r *Recorder) addTransfer(s *Surface, t Transfer) {
	r.completeOp(r.addOp(s, transferOp), len(r.transfers), 1)
	r.transfers = append(r.transfers, t)
	s.initialized |= plan.Color
}

// initializeTarget clears the given aspects on the surfaces that nothing has written.
func (r *Recorder) initializeTarget(state *TargetState, aspects plan.Contents) {
	if state.initialized&aspects != 0 {
		return
	}
	for _, s := range state.Surfaces {
		r.initializeSurface(r.getSurfaceState(state, s), aspects)
	}
	state.initialized |= aspects
}

func (r *Recorder) initializeSurface(s *Surface, aspects plan.Contents) {
	if s.initialized&aspects != 0 {
		return
	}
	latest := s.latest
	id := r.addOp(s, initializeOp)
	r.ops[id].initializes = aspects
	r.completeOp(id, 0, 0)
	s.initialized |= aspects
	s.latest = latest
}
