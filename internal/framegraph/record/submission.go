package record

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/msaa"
)

// Submission is recorded work in dependency order. Later stages only read it.
type Submission struct {
	Scope  Scope
	Policy msaa.Policy
	// Ops and Reads are the planner's input.
	Ops   []plan.Op
	Reads []plan.Read
	// Payloads gives each op's index in Calls, Clears or Transfers, or plan.None.
	Payloads  []int32
	Sites     []*caller.Site // of each op
	Calls     []Call
	Clears    []resource.Colors
	Transfers []Transfer
	Targets   []*TargetState
	Surfaces  []*Surface
	// Readbacks is empty unless Scope is FullFrame.
	Readbacks []Readback
	// Site is the latest call that the program made, if call sites are tracked.
	Site *caller.Site

	versions []Version
}

// Version returns the version that a binding of a target samples.
func (s *Submission) Version(b *resource.Binding) *Version { return &s.versions[b.Version-1] }

func (s *Submission) reset() {
	*s = Submission{Ops: s.Ops[:0], Reads: s.Reads[:0], Payloads: s.Payloads[:0], Sites: s.Sites[:0]}
}

// RequestUploads lists the textures and buffers that pending ops need.
func (r *Recorder) RequestUploads() {
	r.Device.Uploads.AttributeTo(r.Site)
	for i := range r.ops[r.firstPending:] {
		if o := &r.ops[int(r.firstPending)+i]; !o.submitted {
			calls := r.getCalls(o)
			for i := range calls {
				calls[i].requestUploads()
			}
			if o.kind == transferOp && r.transfers[o.first].From.Texture != nil {
				r.transfers[o.first].From.Texture.RequestUpload()
			}
		}
	}
}

func (r *Recorder) getCalls(o *op) []Call {
	if o.kind < Single {
		return nil
	}
	return r.calls[o.first:][:o.count]
}

// Scope says how much of a frame a submission contains.
type Scope uint8

// The scopes. After the first two, recording continues: an unfilled op, and every op
// that depends on it, is deferred to a later submission.
const (
	PartialFrame Scope = iota
	// PartialForHost is a PartialFrame after which a host may write to pinned textures.
	PartialForHost
	FullFrame
)

// BuildSubmission orders the pending ops, which stay pending until Commit. The result
// is valid until the next call.
func (r *Recorder) BuildSubmission(scope Scope) *Submission {
	s := &r.submission
	s.reset()
	s.Scope, s.Policy, s.Site = scope, r.Policy, r.Site
	r.traversalCount++
	for _, state := range r.targets.InUse() {
		state.lastPlanned = NoOp
	}
	for _, surface := range r.surfaces.InUse() {
		surface.planned = surface.Contents
	}
	if r.Policy == msaa.PerSwitch {
		for id := r.firstPending; int(id) < len(r.ops); id++ {
			r.visit(id)
		}
	}
	for _, id := range r.filled {
		r.visit(id)
	}
	r.rebinds = arena.Truncate(r.rebinds)
	if scope != FullFrame {
		r.copyRetainedVersions(scope)
	} else {
		s.Readbacks = r.Readbacks
	}
	s.Calls, s.Clears, s.Transfers, s.versions = r.calls, r.clears, r.transfers, r.versions
	s.Targets, s.Surfaces = r.targets.InUse(), r.surfaces.InUse()
	return s
}

// visit emits an op after its dependencies, or reports that it is blocked by an
// unfilled op.
func (r *Recorder) visit(id OpID) (blocked bool) {
	if id == NoOp || r.ops[id].submitted {
		return false
	}
	o := &r.ops[id]
	if o.traversal == r.traversalCount {
		return o.blocked
	}
	o.traversal = r.traversalCount
	o.blocked = r.visit(o.previous) || !o.filled
	for version := range r.iterateReads(o) {
		o.blocked = r.visit(version.after) || o.blocked
	}
	if o.blocked {
		for version := range r.iterateReads(o) {
			version.retained = true
		}
		return true
	}
	r.emitOp(id, o)
	o.end = int32(len(r.submission.Ops))
	return false
}

