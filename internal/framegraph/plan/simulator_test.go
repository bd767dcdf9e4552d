package plan

import (
	"fmt"
	"slices"
	"testing"

	"github.com/onepass/onepass/msaa"
)

// A value represents the contents of an attachment: a hash of its history.
type value uint64

const (
	garbage      value = 0
	initialValue value = 2
)

// varied is the bit that says the samples of some pixel differ.
const varied value = 1

// resolveValue clears the varied bit.
func resolveValue(v value) value {
	if v&varied != 0 {
		return mix(v)
	}
	return v
}

func mix(values ...value) value {
	h := value(0x9e3779b97f4a7c15)
	for _, v := range values {
		if v == garbage {
			return garbage
		}
		h = (h ^ v) * 0xff51afd7ed558ccd
		h ^= h >> 31
	}
	return (h | 2) &^ varied
}

func tag(n int) value { return value(2*n + 4) }

// memory is the contents of one surface, by bitIndex.
type memory [4]value

const resolvedColor, samples, depth, stencil = 0, 1, 2, 3

func initialMemory(f *Frame) []memory {
	all := make([]memory, len(f.Surfaces))
	for i, s := range f.Surfaces {
		for k := range all[i] {
			if s.Initial&(1<<k) != 0 {
				all[i][k] = mix(tag(i), tag(k))
			}
		}
		if s.Initial&Samples != 0 {
			all[i][samples] |= varied
			all[i][resolvedColor] = resolveValue(all[i][samples])
		}
	}
	return all
}

// scenario is a frame, with what it starts from and what its ops draw.
type scenario struct {
	frame    *Frame
	initial  []memory
	variants []int // by surface; a change makes all its ops draw something else
}

func newScenario(f *Frame) *scenario {
	return &scenario{f, initialMemory(f), make([]int, len(f.Surfaces))}
}

// hashOp returns a hash of what an op draws, or clears to.
func (w *scenario) hashOp(op int32) value {
	return mix(tag(int(op)), tag(w.variants[w.frame.Ops[op].Surface]))
}

func sample(f *Frame, all []memory, r Read) value {
	v := initialValue
	for i, s := range f.Surfaces {
		if s.Texture == r.Texture {
			v = mix(v, all[i][bitIndex(r.What)])
		}
	}
	return v
}

// apply runs one draw or transfer on attachments.
func apply(op Op, drawn, sources value, multisampled bool, color, d, s *value) {
	effect := mix(drawn, sources)
	if op.Uses&Depth != 0 {
		effect = mix(effect, *d)
	}
	if op.Uses&Stencil != 0 {
		effect = mix(effect, *s)
		*s = effect
	}
	if op.Uses&Depth != 0 {
		*d = effect
	}
	if op.Covers {
		*color = initialValue
	}
	differs := *color&varied != 0 || multisampled && op.Kind == Draw && (!op.PixelAligned || op.Uses != 0)
	*color = mix(*color, effect)
	if differs && *color != garbage {
		*color |= varied
	}
}

// runImmediately runs each op immediately, in order, and with all of its surface's samples.
func (w *scenario) runImmediately() []memory {
	f, all := w.frame, slices.Clone(w.initial)
	for i := range all {
		for _, k := range []int{resolvedColor, depth, stencil} {
			all[i][k] = max(all[i][k], initialValue)
		}
	}
	var before [][]memory // each op
	for i, op := range f.Ops {
		before = append(before, slices.Clone(all))
		m, drawn := &all[op.Surface], w.hashOp(int32(i))
		if op.Kind == Clear {
			*m = memory{drawn, drawn, initialValue, initialValue}
			continue
		}
		sources := initialValue
		for _, r := range f.Reads[op.FirstRead:op.EndRead] {
			sources = mix(sources, sample(f, before[i-int(r.Age)], r))
		}
		if m[samples] == garbage || op.Kind == Transfer {
			m[samples] = m[resolvedColor]
		}
		apply(op, drawn, sources, f.Surfaces[op.Surface].Multisampled, &m[samples], &m[depth], &m[stencil])
		m[resolvedColor] = resolveValue(m[samples])
	}
	return all
}

