package advice

import (
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/msaa"
)

const imageBytes = 256 * 256 * 4

// newFrame returns a frame of draws on one persistent, single-sample surface.
func newFrame(ops ...Op) *Frame {
	f := &Frame{Ops: ops, Surfaces: []Surface{{Name: "world", Width: 256, Height: 256, Samples: 1, Color: 4}}}
	submit := plan.Frame{
		Textures: []plan.Texture{{Bytes: imageBytes, Movable: true}},
		Surfaces: []plan.Surface{{Initial: plan.Color, Keeps: plan.Color}},
	}
	for i := range ops {
		ops[i].IsCall = true
		submit.Ops = append(submit.Ops, plan.Op{Kind: plan.Draw})
	}
	f.AddSubmit(&submit, new(plan.Planner).Plan(&submit))
	return f
}

func repeatOp(count int, op Op) (ops []Op) {
	for range count {
		ops = append(ops, op)
	}
	return ops
}

func TestALoadUnderAFullSizeDrawSavesOneImage(t *testing.T) {
	f := newFrame(Op{Hints: record.Hints{Fills: true}})
	if advice := Analyze(f); len(advice) != 1 || advice[0].Traffic != imageBytes || !strings.Contains(advice[0].Cause, `"world"`) {
		t.Errorf("the advice is %v", advice)
	}
	if f.Planned.Ops[0].Covers {
		t.Error("the trial changed the original frame")
	}
	f.Planned.Policy = msaa.StoreAll
	if advice := Analyze(f); len(advice) > 0 {
		t.Errorf("a baseline policy got %v", advice)
	}
}

func TestSavedDrawCalls(t *testing.T) {
	for name, c := range map[string]struct {
		count    int
		op       Op
		expected int
	}{
		"one reason":          {50, Op{Reason: record.SplitBlend}, 49},
		"below the threshold": {minSavedCalls, Op{Reason: record.SplitBlend}, 0},
		"no fix":              {50, Op{Reason: record.SplitBlended}, 0},
		"a second reason":     {50, Op{Reason: record.SplitMesh, Hints: record.Hints{HasSecondReason: true}}, 0},
		"2 lights each":       {80, Op{Reason: record.SplitLights, Hints: record.Hints{LightCount: 2}}, 60},
		"5 lights each":       {80, Op{Reason: record.SplitLights, Hints: record.Hints{LightCount: 5}}, 0},
		"36 single lights":    {36, Op{Reason: record.SplitLights, Hints: record.Hints{LightCount: 1}}, 0},
		"2D and 3D":           {50, Op{Reason: record.Split3D}, 48},
	} {
		saved := 0
		for _, advice := range Analyze(newFrame(repeatOp(c.count, c.op)...)) {
			saved += advice.DrawCalls
		}
		if saved != c.expected {
			t.Errorf("%s: the advice saves %d draw calls, expected %d", name, saved, c.expected)
		}
	}
}

func TestEverySplitReasonHasItsOwnText(t *testing.T) {
	seen := map[string]bool{"": true}
	for reason := record.NoSplit + 1; reason < record.SplitReasonCount; reason++ {
		if seen[reason.String()] {
			t.Errorf("reason %d has the text %q", reason, reason)
		}
		seen[reason.String()] = true
	}
}

func TestCountMaxOverlap(t *testing.T) {
	if count := countMaxOverlap([]lifetime{{0, 1}, {1, 2}, {2, 3}, {2, 9}, {5, 6}}); count != 3 {
		t.Errorf("%d lifetimes overlap, expected 3", count)
	}
}
