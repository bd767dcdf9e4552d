package target_test

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// The kinds share a few sets of formats, since each set needs its own pipelines.
var (
	twoOutputs  = []target.Format{target.RGBA16F}
	randomKinds = []target.Options{
		{}, {Samples: 1}, {Levels: 2}, {Mipmaps: true}, {MoreOutputs: twoOutputs},
		{Shape: target.Array, Layers: 2, Levels: 2},
		{Shape: target.Array, Layers: 2, Mipmaps: true, Samples: 1},
		{Shape: target.Array, Layers: 2, MoreOutputs: twoOutputs},
		{Shape: target.Cube}, {Shape: target.Volume, Layers: 2},
		{SampleDepth: true}, {SampleDepth: true, Mipmaps: true}, {SampleDepth: true, Shape: target.Array, Layers: 2, Levels: 2},
		{Format: target.DepthOnly, SampleDepth: true}, {Format: target.DepthOnly, SampleDepth: true, Shape: target.Cube},
	}
)

func TestRandomProgramsMatchTheReference(t *testing.T) {
	d := headless(t)
	for _, policy := range allPolicies {
		Must(t, d.SetPolicy(policy))
		runRandomPrograms(t, d, policy.String(), 40)
	}
}

func runRandomPrograms(t *testing.T, d *target.Device, name string, count int) {
	for seed := range int(GetSeedCount(count)) {
		passed := t.Run(fmt.Sprint(name, " seed ", seed), func(t *testing.T) {
			newRandomProgram(t, d, seed).run()
		})
		if !passed {
			t.FailNow() // it may have left a frame open
		}
	}
}

type randomProgram struct {
	*rand.Rand
	t       *testing.T
	device  *target.Device
	targets [3]*refTarget
}

func newRandomProgram(t *testing.T, d *target.Device, seed int) *randomProgram {
	p := &randomProgram{Rand: rand.New(rand.NewPCG(uint64(seed), 6)), t: t, device: d}
	for i := range p.targets {
		p.targets[i] = p.newTarget()
	}
	return p
}

func (p *randomProgram) run() {
	for range 4 {
		frame(p.t, p.device, func(f *target.Frame) {
			for range 4 + p.IntN(24) {
				p.step(f)
			}
		})
		for _, r := range p.targets {
			r.endFrame()
			if p.IntN(3) == 0 {
				p.checkKept(r)
			}
		}
	}
	for _, r := range p.targets {
		p.checkKept(r)
	}
}

func (p *randomProgram) newTarget() *refTarget {
	opts := randomKinds[p.IntN(len(randomKinds))]
	opts.Cycle, opts.ClearStencil, opts.Keep = p.IntN(3) == 0, uint8(p.IntN(2)), target.Keep(p.IntN(8)&p.IntN(8))
	if opts.SampleDepth {
		opts.Keep &^= target.KeepStencil
	}
	if p.IntN(5) == 0 {
		opts.Keep = target.KeepNothing
	}
	if p.IntN(4) == 0 {
		opts.ClearDepth = new(float32(0.75))
	}
	p.t.Logf("new target %+v", opts)
	r := &refTarget{real: NewTarget(p.t, 8, 8, opts), opts: opts}
	r.reset(8)
	return r
}

func (p *randomProgram) step(f *target.Frame) {
	index := p.IntN(len(p.targets))
	r := p.targets[index]
	level, layer := p.IntN(max(r.opts.Levels, 1)), p.IntN(min(layerCount(r.opts), 3))
	real, s := r.real.Slice(level, layer), r.slice(level, layer)
	x, y := p.IntN(s.size), p.IntN(s.size)
	area := image.Rect(x, y, x+1+p.IntN(s.size-x), y+1+p.IntN(s.size-y))
	if p.IntN(4) == 0 {
		area = image.Rect(0, 0, s.size, s.size)
	}
	var colors [4]vec4
	for i := range colors {
		colors[i] = value(palette[p.IntN(len(palette))])
	}
	n := p.IntN(40)
	p.t.Logf("step %d on target %d, level %d, layer %d, %v", n, index, level, layer, area)
	switch {
	case n < 16:
		state, depth := p.state(r)
		draw := fillValues(clipSpace(area, s.size), depth, colors[:]...)
		draw.State = state
		if p.device.Samples(real) == 1 && p.IntN(2) == 0 {
			draw.Uniforms.(*fillUniforms).Area, draw.Scissor = everywhere, area
		}
		f.Draw(real, draw)
		s.draw(area, state, depth, func(int, int) []vec4 { return colors[:] })
	case n < 30:
		p.drawFromTarget(f, r, real, s, area)
	case n < 33:
		f.Clear(real, colors[:r.outputs()]...)
		r.clear(s, colors)
	case n < 36 && r.outputs() == 1:
		img := GenerateImage(area.Dx(), area.Dy(), func(int, int) color.RGBA { return palette[p.IntN(len(palette))] })
		Must(p.t, real.Upload(img, area.Min.X, area.Min.Y))
		s.draw(area, target.State{}, 0, func(x, y int) []vec4 { return []vec4{value(img.RGBAAt(x-area.Min.X, y-area.Min.Y))} })
		if r.opts.Keep == target.KeepNothing {
			p.check(r, 0, level, layer) // unused, it would wait for the next frame
		}
	case n < 38:
		output, level, layer := p.source(r)
		p.check(r, output, level, layer)
	case n == 38:
		r.reset(12 - r.size)
		Must(p.t, r.real.Resize(r.size, r.size))
	default:
		r.real.Release()
		p.targets[index] = p.newTarget()
	}
}

