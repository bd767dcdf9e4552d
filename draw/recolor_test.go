package draw_test

import (
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestColorMatrices(t *testing.T) {
	swap := draw.ColorMatrix{{0, 1, 0, 0, 0}, {1, 0, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}}
	halfRed := draw.ColorMatrix{{0.5, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {0, 0, 1, 0, 0.2}, {0, 0, 0, 1, 0}}
	gain := gainUniforms{[4]float32{0, 1, 1, 1}}
	img := newImage(t, gputest.GenerateImage(2, 1, func(x, _ int) color.RGBA { return [...]color.RGBA{{200, 100, 40, 255}, {}}[x] }))
	for name, c := range map[string]struct {
		derive   func(draw.Canvas) draw.Canvas
		expected color.RGBA
	}{
		"flash":      {func(c draw.Canvas) draw.Canvas { return c.Flashed(draw.White, 1) }, gputest.White},
		"half flash": {func(c draw.Canvas) draw.Canvas { return c.Flashed(blue, 0.5) }, color.RGBA{100, 50, 148, 255}},
		"faded":      {func(c draw.Canvas) draw.Canvas { return c.Flashed(green, 1).Tinted(draw.White.Faded(0.4)) }, color.RGBA{0, 102, 0, 102}},
		"in order":   {func(c draw.Canvas) draw.Canvas { return c.Recolored(halfRed).Recolored(swap) }, color.RGBA{100, 100, 91, 255}},
		"grey":       {func(c draw.Canvas) draw.Canvas { return c.Recolored(draw.Saturation(0)) }, color.RGBA{117, 117, 117, 255}},
		"opposite":   {func(c draw.Canvas) draw.Canvas { return c.Recolored(draw.HueRotation(math.Pi)) }, color.RGBA{34, 134, 194, 255}},
		"quarter":    {func(c draw.Canvas) draw.Canvas { return c.Recolored(draw.HueRotation(math.Pi / 2)) }, color.RGBA{40, 148, 34, 255}},
		"effect":     {func(c draw.Canvas) draw.Canvas { return c.Shaded(colorizeEffect(), gain).Recolored(swap) }, color.RGBA{100, 0, 40, 255}},
	} {
		actual := render(t, 4, 1, 4, func(canvas draw.Canvas) {
			c.derive(canvas).Image(img, rect(0, 0, 2, 1))
			canvas.Image(img, rect(2, 0, 2, 1))
		})
		gputest.ExpectImage(t, actual, 1, func(x, _ int) color.RGBA { return [...]color.RGBA{c.expected, {}, {200, 100, 40, 255}, {}}[x] })
		if t.Failed() {
			t.Fatal(name)
		}
	}
}

func TestFlashAndZeroMatrixOnALinearTarget(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 2, 1, target.Options{Format: target.RGBA8SRGB})
	frame(t, d, func(f *draw.Frame) {
		c := f.On(to)
		c.Flashed(draw.RGB(200, 100, 40), 1).FillRect(c.Bounds(), blue)
		c.Recolored(draw.ColorMatrix{}).FillRect(c.Bounds(), red)
	})
	gputest.ExpectImage(t, read(t, d, to), 1, gputest.MakeUniform(color.RGBA{200, 100, 40, 255}))
}

func TestSubtractLightenDarkenAndCustomBlends(t *testing.T) {
	background, source := color.RGBA{200, 100, 40, 255}, draw.RGB(50, 150, 30)
	invert := target.BlendState{
		Color: target.Equation{Source: target.OneMinusDestinationColor, Destination: target.OneMinusSourceColor},
		Alpha: target.Equation{Destination: target.One},
	}
	for name, c := range map[string]struct {
		derive   func(draw.Canvas) draw.Canvas
		expected color.RGBA
	}{
		"subtract": {func(c draw.Canvas) draw.Canvas { return c.Blended(draw.BlendSubtract) }, color.RGBA{150, 0, 10, 255}},
		"lighten":  {func(c draw.Canvas) draw.Canvas { return c.Blended(draw.BlendLighten) }, color.RGBA{200, 150, 40, 255}},
		"darken":   {func(c draw.Canvas) draw.Canvas { return c.Blended(draw.BlendDarken) }, color.RGBA{50, 100, 30, 255}},
		"custom":   {func(c draw.Canvas) draw.Canvas { return c.WithCustomBlend(invert) }, color.RGBA{172, 132, 61, 255}},
	} {
		actual := render(t, 48, 16, 4, func(canvas draw.Canvas) {
			canvas.Clear(draw.ColorOf(background))
			c.derive(canvas).FillCircle(8, 8, 8, source)
			view := c.derive(canvas.Region(rect(16, 0, 16, 16))).Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 3}})
			view.WithMaterial(draw.Material{Unlit: true}).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, source)
			canvas.FillCircle(40, 8, 8, source)
		})
		gputest.ExpectPixel(t, actual, 8, 8, c.expected, 1)
		gputest.ExpectPixel(t, actual, 0, 0, background, 0) // in the circle's quad, but outside the circle
		gputest.ExpectPixel(t, actual, 24, 8, c.expected, 1)
		gputest.ExpectPixel(t, actual, 40, 8, color.RGBA{50, 150, 30, 255}, 0)
		if t.Failed() {
			t.Fatal(name)
		}
	}
}

func TestConicGradientsGoClockwiseFromTheirStart(t *testing.T) {
	const start = 1.0
	for _, cells := range []int{1, 5} { // five are merged into one call, which uses another shader variant
		actual := render(t, 32*cells, 32, 4, func(c draw.Canvas) {
			for i := range cells {
				cell := c.Translated(32*float32(i), 0)
				cell.WithConicGradient(16, 16, start, draw.Stop{Color: draw.Black}, draw.Stop{Offset: 1, Color: red}).FillRect(rect(0, 0, 32, 32), draw.White)
			}
		})
		gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA {
			angle := (math.Atan2(float64(y)-15.5, float64(x%32)-15.5) - start) / (2 * math.Pi)
			if radius := math.Hypot(float64(y)-15.5, float64(x%32)-15.5); 2*math.Pi*radius*math.Abs(angle-math.Round(angle)) < 0.5 {
				return actual.RGBAAt(x, y) // derive the seam, which TestHardGradientStopsAreAntialiased checks
			}
			return color.RGBA{uint8((angle-math.Floor(angle))*255 + 0.5), 0, 0, 255}
		})
	}
}

func TestAFormat1EffectRejectsUnsupportedPaint(t *testing.T) {
	old := loadShaderOnce("frozen/format1_effect_wgsl")()
	for _, derive := range []func(draw.Canvas) draw.Canvas{
		func(c draw.Canvas) draw.Canvas { return c.Flashed(red, 1) },
		func(c draw.Canvas) draw.Canvas { return c.Blended(draw.BlendDarken) },
		func(c draw.Canvas) draw.Canvas { return c.WithConicGradient(0, 0, 0, draw.Stop{Color: red}) },
	} {
		err := frameError(t, device(t), func(f *draw.Frame) { derive(f.Screen().Shaded(old, gainUniforms{})).FillRect(rect(0, 0, 4, 4), red) })
		if err == nil || !strings.Contains(err.Error(), "go generate") {
			t.Errorf("got %v, expected an error that gives the fix", err)
		}
	}
}
