package draw_test

import (
	"fmt"
	"image/color"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func benchmarkScenes(b *testing.B, run func(b *testing.B, d *draw.Device, scene func(draw.Canvas))) {
	random := rand.New(rand.NewPCG(1, 2))
	rectangles := make([]draw.Rect, 20000)
	for i := range rectangles {
		rectangles[i] = rect(float32(random.IntN(1272)), float32(random.IntN(712)), 8, 8)
	}
	var images [16]*draw.Image
	for i := range images {
		images[i] = newImage(b, gputest.GenerateImage(8, 8, gputest.MakeUniform(color.RGBA{uint8(8 * i), 60, 90, 128})))
	}
	var lines [500]string
	for i := range lines {
		lines[i] = fmt.Sprintf("%03d: pack my box with five dozen big jugs", i)
	}
	for _, scene := range []struct {
		name  string
		count int
		item  func(c draw.Canvas, i int, bounds draw.Rect)
	}{
		{"sprites", 20000, func(c draw.Canvas, i int, bounds draw.Rect) { c.Image(images[i%16], bounds) }},
		{"rotated", 20000, func(c draw.Canvas, i int, bounds draw.Rect) {
			c.Translated(bounds.X, bounds.Y).Rotated(bounds.X).Tinted(red).Image(images[i%16], rect(-4, -4, 8, 8))
		}},
		{"magnified", 20000, func(c draw.Canvas, i int, bounds draw.Rect) { c.Image(images[i%16], rect(bounds.X, bounds.Y, 24, 24)) }},
		{"minified", 20000, func(c draw.Canvas, i int, bounds draw.Rect) { c.Image(images[i%16], rect(bounds.X, bounds.Y, 5, 5)) }},
		{"rects", 20000, func(c draw.Canvas, _ int, bounds draw.Rect) { c.FillRect(bounds, red.Faded(0.5)) }},
		{"circles", 5000, func(c draw.Canvas, _ int, bounds draw.Rect) { c.FillCircle(bounds.X+0.3, bounds.Y+0.6, 6, red) }},
		{"text", 500, func(c draw.Canvas, i int, bounds draw.Rect) {
			c.Text(lines[i], bounds.X*0.74, bounds.Y, draw.TextStyle{})
		}},
		{"cubes", 10000, func(c draw.Canvas, _ int, bounds draw.Rect) {
			c.Cube(geom.Vec3{bounds.X/320 - 2, 0, bounds.Y/180 - 2}, geom.Vec3{0.02, 0.02, 0.02}, red)
		}},
	} {
		b.Run(scene.name, func(b *testing.B) {
			d, err := draw.Open(draw.Options{Headless: true, Width: 1280, Height: 720, Samples: 1})
			gputest.Must(b, err)
			defer d.Close()
			b.ReportAllocs()
			run(b, d, func(c draw.Canvas) {
				c = c.Filtered(draw.Nearest).Viewed(geom.Camera{})
				for i, bounds := range rectangles[:scene.count] {
					scene.item(c, i, bounds)
				}
			})
		})
	}
}

// BenchmarkFrame measures whole frames, including the GPU, and also reports the
// CPU time up to submission.
func BenchmarkFrame(b *testing.B) {
	benchmarkScenes(b, func(b *testing.B, d *draw.Device, scene func(draw.Canvas)) {
		drawAndWait := func() {
			frame(b, d, func(f *draw.Frame) { scene(f.Screen()) })
			gputest.Must(b, d.Wait())
		}
		drawAndWait()
		var cpu time.Duration
		for b.Loop() {
			drawAndWait()
			b.StopTimer()
			cpu += d.Report().CPUTime
			b.StartTimer()
		}
		b.ReportMetric(float64(cpu)/float64(b.N), "cpu-ns/op")
	})
}

// BenchmarkRecord draws to a target that is never read, so its pass is culled.
func BenchmarkRecord(b *testing.B) {
	benchmarkScenes(b, func(b *testing.B, d *draw.Device, scene func(draw.Canvas)) {
		unread := gputest.NewTarget(b, 1280, 720, target.Options{Samples: 1, Keep: target.KeepNothing})
		for b.Loop() {
			frame(b, d, func(f *draw.Frame) { scene(f.On(unread)) })
		}
	})
}
