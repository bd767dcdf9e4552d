package target_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

type vec4 = [4]float32

var (
	fillShader    = loadShaderOnce("fill")
	sampleShaders = [...]func() *shaders.Shader{
		target.Flat: loadShaderOnce("sample_flat"), target.Array: loadShaderOnce("sample_array"),
		target.Cube: loadShaderOnce("sample_cube"), target.Volume: loadShaderOnce("sample_volume"),
	}

	// Areas of clip space: left, top, right, bottom.
	everywhere = vec4{-1, 1, 1, -1}
	leftSide   = vec4{-1, 1, 0, -1}
	rightSide  = vec4{0, 1, 1, -1}

	yellow  = color.RGBA{255, 255, 0, 255}
	cyan    = color.RGBA{0, 255, 255, 255}
	palette = []color.RGBA{Red, Green, Blue, yellow, cyan, White, Black}

	allPolicies = []msaa.Policy{msaa.Auto, msaa.StoreAll, msaa.PerSwitch, msaa.SeparateResolve}
)

func value(c color.RGBA) vec4 {
	return vec4{float32(c.R) / 255, float32(c.G) / 255, float32(c.B) / 255, float32(c.A) / 255}
}

type fillUniforms struct {
	Area   vec4
	Depth  float32
	Colors [4]vec4
}

// fillValues draws a rectangle with a value for each output.
func fillValues(area vec4, depth float32, values ...vec4) target.Draw {
	u := &fillUniforms{Area: area, Depth: depth}
	copy(u.Colors[:], values)
	return target.Draw{Shader: fillShader(), Uniforms: u, Count: 4, State: target.State{Primitive: target.TriangleStrip}}
}

func fill(area vec4, c color.RGBA) target.Draw { return fillValues(area, 0, value(c)) }

// fillWithDepth is a fill that tests and writes depth.
func fillWithDepth(area vec4, depth float32, c color.RGBA) target.Draw {
	d := fillValues(area, depth, value(c))
	d.State.DepthTest, d.State.DepthWrite = target.Less, true
	return d
}

func stencilled(d target.Draw, test target.Compare, reference uint8, pass target.StencilOp) target.Draw {
	d.State.Stencil = target.Stencil{Front: target.StencilFace{Test: test, Pass: pass}, Reference: reference}
	return d
}

type sampleUniforms struct {
	Area                 vec4
	Depth, Level         float32
	Origin, Across, Down [3]float32
	Source               target.Texture
}

// cubeFaces gives each face's top left corner and its two edges, from the
// table of cube map faces in the Vulkan specification.
var cubeFaces = [6][3][3]float32{
	{{1, 1, 1}, {0, 0, -2}, {0, -2, 0}}, {{-1, 1, -1}, {0, 0, 2}, {0, -2, 0}},
	{{-1, 1, -1}, {2, 0, 0}, {0, 0, 2}}, {{-1, -1, 1}, {2, 0, 0}, {0, 0, -2}},
	{{-1, 1, 1}, {2, 0, 0}, {0, -2, 0}}, {{1, 1, -1}, {-2, 0, 0}, {0, -2, 0}},
}

// showLayer replaces an area with one level and layer, through the sampler type
// of the target's shape.
func showLayer(area vec4, from *target.Target, opts target.Options, level, layer int) target.Draw {
	u := &sampleUniforms{
		Area: area, Level: float32(level), Across: [3]float32{1, 0, 0}, Down: [3]float32{0, 1, 0},
		Source: target.Texture{Target: from, Filter: target.Nearest},
	}
	switch opts.Shape {
	case target.Array:
		u.Origin[2] = float32(layer)
	case target.Volume:
		u.Origin[2] = (float32(layer) + 0.5) / float32(opts.Layers)
	case target.Cube:
		u.Origin, u.Across, u.Down = cubeFaces[layer][0], cubeFaces[layer][1], cubeFaces[layer][2]
	}
	return target.Draw{
		Shader: sampleShaders[opts.Shape](), Uniforms: u, Count: 4,
		State: target.State{Primitive: target.TriangleStrip, Blend: target.BlendReplace},
	}
}

func show(area vec4, from *target.Target) target.Draw {
	return showLayer(area, from, target.Options{}, 0, 0)
}

func layerCount(opts target.Options) int {
	if opts.Shape == target.Cube {
		return 6
	}
	return max(opts.Layers, 1)
}

func expectImage(t testing.TB, d *target.Device, from *target.Target, expected func(x, y int) color.RGBA) {
	t.Helper()
	ExpectImage(t, read(t, d, from), 0, expected)
}

// expectHalves checks the two sides of a target of any size.
func expectHalves(t testing.TB, d *target.Device, from *target.Target, left, right color.RGBA) {
	t.Helper()
	width, _ := from.Size()
	expectImage(t, d, from, halves(width/2, left, right))
}

func expectValues(t testing.TB, d *target.Device, from *target.Target, tolerance float64, expected func(x, y int) vec4) {
	t.Helper()
	values, err := d.ReadValues(from)
	Must(t, err)
	width, height := from.Size()
	if len(values) != width*height {
		t.Fatalf("got %d values for %dx%d pixels", len(values), width, height)
	}
	for i, got := range values {
		for channel, expected := range expected(i%width, i/width) {
			if !(math.Abs(float64(got[channel]-expected)) <= tolerance) {
				t.Fatalf("pixel %d,%d is %v, expected %v in channel %d", i%width, i/width, got, expected, channel)
			}
		}
	}
}

func sides(split int, left, right vec4) func(x, y int) vec4 {
	return func(x, _ int) vec4 {
		if x < split {
			return left
		}
		return right
	}
}

func uniformly(v vec4) func(x, y int) vec4 { return sides(0, v, v) }

func grey(v float32) vec4 { return vec4{v, v, v, 1} }

func inside(r image.Rectangle, in, out color.RGBA) func(x, y int) color.RGBA {
	return func(x, y int) color.RGBA {
		if image.Pt(x, y).In(r) {
			return in
		}
		return out
	}
}

// getPasses returns the last frame's passes on the targets of that name.
func getPasses(d *target.Device, name string) (passes []msaa.Pass) {
	for _, p := range d.Report().Passes {
		if p.Target == name {
			passes = append(passes, p)
		}
	}
	return passes
}

// expectOps checks passes against lines such as "CLEAR/RESOLVE LOAD/STORE", which
// have the ops of each attachment.
func expectOps(t testing.TB, d *target.Device, name string, expected ...string) {
	t.Helper()
	var got []string
	for _, p := range getPasses(d, name) {
		var ops []string
		for _, a := range p.Attachments {
			ops = append(ops, a.Load.String()+"/"+a.Store.String())
		}
		got = append(got, strings.Join(ops, " "))
	}
	if !slices.Equal(got, expected) {
		t.Errorf("the passes of %s are %q, expected %q", name, got, expected)
	}
}
