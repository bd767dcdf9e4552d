package advice

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/msaa"
)

// adviseOnLoad finds previous contents that are loaded and then fully drawn over.
func (a *adviser) adviseOnLoad(surface int32) {
	first := a.passes[surface][0]
	if len(first.Ops) == 0 || !first.Redraw && first.Color.Load != msaa.Load {
		return
	}
	op := first.Ops[0]
	if !a.Ops[op].Fills {
		return
	}
	advice := a.estimateSaving(func(f *plan.Frame, _ []Surface) { f.Ops[op].Covers = true })
	fetched := "loaded"
	if first.Redraw {
		fetched = "drawn back"
	}
	advice.Cause = fmt.Sprintf("The previous image of %q is %s, though its first draw covers all of it", a.Surfaces[surface].Name, fetched)
	advice.Change = "Make that draw with BlendReplace, or Clear the target first"
	advice.Risk = "Where the draw is translucent, the previous image no longer shows"
	a.addIfSignificant(advice, a.Ops[op].Site)
}

// adviseOnOrder finds a target that is read before its last draw.
func (a *adviser) adviseOnOrder(surface int32) {
	passes, texture := a.passes[surface], a.Planned.Surfaces[surface].Texture
	copied := slices.ContainsFunc(a.plan.Steps, func(s plan.Step) bool { return s.Kind == plan.Snapshot && s.Texture == texture && s.Copy != 0 })
	if len(passes) == 1 && !copied {
		return
	}
	firstReader, ok := a.canBeReadLast(surface)
	if !ok {
		return
	}
	advice := a.estimateSaving(func(f *plan.Frame, _ []Surface) { deferReads(f, surface) })
	name := a.Surfaces[surface].Name
	switch last := passes[len(passes)-1]; {
	case len(passes) == 1:
		advice.Cause = fmt.Sprintf("%q is read both before and after it is drawn to, so a snapshot of it is copied", name)
	case last.Color.Load == msaa.Load && a.Surfaces[surface].Samples > 1 && !last.SingleSample:
		advice.Cause = fmt.Sprintf("%q is read and then continued, so its samples, and any depth, are stored and loaded", name)
	default:
		advice.Cause = fmt.Sprintf("%q is read and then continued, so it is stored and loaded", name)
	}
	advice.Change = "Make all the draws to it before this draw from it"
	advice.Risk = "This draw then shows the target's final contents"
	a.addIfSignificant(advice, a.Ops[firstReader].Site)
}

// canBeReadLast reports whether the reads of a surface could move after its last op:
// the later ops neither overwrite all of it nor depend on the readers' output.
func (a *adviser) canBeReadLast(surface int32) (firstReader int32, ok bool) {
	f := &a.Planned
	texture := f.Surfaces[surface].Texture
	derived := make([]bool, len(f.Textures))
	derived[texture] = true
	firstReader, readAt := a.findFirstRead(texture)
	for i, op := range f.Ops {
		own := f.Surfaces[op.Surface].Texture
		readsDerived := slices.ContainsFunc(a.getReads(int32(i)), func(r plan.Read) bool { return derived[r.Texture] })
		restarts := int32(i) >= readAt && (op.Kind != plan.Draw || op.Covers)
		if own == texture && (readsDerived || restarts || op.Surface != surface) {
			return plan.None, false
		}
		derived[own] = derived[own] || readsDerived
	}
	return firstReader, firstReader != plan.None
}

// findFirstRead returns the op with the earliest read of a texture, or None, and the
// index of the op that the read precedes.
func (a *adviser) findFirstRead(texture int32) (reader, before int32) {
	reader, before = plan.None, int32(len(a.Ops))
	for i := range int32(len(a.Ops)) {
		for _, r := range a.getReads(i) {
			if r.Texture == texture && i-r.Age < before {
				reader, before = i, i-r.Age
			}
		}
	}
	return reader, before
}

// deferReads gives a frame the cost that it would have if every read of a surface
// followed its last op: it removes the reads, and keeps the aspects that they sample.
func deferReads(f *plan.Frame, surface int32) {
	s := &f.Surfaces[surface]
	var others []plan.Read
	for i := range f.Ops {
		op, first := &f.Ops[i], len(others)
		for _, r := range f.Reads[op.FirstRead:op.EndRead] {
			if r.Texture == s.Texture {
				s.Keeps |= r.What
			} else {
				others = append(others, r)
			}
		}
		op.FirstRead, op.EndRead = int32(first), int32(len(others))
	}
	f.Reads = others
}

// adviseOnReads has no threshold, because the GPU stall matters whatever the bytes.
func (a *adviser) adviseOnReads() {
	if a.ReadCount == 0 {
		return
	}
	advice := a.Executed.savingOver(a.cost)
	advice.Cause = "A Read in mid-frame waits for the GPU, and stores all that the rest of the frame might need"
	advice.Change = "Use ReadLater, which waits for nothing and splits no pass, or Read after End"
	advice.Risk = "Both read the final contents, and ReadLater delivers them three frames later"
	a.add(advice, a.ReadSite)
}
