package target_test

import (
	"image"
	"image/color"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// These are declared as mathgl declares its types.
type (
	mglVec2 [2]float32
	mglVec3 [3]float32
	mglVec4 [4]float32
	mglMat3 [9]float32
	mglMat4 [16]float32
)

var instancedShader, attributesShader = loadShaderOnce("instanced"), loadShaderOnce("attributes")

type cornerVertex struct {
	Ignored float64 `glsl:"-"`
	XY      mglVec2 `glsl:"corner"`
}

type instance struct {
	Entry [4]uint8 `glsl:",int"`
	Model mglMat4
}

type instancedUniforms struct {
	View           mglMat4
	Gain           mglVec3
	Palette, First *target.Target
	Second         target.Texture
}

func newPlacedInstance(scaleX, scaleY, x, y float32) mglMat4 {
	return mglMat4{0: scaleX, 5: scaleY, 10: 1, 12: x, 13: y, 15: 1}
}

var unitSquare = []cornerVertex{{XY: mglVec2{0, 0}}, {XY: mglVec2{1, 0}}, {XY: mglVec2{0, 1}}, {XY: mglVec2{1, 1}}}

// newStripesDraw draws four columns in the colours of palette[3], [2], [1] and [0].
func newStripesDraw(t testing.TB) (target.Draw, []instance) {
	colors, blank := NewTarget(t, 4, 1, target.Options{Samples: 1}), NewTarget(t, 1, 1, target.Options{})
	Must(t, colors.Upload(GenerateImage(4, 1, func(x, _ int) color.RGBA { return palette[x] }), 0, 0))
	var instances []instance
	for i := range 4 {
		instances = append(instances, instance{[4]uint8{1: uint8(3 - i)}, newPlacedInstance(1, 1, float32(i), 0)})
	}
	return target.Draw{
		Shader:   instancedShader(),
		Uniforms: &instancedUniforms{newPlacedInstance(0.5, 2, -1, -1), mglVec3{1, 1, 1}, colors, blank, target.Texture{Target: blank}},
		Vertices: target.Stream(unitSquare), Instances: target.Stream(instances), Indices: target.Stream([]uint32{0, 1, 2, 2, 1, 3}),
	}, instances
}

func expectStripes(x, _ int) color.RGBA { return palette[3-x/2] }

func newBuffer[T any](t testing.TB, values []T) *target.Buffer {
	t.Helper()
	b, err := target.NewBuffer(values)
	Must(t, err)
	t.Cleanup(b.Release)
	return b
}

func TestDraw(t *testing.T) {
	d := headless(t)
	run := func(name string, test func(t *testing.T, out *target.Target)) {
		t.Run(name, func(t *testing.T) { test(t, NewTarget(t, 8, 8, target.Options{})) })
	}
	run("instances", func(t *testing.T, out *target.Target) {
		draw, _ := newStripesDraw(t)
		frame(t, d, func(f *target.Frame) {
			f.Clear(out, mglVec4{1, 1, 1, 1})
			f.Draw(out, draw)
		})
		expectImage(t, d, out, expectStripes)
	})
	run("buffers are sent once", func(t *testing.T, out *target.Target) {
		draw, instances := newStripesDraw(t)
		vertices := newBuffer(t, unitSquare)
		draw.Vertices, draw.Instances = vertices.Data(), newBuffer(t, instances).Data()
		draw.Indices = newBuffer(t, []uint32{0, 1, 2, 2, 1, 3}).Data()
		clear(instances)
		frame(t, d, func(f *target.Frame) { f.Draw(d.Screen(), draw) })
		frame(t, d, func(f *target.Frame) {
			f.Draw(out, draw)
			vertices.Release()
		})
		if got := d.Report().Uploaded; got != 0 {
			t.Errorf("the second frame uploaded %d bytes", got)
		}
		expectImage(t, d, out, expectStripes)
	})
	run("a draw sees everything as it was at the call", func(t *testing.T, out *target.Target) {
		draw, instances := newStripesDraw(t)
		u := draw.Uniforms.(*instancedUniforms)
		frame(t, d, func(f *target.Frame) {
			f.Draw(out, draw)
			clear(instances)
			Must(t, u.Palette.Upload(GenerateImage(4, 1, MakeUniform(White)), 0, 0))
			f.Draw(u.Palette, fill(leftSide, Black))
			f.Clear(u.First, value(White))
			f.Draw(out, fillValues(everywhere, 0))
			u.Palette.Release()
			Must(t, u.First.Resize(2, 2))
			*u = instancedUniforms{}
		})
		expectImage(t, d, out, expectStripes)
	})
	run("extra textures", func(t *testing.T, out *target.Target) {
		draw, _ := newStripesDraw(t)
		u := *draw.Uniforms.(*instancedUniforms)
		u.Gain, u.Second.Target = mglVec3{0.2, 0, 0}, NewTarget(t, 1, 1, target.Options{})
		draw.Uniforms = u
		frame(t, d, func(f *target.Frame) {
			f.Clear(u.First, vec4{0, 1, 0.8, 0})
			f.Clear(u.Second.Target, vec4{0, 0.4, 0.6, 0})
			f.Draw(out, draw)
		})
		ExpectImage(t, read(t, d, out), 1, func(x, y int) color.RGBA { return color.RGBA{expectStripes(x, y).R / 5, 153, 51, 255} })
	})
	run("a target reads itself", func(t *testing.T, out *target.Target) {
		frame(t, d, func(f *target.Frame) { f.Draw(out, fill(leftSide, Red)) })
		frame(t, d, func(f *target.Frame) {
			f.Draw(out, show(rightSide, out))
			f.Draw(out, show(vec4{1, 1, -1, -1}, out))
		})
		expectImage(t, d, out, func(x, y int) color.RGBA { return halves(2, Transparent, Red)(x, y) })
	})
	run("count, and draws of nothing", func(t *testing.T, out *target.Target) {
		draw, _ := newStripesDraw(t)
		none, part := draw, box(-1, 1, 3, -3, 0, Green)
		none.Instances = target.Stream([]instance{})
		part.Indices, part.Count = target.Stream([]uint32{0, 1, 2, 2, 1, 3}), 3
		unseen := box(-3, 3, 1, -1, 0, Red)
		unseen.Vertices = target.Stream([]vertex{{Position: [3]float32{-3, 0, 0}}, {}, {}, {Position: [3]float32{0, 3, 0}, Color: [4]uint8{255, 0, 0, 255}}})
		unseen.Count = 3
		frame(t, d, func(f *target.Frame) {
			f.Draw(out, part)
			f.Draw(out, unseen)
			f.Draw(out, none)
			f.Draw(out, target.Draw{Shader: vertexColorShader(), Vertices: target.Stream([]vertex{})})
		})
		if draws := d.Report().Passes[0].Draws; len(draws) != 2 || draws[0].Vertices != 3 {
			t.Errorf("got draws %v, expected two of 3 vertices", draws)
		}
		expectImage(t, d, out, MakeUniform(Green))
	})
	t.Run("scissor", func(t *testing.T) {
		out := NewTarget(t, 8, 8, target.Options{Samples: 1})
		frame(t, d, func(f *target.Frame) {
			for i, r := range []image.Rectangle{{}, image.Rect(-5, 2, 3, 100), image.Rect(8, 0, 9, 9), {image.Pt(4, 4), image.Pt(1, 1)}} {
				draw := fill(everywhere, palette[i])
				draw.Scissor = r
				f.Draw(out, draw)
			}
		})
		expectImage(t, d, out, inside(image.Rect(0, 2, 3, 8), Green, Red))
	})
	t.Run("attributes", func(t *testing.T) {
		type attributes struct {
			X      float32
			Bytes  [4]int8
			Words  [2]uint16
			Shorts [4]int16
			Whole  [4]int16 `glsl:",int"`
			Count  int32
			Basis  mglMat3
		}
		a := attributes{-1, [4]int8{127, -127, 0, 127}, [2]uint16{65535, 16384}, [4]int16{-32767, 16384, 0, 32767}, [4]int16{-300, 2, 3, 4}, -77, mglMat3{1, 2, 3, 4, 5, 6, 7, 8, 9}}
		vertices := []attributes{a, a, a}
		vertices[2].X = 3
		out := NewTarget(t, 6, 1, target.Options{Samples: 1, Format: target.RGBA16F})
		frame(t, d, func(f *target.Frame) {
			f.Draw(out, target.Draw{Shader: attributesShader(), Vertices: target.Stream(vertices), State: target.State{Blend: target.BlendReplace}})
		})
		expected := []vec4{{1, -1, 0, 1}, {1, 0.25, 0, 0}, {-1, 0.5, 0, 1}, {-300, 2, 3, 4}, {-77, -77, -77, -77}, {7, 8, 9, 4}}
		expectValues(t, d, out, 1e-3, func(x, _ int) vec4 { return expected[x] })
	})
	t.Run("filters and wraps", func(t *testing.T) {
		source, out := NewTarget(t, 2, 1, target.Options{}), NewTarget(t, 8, 1, target.Options{Samples: 1})
		Must(t, source.Upload(GenerateImage(2, 1, halves(1, Black, White)), 0, 0))
		for texture, expected := range map[target.Texture][8]float32{
			{Filter: target.Nearest}:                      {0, 0, 1, 1, 1, 1, 1, 1},
			{Filter: target.Nearest, Wrap: target.Repeat}: {0, 0, 1, 1, 0, 0, 1, 1},
			{Filter: target.Nearest, Wrap: target.Mirror}: {0, 0, 1, 1, 1, 1, 0, 0},
			{Filter: target.Linear}:                       {0, 0.25, 0.75, 1, 1, 1, 1, 1},
			{Wrap: target.Repeat}:                         {0.25, 0.25, 0.75, 0.75, 0.25, 0.25, 0.75, 0.75},
		} {
			draw := show(everywhere, source)
			u := draw.Uniforms.(*sampleUniforms)
			u.Across[0], u.Source.Filter, u.Source.Wrap = 2, texture.Filter, texture.Wrap
			frame(t, d, func(f *target.Frame) { f.Draw(out, draw) })
			expectValues(t, d, out, 0.01, func(x, _ int) vec4 { return grey(expected[x]) })
		}
	})
}

func TestSteadyFramesDoNotAllocate(t *testing.T) {
	d := headless(t)
	scene := NewTarget(t, 8, 8, target.Options{Mipmaps: true, MoreOutputs: twoOutputs})
	shadows := NewTarget(t, 8, 8, target.Options{Format: target.DepthOnly, Shape: target.Cube})
	instanced, _ := newStripesDraw(t)
	instanced.Vertices = newBuffer(t, unitSquare).Data()
	caster, self := fillWithDepth(leftSide, 0.5, Red), show(rightSide, scene)
	depth := show(leftSide, shadows.Slice(0, 3))
	oneFrame := func() {
		f, err := d.Begin()
		Must(t, err)
		f.Clear(d.Screen(), vec4{0, 0, 1, 1})
		f.Draw(shadows.Slice(0, 3), caster)
		f.Draw(scene, instanced)
		f.Draw(scene, depth)
		f.Draw(scene, self)
		f.Draw(d.Screen(), self)
		Must(t, f.End())
	}
	if got := MeasureSteadyAllocations(70, oneFrame); got != 0 {
		t.Errorf("a steady frame allocates %v times", got)
	}
}
