package target_test

import (
	"image/color"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestShaderWrittenInWGSL(t *testing.T) {
	type look struct {
		Turn  [4]float32
		Gain  [3]float32 `glsl:"gain1"`
		Count int32      `glsl:"output"`
	}
	type uniforms struct {
		Look          look
		Width, Unread float32
		Palette       *target.Target
	}
	type corner struct{ Corner [2]float32 }
	type instance struct{ Input int32 }

	d := headless(t)
	colors := []color.RGBA{Red, Green, Blue, White}
	lookup := NewTarget(t, 4, 1, target.Options{Samples: 1})
	Must(t, lookup.Upload(GenerateImage(4, 1, func(x, _ int) color.RGBA { return colors[x] }), 0, 0))
	out := NewTarget(t, 8, 8, target.Options{})
	frame(t, d, func(f *target.Frame) {
		f.Draw(out, target.Draw{
			Shader: loadShaderOnce("from_wgsl")(),
			// The vertices are left of the y axis until they are rotated clockwise.
			Uniforms:  uniforms{Look: look{[4]float32{0, -1, 1, 0}, [3]float32{1, 1, 0.2}, 4}, Width: 0.5, Palette: lookup},
			Vertices:  target.Stream([]corner{{[2]float32{0, 0}}, {[2]float32{-1, 0}}, {[2]float32{0, 1}}, {[2]float32{-1, 1}}}),
			Instances: target.Stream([]instance{{-7}, {-2}, {-5}, {-4}}),
			Indices:   target.Stream([]uint32{0, 1, 2, 2, 1, 3}),
		})
	})
	columns := []color.RGBA{{255, 255, 51, 255}, {0, 0, 51, 255}, Green, Red}
	ExpectImage(t, read(t, d, out), 1, func(x, y int) color.RGBA {
		if y >= 4 {
			return color.RGBA{}
		}
		return columns[x/2]
	})
}

func TestNarrowOutputIsFilledFromOpaqueBlack(t *testing.T) {
	d := headless(t)
	out := NewTarget(t, 4, 4, target.Options{})
	frame(t, d, func(f *target.Frame) {
		f.Clear(out, [4]float32{0, 0, 1, 1})
		f.Draw(out, target.Draw{Shader: loadShaderOnce("narrow")(), Count: 3})
	})
	ExpectImage(t, read(t, d, out), 1, MakeUniform(color.RGBA{255, 51, 0, 255}))
}
