package plan

// markLive visits the ops in reverse and marks those that an output depends on. Here
// Color means both the resolved image and the samples.
func (p *Planner) markLive() {
	f := p.frame
	end := int32(len(f.Ops))
	for i := range p.textures {
		p.textures[i].readAt = [2]int32{end + 1, end + 1}
	}
	for i, s := range f.Surfaces {
		p.surfaces[i].required = s.Keeps &^ Samples
		p.surfaces[i].seenAt = end
		p.surfaces[i].nextInRange = None
	}
	for i := end - 1; i >= 0; i-- {
		p.markOp(i)
		for r := p.earlyReads[i]; r != None; r = p.readLinks[r].next {
			if p.live[p.readLinks[r].op] {
				p.recordRead(f.Reads[r], i)
			}
		}
	}
}

// findInherited runs after markLive. Depth and stencil that the frame preserves without
// using are excluded: the frame that uses them reports them.
func (p *Planner) findInherited() {
	for i, info := range p.frame.Surfaces {
		s := &p.surfaces[i]
		carried := s.required
		if !p.repeats[info.Texture].started {
			carried &= Color
		} else if carried&Color != 0 {
			carried |= Samples
		}
		for k, at := range p.textures[info.Texture].readAt {
			if at <= s.seenAt {
				carried |= readable[k]
			}
		}
		p.plan.Inherited[i] = carried & info.Initial
	}
}

func (p *Planner) markOp(i int32) {
	f := p.frame
	op := &f.Ops[i]
	s := &p.surfaces[op.Surface]
	for k, at := range p.textures[f.Surfaces[op.Surface].Texture].readAt {
		// An op reads before it writes, so a read by the op at seenAt is included.
		if at <= s.seenAt {
			s.required |= readable[k]
			s.nextInRange = None
		}
	}
	s.seenAt = i

	live := s.required&(Color|op.Uses) != 0
	if op.Kind == Clear {
		live = s.required != 0 || s.drawsNext
	}
	skipped := p.plan.Outcomes[op.Surface] == Skipped
	if !live && !skipped {
		p.plan.CulledCount++
	}
	if !live || skipped {
		for r := op.FirstRead; r < op.EndRead; r++ {
			p.plan.Versions[r] = None
		}
		return
	}
	p.live[i] = true
	p.prependToRange(i, op, s)
	s.drawsNext = op.Kind == Draw
	switch {
	case op.Kind == Clear:
		s.required = 0
	case op.Covers:
		s.required &^= Color
	}
	s.required |= op.Uses
	for _, r := range p.getReads(op) {
		if r.Age == 0 {
			p.recordRead(r, i)
		}
	}
}

func (p *Planner) recordRead(r Read, at int32) { p.textures[r.Texture].readAt[readIndex(r.What)] = at }

func readIndex(what Contents) int {
	if what == Depth {
		return 1
	}
	return 0
}
