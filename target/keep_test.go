package target_test

import (
	"fmt"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// SDL's debug mode aborts if a cycle is combined with LOAD, and a cycle in a partial write
// loses the rest. It cycles only a texture in use, so the frames never wait.
func TestCycle(t *testing.T) {
	d := headless(t)
	for name, opts := range map[string]target.Options{
		"2D": {}, "mipmaps": {Mipmaps: true}, "levels": {Levels: 2}, "array": {Shape: target.Array, Layers: 2},
		"volume": {Shape: target.Volume, Layers: 2}, "kept": {Keep: target.KeepSamples | target.KeepStencil},
	} {
		for _, opts.Samples = range []int{1, 4} {
			t.Run(fmt.Sprintf("%s %dx", name, opts.Samples), func(t *testing.T) {
				opts.Cycle = true
				subject, out := NewTarget(t, 8, 8, opts), NewTarget(t, 8, 8, target.Options{Samples: 1})
				first, last := subject.Slice(0, 0), subject.Slice(max(opts.Levels, 1)-1, layerCount(opts)-1)
				frame(t, d, func(f *target.Frame) { f.Draw(last, fill(everywhere, yellow)) })
				for _, c := range palette[:3] {
					frame(t, d, func(f *target.Frame) {
						f.Draw(out, showLayer(leftSide, subject, opts, 0, 0)) // puts the texture in use
						f.Clear(first, value(c))
						f.Draw(first, stencilled(fillWithDepth(leftSide, 0.25, White), target.Always, 1, target.StencilReplace))
						f.Draw(out, show(rightSide, first))
						f.Draw(first, fillWithDepth(leftSide, 0.5, Black))
					})
				}
				frame(t, d, func(f *target.Frame) { f.Draw(first, fillWithDepth(leftSide, 0.5, cyan)) })
				expectHalves(t, d, first, cyan, Blue)
				img := read(t, d, out)
				for x, expected := range []int{5, 1, 5, 2} {
					ExpectPixel(t, img, 2*x, 0, palette[expected], 0)
				}
				if last != first {
					expectImage(t, d, last, MakeUniform(yellow))
				}
			})
		}
	}
}

func TestSharedMemory(t *testing.T) {
	d := headless(t)
	const imageBytes = 16 * 16 * 4
	t.Run("samples and depth", func(t *testing.T) {
		var targets [5]*target.Target
		frame(t, d, func(f *target.Frame) {
			for i := range targets {
				targets[i] = NewTarget(t, 16, 16, target.Options{})
				f.Draw(targets[i], fillWithDepth(leftSide, 0.1*float32(i+1), palette[i]))
			}
		})
		if got, expected := d.Report().Memory(), int64(5*imageBytes+4*imageBytes+4*imageBytes); got != expected {
			t.Errorf("five targets took %d bytes, expected %d: their resolve textures, and one set of samples and of depth", got, expected)
		}
		for i, each := range targets {
			expectHalves(t, d, each, palette[i], Transparent)
		}
	})
	t.Run("a chain that keeps nothing", func(t *testing.T) {
		var chain [8]*target.Target
		for i := range chain {
			chain[i] = NewTarget(t, 16, 16, target.Options{Samples: 1, Keep: target.KeepNothing})
		}
		out := NewTarget(t, 16, 16, target.Options{Samples: 1})
		frame(t, d, func(f *target.Frame) {
			f.Draw(chain[0], fill(leftSide, Red))
			for i, next := range append(chain[1:], out) {
				f.Draw(next, show(everywhere, chain[i]))
			}
		})
		if got := d.Report().Memory(); got != 2*imageBytes {
			t.Errorf("the chain took %d bytes, expected two textures of %d", got, imageBytes)
		}
		expectHalves(t, d, out, Red, Transparent)
		frame(t, d, func(f *target.Frame) { f.Draw(out, show(everywhere, chain[7])) })
		expectImage(t, d, out, MakeUniform(Transparent))
	})
	t.Run("unread work is dropped", func(t *testing.T) {
		a, b := NewTarget(t, 8, 8, target.Options{Keep: target.KeepNothing}), NewTarget(t, 8, 8, target.Options{Keep: target.KeepNothing})
		frame(t, d, func(f *target.Frame) {
			f.Draw(a, fill(leftSide, Red))
			f.Draw(b, show(everywhere, a))
		})
		if r := d.Report(); len(r.Passes) != 0 || r.Dropped != 2 || r.Uploaded != 0 {
			t.Errorf("expected no passes and two dropped draws, got\n%v", r)
		}
		_, err := d.Read(a)
		ExpectError(t, err, "Device.Read", "before End")
	})
}

func TestScreenIsBlackBeforeTheFirstFrame(t *testing.T) {
	d := headless(t)
	expectImage(t, d, d.Screen(), MakeUniform(Black))
}
