package target_test

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestState(t *testing.T) {
	d := headless(t)
	for name, test := range map[string]func(*testing.T, *target.Device){
		"blends": checkBlends, "primitives": checkPrimitives, "cull": checkCull,
		"compare": checkCompare, "bias": checkDepthBias, "stencil": checkStencil,
	} {
		t.Run(name, func(t *testing.T) { test(t, d) })
	}
}

// drawAll clears a target and draws to it in a frame of its own.
func drawAll(t testing.TB, d *target.Device, to *target.Target, draws ...target.Draw) {
	t.Helper()
	frame(t, d, func(f *target.Frame) {
		f.Clear(to)
		for _, draw := range draws {
			f.Draw(to, draw)
		}
	})
}

func checkBlends(t *testing.T, d *target.Device) {
	out := NewTarget(t, 1, 1, target.Options{Samples: 1, Format: target.RGBA16F})
	source, under := vec4{0.25, 0.125, 0, 0.25}, vec4{0.125, 0.5, 0.25, 0.625}
	custom := func(color, alpha target.Equation) target.State {
		return target.State{CustomBlend: &target.BlendState{Color: color, Alpha: alpha}, Blend: target.BlendErase}
	}
	equation := func(s, d target.Factor, op target.BlendOp) target.Equation {
		return target.Equation{Source: s, Destination: d, Op: op}
	}
	for _, c := range []struct {
		state    target.State
		expected vec4
	}{
		{target.State{}, vec4{0.34375, 0.5, 0.1875, 0.71875}},
		{target.State{Blend: target.BlendAdd}, vec4{0.375, 0.625, 0.25, 0.625}},
		{target.State{Blend: target.BlendMultiply}, vec4{0.125, 0.4375, 0.1875, 0.625}},
		{target.State{Blend: target.BlendScreen}, vec4{0.34375, 0.5625, 0.25, 0.71875}},
		{target.State{Blend: target.BlendReplace}, source},
		{target.State{Blend: target.BlendErase}, vec4{0.09375, 0.375, 0.1875, 0.46875}},
		{target.State{NoColor: true}, under},
		{custom(equation(0, 0, target.OpMin), equation(0, 0, target.OpMax)), vec4{0.125, 0.125, 0, 0.625}},
		{custom(equation(target.One, target.SourceColor, target.OpSubtract), equation(target.DestinationAlpha, target.One, target.OpReverseSubtract)), vec4{0.21875, 0.0625, 0, 0.46875}},
		{custom(equation(target.OneMinusDestinationColor, target.SourceAlpha, target.OpAdd), equation(target.OneMinusDestinationAlpha, target.Zero, target.OpAdd)), vec4{0.25, 0.1875, 0.0625, 0.09375}},
		{custom(equation(target.DestinationColor, target.OneMinusSourceColor, target.OpAdd), equation(target.Zero, target.OneMinusSourceAlpha, target.OpAdd)), vec4{0.125, 0.5, 0.25, 0.46875}},
	} {
		draw := fillValues(everywhere, 0, source)
		draw.State = c.state
		draw.State.Primitive = target.TriangleStrip
		drawAll(t, d, out, fillValues(everywhere, 0, under), draw)
		expectValues(t, d, out, 1e-3, uniformly(c.expected))
	}
}

func checkPrimitives(t *testing.T, d *target.Device) {
	out := NewTarget(t, 8, 8, target.Options{Samples: 1})
	draw, instances := newStripesDraw(t)
	// The vertices fall on the centers of pixels 1,6 and 6,6, then 1,1 and 6,1.
	draw.Uniforms.(*instancedUniforms).View = newPlacedInstance(1.25, 1.25, -0.625, -0.625)
	draw.Instances, draw.Indices = target.Stream(instances[:1]), target.Data{}
	probes := []image.Point{{3, 6}, {3, 1}, {3, 3}, {2, 4}, {5, 3}, {0, 0}}
	for primitive, expected := range map[target.Primitive][]bool{
		target.Lines:         {true, true, false, false, false, false},
		target.LineStrip:     {true, true, true, false, false, false},
		target.Triangles:     {3: true, 4: false, 5: false},
		target.TriangleStrip: {3: true, 4: true, 5: false},
	} {
		draw.State.Primitive = primitive
		drawAll(t, d, out, draw)
		img := read(t, d, out)
		for i, at := range probes {
			onTriangleEdge := primitive <= target.TriangleStrip && i < 3
			if got := img.RGBAAt(at.X, at.Y) == yellow; got != expected[i] && !onTriangleEdge {
				t.Errorf("primitive %d: pixel %v drawn: %v", primitive, at, got)
			}
		}
	}
	draw.State.Primitive = target.Points
	drawAll(t, d, out, draw)
	expectImage(t, d, out, func(x, y int) color.RGBA {
		if x%5 == 1 && y%5 == 1 {
			return yellow
		}
		return Transparent
	})
}

// The first three vertices of a box run top left, bottom left, top right: that
// is counter-clockwise, unless left and right are swapped.
func frontAndBack(state target.State, c color.RGBA) []target.Draw {
	draws := []target.Draw{box(-1, 1, 0, -1, 0, c), box(1, 1, 0, -1, 0, c)}
	draws[0].State, draws[1].State = state, state
	return draws
}

