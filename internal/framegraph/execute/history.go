package execute

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/msaa"
)

const (
	// After maxConsecutiveChanges frames with changes, a target's comparison is skipped
	// for backoffFrameCount frames, to avoid copying the command list.
	maxConsecutiveChanges = 4
	backoffFrameCount     = 30
	// maxCachedDepthBytes limits the depth that cacheUnchangedDepth retains.
	maxCachedDepthBytes = 64 << 20
)

// history is the commands and sources that produced a target's contents.
type history struct {
	commands commandList
	size     image.Point // a scratch target can be resized in place
	// sources has the generation of each target that commands reads.
	sources []resource.Generation
	// valid says that commands and sources determine the target's current contents.
	valid bool
	// depthCached says that the depth texture was retained after its frame.
	depthCached bool

	changeCount, backoffFrames int
	lastUsedFrame              uint64
}

// comparison is the state of comparing one target's ops in this submit with its
// history.
type comparison struct {
	history   *history // nil if the target is not being compared
	opCount   int
	drawCount int
	read      bool
	// worthComparing says that a match could skip a pass of the target or of a reader.
	worthComparing  bool
	startsWithClear bool // its first op is a Clear
	repeats         bool
	sourceCount     int // how many have been compared
}

// compareWithHistory finds the targets whose ops and sources equal those of their last
// update.
func (s *Executor) compareWithHistory() {
	submission := s.submission
	s.comparisons = arena.Zeroed(s.comparisons, len(submission.Targets))
	s.markComparableTargets()
	for i := range submission.Ops {
		op := &submission.Ops[i]
		target := submission.Surfaces[op.Surface].Target
		c := &s.comparisons[target.Index]
		if c.opCount == 0 {
			c.history, c.repeats = s.openHistory(target.DeviceTarget, c.worthComparing)
			c.startsWithClear = op.Kind == plan.Clear
		}
		c.opCount++
		if op.Kind == plan.Draw && submission.Payloads[i] != plan.None {
			c.drawCount++
		}
		if c.history != nil {
			c.history.commands.write(submission, i)
		}
		for _, r := range submission.Reads[op.FirstRead:op.EndRead] {
			c.compareSource(submission.Targets[r.Texture].DeviceTarget)
		}
	}
	for i := range s.comparisons {
		if c := &s.comparisons[i]; c.history != nil {
			c.repeats = c.history.commands.finish() && c.repeats
		}
	}
}

// markComparableTargets visits the ops in reverse, so that readers precede their
// sources.
func (s *Executor) markComparableTargets() {
	submission := s.submission
	for i := len(submission.Ops) - 1; i >= 0; i-- {
		op := &submission.Ops[i]
		target := submission.Surfaces[op.Surface].Target
		c := &s.comparisons[target.Index]
		persists := target.Keeps() != 0 || c.read && target.Desc.Outputs == 0 // see cacheUnchangedDepth
		c.worthComparing = c.worthComparing || persists && !target.IsScreen
		for _, r := range submission.Reads[op.FirstRead:op.EndRead] {
			source := &s.comparisons[r.Texture]
			source.read = true
			source.worthComparing = source.worthComparing || c.worthComparing
		}
	}
}

func (c *comparison) compareSource(source *resource.DeviceTarget) {
	h := c.history
	c.repeats = c.repeats && !source.Pinned && c.sourceCount < len(h.sources) && h.sources[c.sourceCount] == source.Generation
	c.sourceCount++
}

