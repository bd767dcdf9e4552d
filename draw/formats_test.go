package draw_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// A window is usually BGRA, for which a driver may have separate code paths.
func TestTheSwapchainFormatDrawsTheSameImage(t *testing.T) {
	d, sheet := device(t), newImage(t, gputest.GenerateImage(8, 8, quadrants(8)))
	for name, scene := range map[string]func(c draw.Canvas){
		"rectangles": func(c draw.Canvas) { c.FillRect(rect(3.25, 2.75, 20.5, 9), red.Faded(0.5)) },
		"circles":    func(c draw.Canvas) { c.FillCircle(15.3, 14.8, 11, red) },
		"images":     func(c draw.Canvas) { c.Tinted(green.Lerp(draw.White, 0.5)).Image(sheet, rect(2.3, 4.2, 24, 16)) },
		"text":       func(c draw.Canvas) { c.Text("Ag", 1.3, 2, draw.TextStyle{Size: 20}) },
		"parts": func(c draw.Canvas) {
			c.Filtered(draw.Nearest).Image(draw.Part{Of: sheet, Rect: rect(2, 2, 4, 4), FlipX: true}, rect(1, 1, 16, 16))
			c.FillRoundedRect(rect(10, 12, 18, 14), 4, blue.Faded(0.7))
		},
	} {
		t.Run(name, func(t *testing.T) {
			var images []*image.RGBA
			for _, format := range []target.Format{target.RGBA8, target.BGRA8} {
				to := gputest.NewTarget(t, 32, 32, target.Options{Samples: 1, Format: format})
				frame(t, d, func(f *draw.Frame) { scene(f.On(to)) })
				images = append(images, read(t, d, to))
			}
			gputest.ExpectSameImage(t, images[1], images[0], 2)
		})
	}
}

// Images that are not minified are drawn without a clamp, and rely on their border.
func TestMagnifiedImagesDoNotSampleAtlasNeighbours(t *testing.T) {
	var images []*draw.Image
	for i := range 41 {
		images = append(images, newImage(t, gputest.GenerateImage(4, 4, gputest.MakeUniform([...]color.RGBA{{255, 0, 255, 255}, gputest.Green}[i%2]))))
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, filter := range []draw.Filter{draw.Linear, draw.Nearest} {
			render(t, 1, 1, 1, func(c draw.Canvas) {
				for _, img := range images {
					c.Image(img, rect(0, 0, 1, 1))
				}
			})
			img := render(t, 192, 32, samples, func(c draw.Canvas) {
				for i := range 16 {
					offset := float32(i) / 16
					c.Filtered(filter).Image(images[21], rect(float32(12*i)+offset, 1+offset, 4, 4))
					c.Filtered(filter).Image(images[21], rect(float32(12*i)+offset, 12+offset, 10, 10))
				}
			})
			gputest.ExpectPixel(t, img, 5, 17, gputest.Green, 0)
			gputest.ExpectImage(t, img, 0, func(x, y int) color.RGBA { return color.RGBA{G: img.RGBAAt(x, y).A, A: img.RGBAAt(x, y).A} })
		}
	})
}
