package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// originDepth is wideCamera's depth at the origin, which is 2 units away.
const originDepth = 20 * (2 - 0.5) / (2 * (20 - 0.5))

type depthMeshUniforms struct {
	Method      int32
	DepthOffset float32
	ShowDepth   bool
}

// depthRawUniforms is generic because the matrix's type selects the depth range.
type depthRawUniforms[Matrix geom.Mat4 | [16]float32] struct {
	Transform   Matrix
	DepthOffset float32
}

// newRawTriangle returns a depth-tested draw that covers x and y from -1 to 1 at z.
func newRawTriangle[Matrix geom.Mat4 | [16]float32](transform Matrix, z, depthOffset float32) target.Draw {
	type vertex struct{ Position [3]float32 }
	return target.Draw{
		Shader:   loadShaderOnce("depth_raw")(),
		Uniforms: depthRawUniforms[Matrix]{transform, depthOffset},
		Vertices: target.Stream([]vertex{{xyz{-1, -1, z}}, {xyz{3, -1, z}}, {xyz{-1, 3, z}}}),
		State:    target.State{DepthTest: target.Less, DepthWrite: true},
	}
}

func newClipSpaceTriangle(depth, depthOffset float32) target.Draw {
	return newRawTriangle([16]float32(geom.Identity()), depth, depthOffset)
}

func drawSquareAt(t *testing.T, c draw.Canvas, z float32, col draw.Color) {
	c.Viewed(wideCamera).WithMaterial(unlitMaterial).Mesh(newTestMesh(t, newSquareData()), geom.Translate(0, 0, z), col)
}

func depthToRed(depth float64) color.RGBA {
	return color.RGBA{R: uint8(math.Round(255 * depth)), A: 255}
}

// checkCenterDepth compares the depth of a 64x64 target's center pixel.
func checkCenterDepth(t *testing.T, d *target.Device, from *target.Target, expected float64) {
	t.Helper()
	values, err := d.ReadValues(from.Depth())
	gputest.Must(t, err)
	if actual := float64(values[32*64+32][0]); math.Abs(actual-expected) > 1e-5 {
		t.Errorf("the depth is %v, expected %v", actual, expected)
	}
}

// drawDistantWalls draws a green wall, and a red one 0.1 behind it.
func drawDistantWalls(c draw.Canvas, distance float32) {
	vertical := geom.Rotate(0.6, xyz{0, 1, 0}).Mul(geom.Rotate(math.Pi/2, xyz{1, 0, 0}))
	c = c.WithMaterial(unlitMaterial).Transformed(vertical)
	c.Plane(xyz{}, [2]float32{distance / 2, distance / 2}, green)
	c.Plane(xyz{0, -0.1, 0}, [2]float32{distance / 3, distance / 3}, red)
}

