package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

var hdrBloom = draw.GroupStyle{Bloom: 1, BloomBlur: 4, BloomThreshold: 1}

// getUnlitView returns a 3D canvas with no light, on which only emission shows.
func getUnlitView(c draw.Canvas, look draw.Look) draw.Canvas {
	return c.Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 9}}).Lit(draw.Light{Kind: draw.Ambient, Color: draw.Black}).WithLook(look)
}

func drawEmissiveSphere(c draw.Canvas, look draw.Look, glow float32) {
	getUnlitView(c, look).WithMaterial(draw.Material{Emissive: green, Glow: glow}).Sphere(geom.Vec3{}, 0.6, draw.Black)
}

func renderBloom(t *testing.T, style draw.GroupStyle, scene func(draw.Canvas)) *image.RGBA {
	t.Helper()
	return render(t, 64, 64, 4, func(c draw.Canvas) {
		c.Clear(draw.Black)
		c.Group(style, scene)
	})
}

// The reference is the light of the scene and its bloom without a curve, read from
// an HDR target. A flat emissive surface of that light gives its tone-mapped colour.
func TestBloomPrecedesTheToneCurve(t *testing.T) {
	d := device(t)
	for name, look := range map[string]draw.Look{
		"neutral":  {Tone: draw.ToneNeutral},
		"filmic":   {Tone: draw.ToneFilmic},
		"exposure": {Tone: draw.ToneFilmic, Exposure: -1},
		"fog":      {Tone: draw.ToneNeutral, Fog: draw.Black, FogDensity: 0.05},
	} {
		t.Run(name, func(t *testing.T) {
			withoutCurve := look
			withoutCurve.Tone = draw.ToneClip
			hdr := gputest.NewTarget(t, 64, 64, target.Options{Format: target.RGBA16F})
			frame(t, d, func(f *draw.Frame) {
				f.On(hdr).Group(hdrBloom, func(g draw.Canvas) { drawEmissiveSphere(g, withoutCurve, 20) })
			})
			light, err := d.ReadValues(hdr)
			gputest.Must(t, err)

			actual := renderBloom(t, hdrBloom, func(g draw.Canvas) { drawEmissiveSphere(g, look, 20) })
			for _, x := range []int{39, 42, 44} {
				expected := render(t, 64, 64, 4, func(c draw.Canvas) {
					drawEmissiveSphere(c, draw.Look{Tone: look.Tone}, light[32*64+x][1])
				}).RGBAAt(32, 32)
				gputest.ExpectPixel(t, actual, x, 32, expected, 3)
			}
			if halo := actual.RGBAAt(40, 32); halo.G < 60 {
				t.Errorf("the halo is %v", halo)
			}
		})
	}
}

func TestToneMappedBloomLeavesNoDarkEdge(t *testing.T) {
	for name, look := range map[string]draw.Look{
		"neutral": {Tone: draw.ToneNeutral},
		"filmic":  {Tone: draw.ToneFilmic},
		"fog":     {Tone: draw.ToneFilmic, Fog: draw.Black, FogDensity: 0.1},
	} {
		img := renderBloom(t, hdrBloom, func(g draw.Canvas) { drawEmissiveSphere(g, look, 20) })
		// The sphere has a radius of 5 pixels, and its glow decreases with distance.
		halo := img.RGBAAt(41, 32).G
		for y := 26; y < 38; y++ {
			for x := 26; x < 38; x++ {
				if actual := img.RGBAAt(x, y).G; actual < halo {
					t.Errorf("%s: pixel %d,%d is %d, darker than the halo's %d", name, x, y, actual, halo)
				}
			}
		}
	}
}

func TestBloomLeavesToneMappedUnlitAnd2DPixelsBelowItsThreshold(t *testing.T) {
	for _, tone := range []draw.Tone{draw.ToneNeutral, draw.ToneFilmic} {
		scene := func(c draw.Canvas) {
			look := draw.Look{Tone: tone, Fog: draw.RGB(90, 100, 200), FogDensity: 0.03}
			getUnlitView(c, look).WithMaterial(draw.Material{Unlit: true}).Cube(geom.Vec3{-3, 0, 0}, geom.Vec3{2, 2, 2}, red)
			drawEmissiveSphere(c, look, 0.9)
			c.FillRect(rect(50, 50, 8, 8), draw.White)
		}
		actual, expected := renderBloom(t, hdrBloom, scene), renderBloom(t, draw.GroupStyle{}, scene)
		for _, p := range []image.Point{{32, 32}, {12, 32}, {54, 54}, {48, 54}, {40, 32}} {
			gputest.ExpectPixel(t, actual, p.X, p.Y, expected.RGBAAt(p.X, p.Y), 1)
		}
	}
}

func TestToneMappedBloomIsUnchangedByNestingAndReads(t *testing.T) {
	other := gputest.NewTarget(t, 4, 4, target.Options{})
	sphere := func(c draw.Canvas) { drawEmissiveSphere(c, draw.Look{Tone: draw.ToneFilmic}, 20) }
	expected := renderBloom(t, hdrBloom, sphere)
	gputest.ExpectSameImage(t, renderBloom(t, hdrBloom, func(g draw.Canvas) { drawInPlainGroups(g, 2, sphere) }), expected, 2)
	gputest.ExpectSameImage(t, renderBloom(t, hdrBloom, func(g draw.Canvas) {
		sphere(g)
		g.FillRect(rect(0, 0, 1, 1), draw.Color{})
		read(t, device(t), other)
	}), expected, 0)
}

