package plan

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/msaa"
)

// Outcome classifies a surface's contents after a frame's ops. From Reproducible on,
// each value implies the previous one.
type Outcome uint8

// The outcomes.
const (
	// Changed contents have no known relation to earlier frames.
	Changed Outcome = iota
	// Reproducible contents are determined by the ops and by the final contents of their
	// sources.
	Reproducible
	// Unchanged contents equal the previous result of the same ops, or no op ran.
	Unchanged
	// Skipped ops are culled, because the surface still contains their result.
	Skipped
)

// repeat is the state of findRepeats for one texture.
type repeat struct {
	lastOp    int32
	started   bool
	readEarly bool     // before its last op
	required  Contents // by readers
	uses      Contents // since its last Clear
}

// findRepeats gives each surface its Outcome.
func (p *Planner) findRepeats() {
	f := p.frame
	p.repeats = arena.Zeroed(p.repeats, len(f.Textures))
	p.changed = arena.Zeroed(p.changed, len(f.Textures))
	for i, s := range f.Surfaces {
		p.repeats[s.Texture].lastOp = None
		p.plan.Outcomes[i] = Unchanged
	}
	for i := range f.Ops {
		p.repeats[f.Surfaces[f.Ops[i].Surface].Texture].lastOp = int32(i)
	}
	for i := range f.Ops {
		op := &f.Ops[i]
		outcome := &p.plan.Outcomes[op.Surface]
		*outcome = min(*outcome, p.getOpOutcome(op), p.getReadsOutcome(int32(i), op))
		if *outcome < Unchanged {
			p.changed[f.Surfaces[op.Surface].Texture] = true
		}
	}
	for i := range f.Surfaces {
		if p.plan.Outcomes[i] == Unchanged && f.Surfaces[i].Repeats && f.Policy != msaa.PerSwitch && p.containsAllRequired(&f.Surfaces[i]) {
			p.plan.Outcomes[i] = Skipped
		}
	}
}

// getOpOutcome returns the highest Outcome that an op allows, ignoring its reads.
func (p *Planner) getOpOutcome(op *Op) Outcome {
	s := &p.frame.Surfaces[op.Surface]
	t := &p.repeats[s.Texture]
	afresh := t.started || op.Kind == Clear || s.Initial == 0 || op.Covers && s.Initial&DepthStencil == 0
	t.started = true
	if op.Kind == Clear {
		t.uses = 0
	}
	t.uses |= op.Uses
	switch {
	case !afresh || op.Kind == Transfer || p.frame.Partial || !p.frame.Textures[s.Texture].Movable:
		return Changed
	case !s.Repeats:
		return Reproducible
	}
	return Unchanged
}

func (p *Planner) getReadsOutcome(index int32, op *Op) Outcome {
	outcome := Unchanged
	for _, r := range p.getReads(op) {
		source := &p.repeats[r.Texture]
		source.required |= r.What
		if index-r.Age <= source.lastOp {
			source.readEarly = true
			outcome = Changed
		} else if p.changed[r.Texture] {
			outcome = min(outcome, Reproducible)
		}
	}
	return outcome
}

func (p *Planner) containsAllRequired(s *Surface) bool {
	t := &p.repeats[s.Texture]
	written := t.uses
	if !s.DepthOnly {
		written |= Color
	}
	required := t.required | s.Keeps&written
	// The surface must also lack any depth or stencil that the ops would leave cleared.
	return t.started && !t.readEarly && required != 0 && required&^s.Initial == 0 && s.Initial&DepthStencil&^written == 0
}