func TestDistantWallsDoNotZFight(t *testing.T) {
	const distance = 800
	camera := geom.Camera{Eye: xyz{0, 0, distance}}
	d := device(t)
	shadeWith := func(name string, uniforms any) func(draw.Canvas) draw.Canvas {
		return func(c draw.Canvas) draw.Canvas { return c.Viewed(camera).Shaded(loadShaderOnce(name)(), uniforms) }
	}
	drawRawInCorner := func(state target.State) func(*draw.Frame, *target.Target) {
		return func(f *draw.Frame, to *target.Target) {
			raw := newClipSpaceTriangle(0, 0)
			raw.State, raw.Scissor = state, image.Rect(0, 0, 2, 2)
			f.Raw().Draw(to, raw)
		}
	}
	for name, test := range map[string]struct {
		options target.Options
		view    func(draw.Canvas) draw.Canvas
		after   func(*draw.Frame, *target.Target)
	}{
		"alone":            {},
		"one sample":       {options: target.Options{Samples: 1}},
		"SampleDepth":      {options: target.Options{SampleDepth: true}},
		"KeepDepth":        {options: target.Options{Keep: target.KeepDepth}},
		"ClearDepth":       {options: target.Options{ClearDepth: new(float32(0.9999999))}},
		"Projected":        {view: func(c draw.Canvas) draw.Canvas { return c.Projected(camera.View(), camera.Projection(1)) }},
		"project":          {view: shadeWith("depth_mesh", depthMeshUniforms{})},
		"viewProjection":   {view: shadeWith("depth_mesh", depthMeshUniforms{Method: 1})},
		"format 1 bundle":  {view: shadeWith("frozen/format1_mesh_wgsl", probeShade)},
		"mid-frame read":   {after: func(_ *draw.Frame, to *target.Target) { read(t, d, to) }},
		"raw depth test":   {after: drawRawInCorner(target.State{DepthTest: target.Less})},
		"raw stencil test": {after: drawRawInCorner(target.State{Stencil: target.Stencil{Front: target.StencilFace{Pass: target.StencilIncrement}}})},
	} {
		t.Run(name, func(t *testing.T) {
			to := gputest.NewTarget(t, 128, 128, test.options)
			frame(t, d, func(f *draw.Frame) {
				c := f.On(to).Viewed(camera)
				if test.view != nil {
					c = test.view(f.On(to))
				}
				drawDistantWalls(c, distance)
				if test.after != nil {
					test.after(f, to)
				}
			})
			img := read(t, d, to)
			gputest.ExpectPixel(t, img, 64, 64, gputest.Green, 1)
			if count := countPixels(img, hasRed); count > 0 {
				t.Errorf("the hidden wall shows in %d pixels", count)
			}
		})
	}
}

func TestDepthValuesGrowWithDistance(t *testing.T) {
	d := device(t)
	for clearDepth, expected := range map[float32]color.RGBA{originDepth - 0.01: {}, originDepth + 0.01: gputest.Green} {
		to := gputest.NewTarget(t, 64, 64, target.Options{ClearDepth: &clearDepth})
		frame(t, d, func(f *draw.Frame) { drawSquareAt(t, f.On(to), 0, green) })
		gputest.ExpectPixel(t, read(t, d, to), 32, 32, expected, 0)
	}

	for _, options := range []target.Options{{SampleDepth: true}, {Format: target.DepthOnly}, {SampleDepth: true, Shape: target.Array, Layers: 2}} {
		options.Keep = target.KeepDepth
		sampled := gputest.NewTarget(t, 64, 64, options).Slice(0, max(options.Layers-1, 0))
		shown := gputest.NewTarget(t, 64, 64, target.Options{})
		frame(t, d, func(f *draw.Frame) { drawSquareAt(t, f.On(sampled), 0, green) })
		frame(t, d, func(f *draw.Frame) {
			drawSquareAt(t, f.On(sampled), -1, red)
			f.On(shown).Image(sampled.Depth(), rect(0, 0, 64, 64))
		})
		checkCenterDepth(t, d.Device, sampled, originDepth)
		level := depthToRed(originDepth).R
		gputest.ExpectPixel(t, read(t, d, shown), 32, 32, color.RGBA{level, level, level, 255}, 1)
		gputest.ExpectPixel(t, read(t, d, shown), 0, 0, gputest.White, 0)
	}
}

func TestDepthSurvivesMidFrameRead(t *testing.T) {
	d := device(t)
	to := gputest.NewTarget(t, 64, 64, target.Options{})
	frame(t, d, func(f *draw.Frame) {
		drawSquareAt(t, f.On(to), 0, green)
		read(t, d, to)
		drawSquareAt(t, f.On(to), -1, red)
		drawSquareAt(t, f.On(to).Clipped(rect(0, 0, 32, 64)), 0.5, blue)
	})
	gputest.ExpectPixel(t, read(t, d, to), 34, 32, gputest.Green, 0)
	gputest.ExpectPixel(t, read(t, d, to), 30, 32, gputest.Blue, 0)
}

func TestMeshShaderSeesConventionalDepth(t *testing.T) {
	d := device(t)
	to := gputest.NewTarget(t, 64, 64, target.Options{SampleDepth: true, Keep: target.KeepDepth})
	for method := range int32(2) {
		for _, offset := range []float32{0, -0.25} {
			frame(t, d, func(f *draw.Frame) {
				f.On(to).Clear(draw.Black)
				drawSquareAt(t, f.On(to).Shaded(loadShaderOnce("depth_mesh")(), depthMeshUniforms{method, offset, true}), 0, green)
			})
			expected := originDepth + float64(offset)
			checkCenterDepth(t, d.Device, to, expected)
			level := depthToRed(expected).R
			gputest.ExpectPixel(t, read(t, d, to), 32, 32, color.RGBA{level, level, level, 255}, 1)
		}
	}
}

