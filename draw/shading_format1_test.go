package draw_test

import (
	"image"
	"image/color"
	"runtime"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

// The bundles in testdata/frozen stand for those that users have stored, and are never
// regenerated. If a test here fails, internal/shader/format1 lacks a conversion.
// Those named for a commit have their source beside them. The others are earlier
// compilations of colorize.glsl, mesh_probe.glsl and effects/histogram.glsl.

// loadFormat1 skips the test in a browser if the bundle predates WGSL.
func loadFormat1(t *testing.T, name string) *shaders.Shader {
	if runtime.GOOS == "js" && !strings.Contains(name, "wgsl") && !strings.Contains(name, "aecc418") {
		t.Skip(name + " has no WGSL")
	}
	return loadShaderOnce("frozen/format1_" + name)()
}

// format1MeshUniforms are those of format1_aecc418_mesh.
type format1MeshUniforms struct {
	Offset geom.Vec3
	Depth  float32
	Show   int32
}

func TestFormat1EffectsMatchTheBuiltinShader(t *testing.T) {
	for name, options := range map[string][]target.Options{
		"effect":         {{Samples: 1}, {Format: target.RGBA16F}},
		"effect_wgsl":    {{Samples: 4}},
		"aecc418_effect": {{Samples: 4}, {Format: target.RGBA16F}},
	} {
		t.Run(name, func(t *testing.T) {
			effect := loadFormat1(t, name)
			for _, opts := range options {
				actual := render2DScene(t, opts, func(c draw.Canvas) draw.Canvas { return c.Shaded(effect, gainUniforms{[4]float32{1, 1, 1, 1}}) })
				gputest.ExpectPixel(t, actual, 63, 0, color.RGBA{200, 100, 50, 255}, 1)
				gputest.ExpectPixel(t, actual, 3, 3, gputest.Red, 1)
				gputest.ExpectPixel(t, actual, 52, 8, gputest.Green, 1)
				gputest.ExpectSameImage(t, actual, render2DScene(t, opts, func(c draw.Canvas) draw.Canvas { return c }), 2)
			}
		})
	}
}

func TestFormat1EffectTakesAColorMatrix(t *testing.T) {
	actual := render(t, 4, 4, 1, func(c draw.Canvas) {
		c.Shaded(loadFormat1(t, "aecc418_effect"), gainUniforms{[4]float32{1, 1, 1, 1}}).Flashed(green, 1).FillRect(rect(0, 0, 4, 4), red)
	})
	gputest.ExpectPixel(t, actual, 2, 2, gputest.Green, 1)
}

func TestFormat1EffectSetsTheSampleMask(t *testing.T) {
	actual := render(t, 4, 4, 4, func(c draw.Canvas) {
		c.Shaded(loadFormat1(t, "aecc418_sample_mask"), nil).FillRect(rect(0, 0, 4, 4), draw.White)
	})
	gputest.ExpectPixel(t, actual, 2, 2, color.RGBA{64, 64, 64, 64}, 1)
}

// Microsoft's compiler rejects this bundle's HLSL as it is stored.
func TestFormat1EffectIsFixedUpAtLoad(t *testing.T) {
	actual := drawCorpusEffect(t, loadFormat1(t, "uncured"), "histogram")
	gputest.ExpectImage(t, actual, formulaTolerance, effectFormulas["histogram"])
}

func TestFormat1MeshShadersKeepLightsAndShadows(t *testing.T) {
	for name, uniforms := range map[string]any{
		"mesh":             probeShade,
		"mesh_wgsl":        probeShade,
		"aecc418_fragment": probeShade,
		"aecc418_mesh":     format1MeshUniforms{},
	} {
		t.Run(name, func(t *testing.T) {
			meshShader := loadFormat1(t, name)
			// A bundle contains its own texture minification, so the maps are small enough to be magnified.
			check3DScene(t, 2, func(c draw.Canvas) draw.Canvas { return c.Shaded(meshShader, uniforms) })
		})
	}
}

// drawGreenWall fills the view at depth 0.5 with a built-in shader, and returns the 3D canvas.
func drawGreenWall(c draw.Canvas) draw.Canvas {
	c = c.Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 10}, Height: 8, Near: 1, Far: 19}).WithMaterial(draw.Material{Unlit: true})
	c.Cube(geom.Vec3{}, geom.Vec3{9, 9, 0.01}, green)
	return c
}

