package draw_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

var fullArea image.Rectangle

// saveTo returns a ReadLater callback that saves its image.
func saveTo(destination **image.RGBA) func(*image.RGBA) {
	return func(got *image.RGBA) { *destination = got }
}

func expectArea(t *testing.T, got *image.RGBA, area image.Rectangle, expected func(x, y int) color.RGBA) {
	t.Helper()
	if got == nil || got.Rect != area {
		t.Fatalf("expected an image of %v, got %+v", area, got)
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if got.RGBAAt(x, y) != expected(x, y) {
				t.Fatalf("pixel %d,%d is %v, expected %v", x, y, got.RGBAAt(x, y), expected(x, y))
			}
		}
	}
}

func TestReadLaterDeliversEachFramesFinalImageInOrder(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 8, Height: 8})
	var shades []uint8
	for n := range 8 {
		frame(t, d, func(f *draw.Frame) {
			if len(shades) != max(n-2, 0) {
				t.Errorf("frame %d has been given %d images", n, len(shades))
			}
			f.ReadLater(d.Screen(), fullArea, func(got *image.RGBA) { shades = append(shades, got.RGBAAt(7, 7).R) })
			f.Screen().Clear(draw.RGB(uint8(n), 0, 0))
		})
	}
	gputest.Must(t, d.Close())
	if !slices.Equal(shades, []uint8{0, 1, 2, 3, 4, 5, 6, 7}) {
		t.Errorf("the images were those of frames %v", shades)
	}
}

func TestReadLaterTakesAnyPartOfAnyTarget(t *testing.T) {
	pattern := func(x, y int) color.RGBA {
		return color.RGBA{uint8(255 * (x % 2)), uint8(255 * (y % 2)), uint8(255 * (x / 9)), 255}
	}
	img, d := newImage(t, gputest.GenerateImage(16, 16, pattern)), device(t)
	for name, subject := range map[string]*target.Target{
		"plain":      gputest.NewTarget(t, 16, 16, target.Options{}),
		"unkept":     gputest.NewTarget(t, 16, 16, target.Options{Keep: target.KeepNothing}),
		"half float": gputest.NewTarget(t, 16, 16, target.Options{Format: target.RGBA16F}),
		"cube face":  gputest.NewTarget(t, 32, 32, target.Options{Shape: target.Cube, Levels: 2}).Slice(1, 3),
	} {
		t.Run(name, func(t *testing.T) {
			var full, part, overhang, outside *image.RGBA
			frame(t, d, func(f *draw.Frame) {
				f.ReadLater(subject, fullArea, saveTo(&full))
				f.On(subject).Image(img, rect(0, 0, 16, 16))
				f.ReadLater(subject, image.Rect(7, 2, 10, 7), saveTo(&part))
				f.ReadLater(subject, image.Rect(13, -4, 99, 1), saveTo(&overhang))
				f.ReadLater(subject, image.Rect(-9, 0, -8, 1), saveTo(&outside))
				subject.Release()
			})
			gputest.Must(t, d.Wait())
			expectArea(t, full, image.Rect(0, 0, 16, 16), pattern)
			expectArea(t, part, image.Rect(7, 2, 10, 7), pattern)
			expectArea(t, overhang, image.Rect(13, 0, 16, 1), pattern)
			expectArea(t, outside, image.Rectangle{}, pattern)
		})
	}
}

func TestReadLaterReadsNewTargetsUploadsAndMipmaps(t *testing.T) {
	d := device(t)
	blank, uploaded := gputest.NewTarget(t, 4, 4, target.Options{}), gputest.NewTarget(t, 4, 4, target.Options{Mipmaps: true})
	var first, second *image.RGBA
	frame(t, d, func(f *draw.Frame) {
		f.ReadLater(blank, fullArea, saveTo(&first))
		f.ReadLater(uploaded.Slice(1, 0), fullArea, saveTo(&second))
		read(t, d, uploaded) // a submit in mid-frame must leave them pending
		gputest.Must(t, uploaded.Upload(gputest.GenerateImage(4, 4, gputest.MakeUniform(gputest.Green)), 0, 0))
	})
	gputest.Must(t, d.Wait())
	expectArea(t, first, image.Rect(0, 0, 4, 4), gputest.MakeUniform(gputest.Transparent))
	expectArea(t, second, image.Rect(0, 0, 2, 2), gputest.MakeUniform(gputest.Green))
}

