package record

import (
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// A mid-frame read submits part of the frame. This file ensures that doing so does not
// change the result of the remaining ops.

// DeclareReads adds textures that a reserved op will sample once it is filled. The
// calls for one op must be consecutive, and they last until MarkNeeded.
func (r *Recorder) DeclareReads(id OpID, textures []resource.Binding) {
	o := &r.ops[id]
	if o.firstDeclared == o.endDeclared {
		o.firstDeclared = int32(len(r.declaredReads))
	}
	for _, b := range textures {
		if b.Version != 0 {
			r.declaredReads = append(r.declaredReads, b.Version)
		}
	}
	o.endDeclared = int32(len(r.declaredReads))
}

// MarkNeeded marks the ops that the contents of read depend on. For PartialForHost
// it also marks those of every pinned target.
func (r *Recorder) MarkNeeded(read *TargetState, scope Scope) {
	r.traversalCount++
	for _, state := range r.Targets() {
		if state == read || scope == PartialForHost && state.Pinned {
			r.markNeeded(state.last)
		}
	}
	for i := int(r.firstPending); i < len(r.ops); i++ {
		r.ops[i].firstDeclared, r.ops[i].endDeclared = 0, 0
	}
	r.declaredReads = r.declaredReads[:0]
}

func (r *Recorder) markNeeded(id OpID) {
	for id != NoOp && !r.ops[id].submitted && r.ops[id].traversal != r.traversalCount {
		o := &r.ops[id]
		o.traversal = r.traversalCount
		o.needed = true
		for version := range r.iterateReads(o) {
			r.markNeeded(version.after)
		}
		for _, number := range r.declaredReads[o.firstDeclared:o.endDeclared] {
			r.markNeeded(r.getVersion(number).after)
		}
		id = o.previous
	}
}

// Needed reports whether MarkNeeded has marked an op.
func (r *Recorder) Needed(id OpID) bool { return r.ops[id].needed }

// RetainVersions preserves the versions in bindings across the next submission, for
// draws that are still being batched.
func (r *Recorder) RetainVersions(bindings ...resource.Binding) {
	for _, b := range bindings {
		if b.Version != 0 {
			r.getVersion(b.Version).retained = true
		}
	}
}

// rebind redirects a version to the target that it has been copied to.
type rebind struct {
	version int32
	to      *TargetState
}

// copyRetainedVersions plans a copy of each retained version that this submission, or a
// host after it, overwrites.
func (r *Recorder) copyRetainedVersions(extent Scope) {
	for i := range r.versions {
		v, number := &r.versions[i], int32(i+1)
		retained := v.retained
		v.retained = false
		exposed := extent == PartialForHost && v.Target.Pinned && !r.visit(v.after)
		if !retained || !v.overwritten() && !exposed {
			continue
		}
		desc := resource.NewDesc2D(v.Target.Desc.Name, v.Target.AspectDesc(v.Aspect).Format)
		saved := r.getTargetState(r.Device.NewDeviceTarget(desc, v.Target.Width, v.Target.Height))
		from := resource.Binding{Version: number}
		r.transfers = append(r.transfers, Transfer{From: from, AllSurfaces: true})
		copying := plan.Op{Kind: plan.Transfer, Covers: true}
		r.appendPlanOp(NoOp, r.getSurfaceState(saved, saved.Surfaces[0]), copying, int32(len(r.transfers)-1), from)
		r.rebinds = append(r.rebinds, rebind{number, saved})
	}
}

func (r *Recorder) applyRebinds() {
	for _, b := range r.rebinds {
		v := r.getVersion(b.version)
		if latest := &v.Target.versions[v.Aspect]; *latest == b.version {
			*latest = 0
		}
		*v = Version{Target: b.to, after: NoOp}
	}
}
