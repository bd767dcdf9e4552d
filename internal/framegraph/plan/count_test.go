package plan

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func countPasses(p *Plan) []Step {
	return slices.DeleteFunc(slices.Clone(p.Steps), func(s Step) bool { return s.Kind != RunPass })
}

// findMinPassCount searches every sequence of passes. A pass runs the next few
// draws of one surface; a draw may read any version that a pass has produced.
func findMinPassCount(f *Frame) int {
	const n = 3
	type state struct {
		done  [n]int
		ended [n]uint // bit k: the version after k draws exists
	}
	var draws [n][][2]int // the source and how many of its draws came before, or None
	for _, op := range f.Ops {
		source := [2]int{None}
		if op.EndRead > op.FirstRead {
			t := f.Reads[op.FirstRead].Texture
			source = [2]int{int(t), len(draws[t])}
		}
		draws[op.Surface] = append(draws[op.Surface], source)
	}
	goal := [n]int{len(draws[0]), len(draws[1]), len(draws[2])}
	frontier := map[state]bool{{ended: [n]uint{1, 1, 1}}: true}
	for count := 0; ; count++ {
		next := map[state]bool{}
		for from := range frontier {
			if from.done == goal {
				return count
			}
			for s := range n {
				for k := from.done[s]; k < goal[s]; k++ {
					if source := draws[s][k]; source[0] != None && from.ended[source[0]]&(1<<source[1]) == 0 {
						break
					}
					to := from
					to.done[s] = k + 1
					to.ended[s] |= 1 << (k + 1)
					next[to] = true
				}
			}
		}
		frontier = next
	}
}

func TestPassCountMatchesBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 2))
		var b builder
		for range 3 {
			b.texture(Surface{Multisampled: r.IntN(2) == 0, Initial: Color, Keeps: Color})
		}
		for range r.IntN(10) {
			b.draw(r.Int32N(3), 0, []int32{r.Int32N(3)}[:r.IntN(2)]...)
		}
		if got, expected := len(countPasses(new(Planner).Plan(&b.Frame))), findMinPassCount(&b.Frame); got != expected {
			t.Fatalf("seed %d: %d passes, but %d are enough", seed, got, expected)
		}
	}
}

func TestReaderRunsFirstInsteadOfTakingASnapshot(t *testing.T) {
	var b builder
	source, screen := b.texture(Surface{Initial: Color, Keeps: Color}), b.texture(Surface{Keeps: Color})
	b.draw(screen, 0, source)
	b.draw(source, 0)
	b.draw(screen, 0)
	steps := new(Planner).Plan(&b.Frame).Steps
	if len(steps) != 2 || steps[0].Surface != screen || steps[1].Surface != source {
		t.Errorf("got %+v, expected the screen's pass and then the source's", steps)
	}
}

func TestSnapshotsStayWithinTheBudget(t *testing.T) {
	var b builder
	scratch, screen := b.texture(Surface{Keeps: Color}), b.texture(Surface{Keeps: Color})
	b.Textures[scratch].Bytes = SnapshotBudget / 8
	for range 100 {
		b.clear(scratch)
		b.draw(screen, 0, scratch)
	}
	alive, peak := 0, 0
	for _, s := range new(Planner).Plan(&b.Frame).Steps {
		switch s.Kind {
		case Snapshot:
			if s.Copy != 0 {
				t.Fatal("an image about to be cleared was copied, not moved")
			}
			alive++
		case FreeSnapshot:
			alive--
		}
		peak = max(peak, alive)
	}
	if peak != 8 {
		t.Errorf("%d snapshots were alive at once, expected 8", peak)
	}
}

func TestPlanningDoesNotAllocate(t *testing.T) {
	var planner Planner
	frames := []*Frame{randomFrame(3), randomFrame(4), randomFrame(5)}
	if allocs := testing.AllocsPerRun(10, func() {
		for _, f := range frames {
			planner.Plan(f)
		}
	}); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
