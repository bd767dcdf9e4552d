package record

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// CallEditor modifies a copy of a recorded call, and reports whether it did. It must
// replace the call's slices, not write to them.
type CallEditor func(*Call) (changed bool)

// Replay records the ops that produced a version of an internal target again, on a new
// scratch target with that name, with edit applied to each call. The internal targets
// that those calls sample are replayed too. If edit changes no call, nothing is recorded.
func (r *Recorder) Replay(source resource.Binding, name string, edit CallEditor) (result resource.Target, changed bool, err error) {
	r.traversalCount++
	changed = r.isChangedByEdit(source.Version, edit)
	r.editedCall = Call{}
	if changed {
		result, err = r.replayVersion(source.Version, name, edit)
	}
	return result, changed, err
}

// replayState is what one Replay has found out about a Version.
type replayState struct {
	traversal uint32
	changed   bool
	result    int32 // the replayed version, or 0 until it is recorded
}

func (r *Recorder) isChangedByEdit(number int32, edit CallEditor) bool {
	if number == 0 {
		return false
	}
	v := r.getVersion(number)
	if v.replay.traversal == r.traversalCount {
		return v.replay.changed
	}
	v.replay = replayState{traversal: r.traversalCount}
	if !v.Target.Desc.Internal || v.Aspect != 0 || !v.Target.IsSingle2D() {
		return false
	}
	changed := false
	for id := v.after; id != NoOp; id = r.ops[id].previous {
		if o := &r.ops[id]; !o.filled || o.kind == transferOp {
			return false
		}
		for _, call := range r.getCalls(&r.ops[id]) {
			r.editedCall = call
			changed = edit(&r.editedCall) || changed
			for _, b := range call.Textures {
				changed = r.isChangedByEdit(b.Version, edit) || changed
			}
		}
	}
	v.replay.changed = changed
	return changed
}

func (r *Recorder) replayVersion(number int32, name string, edit CallEditor) (resource.Target, error) {
	original := *r.getVersion(number)
	desc := original.Target.Desc
	desc.Name = name
	target, err := r.Device.AcquireScratch(desc, original.Target.Width, original.Target.Height)
	if err != nil {
		return target, err
	}
	surface, err := r.Surface(&target)
	if err != nil {
		return target, err
	}
	start := len(r.replayedOps)
	for id := original.after; id != NoOp; id = r.ops[id].previous {
		r.replayedOps = append(r.replayedOps, id)
	}
	for i := len(r.replayedOps) - 1; i >= start && err == nil; i-- {
		err = r.replayOp(r.ops[r.replayedOps[i]], surface, name, edit)
	}
	r.replayedOps = r.replayedOps[:start]
	return target, err
}

func (r *Recorder) replayOp(o op, to *Surface, name string, edit CallEditor) error {
	if o.kind == clearOp {
		r.Clear(to, r.clears[o.first])
	}
	for _, call := range r.getCalls(&o) {
		call.Hints = Hints{} // the original call has given its advice
		call.Textures = r.CopyBindings(call.Textures...)
		for i := range call.Textures {
			if err := r.replayBinding(&call.Textures[i], name, edit); err != nil {
				return err
			}
		}
		// Fill has already converted the call's blend and depth state.
		r.completeOp(r.addOp(to, Single), len(r.calls), 1)
		edit(&arena.Copy(&r.calls, call)[0])
		to.initialized |= plan.Color
	}
	return nil
}

// replayBinding points b at the replayed copy of its version, if the edit changes that.
func (r *Recorder) replayBinding(b *resource.Binding, name string, edit CallEditor) error {
	if b.Version == 0 || !r.getVersion(b.Version).replay.changed {
		return nil
	}
	if r.getVersion(b.Version).replay.result == 0 {
		target, err := r.replayVersion(b.Version, name, edit)
		if err != nil {
			return err
		}
		source, err := r.Sample(&target)
		if err != nil {
			return err
		}
		r.getVersion(b.Version).replay.result = source.Version
	}
	b.Version = r.getVersion(b.Version).replay.result
	return nil
}
