package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

var (
	gainEffect   = loadShaderOnce("colorize")
	lookupEffect = loadShaderOnce("extra")
	probeEffect  = loadShaderOnce("effect_probe")
	holesEffect  = loadShaderOnce("effect_holes")
)

type (
	gainUniforms   struct{ Gain [4]float32 }
	lookupUniforms struct{ Extra draw.Source }
	probeUniforms  struct{ Show int32 }
)

// The outputs that effect_probe.glsl can select.
var probeUV, probeSize, probePixel, probeOutOfRange = probeUniforms{0}, probeUniforms{1}, probeUniforms{2}, probeUniforms{3}

func withGain(c draw.Canvas, r, g, b float32) draw.Canvas {
	return c.Shaded(gainEffect(), gainUniforms{[4]float32{r, g, b, 1}})
}

func makeOpaqueColor(r, g, b float64) color.RGBA {
	return color.RGBA{uint8(math.Round(255 * r)), uint8(math.Round(255 * g)), uint8(math.Round(255 * b)), 255}
}

func newSolidImage(t *testing.T, size int, c color.RGBA) *draw.Image {
	return newImage(t, gputest.GenerateImage(size, size, gputest.MakeUniform(c)))
}

func newTrianglePath(x, y, size float32) *draw.Path {
	var p draw.Path
	p.MoveTo(x, y)
	p.LineTo(x+size, y)
	p.LineTo(x, y+size)
	return &p
}

// drawEvery2DKind fills 64x64 pixels with each kind of quad, under each kind of paint.
func drawEvery2DKind(c draw.Canvas, img *draw.Image, other *target.Target) {
	c.FillRect(rect(0, 0, 64, 30), draw.RGB(200, 100, 50))
	c.Image(img, rect(2, 2, 12, 12))
	c.Image(draw.Part{Of: img, Rect: rect(2, 2, 5, 5), FlipX: true}, rect(16, 2, 12, 12))
	c.Tinted(draw.RGBA(255, 128, 255, 200)).Image(other, rect(30, 2, 12, 12))
	c.FillCircle(52, 8, 7, green)
	c.StrokeRoundedRect(rect(3, 18, 16, 16), 5, draw.Stroke{Width: 2}, draw.White)
	c.FillPath(newTrianglePath(22, 17, 19), draw.RGBA(0, 90, 255, 180))
	c.Text("Ag", 42, 16, draw.TextStyle{})
	c.Triangles(img, []draw.Vertex{{X: 2, Y: 38, U: 0.1, V: 0.1}, {X: 20, Y: 38, U: 0.9, V: 0.1, Color: red}, {X: 2, Y: 60, U: 0.1, V: 0.9}}, nil)
	c.WithLinearGradient(22, 0, 40, 0, draw.Stop{Color: red}, draw.Stop{Offset: 1, Color: blue}).FillRect(rect(22, 40, 18, 8), draw.White)
	c.WithRadialGradient(30, 56, 8, draw.Stop{Color: green}, draw.Stop{Offset: 1, Color: blue}).FillCircle(30, 56, 7, draw.White)
	c.ClippedPath(newTrianglePath(44, 40, 18)).Clipped(rect(0, 42, 64, 22)).FillRect(rect(0, 0, 64, 64), draw.White)
	c.Blended(draw.BlendAdd).FillRect(rect(0, 12, 64, 2), draw.RGB(40, 40, 40))
	c.Blended(draw.BlendReplace).FillCircle(58, 58, 5, draw.RGBA(255, 0, 0, 128))
}

// render2DScene runs drawEvery2DKind on the canvas that derive returns.
func render2DScene(t *testing.T, opts target.Options, derive func(draw.Canvas) draw.Canvas) *image.RGBA {
	d, img := device(t), newImage(t, gputest.GenerateImage(8, 8, quadrants(8)))
	to, other := gputest.NewTarget(t, 64, 64, opts), gputest.NewTarget(t, 4, 4, target.Options{Format: target.RGBA16F, Samples: 1})
	frame(t, d, func(f *draw.Frame) {
		f.On(other).Clear(draw.RGB(30, 160, 220))
		drawEvery2DKind(derive(f.On(to)), img, other)
	})
	return read(t, d, to)
}

func TestEffectAppliesToEvery2DDraw(t *testing.T) {
	for name, opts := range map[string]target.Options{
		"1x": {Samples: 1}, "4x": {}, "sRGB": {Samples: 1, Format: target.RGBA8SRGB}, "float": {Format: target.RGBA16F},
	} {
		t.Run(name, func(t *testing.T) {
			plain := render2DScene(t, opts, func(c draw.Canvas) draw.Canvas { return c })
			gputest.ExpectPixel(t, plain, 63, 0, color.RGBA{200, 100, 50, 255}, 1)
			actual := render2DScene(t, opts, func(c draw.Canvas) draw.Canvas { return withGain(c, 1, 0, 1) })
			gputest.ExpectImage(t, actual, 2, func(x, y int) color.RGBA {
				expected := plain.RGBAAt(x, y)
				expected.G = 0
				return expected
			})
		})
	}
}

