package draw_test

import (
	"fmt"
	"image"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestTextDoesNotChangeWhenItStopsZooming(t *testing.T) {
	for name, test := range map[string]struct {
		style        draw.TextStyle
		maxMeanError float64
		maxError     int
	}{
		"plain":    {draw.TextStyle{}, 3, 16},
		"outlined": {draw.TextStyle{Outline: 2, Color: draw.Black, OutlineColor: draw.White, Shadow: [2]float32{2, 3}, ShadowColor: red}, 5, 48},
		"glowing":  {draw.TextStyle{ShadowBlur: 3, Color: draw.Black, ShadowColor: draw.White}, 5, 24},
		"faded":    {draw.TextStyle{Outline: 2, Color: draw.White.Faded(0.5)}, 8, 48},
	} {
		for _, zoom := range []float32{0.43, 1.34, 3.9, 6.1} {
			t.Run(fmt.Sprint(name, " ", zoom), func(t *testing.T) {
				test.style.Size = 24
				renderAt := func(zoom float32) *image.RGBA {
					return render(t, 200, 128, 1, func(c draw.Canvas) { c.Translated(3.3, 0.4).Scaled(zoom, zoom).Text("g8&Wi", 1, 1, test.style) })
				}
				var moving *image.RGBA
				for _, step := range []float32{0.94, 0.96, 0.98, 1} {
					moving = renderAt(step * zoom)
				}
				changedCount, mean, maximum := compareEdges(moving, renderAt(zoom))
				t.Logf("%d pixels change, mean %.2f, maximum %d", changedCount, mean, maximum)
				if !(mean <= test.maxMeanError) || maximum > test.maxError {
					t.Errorf("edges change by %.1f on average and %d at most; see %s", mean, maximum, gputest.SaveImage(t, "zoom", moving))
				}
			})
		}
	}
}

func TestZoomingTextUploadsNoBitmaps(t *testing.T) {
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 512, Height: 256})
	for i := range float32Range(30) {
		frame(t, d, func(f *draw.Frame) {
			zoom := 3 + i/30
			f.Screen().Scaled(zoom, zoom).Text("Zooming", 0, 0, draw.TextStyle{Size: 24, Outline: 1})
		})
		if uploaded := d.Report().Uploaded; i > 3 && uploaded > 1024 {
			t.Fatalf("frame %v uploads %d bytes, expected only its 14 quads", i, uploaded)
		}
	}
}
