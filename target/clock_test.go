package target_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/target"
)

func TestHeadlessDeltaIsFixedAndInputEmpty(t *testing.T) {
	d := headless(t)
	var clock target.FixedStep
	for i := range 61 {
		frame(t, d, func(f *target.Frame) {
			steps := min(i, 1)
			if f.Delta() != float32(steps)/60 || math.Abs(f.Time()-float64(i)/60) > 1e-6 || clock.Advance(f.Delta()) != steps {
				t.Fatalf("frame %d has delta %v and time %v", i, f.Delta(), f.Time())
			}
			if in := f.Input(); in.Focused() || in.Held(target.KeyA) || len(in.Gamepads()) > 0 {
				t.Fatal("a headless frame has input")
			}
		})
	}
	var none *target.Frame
	if none.Delta() != 0 || none.Time() != 0 || none.Input().Focused() {
		t.Error("a nil frame is not empty")
	}
}

func TestFixedStepLosesNoTime(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, rate := range []float32{1, 50, 144} {
		clock, seconds, steps := target.FixedStep{Rate: rate}, 0.0, 0
		for range 2000 {
			delta := random.Float32() / 10
			seconds, steps = seconds+float64(delta), steps+clock.Advance(delta)
			if alpha := float64(clock.Alpha()); alpha < 0 || alpha >= 1 || math.Abs(float64(steps)+alpha-seconds*float64(rate)) > 0.01 {
				t.Fatalf("at %v a second, %v s gave %d steps and %v", rate, seconds, steps, alpha)
			}
		}
	}
}

func TestFixedStepIgnoresInvalidValues(t *testing.T) {
	for _, bad := range []float32{0, -1, float32(math.NaN()), float32(math.Inf(1))} {
		clock := target.FixedStep{Rate: bad}
		if none, some := clock.Advance(bad), clock.Advance(0.5); none != 0 || some != 30 {
			t.Errorf("%v gave %d steps, then %d in half a second", bad, none, some)
		}
	}
}

func ExampleFixedStep() {
	clock := target.FixedStep{Rate: 8}
	var previous, x float32
	for range clock.Advance(0.3125) { // in a game, f.Delta()
		previous, x = x, x+80*clock.Step()
	}
	fmt.Println(x, previous+(x-previous)*clock.Alpha())
	// Output: 20 15
}
