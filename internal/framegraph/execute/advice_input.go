package execute

import (
	"cmp"
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/advice"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// minRepeatedFrames is the number of frames for which a pattern must repeat before it
// gets advice.
const minRepeatedFrames = 8

// recordAdviceInput adds a successful submit to the input of package advice.
func (s *Executor) recordAdviceInput() {
	if s.reports.overlay.started {
		return
	}
	submission, input := s.submission, &s.reports.current.adviceInput
	input.Surfaces = input.Surfaces[:0]
	for i, surface := range submission.Surfaces {
		input.Surfaces = append(input.Surfaces, s.describeSurface(surface, s.plan.Inherited[i]))
	}
	s.previousCalls = arena.Zeroed(s.previousCalls, len(submission.Surfaces))
	defer clear(s.previousCalls)
	for i := range submission.Ops {
		input.Ops = append(input.Ops, s.describeOp(int32(i)))
	}
	input.AddSubmit(&s.frame, s.plan)
	if s.Download != nil && !s.Download.TextureOnly {
		input.ReadCount++
		input.ReadSite = submission.Site
	}
}

func (s *Executor) describeSurface(surface *record.Surface, inherited plan.Contents) advice.Surface {
	target, size := surface.Target, surface.Bounds.Size()
	depth := s.getDepthFormat(surface)
	if s.frame.Surfaces[surface.Index].Initial&plan.DepthStencil != 0 && !target.Desc.SampleDepth {
		depth = s.caps.DepthStencil // the format of any depth that outlives a submit
	}
	described := advice.Surface{Name: target.Desc.Name, Width: size.X, Height: size.Y, Samples: target.Samples, Depth: depth.Bytes()}
	described.Internal = target.Desc.Internal
	if depth.HasStencil() {
		described.Stencil = 1
	}
	for _, format := range target.Desc.Formats[:target.Desc.Outputs] {
		described.Color += format.Bytes()
	}
	if !target.IsSingle2D() || target.Pinned || target.IsScreen || target.Desc.Internal {
		return described
	}
	described.Unused = s.findUnusedContents(target, inherited)
	if target.Desc.Outputs == 1 {
		desc := target.AspectDesc(0)
		described.HalfFloat = desc.Format == gpu.RGBA16F
		described.AliasKey = advice.AliasKey{Width: size.X, Height: size.Y, Format: int(desc.Format), Levels: desc.Levels}
	}
	return described
}

// targetUsage is what frames have done with the contents that a target keeps.
type targetUsage struct {
	// inherited is all that any frame has used from the previous one.
	inherited       plan.Contents
	drawnFrameCount int
}

// findUnusedContents updates a target's usage, and returns what it has kept for
// minRepeatedFrames without any frame using it.
func (s *Executor) findUnusedContents(target *record.TargetState, inherited plan.Contents) plan.Contents {
	if target.Desc.Keeps == 0 {
		return 0
	}
	usage := s.usages[target.DeviceTarget]
	usage.inherited |= inherited
	if s.comparisons[target.Index].opCount > 0 && s.submission.Scope == record.FullFrame {
		usage.drawnFrameCount++
	}
	s.usages[target.DeviceTarget] = usage
	if usage.drawnFrameCount < minRepeatedFrames {
		return 0
	}
	return target.Desc.Keeps &^ usage.inherited &^ target.ReadLater
}

func (s *Executor) describeOp(index int32) advice.Op {
	submission := s.submission
	described, payload := advice.Op{Site: submission.Sites[index]}, submission.Payloads[index]
	switch kind := submission.Ops[index].Kind; {
	case payload == plan.None:
		described.InRange = true
	case kind == plan.Clear:
		color := &submission.Clears[payload][0]
		described.InRange = min(color[0], color[1], color[2], color[3]) >= 0 && max(color[0], color[1], color[2], color[3]) <= 1
	case kind == plan.Draw:
		c := &submission.Calls[payload]
		described.IsCall, described.Reason, described.Hints = true, c.Reason, c.Hints
		described.InRange = described.InRange && !s.readsHalfFloats(c)
		described.Site = cmp.Or(c.Hints.DrawSite, described.Site)
		previous := &s.previousCalls[submission.Ops[index].Surface]
		described.HasSecondReason = described.HasSecondReason || *previous != nil && hasSecondReason(c, *previous)
		*previous = c
	}
	return described
}

// hasSecondReason reports whether c differs from previous in a way that the fix for
// its Reason would not remove.
func hasSecondReason(c, previous *record.Call) bool {
	switch c.Reason {
	case record.SplitRawDraw:
		return c.Pipeline != previous.Pipeline || c.Scissor != previous.Scissor || !slices.Equal(c.Textures, previous.Textures)
	case record.SplitBlend, record.Split2D, record.Split3D:
		return false
	}
	// A 2D batch can combine BlendAlpha with BlendAdd.
	return c.Layout == previous.Layout && c.Blend != previous.Blend && max(c.Blend, previous.Blend) > gpu.BlendAdd
}

func (s *Executor) readsHalfFloats(c *record.Call) bool {
	for i := range c.Textures {
		if b := &c.Textures[i]; b.Version != 0 && s.submission.Version(b).Target.AspectDesc(s.submission.Version(b).Aspect).Format == gpu.RGBA16F {
			return true
		}
	}
	return false
}

// uploadStats tracks one kind of upload across frames.
type uploadStats struct {
	advice.Upload
	largest           int64
	consecutiveFrames int
}

func (h *uploadStats) add(bytes int64, state *resource.UploadState) {
	h.Bytes += bytes
	if bytes > h.largest {
		h.largest, h.Site = bytes, state.Site()
	}
}

// endFrame returns the frame's uploads, if each of the last minRepeatedFrames had some.
func (h *uploadStats) endFrame() advice.Upload {
	upload := h.Upload
	*h = uploadStats{consecutiveFrames: h.consecutiveFrames + 1}
	if upload.Bytes == 0 {
		h.consecutiveFrames = 0
	}
	if h.consecutiveFrames < minRepeatedFrames {
		return advice.Upload{}
	}
	return upload
}

// recordUploadStats counts the uploads of the user's images, meshes and buffers.
func (s *Executor) recordUploadStats() {
	if s.reports.overlay.started {
		return
	}
	for _, t := range s.device.Uploads.Textures {
		bytes := 0
		for i := range t.Writes {
			if w := &t.Writes[i]; w.FromImage {
				bytes += s.uploader.getRowPitch(w.Rect.Dx(), t.Desc.Format) * w.Rect.Dy()
			}
		}
		s.reports.images.add(int64(bytes), &t.UploadState)
	}
	for _, b := range s.device.Uploads.Buffers {
		s.reports.meshes.add(int64(gpu.AlignUp(len(b.Pending), bufferAlignment)), &b.UploadState)
	}
}
