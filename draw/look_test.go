package draw_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func encodeGrey(light float32) color.RGBA {
	v := mathx.ToUnorm8(mathx.EncodeSRGB(light))
	return color.RGBA{v, v, v, 255}
}

// withEmission returns a canvas whose draws emit that white radiance, and reflect none.
func withEmission(c draw.Canvas, light float32) draw.Canvas {
	return c.Lit(draw.Light{Kind: draw.Ambient, Color: draw.Black}).WithMaterial(draw.Material{Emissive: draw.White, Glow: light})
}

func TestExposureAndTone(t *testing.T) {
	for _, c := range []struct {
		look            draw.Look
		light, expected float32
	}{
		{draw.Look{Exposure: -2}, 2, 0.5},
		{draw.Look{Tone: draw.ToneNeutral}, 0.5, 0.46},
		{draw.Look{Tone: draw.ToneNeutral}, 0.04, 0.01},
		{draw.Look{Tone: draw.ToneNeutral, Exposure: 1}, 0.52, 0.88},
		{draw.Look{Tone: draw.ToneFilmic}, 1, 0.6733},
		{draw.Look{Tone: draw.ToneCompressed}, 3, 0.75},
	} {
		img := render(t, 8, 8, 1, func(canvas draw.Canvas) {
			withEmission(canvas.Viewed(frontCamera).WithLook(c.look), c.light).Cube(xyz{}, xyz{2, 2, 2}, draw.Black)
		})
		gputest.ExpectPixel(t, img, 4, 4, encodeGrey(c.expected), 1)
	}
}

func TestFogThickensWithDistance(t *testing.T) {
	for _, far := range []float32{0, 50_000} {
		for _, height := range []float32{0, 4} {
			img := render(t, 65, 65, 1, func(c draw.Canvas) {
				camera := geom.Camera{Eye: xyz{0, 0, far + 10}, Target: xyz{0, 0, far}, Height: height}
				c = c.Viewed(camera).WithLook(draw.Look{Fog: draw.White, FogDensity: 0.1, FogStart: 4}).Transformed(geom.Translate(0, 0, far))
				c.WithMaterial(unlitMaterial).Cube(xyz{0, 0, -1}, xyz{9, 9, 2}, draw.Black)
				c.Line3D(xyz{0.1, 0, 4}, xyz{0.4, 0, 4}, 3, draw.Black)
			})
			gputest.ExpectPixel(t, img, 30, 32, encodeGrey(float32(1-math.Exp(-0.6))), 1)
			gputest.ExpectPixel(t, img, 35, 32, encodeGrey(float32(1-math.Exp(-0.2))), 1)
		}
	}
}

func newTestEnvironment(t *testing.T, light func(direction xyz) [3]float32) *draw.Environment {
	const width, height = 64, 32
	var pixels [][3]float32
	for i := range width * height {
		sinUp, cosUp := math.Sincos(math.Pi * (float64(i/width) + 0.5) / height)
		sin, cos := math.Sincos(2 * math.Pi * ((float64(i%width)+0.5)/width - 0.5))
		pixels = append(pixels, light(xyz{float32(sinUp * cos), float32(cosUp), float32(sinUp * sin)}))
	}
	e, err := draw.NewEnvironment(width, height, pixels)
	gputest.Must(t, err)
	t.Cleanup(e.Release)
	return e
}

func TestWhiteMaterialsVanishInAWhiteFurnace(t *testing.T) {
	furnace := newTestEnvironment(t, func(xyz) [3]float32 { return [3]float32{1, 1, 1} })
	img := render(t, 64, 64, 1, func(c draw.Canvas) {
		c = c.Viewed(frontCamera).Lit(draw.Light{Kind: draw.Ambient, Environment: furnace, Intensity: 0.5})
		for i := range 9 {
			material := draw.Material{Metallic: float32(i / 6), Roughness: 0.01 + 0.49*float32(i%3)}
			c.WithMaterial(material).Sphere(xyz{float32(i%3 - 1), float32(i/3 - 1), 0}, 0.5, draw.White)
		}
		c.Sky(0)
	})
	gputest.ExpectImage(t, img, 1, gputest.MakeUniform(encodeGrey(0.5)))
}

func TestAnEnvironmentLightsFromEachDirection(t *testing.T) {
	// Convolving a radiance of (1 + d) / 2 with a cosine lobe gives 1/2 + n/3, for a normal n.
	ramp := newTestEnvironment(t, func(d xyz) [3]float32 { return d.Add(xyz{1, 1, 1}).Mul(0.5) })
	encoded := func(light xyz) color.RGBA {
		return color.RGBA{encodeGrey(light[0]).R, encodeGrey(light[1]).R, encodeGrey(light[2]).R, 255}
	}
	for _, towards := range []xyz{{0.6, 0, 0.8}, {-0.48, 0.64, -0.6}} {
		renderCenter := func(record func(c draw.Canvas)) *image.RGBA {
			return render(t, 65, 65, 1, func(c draw.Canvas) {
				record(c.Viewed(geom.Camera{Eye: towards.Mul(4)}).Lit(draw.Light{Kind: draw.Ambient, Environment: ramp}))
			})
		}
		ball := func(m draw.Material) *image.RGBA {
			return renderCenter(func(c draw.Canvas) { c.WithMaterial(m).Sphere(xyz{}, 1.5, draw.White) })
		}
		half := xyz{0.5, 0.5, 0.5}
		gputest.ExpectPixel(t, renderCenter(func(c draw.Canvas) { c.Sky(0) }), 32, 32, encoded(half.Sub(towards.Mul(0.5))), 2)
		gputest.ExpectPixel(t, ball(draw.Material{Metallic: 1, Roughness: 0.01}), 32, 32, encoded(half.Add(towards.Mul(0.5))), 4)
		gputest.ExpectPixel(t, ball(draw.Material{Roughness: 1}), 32, 32, encoded(half.Add(towards.Mul(1.0/3))), 3)
	}
}