func TestEffectWorksInTheTargetsColorSpace(t *testing.T) {
	// 200 is 0.578 in linear light, and half of that is encoded as 146.
	for format, expected := range map[target.Format]uint8{target.RGBA8: 100, target.RGBA8SRGB: 146, target.RGBA16F: 146} {
		d, to := device(t), gputest.NewTarget(t, 2, 1, target.Options{Format: format, Samples: 1})
		frame(t, d, func(f *draw.Frame) {
			c := withGain(f.On(to), 0.5, 0, 0)
			c.FillRect(rect(0, 0, 1, 1), draw.RGB(200, 0, 0))
			c.Image(newSolidImage(t, 2, color.RGBA{200, 0, 0, 255}), rect(1, 0, 1, 1))
		})
		gputest.ExpectImage(t, read(t, d, to), 1, gputest.MakeUniform(color.RGBA{expected, 0, 0, 255}))
	}
}

func TestEffectUV(t *testing.T) {
	img, box := newSolidImage(t, 8, gputest.White), rect(8, 4, 16, 8)
	vertices := []draw.Vertex{{X: 8, Y: 4}, {X: 40, Y: 4, U: 2}, {X: 8, Y: 20, V: 2}}
	inBox := func(x, y float64) (float64, float64) { return (x - 8) / 16, (y - 4) / 8 }
	for name, c := range map[string]struct {
		draw func(draw.Canvas)
		uv   func(x, y float64) (u, v float64)
	}{
		"rect":           {func(c draw.Canvas) { c.FillRect(box, red) }, inBox},
		"rounded":        {func(c draw.Canvas) { c.FillRoundedRect(box, 1, red) }, inBox},
		"flipped part":   {func(c draw.Canvas) { c.Image(draw.Part{Of: img, Rect: rect(1, 2, 3, 4), FlipX: true}, box) }, inBox},
		"bare triangle":  {func(c draw.Canvas) { c.Triangles(nil, vertices, nil) }, inBox},
		"image triangle": {func(c draw.Canvas) { c.Triangles(img, vertices, nil) }, inBox},
		"circle":         {func(c draw.Canvas) { c.FillCircle(16, 8, 10, red) }, func(x, y float64) (float64, float64) { return (x - 6) / 20, (y + 2) / 20 }},
		"path":           {func(c draw.Canvas) { c.FillPath(newTrianglePath(7, 3, 30), red) }, func(x, y float64) (float64, float64) { return x / 32, y / 16 }},
	} {
		t.Run(name, func(t *testing.T) {
			actual := render(t, 32, 16, 4, func(to draw.Canvas) { c.draw(to.Shaded(probeEffect(), probeUV)) })
			for _, at := range []image.Point{{9, 5}, {22, 6}, {12, 10}} {
				u, v := c.uv(float64(at.X)+0.5, float64(at.Y)+0.5)
				gputest.ExpectPixel(t, actual, at.X, at.Y, makeOpaqueColor(u, v, 0), 1)
			}
		})
	}
}

func TestEffectSourceSizeAndFragCoord(t *testing.T) {
	img, other := newImage(t, gputest.GenerateImage(12, 7, gputest.MakeUniform(gputest.Red))), gputest.NewTarget(t, 30, 20, target.Options{})
	actual := render(t, 4, 1, 1, func(c draw.Canvas) {
		c = c.Shaded(probeEffect(), probeSize)
		c.Image(img, rect(0, 0, 1, 1))
		c.FillRect(rect(1, 0, 1, 1), red)
		c.Image(draw.Part{Of: img, Rect: rect(1, 1, 5, 3), FlipY: true}, rect(2, 0, 1, 1))
		c.Image(other, rect(3, 0, 1, 1))
	})
	gputest.ExpectImage(t, actual, 0, func(x, _ int) color.RGBA {
		return []color.RGBA{{12, 7, 0, 255}, {1, 1, 0, 255}, {5, 3, 0, 255}, {30, 20, 0, 255}}[x]
	})

	actual = render(t, 8, 8, 4, func(c draw.Canvas) {
		c.Rotated(1).Shaded(probeEffect(), probePixel).FillRect(rect(-20, -20, 40, 40), red)
	})
	gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA { return color.RGBA{uint8(x), uint8(y), 0, 255} })
}

