package target_test

import (
	"errors"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

var fakeOptions = draw.Options{Headless: true, Width: 8, Height: 8}

func TestPipelinesAreBounded(t *testing.T) {
	const kept = 64
	d, gpu := OpenFake(t, fakeOptions)
	biased := func(from, to int) {
		frame(t, d.Device, func(f *target.Frame) {
			for bias := from; bias < to; bias++ {
				draw := leftHalf(Red)
				draw.State = target.State{DepthWrite: true, DepthBias: float32(bias)}
				f.Draw(d.Screen(), draw)
			}
		})
	}
	for bias := range 600 {
		biased(bias, bias+1)
	}
	if got := gpu.Usage().Pipelines; got != kept {
		t.Errorf("600 biases left %d pipelines, expected %d", got, kept)
	}
	biased(0, 100)
	gpu.Refuse = func(call string, _ int64) bool { return call == "NewPipeline" }
	biased(0, 100) // which every frame needs, and so must have been kept
	biased(0, 1)
	if got := gpu.Usage().Pipelines; got != kept {
		t.Errorf("%d pipelines are left, expected %d", got, kept)
	}
}

// The fake driver enforces Metal's rules, and the real one checks the pixels.
func TestWhatMetalWouldRefuseDoesNotReachIt(t *testing.T) {
	type unread struct{ Padding float32 }
	fake, _ := OpenFake(t, fakeOptions)
	for _, d := range []*target.Device{fake.Device, headless(t)} {
		counted := leftHalf(Green)
		counted.Instances = target.Stream(make([]unread, 2))
		unfed := fill(rightSide, Blue)
		unfed.Vertices = target.Stream(make([]unread, 4))
		frame(t, d, func(f *target.Frame) {
			f.Draw(d.Screen(), counted)
			f.Draw(d.Screen(), unfed)
		})
		if d != fake.Device {
			expectHalves(t, d, d.Screen(), Green, Blue)
		}

		frame(t, d, func(f *target.Frame) { f.Draw(d.Screen(), target.Draw{Shader: writesDepth(), Count: 3}) })
		if d != fake.Device {
			expectImage(t, d, d.Screen(), MakeUniform(Red))
		}
	}
}

var writesDepth = loadShaderOnce("writes_depth")

// rejectingCompiler is a back end whose compiler refuses every shader.
type rejectingCompiler struct {
	driver.Device
	asked int
}

func (r *rejectingCompiler) NewProgram(*shader.Program) (driver.ProgramID, error) {
	r.asked++
	return 0, &driver.CompileError{Cause: errors.New("X3511")}
}

func TestARefusedShaderIsNotCompiledAgain(t *testing.T) {
	compiler := new(rejectingCompiler)
	WrapBackend(t, func(d driver.Device) driver.Device {
		compiler.Device = d
		return compiler
	})
	d := headless(t)
	for range 3 {
		f, err := d.Begin()
		Must(t, err)
		f.Draw(d.Screen(), leftHalf(Red))
		ExpectError(t, f.End(), "shader flat", "X3511")
	}
	if compiler.asked != 1 {
		t.Errorf("the compiler was asked %d times", compiler.asked)
	}
}

// Mesa 25 loses write masks after a pass with no colour.
func TestTwoOutputsAreRedrawnAfterADepthOnlyPass(t *testing.T) {
	d := headless(t)
	subject := NewTarget(t, 8, 8, target.Options{MoreOutputs: []target.Format{target.RGBA8}})
	depth := NewTarget(t, 8, 8, target.Options{Format: target.DepthOnly, Keep: target.KeepDepth})
	frame(t, d, func(f *target.Frame) { f.Clear(subject, value(Red), value(Green)) })
	frame(t, d, func(f *target.Frame) {
		f.Draw(depth, fillWithDepth(everywhere, 0.5, Red))
		f.Draw(subject, box(0, 0, 0, 0, 0, Blue))
	})
	expectImage(t, d, subject, MakeUniform(Red))
	expectImage(t, d, subject.Output(1), MakeUniform(Green))
}