// openHistory prepares a target's history to be overwritten, and reports whether it was
// valid. It returns nil for a target that is not compared.
func (s *Executor) openHistory(target *resource.DeviceTarget, matters bool) (_ *history, valid bool) {
	h := s.histories[target]
	comparable := matters && !target.IsScreen && !target.Pinned && target.IsSingle2D() && s.submission.Scope == record.FullFrame
	if h == nil && comparable {
		h = new(history)
		s.histories[target] = h
	}
	if h == nil {
		return nil, false
	}
	size := image.Pt(target.Width, target.Height)
	valid = h.valid && h.size == size
	h.size, h.valid = size, false // until the submit has succeeded
	h.depthCached = h.depthCached && valid && target.Surfaces[0].Depth != nil
	h.lastUsedFrame = s.device.Frame
	if h.backoffFrames > 0 || !comparable {
		h.backoffFrames = max(h.backoffFrames-1, 0)
		h.depthCached = false
		return nil, false
	}
	h.commands.rewind()
	return h, valid
}

// cacheUnchangedDepth retains a transient depth-only target, such as a shadow map, once
// two frames have drawn it identically. The recorder treats that depth as absent, so
// only ops that start with Clear may reuse it.
func (s *Executor) cacheUnchangedDepth(f *plan.Frame) {
	if s.memory.budget > 0 {
		return
	}
	capacity := int64(maxCachedDepthBytes)
	for i := range f.Surfaces {
		surface := &f.Surfaces[i]
		c, texture := &s.comparisons[surface.Texture], &f.Textures[surface.Texture]
		if !surface.DepthOnly || surface.Keeps&plan.Depth != 0 || !c.repeats || !c.startsWithClear || !c.read || texture.Bytes > capacity {
			continue
		}
		capacity -= texture.Bytes
		texture.Transient = false
		surface.Keeps |= plan.Depth
		if c.history.depthCached {
			surface.Initial |= plan.Depth
		}
	}
}

// updateHistory runs after a successful submit.
func (s *Executor) updateHistory() {
	submission := s.submission
	for i, surface := range submission.Surfaces {
		target, outcome := surface.Target, s.plan.Outcomes[i]
		c := &s.comparisons[target.Index]
		if outcome < plan.Unchanged {
			target.Generation = s.device.NextGeneration()
		}
		if outcome == plan.Skipped {
			report := &s.reports.current
			report.Skipped = append(report.Skipped, msaa.Skip{Target: target.Desc.Name, Draws: c.drawCount, Reason: plan.SkipReason.String()})
		}
		if h := c.history; h != nil {
			h.recordOutcome(outcome)
			h.depthCached = s.plan.Final[i]&^s.getRequiredContents(target)&plan.Depth != 0
		}
	}
	for i := range submission.Ops {
		op := &submission.Ops[i]
		if h := s.comparisons[submission.Surfaces[op.Surface].Target.Index].history; h != nil {
			for _, r := range submission.Reads[op.FirstRead:op.EndRead] {
				h.sources = append(h.sources, submission.Targets[r.Texture].Generation)
			}
		}
	}
}

func (h *history) recordOutcome(outcome plan.Outcome) {
	h.valid = outcome >= plan.Reproducible
	h.sources = h.sources[:0]
	h.changeCount++
	if outcome >= plan.Unchanged {
		h.changeCount = 0
	}
	if h.changeCount >= maxConsecutiveChanges {
		// After the backoff, one frame writes the command list and the next compares it.
		h.changeCount, h.backoffFrames = maxConsecutiveChanges-2, backoffFrameCount
	}
}

// releaseTransientContents releases the contents that a target does not keep past its
// frame.
func (s *Executor) releaseTransientContents(target *resource.DeviceTarget) {
	keeps := target.Keeps()
	if h := s.histories[target]; h != nil && h.depthCached {
		target.Surfaces[0].Contents &= keeps
		return
	}
	s.ReleaseContents(target, keeps)
}

// freeIdleHistories frees the histories of targets that are no longer drawn to.
func (s *Executor) freeIdleHistories() {
	now := s.device.Frame
	if now%arena.WatermarkFrameCount != 0 {
		return
	}
	for target, h := range s.histories {
		if now-h.lastUsedFrame >= maxIdleFrames {
			delete(s.histories, target)
			s.ReleaseContents(target, target.Keeps())
		}
	}
}