func TestFormat1VertexFunctionKeepsForwardDepth(t *testing.T) {
	for uniforms, expected := range map[format1MeshUniforms]color.RGBA{
		{Offset: geom.Vec3{0, 0, 1}}:  gputest.Red,
		{Offset: geom.Vec3{0, 0, -1}}: gputest.Green,
		{Depth: 0.4}:                  gputest.Red,
		{Depth: 0.6}:                  gputest.Green,
	} {
		actual := render(t, 4, 4, 1, func(c draw.Canvas) {
			drawGreenWall(c).Shaded(loadFormat1(t, "aecc418_mesh"), uniforms).Cube(geom.Vec3{}, geom.Vec3{9, 9, 0.01}, red)
		})
		gputest.ExpectPixel(t, actual, 2, 2, expected, 1)
	}
}

func TestFormat1ProjectionHasReversedDepthPrecision(t *testing.T) {
	uniforms := liftUniforms{Heights: newSolidImage(t, 1, gputest.Red)}
	actual := render(t, 128, 128, 1, func(c draw.Canvas) {
		drawDistantWalls(c.Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 800}}).Shaded(loadFormat1(t, "aecc418_project"), uniforms), 800)
	})
	gputest.ExpectPixel(t, actual, 64, 64, gputest.Green, 1)
	if count := countPixels(actual, hasRed); count > 0 {
		t.Errorf("the hidden wall is visible in %d pixels", count)
	}
}

func TestFormat1RawShaderSharesDepthWithMeshes(t *testing.T) {
	type uniforms struct {
		Area  [4]float32
		Depth float32
		Color draw.Color
	}
	d, to := device(t), gputest.NewTarget(t, 4, 4, target.Options{})
	for depth, expected := range map[float32]color.RGBA{0.4: gputest.Red, 0.6: gputest.Green} {
		frame(t, d, func(f *draw.Frame) {
			drawGreenWall(f.On(to))
			f.Raw().Draw(to, target.Draw{
				Shader: loadFormat1(t, "aecc418_raw"), Uniforms: uniforms{[4]float32{-1, -1, 1, 1}, depth, red},
				Count: 4, State: target.State{Primitive: target.TriangleStrip, DepthTest: target.Less},
			})
		})
		gputest.ExpectPixel(t, read(t, d, to), 2, 2, expected, 1)
	}
}

func TestFormat1EffectMatchesACurrentBundle(t *testing.T) {
	sheet := newImage(t, gputest.GenerateImage(16, 16, quadrants(16)))
	cell := draw.Part{Of: sheet, Rect: rect(4, 4, 8, 8)}
	renderWith := func(effect *shaders.Shader) *image.RGBA {
		return render(t, 96, 64, 4, func(c draw.Canvas) {
			c = c.Shaded(effect, gainUniforms{[4]float32{1, 0.5, 1, 1}})
			c.Wrapped(draw.Repeat).Image(draw.Part{Of: cell, Rect: rect(-3, -4, 24, 24)}, rect(0, 0, 24, 24))
			c.Filtered(draw.Nearest).Image(cell, rect(26.3, 0.6, 21, 21))
			c.NineSlice(sheet, rect(4, 4, 8, 8), rect(50, 0, 20, 24))
			c.Triangles(cell, quadVertices(rect(72, 2, 20, 20), 1), quadIndices)
			c.Text("R", 0, 20, draw.TextStyle{Size: 44, Color: red})
			c.StrokePath(newTrianglePath(34, 30, 24), draw.Stroke{Width: 3}, green)
			c.Group(draw.GroupStyle{}, func(g draw.Canvas) { g.FillEllipse(78, 54, 14, 7, draw.White) })
		})
	}
	gputest.ExpectSameImage(t, renderWith(loadFormat1(t, "aecc418_effect")), renderWith(gainEffect()), 2)
}

func TestFormat1FrameDoesNotAllocate(t *testing.T) {
	d, effect, meshShader := device(t), loadFormat1(t, "effect_wgsl"), loadFormat1(t, "mesh_wgsl")
	gain, show := &gainUniforms{}, &probeUniforms{}
	drawFrame := func() {
		frame(t, d, func(f *draw.Frame) {
			gain.Gain[0] += 0.01
			c := f.Screen().Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 400}}).Lit(draw.Light{Shadows: true, ShadowSize: 16})
			c.Shaded(meshShader, show).Cube(geom.Vec3{0, 0, 398}, geom.Vec3{1, 1, 1}, red)
			c.Shaded(effect, gain).FillCircle(4, 4, 3, red)
		})
	}
	if count := gputest.MeasureSteadyAllocations(20, drawFrame); count != 0 {
		t.Errorf("a frame made %v allocations, expected 0", count)
	}
}
