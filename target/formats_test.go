package target_test

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestFormats(t *testing.T) {
	d := headless(t)
	// Half of white's light is 188 in sRGB, and an encoded 128 is 0.2159 of it.
	for format, c := range map[target.Format]struct {
		blended uint8
		seen    float32
	}{
		target.RGBA8: {128, 0.502}, target.BGRA8: {128, 0.502},
		target.RGBA8SRGB: {188, 0.2159}, target.BGRA8SRGB: {188, 0.2159}, target.RGBA16F: {188, 0.2159},
	} {
		t.Run(fmt.Sprint("format ", format), func(t *testing.T) {
			subject := NewTarget(t, 8, 8, target.Options{Format: format})
			frame(t, d, func(f *target.Frame) {
				f.Clear(subject, value(Black))
				f.Draw(subject, fillValues(vec4{-1, 1, -0.5, -1}, 0, vec4{0.5, 0, 0, 0.5}))
				f.Draw(subject, fill(vec4{0.125, 1, 1, -1}, Blue))
			})
			img := read(t, d, subject)
			ExpectPixel(t, img, 0, 0, color.RGBA{c.blended, 0, 0, 255}, 1)
			ExpectPixel(t, img, 7, 0, Blue, 0)

			Must(t, subject.Upload(GenerateImage(8, 8, MakeUniform(color.RGBA{128, 0, 255, 255})), 0, 0))
			out := NewTarget(t, 8, 8, target.Options{Samples: 1, Format: target.RGBA16F})
			frame(t, d, func(f *target.Frame) { f.Draw(out, show(everywhere, subject)) })
			expectValues(t, d, out, 2e-3, uniformly(vec4{c.seen, 0, 1, 1}))
			expectValues(t, d, subject, 1e-3, uniformly(vec4{c.seen, 0, 1, 1}))
			checkUploads(t, d, format)
		})
	}
	t.Run("light above white", func(t *testing.T) {
		subject := NewTarget(t, 8, 8, target.Options{Format: target.RGBA16F})
		add := fillValues(toCenterOfPixel4, 0, vec4{6, 0.25, -1, 0})
		add.State.Blend = target.BlendAdd
		frame(t, d, func(f *target.Frame) {
			f.Clear(subject, vec4{100, 0, 0, 1})
			f.Draw(subject, add)
		})
		frame(t, d, func(f *target.Frame) { f.Draw(subject, add) })
		expectValues(t, d, subject, 0, func(x, y int) vec4 {
			if x == 4 {
				return vec4{106, 0.25, -1, 1}
			}
			return sides(4, vec4{112, 0.5, -2, 1}, vec4{100, 0, 0, 1})(x, y)
		})
		ExpectPixel(t, read(t, d, subject), 0, 0, color.RGBA{255, 188, 0, 255}, 1)
	})
}

// checkUploads tests each upload path: a full transfer, a partial transfer, and
// a blit inside a pass.
func checkUploads(t *testing.T, d *target.Device, format target.Format) {
	pattern := func(x, y int) color.RGBA {
		alpha := 255 - 30*y
		return color.RGBA{uint8(alpha * x / 12), uint8(alpha * (12 - x) / 24), uint8(alpha / 3), uint8(alpha)}
	}
	patch := image.Rect(3, 1, 10, 4)
	patched := func(under func(x, y int) color.RGBA) func(x, y int) color.RGBA {
		return func(x, y int) color.RGBA {
			if image.Pt(x, y).In(patch) {
				return pattern(x-1, y+1)
			}
			return under(x, y)
		}
	}
	full := GenerateImage(13, 6, pattern)
	part := full.SubImage(image.Rect(2, 2, 9, 5))
	for _, opts := range []target.Options{{Samples: 1}, {Keep: target.KeepSamples}, {Shape: target.Volume, Layers: 2}} {
		opts.Format = format
		slice := NewTarget(t, 13, 6, opts).Slice(0, layerCount(opts)-1)
		Must(t, slice.Upload(part, 3, 1))
		ExpectImage(t, read(t, d, slice), 1, patched(MakeUniform(Transparent)))
		Must(t, slice.Upload(full, 0, 0))
		ExpectImage(t, read(t, d, slice), 1, pattern)
		Must(t, slice.Upload(part, 3, 1))
		ExpectImage(t, read(t, d, slice), 1, patched(pattern))
		frame(t, d, func(f *target.Frame) {
			f.Draw(slice, fill(everywhere, Red))
			scratch := GenerateImage(13, 6, pattern)
			Must(t, slice.Upload(scratch.SubImage(part.Bounds()), 3, 1))
			clear(scratch.Pix)
			f.Draw(slice, fillValues(everywhere, 0))
		})
		ExpectImage(t, read(t, d, slice), 1, patched(MakeUniform(Red)))
	}
}