func TestReadLaterOutlivesAScratchTarget(t *testing.T) {
	d := device(t)
	var got [3]*image.RGBA
	for n := range got {
		frame(t, d, func(f *draw.Frame) {
			scratch := f.Scratch(4+n, 4, target.Options{})
			f.On(scratch).Clear(draw.RGB(uint8(n), 0, 0))
			f.ReadLater(scratch, fullArea, saveTo(&got[n]))
		})
	}
	gputest.Must(t, d.Wait())
	for n := range got {
		expectArea(t, got[n], image.Rect(0, 0, 4+n, 4), gputest.MakeUniform(color.RGBA{uint8(n), 0, 0, 255}))
	}
}

func TestReadValuesLaterPicksDepth(t *testing.T) {
	d, subject := device(t), gputest.NewTarget(t, 8, 8, target.Options{SampleDepth: true, Keep: target.KeepNothing})
	for range 3 { // the later frames repeat the first
		var got [][4]float32
		frame(t, d, func(f *draw.Frame) {
			drawAtDepth(f.On(subject), rect(4, 2, 4, 1), 0.25, red)
			f.Raw().ReadValuesLater(subject.Depth(), image.Rect(3, 2, 5, 4), func(values [][4]float32) { got = values })
		})
		gputest.Must(t, d.Wait())
		near := func(v [4]float32, expected float64) bool { return math.Abs(float64(v[0])-expected) < 1e-3 }
		if !slices.EqualFunc(got, []float64{1, 0.25, 1, 1}, near) {
			t.Errorf("the depths are %v", got)
		}
	}
}

func TestReadLaterOfAWindowExcludesTheInspector(t *testing.T) {
	gputest.UseDisplay(t)
	d := open(t, draw.Options{Width: 200, Height: 100, Scale: 1})
	for _, inspected := range []bool{false, true} {
		d.SetInspector(inspected)
		var got *image.RGBA
		frame(t, d, func(f *draw.Frame) {
			f.Screen().Clear(red)
			f.ReadLater(d.Screen(), image.Rect(100, 20, 140, 40), saveTo(&got))
		})
		gputest.Must(t, d.Wait())
		expectArea(t, got, image.Rect(100, 20, 140, 40), gputest.MakeUniform(gputest.Red))
	}
}

func TestReadLaterNeitherStallsNorSplits(t *testing.T) {
	d, gpu := gputest.OpenFake(t, draw.Options{Width: 64, Height: 64})
	ids := gputest.NewTarget(t, 64, 64, target.Options{Name: "ids", Samples: 1, Keep: target.KeepNothing})
	answers, shade := 0, uint8(0)
	scene := func(readable ...*target.Target) {
		shade++
		frame(t, d, func(f *draw.Frame) {
			for _, c := range []draw.Canvas{f.On(ids), f.Screen()} {
				c.FillRect(rect(0, 0, 4, 4), draw.RGB(shade, 0, 0))
			}
			for _, from := range readable {
				f.ReadLater(from, image.Rect(1, 1, 3, 3), func(*image.RGBA) { answers++ })
			}
			for _, c := range []draw.Canvas{f.On(ids), f.Screen()} {
				c.FillRect(rect(8, 0, 4, 4), red)
			}
		})
	}
	for range 10 {
		scene(ids)
	}
	r := d.Report()
	if len(r.Passes) != 2 || r.DrawCalls() != 2 || len(r.Advice) > 0 || r.GPUMemory != gpu.Usage().Bytes {
		t.Errorf("expected one pass and one call for each target:\n%v", r)
	}
	for _, phrase := range []string{"ReadLater reads it", `copy: "ids", 16 bytes: ReadLater`} {
		if !strings.Contains(r.String(), phrase) {
			t.Errorf("the report lacks %q:\n%v", phrase, r)
		}
	}
	if made := strings.Count(strings.Join(gpu.Log, " "), "NewDownload"); gpu.Stalls > 0 || answers != 7 || made > 3 {
		t.Errorf("%d stalls and %d buffers for %d answers", gpu.Stalls, made, answers)
	}
	scene(d.Screen())
	if len(d.Report().Passes) != 2 || d.Report().Passes[0].Swapchain {
		t.Errorf("expected the screen's pass, and one that shows it:\n%v", d.Report())
	}
	for range 70 {
		scene()
	}
	after := gpu.Usage()
	d, gpu = gputest.OpenFake(t, draw.Options{Width: 64, Height: 64})
	ids = gputest.NewTarget(t, 64, 64, target.Options{Keep: target.KeepNothing})
	scene()
	if after.Bytes != gpu.Usage().Bytes {
		t.Errorf("%d bytes are held after the reads, and %d without any", after.Bytes, gpu.Usage().Bytes)
	}
}

