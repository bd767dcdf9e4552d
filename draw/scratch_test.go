package draw_test

import (
	"image/color"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestAScratchTargetStartsTransparentAtEachSize(t *testing.T) {
	d, out := device(t), gputest.NewTarget(t, 32, 32, target.Options{})
	for _, size := range []int{16, 16, 16, 8, 30, 16} {
		frame(t, d, func(f *draw.Frame) {
			a, b := f.Scratch(size, size, target.Options{}), f.Scratch(size, size, target.Options{})
			f.On(a).FillRect(rect(0, 0, 4, 99), red)
			f.On(b).FillRect(rect(4, 0, 2, 99), green)
			c := f.On(out)
			c.Clear(blue)
			c.Image(a, f.On(a).Bounds())
			c.Image(b, f.On(b).Bounds())
		})
		gputest.ExpectImage(t, read(t, d, out), 0, func(x, y int) color.RGBA {
			switch {
			case y >= size || x >= 6:
				return gputest.Blue
			case x < 4:
				return gputest.Red
			}
			return gputest.Green
		})
	}
}

func TestAResizedScratchTargetIsNotSkipped(t *testing.T) {
	d, out := device(t), gputest.NewTarget(t, 8, 1, target.Options{})
	for _, size := range []int{4, 4, 4, 6} {
		frame(t, d, func(f *draw.Frame) {
			scratch := f.Scratch(size, 1, target.Options{})
			f.On(scratch).Clear(red)
			f.On(out).Clear(blue)
			f.On(out).Shaded(loadShaderOnce("effect_width")(), nil).Image(scratch, rect(0, 0, 8, 1))
		})
		gputest.ExpectPixel(t, read(t, d, out), 0, 0, color.RGBA{uint8(size), 0, 0, 255}, 0)
	}
}

func TestAScratchTargetExpiresWithItsFrame(t *testing.T) {
	d := device(t)
	var expired *target.Target
	frame(t, d, func(f *draw.Frame) {
		expired = f.Scratch(4, 4, target.Options{})
		gputest.Must(t, expired.Upload(gputest.GenerateImage(4, 4, gputest.MakeUniform(gputest.Red)), 0, 0))
	})
	expired.Release()
	drawErr := frameError(t, d, func(f *draw.Frame) {
		gputest.ExpectImage(t, read(t, d, f.Scratch(4, 4, target.Options{})), 0, gputest.MakeUniform(gputest.Transparent))
		f.Screen().Image(expired, rect(0, 0, 4, 4))
	})
	keepErr := frameError(t, d, func(f *draw.Frame) { f.Scratch(4, 4, target.Options{Keep: target.KeepDepth}) })
	for i, err := range []error{drawErr, keepErr, expired.Resize(2, 2), expired.Upload(gputest.GenerateImage(1, 1, gputest.MakeUniform(gputest.Red)), 0, 0)} {
		if err == nil || !strings.Contains(err.Error(), "Scratch") {
			t.Errorf("invalid call %d returned %v", i, err)
		}
	}
}

func TestScratchTargetsCostNothingOnceUnused(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 64, Height: 64})
	count := 0
	drawFrame := func() {
		frame(t, d, func(f *draw.Frame) {
			f.Screen().Clear(blue)
			for range count {
				scratch := f.Scratch(256, 256, target.Options{})
				f.On(scratch).Clear(red)
				f.Screen().Image(scratch, rect(0, 0, 4, 4))
			}
		})
	}
	drawFrame()
	before := d.Report().GPUMemory
	count = 4
	if allocations := gputest.MeasureSteadyAllocations(50, drawFrame); allocations > 0 {
		t.Errorf("a frame allocates %v times", allocations)
	}
	count = 0
	for range 200 {
		drawFrame()
	}
	if grown := d.Report().GPUMemory - before; grown >= 256*256*4 {
		t.Errorf("%d bytes are still allocated", grown)
	}
}