func TestLookAndEnvironmentUsageError(t *testing.T) {
	if _, err := draw.NewEnvironment(2, 2, make([][3]float32, 3)); err == nil {
		t.Error("three pixels made an image of 2x2")
	}
	if _, err := draw.NewEnvironment(1, 1, [][3]float32{{-1}}); err == nil {
		t.Error("negative light was taken")
	}
	for phrase, record := range map[string]func(c draw.Canvas){
		"no environment":    func(c draw.Canvas) { c.Sky(0) },
		"released or empty": func(c draw.Canvas) { c.Lit(draw.Light{Kind: draw.Ambient, Environment: new(draw.Environment)}) },
		"FogDensity":        func(c draw.Canvas) { c.WithLook(draw.Look{FogDensity: -1}) },
	} {
		if err := frameError(t, device(t), func(f *draw.Frame) { record(f.Screen().Viewed(frontCamera)) }); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("the error is %v, expected %q", err, phrase)
		}
	}
}

// renderGreenChannel draws on a linear target, and returns the green of each pixel.
func renderGreenChannel(t *testing.T, side, samples int, record func(c draw.Canvas)) (greens []float64) {
	d, to := device(t), gputest.NewTarget(t, side, side, target.Options{Samples: samples, Format: target.RGBA16F})
	frame(t, d, func(f *draw.Frame) { record(f.On(to).Viewed(frontCamera)) })
	values, err := d.ReadValues(to)
	gputest.Must(t, err)
	for _, v := range values {
		greens = append(greens, float64(v[1]))
	}
	return greens
}

// computeEdgeError returns the mean absolute error against a 4x4 supersampled image, clamped to 1.
func computeEdgeError(small, large []float64, side int) (mean float64) {
	expected := make([]float64, len(small))
	for i, v := range large {
		expected[i/(4*side)/4*side+i%(4*side)/4] += min(v, 1) / 16
	}
	for i, v := range small {
		mean += math.Abs(min(v, 1)-expected[i]) / float64(len(small))
	}
	return mean
}

func TestCutoutsAreAntialiasedUnderMSAA(t *testing.T) {
	fence := newImage(t, gputest.GenerateImage(32, 32, func(x, y int) color.RGBA { return [...]color.RGBA{gputest.White, {}}[x/4%2|y/4%2] }))
	drawFence := func(c draw.Canvas) {
		c = c.WithMaterial(draw.Material{Unlit: true, BaseMap: fence, Alpha: draw.AlphaMask})
		c.Mesh(newTestMesh(t, newSquareData()), geom.Rotate(0.3, xyz{0, 0, 1}).Mul(geom.Scale(3, 3, 3)), draw.White)
	}
	large := renderGreenChannel(t, 128, 1, drawFence)
	hard, smooth := computeEdgeError(renderGreenChannel(t, 32, 1, drawFence), large, 32), computeEdgeError(renderGreenChannel(t, 32, 4, drawFence), large, 32)
	shaded := computeEdgeError(renderGreenChannel(t, 32, 4, func(c draw.Canvas) { drawFence(c.Shaded(surfaceShader(), probeShade)) }), large, 32)
	smooth = max(smooth, shaded)
	t.Logf("the error is %.4f, and %.4f without", smooth, hard)
	if smooth > hard/2 {
		t.Error("it should be halved")
	}
}

func TestCompressedLightKeepsABrightEdgeSmooth(t *testing.T) {
	scene := func(tone draw.Tone) func(draw.Canvas) {
		return func(c draw.Canvas) {
			withEmission(c.WithLook(draw.Look{Tone: tone}), 50).Transformed(geom.Rotate(0.2, xyz{0, 0, 1})).Cube(xyz{}, xyz{2, 2, 2}, draw.Black)
		}
	}
	large := renderGreenChannel(t, 128, 1, scene(draw.ToneCompressed))
	late := renderGreenChannel(t, 32, 4, scene(draw.ToneClip))
	for i, v := range late {
		late[i] = v / (1 + v)
	}
	jagged, smooth := computeEdgeError(late, large, 32), computeEdgeError(renderGreenChannel(t, 32, 4, scene(draw.ToneCompressed)), large, 32)
	t.Logf("the error is %.4f, and %.4f without", smooth, jagged)
	if smooth > jagged/2 {
		t.Error("it should be halved")
	}
}

func TestSmoothHighlightsDoNotSparkle(t *testing.T) {
	// flicker is the ratio of a small sphere's maximum to minimum brightness as it crosses a pixel.
	flicker := func(samples int, smooth bool) float64 {
		var totals []float64
		for step := range 8 {
			total := 0.0
			for _, v := range renderGreenChannel(t, 16, samples, func(c draw.Canvas) {
				c = c.WithLook(draw.Look{SmoothHighlights: smooth}).Lit(draw.Light{Direction: xyz{0.1, -0.1, -1}}, draw.Light{Kind: draw.Ambient, Color: draw.Black})
				c.WithMaterial(draw.Material{Metallic: 1, Roughness: 0.15}).Sphere(xyz{float32(step) / 32, 0, 0}, 1.5, draw.White)
			}) {
				total += v
			}
			totals = append(totals, total)
		}
		return slices.Max(totals) / slices.Min(totals)
	}
	rough, smooth := flicker(1, false), max(flicker(1, true), flicker(4, false))
	t.Logf("the brightest is %.2f times the dimmest, and %.2f without", smooth, rough)
	if smooth > 1.5 || rough < 3 {
		t.Error("it should be under 1.5, and over 3 without")
	}
}
