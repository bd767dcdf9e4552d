package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestADesignResolutionIsLetterboxed(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(2, 2, quadrants(2)))
	for _, c := range []struct {
		width, height int
		pixelArt      bool
		area          image.Rectangle
	}{
		{51, 20, false, image.Rect(5, 0, 45, 20)},
		{20, 31, false, image.Rect(0, 10, 20, 20)},
		{32, 16, false, image.Rect(0, 0, 32, 16)},
		{31, 17, true, image.Rect(3, 2, 27, 14)},
		{4, 8, true, image.Rect(0, 3, 4, 5)},
	} {
		t.Run(fmt.Sprint(c.width, "x", c.height), func(t *testing.T) {
			d := open(t, draw.Options{Headless: true, Width: c.width, Height: c.height, DesignWidth: 8, DesignHeight: 4, PixelArt: c.pixelArt})
			frame(t, d, func(f *draw.Frame) {
				screen := f.Screen()
				if screen.Bounds() != rect(0, 0, 8, 4) || d.ScreenArea() != c.area || d.Scale() != float32(c.area.Dx())/8 {
					t.Errorf("%v units cover %v, at a scale of %v", screen.Bounds(), d.ScreenArea(), d.Scale())
				}
				screen.Clear(blue)
				screen.FillRect(rect(4, -99, 99, 999), red)
				if c.pixelArt {
					screen.Image(img, screen.Bounds())
				}
			})
			if passes := d.Report().Passes; len(passes) != 1 {
				t.Errorf("it took %d passes", len(passes))
			}
			gputest.ExpectImage(t, read(t, d, d.Screen()), 0, func(x, y int) color.RGBA {
				at := image.Pt(x, y).Sub(c.area.Min)
				switch {
				case !image.Pt(x, y).In(c.area):
					return gputest.Black
				case c.pixelArt:
					return quadrants(2)(2*at.X/c.area.Dx(), 2*at.Y/c.area.Dy())
				case at.X < c.area.Dx()/2:
					return gputest.Blue
				}
				return gputest.Red
			})
		})
	}
}

func TestACameraFillsTheDesign(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 24, Height: 8, DesignWidth: 4, DesignHeight: 4})
	frame(t, d, func(f *draw.Frame) { drawAtDepth(f.Screen(), rect(1, 2, 99, 99), 0.5, red) })
	gputest.ExpectImage(t, read(t, d, d.Screen()), 0, func(x, y int) color.RGBA {
		if image.Pt(x, y).In(image.Rect(10, 4, 16, 8)) {
			return gputest.Red
		}
		return gputest.Black
	})
}

func TestTheMouseAndFingersAreInTheDesignsUnits(t *testing.T) {
	d, gpu := gputest.OpenFake(t, draw.Options{Width: 400, Height: 100, Scale: 2, DesignWidth: 50, DesignHeight: 25})
	expected := func(what string, x, y, expectedX, expectedY float32) {
		t.Helper()
		if math.Hypot(float64(x-expectedX), float64(y-expectedY)) > 1e-3 {
			t.Errorf("%s is at %v,%v, expected %v,%v", what, x, y, expectedX, expectedY)
		}
	}
	user := &gpu.FakeWindow().Events
	user.AddMouseMotion(140, 20, 8, -4)
	user.AddTouch(input.FingerID{}, input.TouchBegan, 0.125, 0.6)
	frame(t, d, func(f *draw.Frame) {
		x, y := f.Input().MouseDelta()
		expected("the motion", x, y, 2, -1)
	})
	frame(t, d, func(f *draw.Frame) {
		x, y := f.Input().Mouse()
		expected("the mouse", x, y, 10, 5)
		finger := f.Input().Touches()[0]
		expected("a finger on the bar", finger.X, finger.Y, -12.5, 15)
		world := f.Screen().Translated(4, 1).Scaled(2, 2)
		x, y = world.FromScreen(x, y)
		expected("the mouse in the world", x, y, 3, 2)
		x, y = world.ToScreen(x, y)
		expected("that on the screen", x, y, 10, 5)
		world.Clipped(rect(1, 1, 9, 9)).Group(draw.GroupStyle{}, func(c draw.Canvas) {
			x, y = c.FromScreen(x, y)
			expected("the mouse in a group", x, y, 3, 2)
		})
	})
	gputest.Must(t, d.SetSize(100, 150))
	frame(t, d, func(f *draw.Frame) {
		x, y := f.Input().Mouse()
		expected("the mouse after a resize", x, y, 70, -15)
	})
}

func TestADesignAllocatesNothing(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 9, Height: 8, DesignWidth: 4, DesignHeight: 4, PixelArt: true})
	if actual := gputest.MeasureSteadyAllocations(20, func() {
		f, _ := d.Begin()
		f.Screen().FillRect(rect(0, 0, 1, 1), red)
		_ = f.End()
	}); actual > 0 {
		t.Errorf("a steady frame makes %v allocations", actual)
	}
}

func TestTheInspectorCoversTheLetterbox(t *testing.T) {
	d, gpu := gputest.OpenFake(t, draw.Options{Width: 900, Height: 300, DesignWidth: 10, DesignHeight: 10})
	d.SetInspector(true)
	for _, c := range []struct {
		x    float32
		seen int
	}{{0, 2}, {800, 0}, {400, 2}} {
		gpu.FakeWindow().Events.AddMouseButton(3, true, c.x, 20)
		gpu.FakeWindow().Events.AddMouseButton(3, false, c.x, 20)
		frame(t, d, func(f *draw.Frame) {
			if in := f.Input(); len(in.KeyEvents()) != c.seen || in.Pressed(target.MouseRight) != (c.seen > 0) {
				t.Errorf("of a click at %v the program sees %+v", c.x, in.KeyEvents())
			}
		})
	}
}

func TestTheSampleCountChangesWhileRunning(t *testing.T) {
	gputest.UseDisplay(t)
	d := open(t, draw.Options{Width: 16, Height: 16, Scale: 1})
	had := 4
	for _, samples := range []int{1, 4, 1, 4} {
		var actual *image.RGBA
		frame(t, d, func(f *draw.Frame) {
			gputest.Must(t, d.SetSamples(samples))
			drawAtDepth(f.Screen().Rotated(0.3), rect(4, 0, 8, 8), 0.5, red)
			actual = read(t, d, d.Screen())
		})
		smooth := false
		for i := 0; i < len(actual.Pix); i += 4 {
			smooth = smooth || actual.Pix[i] != 0 && actual.Pix[i] != 255
		}
		if d.Report().Passes[0].Samples != had || d.Samples(d.Screen()) != had || smooth != (had > 1) {
			t.Errorf("expected %d samples; smooth is %t in\n%v", had, smooth, d.Report())
		}
		had = samples
	}
}