// tileGPU runs a plan on a GPU that loses discarded contents.
type tileGPU struct {
	*scenario
	plan      *Plan
	all       []memory
	snapshots map[int32][]memory
	unused    map[[2]int]bool // surface and aspect: stored, and not yet read
	wasted    int
}

func simulate(f *Frame, p *Plan) *tileGPU { return newScenario(f).simulate(p) }

func (w *scenario) simulate(p *Plan) *tileGPU {
	f := w.frame
	g := &tileGPU{scenario: w, plan: p, all: slices.Clone(w.initial), snapshots: map[int32][]memory{}, unused: map[[2]int]bool{}}
	for _, step := range p.Steps {
		switch step.Kind {
		case Snapshot:
			g.snapshot(step)
		case FreeSnapshot:
			delete(g.snapshots, step.Version)
		case FreeTexture:
			g.forEachSurface(step.Texture, func(i int) { g.all[i] = memory{} })
		case RunTransfer:
			m := &g.all[step.Surface]
			if !f.Ops[step.Ops[0]].Covers {
				g.load(step.Surface, resolvedColor, msaa.Load, 0)
			}
			g.draw(step, &m[resolvedColor], nil, nil)
			m[samples] = garbage
		case RunPass:
			g.runPass(step)
		}
	}
	for key := range g.unused {
		if p.Final[key[0]]&(1<<key[1]) == 0 {
			g.wasted++
		}
	}
	return g
}

func (g *tileGPU) forEachSurface(texture int32, visit func(surface int)) {
	for i, s := range g.frame.Surfaces {
		if s.Texture == texture {
			visit(i)
		}
	}
}

func (g *tileGPU) snapshot(step Step) {
	saved := make([]memory, len(g.all))
	g.forEachSurface(step.Texture, func(i int) {
		for k := range saved[i] {
			if (step.Copy|step.Move)&(1<<k) != 0 {
				saved[i][k] = g.load(int32(i), k, msaa.Load, 0)
			}
			if step.Move&(1<<k) != 0 {
				g.all[i][k] = garbage
			}
		}
	})
	g.snapshots[step.Version] = saved
}

func (g *tileGPU) read(r Read, version int32) value {
	if saved, ok := g.snapshots[version]; ok {
		return sample(g.frame, saved, r)
	}
	g.forEachSurface(r.Texture, func(i int) { delete(g.unused, [2]int{i, bitIndex(r.What)}) })
	return sample(g.frame, g.all, r)
}

func (g *tileGPU) draw(step Step, color, d, s *value) {
	for _, i := range step.Ops {
		op, sources := g.frame.Ops[i], initialValue
		for r := op.FirstRead; r < op.EndRead; r++ {
			sources = mix(sources, g.read(g.frame.Reads[r], g.plan.Versions[r]))
		}
		apply(op, g.hashOp(i), sources, g.frame.Surfaces[op.Surface].Multisampled && !step.SingleSample, color, d, s)
	}
}

func (g *tileGPU) load(surface int32, k int, op msaa.LoadOp, cleared value) value {
	switch op {
	case msaa.Load:
		delete(g.unused, [2]int{int(surface), k})
		return g.all[surface][k]
	case msaa.Clear:
		return cleared
	}
	return garbage
}

func (g *tileGPU) store(surface int32, k int, v value, stored bool) {
	key := [2]int{int(surface), k}
	if g.unused[key] {
		g.wasted++
	}
	delete(g.unused, key)
	g.all[surface][k] = garbage
	if stored {
		g.all[surface][k], g.unused[key] = v, true
	}
}

