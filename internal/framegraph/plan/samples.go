package plan

// chooseSamples decides which ops run multisampled. It decides for each range of ops
// that the Auto policy would make one pass, so every policy gets the same sample counts
// and the same pixels.
//
// A range needs MSAA if one of its draws does, or if it loads samples that may differ
// within a pixel, because blending clamps and rounds each sample separately.
func (p *Planner) chooseSamples() {
	f := p.frame
	for i, s := range f.Surfaces {
		p.surfaces[i].multisampled = s.Initial&Samples != 0
	}
	for i := range f.Ops {
		op, choice := &f.Ops[i], &p.sampling[i]
		s := &p.surfaces[op.Surface]
		if !p.live[i] || !f.Surfaces[op.Surface].Multisampled {
			continue
		}
		if !choice.follows {
			carriesOn := s.multisampled && op.Kind == Draw && !op.Covers
			s.multisampled = carriesOn || choice.firstNeed != None
		}
		choice.multisampled = s.multisampled
	}
}

// sampling is one op's MSAA requirement.
type sampling struct {
	// firstNeed is the first op from this one to the end of its range that needs MSAA, or
	// None.
	firstNeed    int32
	follows      bool // it is not the first of its range
	multisampled bool
}

// NeedsSamples reports whether the op's result depends on MSAA. Depth and stencil exist
// only at the surface's own sample count.
func (op *Op) NeedsSamples() bool { return op.Kind == Draw && (!op.PixelAligned || op.Uses != 0) }

// prependToRange adds a live op, during the reverse traversal, to the start of the next
// range on its surface.
func (p *Planner) prependToRange(index int32, op *Op, s *surface) {
	choice := &p.sampling[index]
	choice.firstNeed = None
	if s.nextInRange != None && op.Kind != Transfer {
		next := &p.sampling[s.nextInRange]
		next.follows = true
		choice.firstNeed = next.firstNeed
	}
	if op.NeedsSamples() {
		choice.firstNeed = index
	}
	s.nextInRange = None
	if op.Kind == Draw {
		s.nextInRange = index
	}
}

// restoreCulled marks every op live, for PerSwitch. A restored op gets the sample count
// of the next op on its surface.
func (p *Planner) restoreCulled() {
	f := p.frame
	for i := len(f.Ops) - 1; i >= 0; i-- {
		op, choice := &f.Ops[i], &p.sampling[i]
		s := &p.surfaces[op.Surface]
		if !p.live[i] {
			p.live[i] = true
			choice.firstNeed = None
			choice.multisampled = f.Surfaces[op.Surface].Multisampled && op.Kind != Transfer && (s.multisampled || op.Uses != 0)
		}
		s.multisampled = choice.multisampled
	}
	p.plan.CulledCount = 0
}

// explainSamples returns the reason for the sample count of a pass on a multisampled
// surface.
func (p *Planner) explainSamples(step *Step) Reason {
	if step.SingleSample {
		return samplesUnneeded
	}
	for _, i := range step.Ops {
		if op := &p.frame.Ops[i]; op.Uses != 0 {
			return samplesForDepth
		} else if op.NeedsSamples() {
			return samplesForEdges
		}
	}
	if step.Color.LoadReason == loadContinues {
		return samplesLoaded
	}
	return samplesForNext
}
