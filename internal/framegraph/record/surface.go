package record

import (
	"cmp"
	"errors"
	"image"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// TargetState is a target's recording state in one frame.
type TargetState struct {
	*resource.DeviceTarget
	Index int32
	// ReadLater is the aspects that Readbacks require from the next submission.
	ReadLater plan.Contents

	last        OpID
	appendable  []*Surface // those whose latest op can still take draws
	readCount   int
	initialized plan.Contents // the aspects that every surface is known to contain
	versions    [resource.AspectCount]int32
	// copiedVersion is the source version that a slice copy contains.
	copiedVersion int32
	// lastPlanned is the last op that emitted a plan.Op in this submission.
	lastPlanned OpID
}

// Surface is the recording state of one level and layer of a target in one frame.
type Surface struct {
	*resource.Surface
	Target *TargetState
	// Index numbers the frame's surfaces from 0, in order of first use.
	Index       int32
	UsesStencil bool
	// IsGroup marks the offscreen surface of a group. Origin is then the position of
	// its first pixel in the root target, and otherwise zero.
	IsGroup bool
	Origin  image.Point
	// RootArea is the root target's bounds less any letterbox, in its pixels. The zero
	// value means Bounds.
	RootArea image.Rectangle

	lastRun                     RunInfo
	appendableOp                OpID
	latest                      Kind
	clearCount, nonBatchOpCount int
	drawn                       bool
	hasDepth                    bool
	leaksScissor                bool
	initialized                 plan.Contents // the aspects that it is known to contain after its ops
	planned                     plan.Contents // the same, after the ops emitted so far
}

// Surface returns the surface that a draw to t writes.
func (r *Recorder) Surface(t *resource.Target) (*Surface, error) {
	r.RecordCallSite()
	state, err := r.resolveTarget(t)
	if err != nil {
		return nil, err
	}
	if t.View != (resource.View{}) || state.Desc.Layers > 1 {
		if err := t.CheckDrawable(state.Width, state.Height); err != nil {
			return nil, err
		}
	}
	return r.getSurfaceState(state, state.Surface(t.Level, t.Layer)), nil
}

// resolveTarget returns a target's state, after recording its pending uploads.
func (r *Recorder) resolveTarget(t *resource.Target) (*TargetState, error) {
	found, uploads, err := t.GetDeviceTarget(r.Device)
	if err != nil {
		return nil, err
	}
	state := r.getTargetState(found)
	if len(uploads) > 0 {
		r.recordUploads(t, state, uploads)
	}
	return state, nil
}

func (r *Recorder) getTargetState(of *resource.DeviceTarget) *TargetState {
	if of.FrameIndex.Frame == r.Device.Frame {
		return r.targets.InUse()[of.FrameIndex.Index]
	}
	state, index := r.targets.Next()
	state.DeviceTarget, state.Index, state.last = of, index, NoOp
	of.FrameIndex = resource.FrameIndex{Frame: r.Device.Frame, Index: index}
	return state
}

func (r *Recorder) getSurfaceState(state *TargetState, of *resource.Surface) *Surface {
	if of.FrameIndex.Frame == r.Device.Frame {
		return r.surfaces.InUse()[of.FrameIndex.Index]
	}
	s, index := r.surfaces.Next()
	*s = Surface{
		Surface: of, Target: state, Index: index, appendableOp: NoOp,
		initialized: of.Contents, hasDepth: of.Contents&plan.Depth != 0,
		leaksScissor: state.Samples > 1 && r.Device.Caps.LeaksScissor,
	}
	if of.Contents&plan.Color == 0 {
		of.Opaque = state.IsScreen
	}
	of.FrameIndex = resource.FrameIndex{Frame: r.Device.Frame, Index: index}
	return s
}

// CanAppend reports whether more draws can go into a reserved op: it is the
// surface's latest, and nothing has read the target since.
func (s *Surface) CanAppend(id OpID) bool { return s.appendableOp == id }

// Follows reports whether the surface's latest op has that kind.
func (s *Surface) Follows(kind Kind) bool { return s.latest == kind }

// ClearCount returns the number of full clears of the surface in this frame.
func (s *Surface) ClearCount() int { return s.clearCount }

// NonBatchOpCount returns the number of the surface's ops that are not 2D batches.
func (s *Surface) NonBatchOpCount() int { return s.nonBatchOpCount }

// ReadCount returns the number of reads of the surface's target in this frame.
func (s *Surface) ReadCount() int { return s.Target.readCount }

// HasDepth reports whether its depth may differ from the cleared value.
func (s *Surface) HasDepth() bool { return s.hasDepth }

// DepthOnly reports whether it has no colour.
func (s *Surface) DepthOnly() bool { return s.Target.Desc.Outputs == 0 }

// Linear reports whether shaders must write linear values to it.
func (s *Surface) Linear() bool { return s.Target.Desc.Formats[0].IsLinear() }

// LeaksScissor reports whether a shader must itself discard the pixels above and to the
// left of the scissor rectangle.
func (s *Surface) LeaksScissor() bool { return s.leaksScissor }

// CheckState returns an error if the surface does not support state.
func (s *Surface) CheckState(state *gpu.State) error {
	switch {
	case s.DepthOnly() && !state.Depth.Enabled:
		return errors.New("the target has only depth, and this draw has no depth test")
	case s.Target.Desc.SampleDepth && state.Stencil.Enabled:
		return errors.New("a target whose depth can be sampled has no stencil")
	}
	return nil
}

// DrawInfo is the properties of a draw that later recording depends on.
type DrawInfo struct {
	Blend gpu.Blend
	Depth bool
	// Covers and WritesOpaque are as in a Call.
	Covers, WritesOpaque bool
}

// TrackDraw updates the surface's state at the time of a draw, which for a reserved op
// is before it is filled.
func (s *Surface) TrackDraw(e DrawInfo) {
	covers := e.Covers && s.canBeCovered(e.Blend)
	s.Opaque = (s.Opaque || covers) && (e.Blend.KeepsOpaque() || e.WritesOpaque)
	s.hasDepth = s.hasDepth || e.Depth
}

// canBeCovered reports whether a draw over every pixel makes the load unnecessary.
// Blending multiplies the undefined contents by 0, which preserves a NaN in a float
// format.
func (s *Surface) canBeCovered(blend gpu.Blend) bool {
	desc := &s.Target.Desc
	return desc.Outputs == 1 && (blend == gpu.BlendReplace || desc.Formats[0] != gpu.RGBA16F)
}

// GetOriginUniform returns Origin as shaders take it.
func (s *Surface) GetOriginUniform() [2]float32 {
	return [2]float32{float32(s.Origin.X), float32(s.Origin.Y)}
}

// GetRootArea returns RootArea or its default.
func (s *Surface) GetRootArea() image.Rectangle { return cmp.Or(s.RootArea, s.Bounds) }

// GetPixelToUV returns the scale (xy) and offset (zw) that map the surface's pixels to
// coordinates from 0 to 1 across the root area.
func (s *Surface) GetPixelToUV() [4]float32 {
	area := s.GetRootArea().Sub(s.Origin)
	width, height := float32(area.Dx()), float32(area.Dy())
	return [4]float32{1 / width, 1 / height, float32(-area.Min.X) / width, float32(-area.Min.Y) / height}
}
