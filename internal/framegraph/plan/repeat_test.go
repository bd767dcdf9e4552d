package plan

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// repeatableFrame starts most surfaces with Clear, and mostly reads targets that
// are finished, as frames that can be skipped do.
func repeatableFrame(seed uint64) *Frame {
	r := rand.New(rand.NewPCG(seed, 3))
	var b builder
	for range 2 + r.IntN(3) {
		b.texture(randomSurfaces(r)...)
	}
	for i := range b.Surfaces {
		b.Surfaces[i].Initial, b.defined[i] = 0, 0
	}
	for i, s := range b.Surfaces {
		if r.IntN(3) > 0 {
			b.clear(int32(i))
		}
		for range r.IntN(4) {
			op := Op{Kind: Draw, Surface: int32(i), PixelAligned: r.IntN(2) == 0, Covers: r.IntN(4) == 0}
			if s.DepthOnly || r.IntN(4) == 0 {
				op.Uses, op.Covers = Contents(1+r.IntN(3))*Depth, false
			}
			source := b.Surfaces[r.IntN(i+1)]
			if r.IntN(8) == 0 {
				source = b.Surfaces[r.IntN(len(b.Surfaces))]
			}
			read := Read{Texture: source.Texture, What: Color}
			if source.DepthOnly || !source.Multisampled && r.IntN(4) == 0 {
				read.What = Depth
			}
			b.record(op, []Read{read}[:r.IntN(2)]...)
		}
	}
	return &b.Frame
}

// replay runs a frame four times on one GPU, altering the ops of a few surfaces
// each time. claim says whether a surface is given as one that Repeats.
func replay(seed uint64, claim func(reproducible, altered bool) bool) (skips int, err error) {
	r := rand.New(rand.NewPCG(seed, 4))
	f := repeatableFrame(seed)
	if seed%3 == 0 {
		f = randomFrame(seed)
	}
	f.Policy = policies[r.IntN(len(policies))]
	w := newScenario(f)
	outcomes := make([]Outcome, len(f.Surfaces))
	for range 4 {
		for i := range f.Surfaces {
			altered := r.IntN(5) == 0
			if altered {
				w.variants[i]++
			}
			f.Surfaces[i].Repeats = claim(outcomes[i] >= Reproducible, altered)
		}
		if readsAbsentContents(f) {
			break // the recorder would have added ops
		}
		p := new(Planner).Plan(f)
		g := w.simulate(p)
		if err := g.findMismatch(); err != nil {
			return skips, err
		}
		outcomes = p.Outcomes
		for i, contents := range p.Final {
			f.Surfaces[i].Initial = contents
			w.initial[i] = g.all[i].only(contents)
			if outcomes[i] == Skipped {
				skips++
			}
		}
	}
	return skips, nil
}

func readsAbsentContents(f *Frame) bool {
	b := builder{Frame: Frame{Surfaces: f.Surfaces}}
	for _, s := range f.Surfaces {
		b.defined = append(b.defined, s.Initial)
	}
	for _, op := range f.Ops {
		if op.Kind == Transfer && !op.Covers && b.defined[op.Surface]&Color == 0 {
			return true
		}
		b.record(op, f.Reads[op.FirstRead:op.EndRead]...)
	}
	return len(b.Ops) != len(f.Ops)
}

func (m memory) only(contents Contents) memory {
	for k := range m {
		if contents&(1<<k) == 0 {
			m[k] = garbage
		}
	}
	return m
}

func TestSkippingMatchesImmediateModeOverSeveralFrames(t *testing.T) {
	const seeds = 20000
	total := 0
	for seed := range uint64(seeds) {
		skips, err := replay(seed, func(reproducible, altered bool) bool { return reproducible && !altered })
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		total += skips
	}
	if total < seeds/4 {
		t.Errorf("only %d surfaces were skipped, which proves little", total)
	}
}

func TestSimulatorCatchesWrongSkips(t *testing.T) {
	for name, claim := range map[string]func(reproducible, altered bool) bool{
		"skipping ops that changed":        func(reproducible, _ bool) bool { return reproducible },
		"skipping what has never been run": func(_, altered bool) bool { return !altered },
	} {
		caught := false
		for seed := uint64(0); seed < 3000 && !caught; seed++ {
			_, err := replay(seed, claim)
			caught = err != nil
		}
		if !caught {
			t.Errorf("%s went unnoticed", name)
		}
	}
}

func TestASkippedTargetNeedsNoneOfItsSources(t *testing.T) {
	var b builder
	scratch, panel := b.texture(Surface{Repeats: true}), b.texture(Surface{Initial: Color, Keeps: Color, Repeats: true})
	screen := b.texture(Surface{Keeps: Color})
	b.draw(scratch, 0)
	b.clear(panel)
	b.draw(panel, 0, scratch)
	b.draw(screen, 0, panel)
	p := new(Planner).Plan(&b.Frame)
	if expected := []Outcome{Unchanged, Skipped, Reproducible}; !slices.Equal(p.Outcomes, expected) || len(countPasses(p)) != 1 {
		t.Errorf("got %v and %d passes, expected %v and 1", p.Outcomes, len(countPasses(p)), expected)
	}
	b.Surfaces[scratch].Repeats = false
	if got := len(countPasses(new(Planner).Plan(&b.Frame))); got != 3 {
		t.Errorf("%d passes after its source changed, expected 3", got)
	}
}
