package proptest

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// The fake driver enforces every back end's rules, and is fast enough for many programs.
func TestProgramsAreValidAndBreakNoDriverRule(t *testing.T) {
	d, driver := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	for seed := *firstSeed; seed < *firstSeed+50**programCount; seed++ {
		g := newGenerator(seed, 0)
		p := g.generateProgram(g.generateSubject())
		for i, frame := range p.frames {
			p.frames[i] = g.insertMarked(frame, func() statement { return newReadStatement(targetID(g.IntN(int(targetCount)))) })
		}
		if _, err := execute(t, d, p, variant{policy: msaa.Policy(seed % 4)}); err != nil || len(driver.Violations) > 0 {
			t.Fatalf("-seed %d: error %v, violations %v\n%v", seed, err, driver.Violations, &p)
		}
	}
	if driver.Draws < 500*int(*programCount) {
		t.Errorf("only %d draws reached the driver", driver.Draws)
	}
}

func TestProgramsUseEveryCanvasMethod(t *testing.T) {
	var source strings.Builder
	for seed := range uint64(100) {
		p := newGenerator(seed, 0).generateProgram(target.Options{})
		source.WriteString(p.String())
	}
	queries := []string{"Bounds", "Visible", "ToScreen", "FromScreen", "Project", "Ray"}
	for method := range reflect.TypeFor[draw.Canvas]().Methods() {
		if !slices.Contains(queries, method.Name) && !strings.Contains(source.String(), "."+method.Name+"(") {
			t.Errorf("no program calls Canvas.%s; add it to the generator", method.Name)
		}
	}
}

func TestShrinkKeepsOnlyTheCauseOfAFailure(t *testing.T) {
	g := newGenerator(1, 0)
	p := g.generateProgram(target.Options{})
	cause := statement{calls: []call{newCall("Scaled", 7, 7), newCall("Rotated", 77), newCall("Clear", draw.RGB(1, 2, 3))}}
	group := g.generateGroup(0)
	group.children = append(group.children, cause)
	p.frames[1] = append(p.frames[1], group)
	p = shrink(p, func(smaller program) bool { return strings.Contains(smaller.String(), "Rotated(77)") })
	if expected := "frame 0:\n\tsubject.Rotated(77).Clear(draw.RGBA(1, 2, 3, 255))\n"; len(p.frames) != 1 || !strings.HasSuffix(p.String(), expected) {
		t.Errorf("the shrunk program is\n%v\nexpected\n%s", &p, expected)
	}
}
