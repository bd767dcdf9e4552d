package record

import (
	"image"
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// claimedUploads is the uploads that the frame has taken from a target's queue.
type claimedUploads struct {
	target       resource.Target
	deviceTarget *resource.DeviceTarget
	uploads      []resource.Upload
	last         OpID
}

func (r *Recorder) recordUploads(t *resource.Target, state *TargetState, uploads []resource.Upload) {
	for i := range uploads {
		u := &uploads[i]
		r.recordUpload(r.getSurfaceState(state, state.Surface(u.Level, u.Layer)), u)
	}
	r.claimedUploads = append(r.claimedUploads, claimedUploads{*t, state.DeviceTarget, uploads, state.last})
}

// recordUpload records a transfer if the surface has no draws yet. Otherwise it records
// a blit, which does not end the pass and also updates the samples.
func (r *Recorder) recordUpload(s *Surface, u *resource.Upload) {
	area, desc := u.Pixels.Rect, &s.Target.Desc
	isFull := area == s.Bounds
	opaque := u.Pixels.Opaque() && (isFull || s.Opaque)
	keepsSamples := s.Target.Samples > 1 && desc.Keeps&plan.Samples != 0
	if s.drawn || keepsSamples || !isFull && s.initialized&plan.Color == 0 {
		texture := r.Device.NewTexture(desc.Formats[0], area.Dx(), area.Dy(), false)
		texture.Required = true
		texture.WriteFrom(image.Rectangle{Max: area.Size()}, u)
		r.Device.Retire(texture)
		call := NewBlitCall(builtin.Blit[0], SplitUpload)
		r.SetBlitArea(&call, area, s.Bounds)
		call.Textures = r.CopyBindings(texture.Bind(gpu.NearestSampler))
		r.Draw(s, &call)
	} else {
		r.addTransfer(s, Transfer{Upload: u, Leading: r.hasOnlyUploads(s.Target), covers: isFull})
	}
	s.Opaque = opaque
}

func (r *Recorder) hasOnlyUploads(state *TargetState) bool {
	if state.readCount > 0 || state.last == NoOp {
		return state.readCount == 0
	}
	last := &r.ops[state.last]
	return last.kind == transferOp && r.transfers[last.first].Leading
}

// requeueUploads returns the uploads of a dropped frame to their targets.
func (r *Recorder) requeueUploads() {
	for _, c := range slices.Backward(r.claimedUploads) {
		if !r.ops[c.last].submitted {
			c.target.RequeueUploads(c.deviceTarget, c.uploads)
		}
	}
	r.claimedUploads = arena.Truncate(r.claimedUploads)
}