func TestReadLaterSurvivesFailures(t *testing.T) {
	for _, refused := range []string{"NewDownload", "Submit", "Collect"} {
		d, gpu := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
		answers := 0
		ask := func() error {
			err := frameError(t, d, func(f *draw.Frame) { f.ReadLater(d.Screen(), fullArea, func(*image.RGBA) { answers++ }) })
			if err != nil {
				return err
			}
			return d.Wait()
		}
		gpu.Refuse = func(call string, _ int64) bool { return call == refused }
		gputest.ExpectError(t, ask(), refused)
		gpu.Refuse = nil
		gputest.Must(t, ask())
		if answers != 1 || d.Report().GPUMemory != gpu.Usage().Bytes {
			t.Errorf("after a failed %s there are %d answers, and %d bytes of %d", refused, answers, d.Report().GPUMemory, gpu.Usage().Bytes)
		}
	}
}

func TestReadLaterMayCloseItsDevice(t *testing.T) {
	d, _ := gputest.OpenFake(t, draw.Options{Width: 8, Height: 8})
	answers := 0
	for range 3 {
		frame(t, d, func(f *draw.Frame) {
			f.ReadLater(d.Screen(), fullArea, func(*image.RGBA) {
				answers++
				gputest.Must(t, d.Close())
			})
		})
	}
	_, err := d.Begin()
	gputest.ExpectError(t, err, "closed")
	if answers != 3 {
		t.Errorf("%d of 3 were answered", answers)
	}
}

func TestReadLaterUsageErrors(t *testing.T) {
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	never := func(*image.RGBA) { t.Error("the callback of an invalid call was called") }
	cube, released := gputest.NewTarget(t, 4, 4, target.Options{Shape: target.Cube}), gputest.NewTarget(t, 4, 4, target.Options{})
	released.Release()
	var ended *draw.Frame
	frame(t, d, func(f *draw.Frame) { ended = f })
	for phrase, recordInvalid := range map[string]func(*draw.Frame){
		"function is nil": func(f *draw.Frame) { f.ReadLater(d.Screen(), fullArea, nil) },
		"target is nil":   func(f *draw.Frame) { f.ReadLater(nil, fullArea, never) },
		"released":        func(f *draw.Frame) { f.ReadLater(released, fullArea, never) },
		"Slice":           func(f *draw.Frame) { f.ReadLater(cube, fullArea, never) },
		"layer":           func(f *draw.Frame) { f.ReadLater(cube.Slice(0, 6), fullArea, never) },
		"SampleDepth":     func(f *draw.Frame) { f.ReadLater(d.Screen().Depth(), fullArea, never) },
		"has ended":       func(*draw.Frame) { ended.ReadLater(d.Screen(), fullArea, never) },
	} {
		gputest.ExpectError(t, frameError(t, d, recordInvalid), "Frame.ReadLater", phrase, "read_later_test.go")
	}
	(*draw.Frame)(nil).ReadLater(d.Screen(), fullArea, never)
}