func TestOnlyToneMappedBloomTakesASourcePass(t *testing.T) {
	for tone, expected := range map[draw.Tone]int{draw.ToneClip: 0, draw.ToneNeutral: 1, draw.ToneCompressed: 1} {
		img := renderBloom(t, hdrBloom, func(g draw.Canvas) { drawEmissiveSphere(g, draw.Look{Tone: tone}, 20) })
		if actual := len(getPassesOn(device(t).Report(), "bloom source")); actual != expected {
			t.Errorf("tone %d takes %d source passes, expected %d", tone, actual, expected)
		}
		if halo := img.RGBAAt(40, 32); halo.G < 60 {
			t.Errorf("tone %d: the halo is %v", tone, halo)
		}
	}
}

func TestBlurAfterBloomKeepsTheColor(t *testing.T) {
	for _, threshold := range []float32{0.9, 1} {
		t.Run(fmt.Sprint(threshold), func(t *testing.T) {
			style := draw.GroupStyle{Blur: 2, Bloom: 1, BloomThreshold: threshold}
			img := renderBloom(t, style, func(g draw.Canvas) { g.FillRect(g.Bounds(), draw.RGB(200, 100, 50)) })
			gputest.ExpectPixel(t, img, 32, 32, color.RGBA{200, 100, 50, 255}, 1)
		})
	}
}

func TestBloomSpreadsOnlyTheLightAboveItsThreshold(t *testing.T) {
	const size, squareSize, strength, threshold = 160, 12, 0.5, 0.25
	d := device(t)
	light := func(format target.Format, on func(draw.Canvas) draw.Canvas, col draw.Color) (sum, centroidX float64) {
		to := gputest.NewTarget(t, size, size, target.Options{Format: format})
		frame(t, d, func(f *draw.Frame) {
			f.On(to).Clear(draw.Black)
			on(f.On(to)).Group(draw.GroupStyle{Bloom: strength, BloomThreshold: threshold}, func(g draw.Canvas) {
				g.FillRect(rect(71, 74, squareSize, squareSize), col)
			})
		})
		values, err := d.ReadValues(to)
		gputest.Must(t, err)
		for i, v := range values {
			sum += float64(v[0])
			centroidX += float64(v[0]) * (float64(i%size) + 0.5)
		}
		return sum / (squareSize * squareSize), centroidX / sum
	}
	plain := func(c draw.Canvas) draw.Canvas { return c }
	shaded := func(c draw.Canvas) draw.Canvas {
		return c.Shaded(colorizeEffect(), gainUniforms{[4]float32{1, 1, 1, 1}})
	}
	for name, on := range map[string]func(draw.Canvas) draw.Canvas{"plain": plain, "under an effect": shaded} {
		for _, level := range []uint8{100, 200, 255} {
			luminance := float64(mathx.DecodeSRGB8(level))
			expected := luminance + strength*max(luminance-threshold, 0)
			if actual, centroid := light(target.RGBA16F, on, draw.RGB(level, 0, 0)); math.Abs(actual-expected) > 0.02 || math.Abs(centroid-77) > 0.25 {
				t.Errorf("%s, level %d: %.3f times the light, centred on %.2f; expected %.3f on 77", name, level, actual, centroid, expected)
			}
		}
	}
}

func TestBloomAddsLightWithoutBlurringTheImage(t *testing.T) {
	makeScene := func(glow float32) func(draw.Canvas) {
		return func(g draw.Canvas) {
			g.FillRect(rect(0, 0, 8, 8), draw.RGB(200, 100, 50))
			dark := g.Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 9}}).Lit(draw.Light{Kind: draw.Ambient, Color: draw.Black})
			dark.WithMaterial(draw.Material{Emissive: green, Glow: glow}).Sphere(geom.Vec3{}, 0.5, draw.Black)
		}
	}
	for glow, expectHalo := range map[float32]bool{0.5: false, 20: true} {
		actual := render(t, 96, 96, 4, func(c draw.Canvas) {
			c.Clear(draw.Black)
			c.Group(draw.GroupStyle{Bloom: 1, BloomBlur: 8, BloomThreshold: 1}, makeScene(glow))
		})
		gputest.ExpectPixel(t, actual, 7, 7, color.RGBA{200, 100, 50, 255}, 1)
		gputest.ExpectPixel(t, actual, 8, 7, gputest.Black, 0)
		if halo := actual.RGBAAt(62, 48); (halo.G > 20) != expectHalo || halo.R > 0 {
			t.Errorf("beside a glow of %v is %v", glow, halo)
		}
	}
}

func TestAnimatedEffectsAllocateNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("reaching a steady state takes many frames")
	}
	d := device(t)
	var amount float32
	drawSphere := func(c draw.Canvas) { drawEmissiveSphere(c, draw.Look{Tone: draw.ToneFilmic}, 20) }
	drawNested := func(c draw.Canvas) { c.Group(draw.GroupStyle{}, drawSphere) }
	drawPanel := func(c draw.Canvas) {
		c.FillCircle(20+amount, 20, 10, red)
		c.BlurBehind(rect(10, 10, 20+amount, 30), 4, amount)
	}
	frameIndex := 0
	drawFrame := func() {
		frameIndex++
		amount = 2 + float32(frameIndex%8)
		frame(t, d, func(f *draw.Frame) {
			c := f.Screen().Region(rect(8, 8, 48, 48))
			c.Group(draw.GroupStyle{Blur: amount, Bloom: 1, BloomBlur: amount, BloomThreshold: 1}, drawNested)
			c.Tinted(draw.White.Faded(amount/10)).Group(draw.GroupStyle{}, drawPanel)
		})
	}
	if allocations := gputest.MeasureSteadyAllocations(16, drawFrame); allocations > 0 {
		t.Errorf("a frame allocates %v times, expected 0", allocations)
	}
}