func TestEffectSourceOutsideTheUVRange(t *testing.T) {
	var neighbours []*draw.Image
	for range 8 {
		neighbours = append(neighbours, newSolidImage(t, 2, color.RGBA{255, 0, 255, 255}))
	}
	img := newImage(t, gputest.GenerateImage(2, 2, quadrants(2)))
	atlasImage := newImage(t, gputest.GenerateImage(4, 4, func(x, y int) color.RGBA {
		if x%3 == 0 || y%3 == 0 {
			return color.RGBA{255, 0, 255, 255}
		}
		return quadrants(4)(x, y)
	}))
	// The probe samples UVs from -1 to 2, so six pixels span three repeats of two texels.
	for name, c := range map[string]struct {
		source   draw.Source
		wrap     draw.Wrap
		expected func(x, y int) color.RGBA
	}{
		"atlas":   {img, draw.Clamp, quadrants(6)},
		"part":    {draw.Part{Of: atlasImage, Rect: rect(1, 1, 2, 2)}, draw.Clamp, quadrants(6)},
		"flipped": {draw.Part{Of: atlasImage, Rect: rect(1, 1, 2, 2), FlipX: true, FlipY: true}, draw.Clamp, func(x, y int) color.RGBA { return quadrants(6)(5-x, 5-y) }},
		"repeat":  {img, draw.Repeat, func(x, y int) color.RGBA { return quadrants(2)(x%2, y%2) }},
	} {
		t.Run(name, func(t *testing.T) {
			gputest.ExpectImage(t, render(t, 6, 6, 4, func(to draw.Canvas) {
				for i, neighbour := range neighbours {
					to.Image(neighbour, to.Bounds())
					if i == 3 {
						to.Image(img, to.Bounds())
					}
				}
				to.Wrapped(c.wrap).Shaded(probeEffect(), probeOutOfRange).Image(c.source, to.Bounds())
			}), 1, c.expected)
		})
	}
}

func TestEffectCoversUnlessItDiscards(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		d, to := device(t), gputest.NewTarget(t, 8, 8, target.Options{Samples: samples})
		overBlue := func(derive func(draw.Canvas) draw.Canvas) (*image.RGBA, msaa.Pass) {
			frame(t, d, func(f *draw.Frame) { f.On(to).Clear(blue) })
			frame(t, d, func(f *draw.Frame) { derive(f.On(to)).FillRect(rect(0, 0, 8, 8), red) })
			pass := d.Report().Passes[0]
			return read(t, d, to), pass
		}
		skipsLoad := func(p msaa.Pass) bool { return p.Attachments[0].Load == msaa.LoadDontCare && !p.Redraw }

		actual, pass := overBlue(func(c draw.Canvas) draw.Canvas { return c.Blended(draw.BlendReplace).Shaded(holesEffect(), nil) })
		gputest.ExpectImage(t, actual, 0, func(x, _ int) color.RGBA { return []color.RGBA{gputest.Blue, gputest.Red}[x/4] })
		if skipsLoad(pass) {
			t.Error("a discarding effect did not load the colour attachment")
		}

		actual, pass = overBlue(func(c draw.Canvas) draw.Canvas { return withGain(c.Blended(draw.BlendReplace), 0.2, 1, 1) })
		gputest.ExpectImage(t, actual, 0, gputest.MakeUniform(color.RGBA{51, 0, 0, 255}))
		if !skipsLoad(pass) {
			t.Errorf("an effect that replaces every pixel loaded the colour attachment: %+v", pass)
		}

		// An opaque draw colour does not imply that the effect returns an opaque one.
		actual, _ = overBlue(func(c draw.Canvas) draw.Canvas {
			return c.Shaded(gainEffect(), gainUniforms{[4]float32{0.2, 0, 0, 0.2}})
		})
		gputest.ExpectImage(t, actual, 1, gputest.MakeUniform(color.RGBA{51, 0, 204, 255}))
	})
}

func TestEffectMayUseTheToolkitsNames(t *testing.T) {
	actual := render(t, 2, 2, 1, func(c draw.Canvas) {
		c.Shaded(loadShaderOnce("effect_names")(), struct {
			Length float32
			Source *draw.Image
		}{0.1, newSolidImage(t, 1, color.RGBA{0, 77, 0, 255})}).FillRoundedRect(rect(-4, -4, 10, 10), 1, red)
	})
	gputest.ExpectImage(t, actual, 1, gputest.MakeUniform(color.RGBA{77, 51, 153, 255}))
}

func TestLoadedEffectSetsTheSampleMask(t *testing.T) {
	actual := render(t, 4, 4, 4, func(c draw.Canvas) {
		c.Shaded(loadShaderOnce("effect_sample_mask")(), nil).FillRect(rect(0, 0, 4, 4), draw.White)
	})
	gputest.ExpectPixel(t, actual, 2, 2, color.RGBA{64, 64, 64, 64}, 1)
}