// iterateReads yields the versions that an op is known to read.
func (r *Recorder) iterateReads(o *op) func(yield func(*Version) bool) {
	return func(yield func(*Version) bool) {
		if o.kind == transferOp {
			if from := r.transfers[o.first].From.Version; from != 0 {
				yield(r.getVersion(from))
			}
		}
		calls := r.getCalls(o)
		for i := range calls {
			for _, b := range calls[i].Textures {
				if b.Version != 0 && !yield(r.getVersion(b.Version)) {
					return
				}
			}
		}
	}
}

func (r *Recorder) emitOp(id OpID, o *op) {
	s := o.surface
	switch o.kind {
	case clearOp:
		r.appendPlanOp(id, s, plan.Op{Kind: plan.Clear}, o.first)
	case transferOp:
		t := &r.transfers[o.first]
		if t.From.Texture != nil && t.From.Texture.Failed {
			r.appendPlanOp(id, s, plan.Op{Kind: plan.Clear}, plan.None)
		} else {
			r.appendPlanOp(id, s, plan.Op{Kind: plan.Transfer, Covers: t.covers}, o.first, t.From)
		}
	case initializeOp:
		if missing := o.initializes &^ s.planned; missing == plan.Color {
			r.appendPlanOp(id, s, plan.Op{Kind: plan.Clear}, plan.None)
		} else if missing == plan.Depth {
			r.appendPlanOp(id, s, plan.Op{Kind: plan.Draw, Uses: plan.Depth}, plan.None)
		}
	}
	calls := r.getCalls(o)
	for i := range calls {
		c := &calls[i]
		if c.usesFailedUpload() {
			s.Opaque = false
			c.replaceFailedTextures(r.Device)
			if c.usesFailedUpload() {
				continue
			}
		}
		draw := plan.Op{Kind: plan.Draw, Uses: c.uses(), Covers: c.Covers && s.canBeCovered(c.Blend), Cost: int32(len(c.Textures))}
		draw.PixelAligned = c.PixelAligned
		r.appendPlanOp(id, s, draw, o.first+int32(i), c.Textures...)
	}
}

func (r *Recorder) appendPlanOp(id OpID, s *Surface, planned plan.Op, payload int32, reads ...resource.Binding) {
	f := &r.submission
	planned.Surface = s.Index
	planned.FirstRead = int32(len(f.Reads))
	for _, b := range reads {
		if b.Version != 0 {
			v := r.getVersion(b.Version)
			f.Reads = append(f.Reads, plan.Read{Texture: v.Target.Index, What: resource.ContentsOf(v.Aspect), Age: r.getReadAge(v)})
		}
	}
	planned.EndRead = int32(len(f.Reads))
	f.Ops = append(f.Ops, planned)
	r.submission.Payloads = append(r.submission.Payloads, payload)
	var site *caller.Site
	if id != NoOp {
		site = r.ops[id].site
	}
	r.submission.Sites = append(r.submission.Sites, site)

	s.Target.lastPlanned = id
	if planned.Kind == plan.Clear {
		s.planned = 0
	}
	s.planned |= plan.Color | planned.Uses
}

func (v *Version) overwritten() bool { return v.Target.lastPlanned > v.after }

// getReadAge returns the number of ops emitted since a version was current, or 0 if it
// still is.
func (r *Recorder) getReadAge(v *Version) int32 {
	if !v.overwritten() {
		return 0
	}
	age := int32(len(r.submission.Ops))
	if v.after != NoOp && !r.ops[v.after].submitted {
		age -= r.ops[v.after].end
	}
	return age
}

// Commit marks the ops of the latest Submission as submitted.
func (r *Recorder) Commit() {
	deferred := r.filled[:0]
	for _, id := range r.filled {
		if o := &r.ops[id]; o.blocked {
			deferred = append(deferred, id)
		} else {
			o.submitted = true
		}
	}
	r.filled = deferred
	for int(r.firstPending) < len(r.ops) && r.ops[r.firstPending].submitted {
		r.firstPending++
	}
	r.applyRebinds()
	if r.submission.Scope == FullFrame {
		r.resetReadbacks()
	}
}
