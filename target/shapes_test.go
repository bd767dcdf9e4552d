package target_test

import (
	"fmt"
	"image"
	"image/color"
	"math/bits"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestLevelsAndLayers(t *testing.T) {
	d := headless(t)
	for name, opts := range map[string]target.Options{
		"levels":      {Levels: 3},
		"array":       {Shape: target.Array, Layers: 3, Levels: 2},
		"array of 1":  {Shape: target.Array},
		"cube":        {Shape: target.Cube, Levels: 2},
		"volume":      {Shape: target.Volume, Layers: 3},
		"volume of 1": {Shape: target.Volume, Layers: 1},
	} {
		for _, opts.Samples = range []int{1, 4} {
			t.Run(fmt.Sprintf("%s %dx", name, opts.Samples), func(t *testing.T) { checkLevelsAndLayers(t, d, opts) })
		}
	}
}

func eachSlice(opts target.Options, visit func(index, level, layer int)) {
	for index := range max(opts.Levels, 1) * layerCount(opts) {
		visit(index, index/layerCount(opts), index%layerCount(opts))
	}
}

func checkLevelsAndLayers(t *testing.T, d *target.Device, opts target.Options) {
	subject, out := NewTarget(t, 8, 8, opts), NewTarget(t, 8, 8, target.Options{Samples: 1})
	if got := d.Samples(subject); got != opts.Samples {
		t.Fatalf("the target has %d samples, expected %d", got, opts.Samples)
	}
	left := func(index int) color.RGBA { return color.RGBA{uint8(20 + 15*index), 0, 0, 255} }
	corner := func(index int) color.RGBA { return color.RGBA{0, uint8(20 + 15*index), 0, 255} }
	frame(t, d, func(f *target.Frame) {
		eachSlice(opts, func(i, level, layer int) { f.Draw(subject.Slice(level, layer), fill(leftSide, left(i))) })
	})
	frame(t, d, func(f *target.Frame) {
		eachSlice(opts, func(i, level, layer int) { f.Draw(subject.Slice(level, layer), fill(vec4{0, 1, 1, 0}, corner(i))) })
	})
	eachSlice(opts, func(i, level, layer int) {
		expected := func(size int) func(x, y int) color.RGBA {
			return func(x, y int) color.RGBA {
				if x < size/2 {
					return left(i)
				}
				return inside(image.Rect(0, 0, size, size/2), corner(i), Transparent)(x, y)
			}
		}
		expectImage(t, d, subject.Slice(level, layer), expected(8>>level))
		for _, draw := range []target.Draw{showLayer(everywhere, subject, opts, level, layer), show(everywhere, subject.Slice(level, layer))} {
			frame(t, d, func(f *target.Frame) { f.Draw(out, draw) })
			expectImage(t, d, out, expected(8))
		}
	})
}

// An edge through the center of a pixel covers two of its four samples.
var toCenterOfPixel4 = vec4{-1, 1, 0.125, -1}

func edgeAt4(left, edge, right color.RGBA) func(x, y int) color.RGBA {
	return func(x, y int) color.RGBA {
		if x == 4 {
			return edge
		}
		return halves(4, left, right)(x, y)
	}
}

func TestSamples(t *testing.T) {
	d := headless(t)
	for name, c := range map[string]struct {
		opts         target.Options
		level, layer int
	}{
		"2D":     {},
		"level":  {target.Options{Levels: 2}, 1, 0},
		"layer":  {target.Options{Shape: target.Array, Layers: 2}, 0, 1},
		"face":   {target.Options{Shape: target.Cube}, 0, 5},
		"volume": {target.Options{Shape: target.Volume, Layers: 2}, 0, 1},
	} {
		// Kept samples meet exactly. Discarded ones are all half red, and green
		// then replaces half of them.
		for keep, seam := range map[target.Keep]color.RGBA{target.KeepSamples: {128, 128, 0, 255}, 0: {64, 128, 0, 191}} {
			t.Run(fmt.Sprintf("%s keep %d", name, keep), func(t *testing.T) {
				c.opts.Keep = keep
				slice := NewTarget(t, 8<<c.level, 8<<c.level, c.opts).Slice(c.level, c.layer)
				frame(t, d, func(f *target.Frame) { f.Draw(slice, fill(toCenterOfPixel4, Red)) })
				ExpectImage(t, read(t, d, slice), 1, edgeAt4(Red, color.RGBA{128, 0, 0, 128}, Transparent))
				frame(t, d, func(f *target.Frame) { f.Draw(slice, fill(vec4{0.125, 1, 1, -1}, Green)) })
				if keep == 0 {
					expectOps(t, d, "target", "DONT_CARE/RESOLVE")
				} else {
					expectOps(t, d, "target", "LOAD/RESOLVE_AND_STORE")
				}
				ExpectImage(t, read(t, d, slice), 1, edgeAt4(Red, seam, Green))
			})
		}
	}
}

func TestOutputs(t *testing.T) {
	d := headless(t)
	more := []target.Format{target.RGBA16F, target.RGBA8SRGB, target.BGRA8}
	cleared := []vec4{{1, 0, 0, 1}, {0, 2, 0, 1}, {0, 0, 1, 1}, {1, 1, 0, 1}}
	first := []vec4{{0, 1, 1, 1}, {3, 0, 0.5, 1}, {1, 0, 0, 1}, {0, 0, 1, 1}}
	second := []vec4{{1, 1, 1, 1}, {0, 0, 4, 1}, {0, 1, 0, 1}, {1, 0, 0, 1}}
	for outputs := 2; outputs <= 4; outputs++ {
		for _, samples := range []int{1, 4} {
			t.Run(fmt.Sprintf("%d at %dx", outputs, samples), func(t *testing.T) {
				subject := NewTarget(t, 8, 8, target.Options{Name: "outputs", Samples: samples, MoreOutputs: more[:outputs-1]})
				between := NewTarget(t, 8, 8, target.Options{Samples: 1, Format: target.RGBA16F})
				check := func(left, right []vec4) {
					t.Helper()
					for i := range outputs {
						expectValues(t, d, subject.Output(i), 0, sides(4, left[i], right[i]))
					}
				}
				frame(t, d, func(f *target.Frame) {
					f.Clear(subject, cleared[:outputs]...)
					f.Draw(subject, fillValues(leftSide, 0, first...))
				})
				check(first, cleared)
				frame(t, d, func(f *target.Frame) { f.Draw(subject, fillValues(rightSide, 0, second...)) })
				check(first, second)

				frame(t, d, func(f *target.Frame) {
					f.Clear(subject, cleared[:outputs]...)
					f.Draw(subject, fillValues(leftSide, 0, second...))
					f.Draw(between, show(everywhere, subject.Output(1)))
					f.Draw(subject, fillValues(rightSide, 0, first...))
				})
				if got := len(getPasses(d, "outputs")); got != 2 {
					t.Errorf("the target took %d passes, expected 2", got)
				}
				check(second, first)
				expectValues(t, d, between, 0, sides(4, second[1], cleared[1]))

				// A shader with one output does not write the others.
				frame(t, d, func(f *target.Frame) { f.Draw(subject, box(-1, 1, 1, -1, 0, Black)) })
				expectImage(t, d, subject, MakeUniform(Black))
				expectValues(t, d, subject.Output(1), 0, sides(4, second[1], first[1]))

				frame(t, d, func(f *target.Frame) { f.Clear(subject, cleared[0]) })
				check([]vec4{cleared[0], {}, {}, {}}, []vec4{cleared[0], {}, {}, {}})
			})
		}
	}
}

func TestMipmaps(t *testing.T) { checkMipmaps(t, headless(t)) }

func checkMipmaps(t *testing.T, d *target.Device) {
	for name, c := range map[string]struct {
		width, height, last int
		opts                target.Options
	}{
		"square": {8, 8, 3, target.Options{Samples: 1}},
		"msaa":   {8, 8, 3, target.Options{}},
		"tall":   {4, 32, 2, target.Options{}},
		"odd":    {4, 7, 2, target.Options{}},
		"array":  {4, 16, 2, target.Options{Shape: target.Array, Layers: 3}},
		"cube":   {8, 8, 3, target.Options{Shape: target.Cube, Samples: 1}},
	} {
		t.Run(name, func(t *testing.T) {
			c.opts.Mipmaps = true
			subject, out := NewTarget(t, c.width, c.height, c.opts), NewTarget(t, 8, 8, target.Options{Samples: 1})
			layer := layerCount(c.opts) - 1
			top, last := subject.Slice(0, layer), subject.Slice(c.last, layer)
			frame(t, d, func(f *target.Frame) {
				f.Clear(top, value(Blue))
				f.Draw(top, fill(leftSide, Red))
				f.Draw(out, showLayer(leftSide, subject, c.opts, c.last, layer))
				f.Draw(top, fill(rightSide, Green))
				f.Draw(out, show(rightSide, last))
			})
			ExpectImage(t, read(t, d, out), 1, halves(4, color.RGBA{128, 0, 128, 255}, color.RGBA{128, 128, 0, 255}))
			expectHalves(t, d, subject.Slice(1, layer), Red, Green)
			if layer > 0 {
				expectImage(t, d, subject.Slice(c.last, 0), MakeUniform(Transparent))
			}
			Must(t, top.Upload(GenerateImage(c.width, c.height, MakeUniform(cyan)), 0, 0))
			expectImage(t, d, last, MakeUniform(cyan))
			levels := bits.Len(uint(max(c.width, c.height))) // the chain ends at 1x1
			expectImage(t, d, subject.Slice(levels-1, layer), MakeUniform(cyan))
			_, err := d.Read(subject.Slice(levels, layer))
			ExpectError(t, err, "Device.Read", "outside")
		})
	}
}