func (p *randomProgram) state(r *refTarget) (state target.State, depth float32) {
	state = target.State{Primitive: target.TriangleStrip, Blend: target.BlendReplace}
	if r.outputs() == 0 || p.IntN(2) == 0 {
		state.DepthTest, state.DepthWrite = target.Less, true
	}
	if !r.opts.SampleDepth && p.IntN(3) == 0 {
		state.Stencil = target.Stencil{
			Front: target.StencilFace{Test: target.LessOrEqual, Pass: target.StencilIncrement}, Reference: uint8(p.IntN(3)),
		}
	}
	return state, float32(2*p.IntN(8)+1) / 16
}

// source picks a readable view of r.
func (p *randomProgram) source(r *refTarget) (output, level, layer int) {
	level, layer = p.IntN(max(r.opts.Levels, 1)), p.IntN(min(layerCount(r.opts), 3))
	if r.outputs() == 0 || r.opts.SampleDepth && p.IntN(2) == 0 {
		return depthOutput, level, layer
	}
	if r.opts.Mipmaps {
		level = p.IntN(3)
	}
	return p.IntN(r.outputs()), level, layer
}

func (r *refTarget) getAspect(output int) *target.Target {
	if output == depthOutput {
		return r.real.Depth()
	}
	return r.real.Output(output)
}

func (p *randomProgram) drawFromTarget(f *target.Frame, r *refTarget, real *target.Target, s *refSlice, area image.Rectangle) {
	from := p.targets[p.IntN(len(p.targets))]
	output, level, layer := p.source(from)
	draw := show(everywhere, from.getAspect(output).Slice(level, layer))
	if p.IntN(2) == 0 {
		draw = showLayer(everywhere, from.getAspect(output), from.opts, level, layer)
	}
	p.t.Logf("from output %d, level %d, layer %d of target %d", output, level, layer, slices.Index(p.targets[:], from))
	// Texels are never minified, so that no pixel's center lies between two.
	values, size := from.copyPixels(output, level, layer)
	u, span := draw.Uniforms.(*sampleUniforms), float32(max(size, s.size))
	for i := range 3 {
		u.Origin[i] += (u.Across[i]*float32(area.Min.X) + u.Down[i]*float32(area.Min.Y)) / span
		u.Across[i] *= float32(area.Dx()) / span
		u.Down[i] *= float32(area.Dy()) / span
	}
	u.Area = clipSpace(area, s.size)
	if r.outputs() == 0 {
		u.Depth, draw.State.DepthTest, draw.State.DepthWrite = 0.3, target.Less, true
	}
	f.Draw(real, draw)
	step := max(s.size/size, 1)
	s.draw(area, draw.State, u.Depth, func(x, y int) []vec4 { return values[y/step*size+x/step:][:1] })
}

func (p *randomProgram) check(r *refTarget, output, level, layer int) {
	p.t.Helper()
	p.t.Logf("check output %d, level %d, layer %d of target %d", output, level, layer, slices.Index(p.targets[:], r))
	values, size := r.copyPixels(output, level, layer)
	expectValues(p.t, p.device, r.getAspect(output).Slice(level, layer), 0.02, func(x, y int) vec4 {
		if output == depthOutput {
			return grey(values[y*size+x][0])
		}
		return values[y*size+x]
	})
}

func (p *randomProgram) checkKept(r *refTarget) {
	eachSlice(r.opts, func(_, level, layer int) {
		for output := 0; r.opts.Keep != target.KeepNothing && output < r.outputs(); output++ {
			p.check(r, output, level, layer)
		}
		if r.opts.SampleDepth && r.opts.Keep&target.KeepDepth != 0 {
			p.check(r, depthOutput, level, layer)
		}
	})
}

func clipSpace(r image.Rectangle, size int) vec4 {
	scale := func(v int) float32 { return 2*float32(v)/float32(size) - 1 }
	return vec4{scale(r.Min.X), -scale(r.Min.Y), scale(r.Max.X), -scale(r.Max.Y)}
}