func (g *tileGPU) runPass(step Step) {
	info, attached, cleared := g.frame.Surfaces[step.Surface], resolvedColor, initialValue
	if info.Multisampled && !step.SingleSample {
		attached = samples
	}
	if step.ClearOp != None {
		cleared = g.hashOp(step.ClearOp)
	}
	color := g.load(step.Surface, attached, step.Color.Load, cleared)
	if step.Redraw && step.Version != None {
		color = g.snapshots[step.Version][step.Surface][resolvedColor]
	} else if step.Redraw {
		color = g.load(step.Surface, resolvedColor, msaa.Load, 0)
	}
	var d, s value
	if step.HasDepthStencil {
		d, s = g.load(step.Surface, depth, step.Depth.Load, initialValue), g.load(step.Surface, stencil, step.Stencil.Load, initialValue)
	}
	g.draw(step, &color, &d, &s)
	if !info.DepthOnly {
		g.store(step.Surface, attached, color, step.Color.Store.Stores())
	}
	if step.Color.Store.Resolves() {
		g.store(step.Surface, resolvedColor, resolveValue(color), true)
	}
	if step.HasDepthStencil {
		g.store(step.Surface, depth, d, step.Depth.Store.Stores())
		g.store(step.Surface, stencil, s, step.Stencil.Store.Stores())
	}
}

// findMismatch compares what the surfaces keep with the immediate result.
func (g *tileGPU) findMismatch() error {
	expected := g.runImmediately()
	for i, s := range g.frame.Surfaces {
		for k := range expected[i] {
			aspect := Contents(1 << k)
			got := g.all[i][k]
			switch {
			case s.Keeps&aspect == 0, k == samples && (!s.Multisampled || expected[i][k] == garbage):
				continue
			case k == samples && g.plan.Final[i]&aspect == 0:
				got = max(g.all[i][resolvedColor], initialValue) // the next frame redraws it
			case g.plan.Final[i]&aspect == 0:
				got = initialValue
			}
			if got != expected[i][k] {
				return fmt.Errorf("surface %d, aspect %d: got %x, expected %x", i, k, got, expected[i][k])
			}
		}
	}
	return nil
}

func TestPlansMatchImmediateModeOnATileGPU(t *testing.T) {
	var planner Planner
	for seed := range uint64(40000) {
		f := randomFrame(seed)
		if seed%2 == 1 {
			f = withEarlyReads(f, seed)
		}
		for _, f.Policy = range policies {
			g := simulate(f, planner.Plan(f))
			if err := g.findMismatch(); err != nil {
				t.Fatalf("seed %d, %v: %v", seed, f.Policy, err)
			}
			if len(g.snapshots) > 0 {
				t.Fatalf("seed %d, %v: a snapshot was never freed", seed, f.Policy)
			}
			if f.Policy == msaa.Auto && g.wasted > 0 {
				t.Fatalf("seed %d: %d stores were never used", seed, g.wasted)
			}
		}
	}
}

// The simulator must reject a broken plan.
func TestSimulatorCatchesBrokenPlans(t *testing.T) {
	mutations := map[string]func(*Step){
		"RESOLVE for RESOLVE_AND_STORE": func(s *Step) {
			if s.Color.Store == msaa.ResolveAndStore {
				s.Color.Store = msaa.Resolve
			}
		},
		"depth never stored":   func(s *Step) { s.Depth.Store = msaa.StoreDontCare },
		"stencil never stored": func(s *Step) { s.Stencil.Store = msaa.StoreDontCare },
		"no redraw":            func(s *Step) { s.Redraw = false },
		"one sample for all": func(s *Step) {
			if s.Color.Load == msaa.Clear && s.Color.Store == msaa.Resolve && !s.HasDepthStencil {
				s.SingleSample, s.Color.Store = true, msaa.Store
			}
		},
		"move for copy": func(s *Step) { s.Move |= s.Copy },
	}
	for name, mutate := range mutations {
		caught := false
		for seed := uint64(0); seed < 300 && !caught; seed++ {
			f := randomFrame(seed)
			p := *new(Planner).Plan(f)
			p.Steps = slices.Clone(p.Steps)
			for i := range p.Steps {
				mutate(&p.Steps[i])
			}
			caught = simulate(f, &p).findMismatch() != nil
		}
		if !caught {
			t.Errorf("%s went unnoticed", name)
		}
	}
}
