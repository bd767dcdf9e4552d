package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestLongImagesAndTargetsHaveEveryMipLevel(t *testing.T) {
	for _, size := range []image.Point{{256, 1}, {1, 256}, {256, 4}} {
		t.Run(fmt.Sprint(size), func(t *testing.T) {
			// One stripe in four is white.
			stripes := newImage(t, gputest.GenerateImage(size.X, size.Y, func(x, y int) color.RGBA {
				if size.Y > size.X {
					x = y
				}
				return premultipliedWhite([]uint8{255, 255, 0, 0, 0, 0, 0, 0}[x%8])
			}))
			d, quarter := device(t), gputest.MakeUniform(premultipliedWhite(64))
			texture2D := gputest.NewTarget(t, size.X, size.Y, target.Options{Mipmaps: true})
			layered := gputest.NewTarget(t, size.X, size.Y, target.Options{Mipmaps: true, Shape: target.Array, Layers: 2})
			frame(t, d, func(f *draw.Frame) {
				for _, c := range []draw.Canvas{f.On(texture2D), f.On(layered.Slice(0, 1))} {
					c.Image(stripes, c.Bounds())
				}
			})
			for _, src := range []draw.Source{stripes, texture2D, texture2D.Slice(8, 0), layered.Slice(6, 1)} {
				actual := render(t, 13, 13, 1, func(c draw.Canvas) { c.Filtered(draw.Mipmapped).Image(src, c.Bounds()) })
				gputest.ExpectImage(t, actual, 2, quarter)
			}
			last := read(t, d, texture2D.Slice(8, 0))
			if last.Rect.Size() != image.Pt(1, 1) {
				t.Fatalf("the last level is %v", last.Rect)
			}
			gputest.ExpectImage(t, last, 2, quarter)
		})
	}
}
