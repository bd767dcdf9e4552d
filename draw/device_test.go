package draw_test

import (
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestEndReturnsTheFirstUsageErrorAndDrawsTheRest(t *testing.T) {
	d, released := device(t), gputest.NewTarget(t, 4, 4, target.Options{})
	released.Release()
	err := frameError(t, d, func(f *draw.Frame) {
		f.Screen().FillRect(rect(0, 0, float32(math.NaN()), 4), red)
		f.On(released).Clear(red)
		f.Screen().FillRect(rect(0, 0, 64, 64), green)
	})
	gputest.ExpectError(t, err, "Canvas.FillRect", "NaN")
	gputest.ExpectImage(t, read(t, d, d.Screen()), 0, gputest.MakeUniform(gputest.Green))

	gputest.ExpectError(t, frameError(t, d, func(f *draw.Frame) { f.On(released).Clear(red) }), "Frame.On", "released")
	gputest.ExpectError(t, frameError(t, d, func(f *draw.Frame) { f.On(nil).Clear(red) }), "Frame.On", "target.New")
	frame(t, d, func(*draw.Frame) {})
	gputest.ExpectImage(t, read(t, d, d.Screen()), 0, gputest.MakeUniform(gputest.Black))
}

func TestAnEndedFrameStaysEnded(t *testing.T) {
	d := device(t)
	old, err := d.Begin()
	gputest.Must(t, err)
	canvas := old.Screen()
	_, err = d.Begin()
	gputest.ExpectError(t, err, "call End first")
	gputest.Must(t, old.End())
	gputest.ExpectError(t, old.End(), "Frame.End", "has ended")

	gputest.ExpectError(t, frameError(t, d, func(*draw.Frame) { canvas.Clear(red) }), "Canvas.Clear", "has ended")
	gputest.ExpectError(t, frameError(t, d, func(*draw.Frame) { old.Screen().Clear(red) }), "has ended")
	gputest.ExpectImage(t, read(t, d, d.Screen()), 0, gputest.MakeUniform(gputest.Black))
}

func TestAnEndedFrameIsNeverReused(t *testing.T) {
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 1, Height: 1})
	var old *draw.Frame
	frame(t, d, func(f *draw.Frame) { old = f })
	raw := old.Raw()
	for i := 0; i < 2*arena.SlabSize+1 && !t.Failed(); i++ {
		gputest.ExpectError(t, frameError(t, d, func(*draw.Frame) { old.Screen() }), "has ended")
		gputest.ExpectError(t, frameError(t, d, func(*draw.Frame) { raw.Clear(d.Screen()) }), "has ended")
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	for expected, opts := range map[string]draw.Options{
		"from 1 to 16384": {Width: -1}, "16385": {Height: 16385}, "samples": {Samples: -1}, "Scale": {Scale: float32(math.NaN())},
		"Auto, StoreAll": {Policy: 9}, "vulkan, metal": {Backend: "opengl"}, "MemoryBudget": {MemoryBudget: -1},
	} {
		_, err := draw.Open(opts)
		gputest.ExpectError(t, err, expected)
	}
}

func TestRunEnds(t *testing.T) {
	closeShared(t)
	failure, before := errors.New("the game's own"), gputest.CountLiveObjects()
	for _, c := range []struct {
		returns, expected error
	}{{draw.Quit, nil}, {fmt.Errorf("menu: %w", draw.Quit), nil}, {failure, failure}} {
		frames := 0
		err := draw.Run(gputest.EnableValidation(t, draw.Options{Headless: true, Width: 8, Height: 8}), func(f *draw.Frame) error {
			f.Screen().Clear(red)
			if frames++; frames == 3 {
				return c.returns
			}
			return nil
		})
		if err != c.expected || frames != 3 || gputest.CountLiveObjects() != before {
			t.Errorf("%v: Run gave %v after %d frames, and left %d GPU objects", c.returns, err, frames, gputest.CountLiveObjects()-before)
		}
	}
	gputest.ExpectError(t, draw.Run(draw.Options{Headless: true}, func(f *draw.Frame) error {
		f.On(nil)
		return draw.Quit
	}), "Frame.On")
}

func TestRawDrawsKeepTheirOrderAmongTheCanvases(t *testing.T) {
	d := device(t)
	frame(t, d, func(f *draw.Frame) {
		f.Screen().FillRect(rect(0, 0, 64, 32), red)
		f.Raw().Clear(d.Screen(), [4]float32{0, 1, 0, 1})
		f.Screen().FillRect(rect(0, 0, 1, 1), blue)
	})
	img := read(t, d, d.Screen())
	gputest.ExpectPixel(t, img, 0, 0, gputest.Blue, 0)
	gputest.ExpectPixel(t, img, 1, 0, gputest.Green, 0)
}

func TestCPUTimeIncludesTheSubmit(t *testing.T) {
	const handOff = 20 * time.Millisecond
	d, gpu := gputest.OpenFake(t, draw.Options{Headless: true})
	gpu.Refuse = func(call string, _ int64) bool {
		if call == "Submit" {
			time.Sleep(handOff)
		}
		return false
	}
	frame(t, d, func(*draw.Frame) {})
	if d.Report().CPUTime < handOff {
		t.Errorf("CPUTime is %v", d.Report().CPUTime)
	}
}
