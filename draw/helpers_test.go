package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

//go:generate go run ../shaders/gen testdata

func TestMain(m *testing.M) { gputest.Main(m) }

var (
	red   = draw.RGB(255, 0, 0)
	green = draw.RGB(0, 255, 0)
	blue  = draw.RGB(0, 0, 255)
)

// open returns a device of the test's own, with poison and validation on.
func open(t testing.TB, opts draw.Options) *draw.Device {
	t.Helper()
	closeShared(t) // it keeps SDL on the offscreen video driver
	d, err := draw.Open(gputest.EnableValidation(t, opts))
	gputest.AdoptDevice(t, d, err)
	return d
}

var sharedDevice *draw.Device

// device returns a headless device with a 64x64 screen, poison and validation.
// Tests share it, since a software driver is slow to compile its pipelines.
func device(t testing.TB) *draw.Device {
	t.Helper()
	opts := gputest.EnableValidation(t, draw.Options{Headless: true, Width: 64, Height: 64})
	if sharedDevice == nil {
		d, err := draw.Open(opts)
		gputest.Must(t, err)
		sharedDevice = d
	}
	t.Cleanup(func() {
		if t.Failed() {
			closeShared(t) // it may be in mid-frame
		} else if sharedDevice != nil {
			gputest.Must(t, sharedDevice.SetPolicy(msaa.Auto))
		}
	})
	return sharedDevice
}

func closeShared(t testing.TB) {
	if d := sharedDevice; d != nil {
		sharedDevice = nil
		gputest.Must(t, d.Close())
	}
}

// frameError runs one frame and returns what End does.
func frameError(t testing.TB, d *draw.Device, record func(f *draw.Frame)) error {
	t.Helper()
	f, err := d.Begin()
	gputest.Must(t, err)
	record(f)
	return f.End()
}

func frame(t testing.TB, d *draw.Device, record func(f *draw.Frame)) {
	t.Helper()
	gputest.Must(t, frameError(t, d, record))
}

func read(t testing.TB, d *draw.Device, from *target.Target) *image.RGBA {
	t.Helper()
	img, err := d.Read(from)
	gputest.Must(t, err)
	return img
}

// render draws one frame on a new, transparent target of the shared device.
func render(t testing.TB, width, height, samples int, record func(c draw.Canvas)) *image.RGBA {
	t.Helper()
	d, to := device(t), gputest.NewTarget(t, width, height, target.Options{Samples: samples})
	frame(t, d, func(f *draw.Frame) { record(f.On(to)) })
	return read(t, d, to)
}

// atBothCounts runs a test without MSAA and with it.
func atBothCounts(t *testing.T, test func(t *testing.T, samples int)) {
	counts := []int{1, 4}
	if testing.Short() {
		counts = []int{4} // a software driver compiles each shader again for each count
	}
	for _, samples := range counts {
		t.Run(fmt.Sprintf("%dx", samples), func(t *testing.T) { test(t, samples) })
	}
}

func newImage(t testing.TB, src image.Image) *draw.Image {
	t.Helper()
	img, err := draw.NewImage(src)
	gputest.Must(t, err)
	t.Cleanup(img.Release)
	return img
}

// quadrants is red, green, blue and white, from the top left in reading order.
func quadrants(size int) func(x, y int) color.RGBA {
	return func(x, y int) color.RGBA {
		return [...]color.RGBA{gputest.Red, gputest.Green, gputest.Blue, gputest.White}[2*x/size+2*y/size*2]
	}
}

func rect(x, y, w, h float32) draw.Rect { return draw.Rect{X: x, Y: y, W: w, H: h} }

var loadedShaders = map[string]*shaders.Shader{}

// loadShaderOnce returns a loader of testdata/NAME.shader. All of one name share what they
// load, since a driver would compile each copy again.
func loadShaderOnce(name string) func() *shaders.Shader {
	return func() *shaders.Shader {
		if loadedShaders[name] == nil {
			s, err := shaders.Load(os.DirFS("testdata"), name+".shader")
			if err != nil {
				panic(err)
			}
			loadedShaders[name] = s
		}
		return loadedShaders[name]
	}
}