func checkCull(t *testing.T, d *target.Device) {
	out := NewTarget(t, 8, 8, target.Options{})
	for cull, expected := range map[target.Cull][2]color.RGBA{
		target.CullNone: {Red, Red}, target.CullFront: {Transparent, Red}, target.CullBack: {Red, Transparent},
	} {
		drawAll(t, d, out, frontAndBack(target.State{Cull: cull}, Red)...)
		expectHalves(t, d, out, expected[0], expected[1])
	}
	drawAll(t, d, out, frontAndBack(target.State{Stencil: target.Stencil{Back: &target.StencilFace{Test: target.Never}}}, Red)...)
	expectHalves(t, d, out, Red, Transparent)
}

func checkCompare(t *testing.T, d *target.Device) {
	out := NewTarget(t, 4, 1, target.Options{Samples: 1, ClearDepth: new(float32(0.5)), ClearStencil: 2})
	// Each string says whether a new value passes when less, equal and greater.
	for compare, expected := range map[target.Compare]string{
		target.Always: "+++", target.Never: "---", target.Less: "+--", target.Equal: "-+-",
		target.LessOrEqual: "++-", target.Greater: "--+", target.NotEqual: "+-+", target.GreaterOrEqual: "-++",
	} {
		var byDepth, byStencil []target.Draw
		for i := range 3 {
			draw := fillValues(vec4{float32(i)/2 - 1, 1, float32(i)/2 - 0.5, -1}, float32(i+1)/4, value(Red))
			byStencil = append(byStencil, stencilled(draw, compare, uint8(i+1), target.StencilKeep))
			draw.State.DepthTest = compare
			byDepth = append(byDepth, draw)
		}
		for _, draws := range [][]target.Draw{byDepth, byStencil} {
			drawAll(t, d, out, draws...)
			expectImage(t, d, out, func(x, _ int) color.RGBA {
				if x < 3 && expected[x] == '+' {
					return Red
				}
				return Transparent
			})
		}
	}
	testOnly, behind := fillWithDepth(everywhere, 0.1, Red), fillWithDepth(leftSide, 0.3, Green)
	testOnly.State.DepthWrite = false
	drawAll(t, d, out, testOnly, behind, fillWithDepth(everywhere, -0.1, Blue))
	expectHalves(t, d, out, Green, Red)
}

func checkDepthBias(t *testing.T, d *target.Device) {
	out := NewTarget(t, 8, 1, target.Options{Format: target.DepthOnly, Keep: target.KeepDepth})
	// A float's steps just above 0.5 are 2^-24.
	level := fillWithDepth(everywhere, 0.5, Red)
	level.State.DepthBias = 1 << 20
	drawAll(t, d, out, level)
	expectValues(t, d, out, 1e-4, uniformly(grey(0.5+1.0/16)))

	slope := box(0, 0, 0, 0, 0, Red)
	slope.Vertices = target.Stream([]vertex{
		{Position: [3]float32{-1, 1, 0}}, {Position: [3]float32{-1, -1, 0}}, {Position: [3]float32{1, 1, 0.5}}, {Position: [3]float32{1, -1, 0.5}},
	})
	slope.State = target.State{DepthWrite: true, SlopeBias: 2}
	drawAll(t, d, out, slope)
	expectValues(t, d, out, 1e-4, func(x, _ int) vec4 { return grey((float32(x) + 0.5 + 2) / 16) })
}

func checkStencil(t *testing.T, d *target.Device) {
	passing := func(op target.StencilOp) target.Stencil {
		return target.Stencil{Front: target.StencilFace{Pass: op}, Reference: 0x3C}
	}
	for i, c := range []struct {
		from, expected uint8
		stencil        target.Stencil
		depth          target.Compare
	}{
		{5, 5, passing(target.StencilKeep), 0}, {5, 0, passing(target.StencilZero), 0},
		{5, 0x3C, passing(target.StencilReplace), 0}, {5, 0xFA, passing(target.StencilInvert), 0},
		{5, 6, passing(target.StencilIncrement), 0}, {255, 255, passing(target.StencilIncrement), 0},
		{5, 4, passing(target.StencilDecrement), 0}, {0, 0, passing(target.StencilDecrement), 0},
		{255, 0, passing(target.StencilIncrementWrap), 0}, {0, 255, passing(target.StencilDecrementWrap), 0},
		{5, 6, target.Stencil{Front: target.StencilFace{Test: target.Never, Fail: target.StencilIncrement, DepthFail: target.StencilZero}}, 0},
		{5, 4, target.Stencil{Front: target.StencilFace{Fail: target.StencilZero, DepthFail: target.StencilDecrement}}, target.Never},
		{0x05, 0x35, target.Stencil{Front: target.StencilFace{Pass: target.StencilReplace}, Reference: 0x3C, KeepBits: 0x0F}, 0},
		{0x15, 0x16, target.Stencil{Front: target.StencilFace{Test: target.Equal, Pass: target.StencilIncrement}, Reference: 0x25, IgnoreBits: 0xF0}, 0},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			out := NewTarget(t, 2, 1, target.Options{Samples: 1, ClearStencil: c.from})
			change := fillValues(everywhere, 0)
			change.State.Stencil, change.State.DepthTest = c.stencil, c.depth
			drawAll(t, d, out, change,
				stencilled(fill(leftSide, Green), target.Equal, c.expected, target.StencilKeep),
				stencilled(fill(rightSide, Red), target.Equal, c.expected+1, target.StencilKeep))
			expectHalves(t, d, out, Green, Transparent)
		})
	}
}
