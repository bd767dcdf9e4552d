package target_test

import (
	"fmt"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestSampledDepth(t *testing.T) {
	d := headless(t)
	red := func(v float32) vec4 { return vec4{v, 0, 0, 1} }
	for name, opts := range map[string]target.Options{
		"2D": {}, "levels": {Levels: 2}, "array": {Shape: target.Array, Layers: 2, Levels: 2},
		"cube": {Shape: target.Cube}, "volume": {Shape: target.Volume, Layers: 2},
	} {
		for _, opts.Format = range []target.Format{target.RGBA8, target.DepthOnly} {
			opts.SampleDepth = true
			level, layer := max(opts.Levels, 1)-1, layerCount(opts)-1
			t.Run(fmt.Sprintf("%s format %d", name, opts.Format), func(t *testing.T) {
				subject := NewTarget(t, 8, 8, opts)
				slice, half := subject.Slice(level, layer), 4>>level
				var outs [3]*target.Target
				for i := range outs {
					outs[i] = NewTarget(t, 8, 8, target.Options{Samples: 1, Format: target.RGBA16F})
				}
				frame(t, d, func(f *target.Frame) {
					f.Draw(outs[0], show(everywhere, slice.Depth()))
					f.Draw(slice, fillWithDepth(leftSide, 0.25, Red))
					f.Draw(outs[1], showLayer(everywhere, subject.Depth(), opts, level, layer))
					f.Draw(slice, fillWithDepth(everywhere, 0.5, Green))
					f.Draw(outs[2], show(everywhere, slice.Depth()))
					expectValues(t, d, slice.Depth(), 1e-4, sides(half, grey(0.25), grey(0.5)))
					if level+layer > 0 {
						expectValues(t, d, subject.Slice(0, 0).Depth(), 0, uniformly(grey(1)))
					}
				})
				expectValues(t, d, outs[0], 0, uniformly(red(1)))
				expectValues(t, d, outs[1], 1e-3, sides(4, red(0.25), red(1)))
				expectValues(t, d, outs[2], 1e-3, sides(4, red(0.25), red(0.5)))

				// Depth starts the next frame cleared, and a draw may read what it overwrites.
				frame(t, d, func(f *target.Frame) {
					f.Draw(slice, fillWithDepth(rightSide, 0.75, Blue))
					own := showLayer(everywhere, subject.Depth(), opts, level, layer)
					own.State.DepthWrite = true
					f.Draw(slice, own)
					f.Draw(outs[0], show(everywhere, slice.Depth()))
				})
				expectValues(t, d, outs[0], 0, uniformly(red(0)))
				if opts.Format != target.DepthOnly {
					expectValues(t, d, slice, 1.0/255, sides(half, red(1), red(0.75)))
				}
				_, err := d.Read(slice.Depth())
				ExpectError(t, err, "Device.Read", "Options.Keep")

				kept := opts
				kept.Keep = target.KeepDepth
				slice = NewTarget(t, 8, 8, kept).Slice(level, layer)
				frame(t, d, func(f *target.Frame) { f.Draw(slice, fillWithDepth(leftSide, 0.25, Red)) })
				frame(t, d, func(f *target.Frame) { f.Draw(slice, fillWithDepth(everywhere, 0.5, Red)) })
				expectValues(t, d, slice.Depth(), 1e-4, sides(half, grey(0.25), grey(0.5)))
				frame(t, d, func(f *target.Frame) { f.Clear(slice) })
				expectValues(t, d, slice.Depth(), 0, uniformly(grey(1)))
			})
		}
	}
}

func TestDepthAndStencilHaveOpsOfTheirOwn(t *testing.T) {
	d := headless(t)
	// mark puts near depth and a stencil of 7 on the left. Each probe then passes
	// only on the right, if the aspect that it tests has persisted.
	mark := stencilled(fillWithDepth(leftSide, 0.25, Red), target.Always, 7, target.StencilReplace)
	probeDepth := fillWithDepth(everywhere, 0.5, Green)
	probeStencil := stencilled(fill(everywhere, Blue), target.NotEqual, 7, target.StencilKeep)
	for samples, ops := range map[int][2]string{1: {"CLEAR/STORE", "LOAD/STORE"}, 4: {"CLEAR/RESOLVE_AND_STORE", "LOAD/RESOLVE"}} {
		run := func(name string, keep target.Keep, test func(t *testing.T, subject *target.Target)) {
			t.Run(fmt.Sprintf("%s %dx", name, samples), func(t *testing.T) {
				test(t, NewTarget(t, 8, 8, target.Options{Name: "subject", Samples: samples, Keep: keep}))
			})
		}
		split := func(t *testing.T, subject *target.Target, draws ...target.Draw) {
			frame(t, d, func(f *target.Frame) {
				for _, draw := range draws {
					f.Draw(subject, draw)
					f.Draw(d.Screen(), show(everywhere, subject))
				}
			})
		}
		run("depth alone is stored", 0, func(t *testing.T, subject *target.Target) {
			split(t, subject, mark, probeDepth)
			expectOps(t, d, "subject", ops[0]+" CLEAR/STORE CLEAR/DONT_CARE", ops[1]+" LOAD/DONT_CARE DONT_CARE/DONT_CARE")
			expectHalves(t, d, subject, Red, Green)
		})
		run("stencil alone is stored", 0, func(t *testing.T, subject *target.Target) {
			split(t, subject, mark, probeStencil)
			expectOps(t, d, "subject", ops[0]+" CLEAR/DONT_CARE CLEAR/STORE", ops[1]+" DONT_CARE/DONT_CARE LOAD/DONT_CARE")
			expectHalves(t, d, subject, Red, Blue)
		})
		run("each is carried through the other's pass", 0, func(t *testing.T, subject *target.Target) {
			split(t, subject, mark, probeDepth, fill(rightSide, White), probeStencil)
			expectHalves(t, d, subject, Red, Blue)
			split(t, subject, mark, probeStencil, fill(rightSide, White), probeDepth)
			expectHalves(t, d, subject, Red, Green)
		})
		for _, keep := range []target.Keep{0, target.KeepDepth, target.KeepStencil, target.KeepDepth | target.KeepStencil} {
			run(fmt.Sprint("keep ", keep), keep, func(t *testing.T, subject *target.Target) {
				left := Red
				split(t, subject, mark)
				split(t, subject, probeDepth)
				if keep&target.KeepDepth == 0 {
					left = Green
				}
				expectHalves(t, d, subject, left, Green)
				split(t, subject, probeStencil)
				if keep&target.KeepStencil == 0 {
					left = Blue
				}
				expectHalves(t, d, subject, left, Blue)
				frame(t, d, func(f *target.Frame) {
					f.Clear(subject)
					f.Draw(subject, stencilled(fillWithDepth(everywhere, 0.75, White), target.Equal, 0, target.StencilKeep))
				})
				expectImage(t, d, subject, MakeUniform(White))
			})
		}
	}
	t.Run("clear values", func(t *testing.T) {
		subject := NewTarget(t, 8, 8, target.Options{ClearDepth: new(float32(0.5)), ClearStencil: 9})
		frame(t, d, func(f *target.Frame) {
			f.Draw(subject, stencilled(fillWithDepth(leftSide, 0.4, Red), target.Equal, 9, target.StencilKeep))
			f.Draw(subject, stencilled(fillWithDepth(rightSide, 0.6, Green), target.Equal, 9, target.StencilKeep))
			f.Draw(subject, stencilled(fillWithDepth(rightSide, 0.4, Blue), target.Equal, 0, target.StencilKeep))
		})
		expectHalves(t, d, subject, Red, Transparent)
	})
}