func TestVertexFunctionOverlaysTheSameMeshExactly(t *testing.T) {
	drawSphere := func(c draw.Canvas, col draw.Color) {
		c.Viewed(geom.Camera{Eye: xyz{3, 2, 50}, FOV: 0.05}).WithMaterial(unlitMaterial).Sphere(xyz{}, 1, col)
	}
	img := render(t, 64, 64, 1, func(c draw.Canvas) {
		drawSphere(c, red)
		c.FillRect(rect(0, 0, 1, 1), blue) // ends the run, so that the draws keep their order
		drawSphere(c.Shaded(loadShaderOnce("depth_mesh")(), depthMeshUniforms{}), green)
	})
	gputest.ExpectPixel(t, img, 32, 32, gputest.Green, 0)
	if count := countPixels(img, hasRed); count > 0 {
		t.Errorf("the first sphere shows in %d pixels", count)
	}
}

func TestRawDrawsShareDepthWithMeshes(t *testing.T) {
	d := device(t)
	to := gputest.NewTarget(t, 64, 64, target.Options{})
	for _, test := range []struct {
		depth, offset float32
		compare       target.Compare
		passes        bool
	}{
		{0.76, 0, target.Less, true}, {0.78, 0, target.Less, false},
		{0.76, 0, target.GreaterOrEqual, false}, {0.78, 0, target.GreaterOrEqual, true},
		{0.9, -0.2, target.Less, true}, {0.6, 0.2, target.Less, false},
	} {
		frame(t, d, func(f *draw.Frame) {
			drawSquareAt(t, f.On(to), 0, green)
			raw := newClipSpaceTriangle(test.depth, test.offset)
			raw.State.DepthTest = test.compare
			f.Raw().Draw(to, raw)
		})
		expected := gputest.Green
		if test.passes {
			expected = depthToRed(float64(test.depth))
		}
		gputest.ExpectPixel(t, read(t, d, to), 32, 32, expected, 1)
	}
}

func TestRawDrawUsesOpenGLProjections(t *testing.T) {
	// At 1 from the eye, both cameras give a negative clip-space z.
	orthographic := geom.Camera{Height: 2, Near: 0.5, Far: 4.5}.Projection(1)
	perspective := geom.Camera{FOV: math.Pi / 2, Near: 0.75, Far: 3}.Projection(1)
	explicit := newRawTriangle([16]float32(orthographic), -1, 0)
	explicit.DepthRange = target.DepthMinusOneToOne
	overridden := newRawTriangle(geom.Identity(), 0.25, 0)
	overridden.DepthRange = target.DepthZeroToOne
	tests := []struct {
		draw  target.Draw
		depth float64
	}{
		{newRawTriangle(orthographic, -1, 0), 0.125},
		{newRawTriangle(perspective, -1, 0), 1.0 / 3},
		{explicit, 0.125},
		{overridden, 0.25},
	}
	// Only a device of package draw stores reversed-Z.
	for name, d := range map[string]*target.Device{"draw": device(t).Device, "target": gputest.Open(t, target.DeviceOptions{Headless: true})} {
		to := gputest.NewTarget(t, 64, 64, target.Options{SampleDepth: true, Keep: target.KeepDepth})
		for index, test := range tests {
			t.Run(fmt.Sprint(name, index), func(t *testing.T) {
				f, err := d.Begin()
				gputest.Must(t, err)
				f.Clear(to, [4]float32{})
				f.Draw(to, test.draw)
				gputest.Must(t, f.End())
				checkCenterDepth(t, d, to, test.depth)
				img, err := d.Read(to)
				gputest.Must(t, err)
				gputest.ExpectPixel(t, img, 32, 32, depthToRed(test.depth), 1)
			})
		}
	}
}
