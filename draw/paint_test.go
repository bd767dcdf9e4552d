package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// getCoveringDraws returns draws that each fill at least the top left 32x32 pixels in one colour, through
// a different kind of quad.
func getCoveringDraws(t *testing.T) map[string]func(c draw.Canvas, col draw.Color) {
	white := newImage(t, gputest.GenerateImage(2, 2, gputest.MakeUniform(gputest.White)))
	return map[string]func(draw.Canvas, draw.Color){
		"rectangle": func(c draw.Canvas, col draw.Color) { c.FillRect(rect(-90, -90, 200, 200), col) },
		"circle":    func(c draw.Canvas, col draw.Color) { c.FillCircle(0, 0, 99, col) },
		"path":      func(c draw.Canvas, col draw.Color) { c.FillSector(0, 0, 99, 0, 7, col) },
		"image":     func(c draw.Canvas, col draw.Color) { c.Tinted(col).Image(white, rect(-90, -90, 200, 200)) },
		"text": func(c draw.Canvas, col draw.Color) {
			c.Text("█", -100, -200, draw.TextStyle{Size: 400, Color: col})
		},
	}
}

func unitColor(r, g, b, a float64) color.RGBA {
	level := func(v float64) uint8 { return uint8(255*min(max(v, 0), 1) + 0.5) }
	return color.RGBA{level(r), level(g), level(b), level(a)}
}

func TestGradients(t *testing.T) {
	redToBlue := []draw.Stop{{Offset: 0, Color: red}, {Offset: 1, Color: blue}}
	between := func(s float64) color.RGBA { return unitColor(1-s, 0, s, 1) }
	var sixteen []draw.Stop
	for i := range 16 {
		sixteen = append(sixteen, draw.Stop{Offset: float32(i) / 15, Color: []draw.Color{red, blue}[i%2]})
	}
	for name, g := range map[string]struct {
		derive   func(c draw.Canvas) draw.Canvas
		expected func(x, y float64) color.RGBA
	}{
		"linear": {func(c draw.Canvas) draw.Canvas { return c.WithLinearGradient(4, 8, 20, 20, redToBlue...) },
			func(x, y float64) color.RGBA { return between(((x-4)*16 + (y-8)*12) / 400) }},
		"radial": {func(c draw.Canvas) draw.Canvas { return c.WithRadialGradient(12, 18, 14, redToBlue...) },
			func(x, y float64) color.RGBA { return between(math.Hypot(x-12, y-18) / 14) }},
		"stretched": {func(c draw.Canvas) draw.Canvas {
			return c.Translated(16, 16).Scaled(2, -1).WithRadialGradient(1, 2, 8, redToBlue...)
		},
			func(x, y float64) color.RGBA { return between(math.Hypot((x-18)/2, y-14) / 8) }},
		"unaffected by later transforms": {func(c draw.Canvas) draw.Canvas {
			return c.Rotated(math.Pi/2).WithLinearGradient(0, 0, 32, 0, redToBlue...).Translated(5, 5).Rotated(1)
		}, func(_, y float64) color.RGBA { return between(y / 32) }},
		"hard stop": {func(c draw.Canvas) draw.Canvas {
			return c.WithLinearGradient(0, 0, 32, 0, draw.Stop{Offset: 0.25, Color: green}, draw.Stop{Offset: 0.25, Color: red}, draw.Stop{Offset: 0.75, Color: blue})
		}, func(x, _ float64) color.RGBA {
			if x < 8 {
				return gputest.Green
			}
			return between((x - 8) / 16)
		}},
		"sixteen stops": {func(c draw.Canvas) draw.Canvas { return c.WithLinearGradient(0, 0, 30, 0, sixteen...) },
			func(x, _ float64) color.RGBA { return between(1 - math.Abs(math.Mod(min(x, 30)/2, 2)-1)) }},
		"fading keeps its hue": {func(c draw.Canvas) draw.Canvas {
			return c.WithLinearGradient(0, 0, 32, 0, draw.Stop{Color: red}, draw.Stop{Offset: 1, Color: draw.RGBA(0, 255, 0, 0)})
		}, func(x, _ float64) color.RGBA { return unitColor(1-x/32, 0, 0, 1-x/32) }},
		"one stop, tinted": {func(c draw.Canvas) draw.Canvas {
			return c.Tinted(draw.RGB(128, 255, 0)).WithRadialGradient(0, 0, 9, draw.Stop{Offset: 0.5, Color: draw.RGB(255, 100, 255)})
		}, func(_, _ float64) color.RGBA { return color.RGBA{128, 100, 0, 255} }},
		"no length": {func(c draw.Canvas) draw.Canvas { return c.WithLinearGradient(9, 9, 9, 9, redToBlue...) },
			func(_, _ float64) color.RGBA { return gputest.Blue }},
	} {
		for kind, cover := range getCoveringDraws(t) {
			t.Run(name+"/"+kind, func(t *testing.T) {
				atBothCounts(t, func(t *testing.T, samples int) {
					actual := render(t, 32, 32, samples, func(c draw.Canvas) { cover(g.derive(c), draw.White) })
					gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA { return g.expected(float64(x)+0.5, float64(y)+0.5) })
				})
			})
		}
	}
}

func TestTintsMultiply(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, cover := range getCoveringDraws(t) {
			actual := render(t, 4, 4, samples, func(c draw.Canvas) {
				cover(c.Tinted(draw.RGB(255, 102, 255)).Tinted(draw.RGBA(255, 255, 51, 153)), draw.RGB(200, 250, 250))
			})
			gputest.ExpectImage(t, actual, 1, gputest.MakeUniform(color.RGBA{120, 60, 30, 153}))
		}
	})
}

func TestBlends(t *testing.T) {
	// The colour is 0.6, 0.24, 0, 0.6 when premultiplied, and it lands on 0.16, 0.32, 0.8, 0.8.
	atBothCounts(t, func(t *testing.T, samples int) {
		for blend, expected := range map[draw.Blend]color.RGBA{
			draw.BlendAlpha:    unitColor(0.664, 0.368, 0.32, 0.92),
			draw.BlendAdd:      unitColor(0.76, 0.56, 0.8, 0.8),
			draw.BlendMultiply: unitColor(0.16, 0.2048, 0.32, 0.8),
			draw.BlendScreen:   unitColor(0.664, 0.4832, 0.8, 0.92),
			draw.BlendReplace:  unitColor(0.6, 0.24, 0, 0.6),
			draw.BlendErase:    unitColor(0.064, 0.128, 0.32, 0.32),
		} {
			under, over := draw.RGBA(51, 102, 255, 204), draw.RGBA(255, 102, 0, 153)
			for _, cover := range getCoveringDraws(t) {
				gputest.ExpectImage(t, render(t, 4, 4, samples, func(c draw.Canvas) {
					c.Clear(under)
					cover(c.Blended(blend), over)
				}), 2, gputest.MakeUniform(expected))
			}
			actual := render(t, 32, 16, samples, func(c draw.Canvas) {
				c.Clear(under)
				c.Blended(blend).FillCircle(8, 8, 7, over)
				c.Blended(blend).FillSector(24, 8, 7, 0, 7, over)
			})
			for _, x := range []int{0, 16} {
				gputest.ExpectPixel(t, actual, x+8, 8, expected, 2)
				gputest.ExpectPixel(t, actual, x+1, 1, unitColor(0.16, 0.32, 0.8, 0.8), 1) // in its quad, outside its edge
			}
		}
	})
}

func TestLinearTargets(t *testing.T) {
	orange := color.RGBA{240, 130, 30, 255}
	pattern := newImage(t, gputest.GenerateImage(2, 2, gputest.MakeUniform(orange)))
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, format := range []target.Format{target.RGBA8SRGB, target.RGBA16F} {
			d, opts := device(t), target.Options{Samples: samples, Format: format}
			to, twin, plain := gputest.NewTarget(t, 8, 1, opts), gputest.NewTarget(t, 8, 1, opts), gputest.NewTarget(t, 8, 1, target.Options{Samples: samples})
			frame(t, d, func(f *draw.Frame) {
				c, col := f.On(to), draw.ColorOf(orange)
				f.On(plain).Clear(col)
				c.Clear(col)
				c.FillRect(rect(1, 0, 7, 1), draw.Black)
				c.FillRect(rect(1, 0, 1, 1), col)
				c.Image(pattern, rect(2, 0, 1, 1))
				c.Image(plain, rect(3, 0, 1, 1))
				c.WithLinearGradient(0, 0, 1, 0, draw.Stop{Color: col}).FillRect(rect(4, 0, 1, 1), draw.White)
				c.Clipped(rect(5, 0, 1, 1)).Clear(col)
				c.FillRect(rect(6, 0, 1, 1), draw.RGBA(255, 255, 255, 128))
				c.FillPath(linesPath(7, 0, 7.5, 0, 7.5, 1, 7, 1), draw.White)
				f.On(twin).Image(to, rect(0, 0, 8, 1))
				f.On(plain).Image(to, rect(0, 0, 8, 1))
			})
			for _, from := range []*target.Target{to, twin, plain} {
				gputest.ExpectImage(t, read(t, d, from), 2, func(x, _ int) color.RGBA {
					if x >= 6 {
						return color.RGBA{188, 188, 188, 255} // half the light of white
					}
					return orange
				})
			}
		}
	})
}

func TestFloatTargetsKeepValuesAboveOne(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		d, opts := device(t), target.Options{Samples: samples, Format: target.RGBA16F}
		bright, copied := gputest.NewTarget(t, 2, 2, opts), gputest.NewTarget(t, 2, 2, opts)
		frame(t, d, func(f *draw.Frame) {
			for range 3 {
				f.On(bright).Blended(draw.BlendAdd).FillCircle(1, 1, 9, red)
			}
			f.On(copied).Image(bright, rect(0, 0, 2, 2))
		})
		actual, err := d.ReadValues(copied)
		gputest.Must(t, err)
		if actual[0] != [4]float32{3, 0, 0, 0} {
			t.Errorf("got %v", actual[0])
		}
	})
}

func TestColors(t *testing.T) {
	for _, c := range [][2]draw.Color{
		{draw.ColorOf(color.RGBA{128, 0, 0, 128}), draw.RGBA(255, 0, 0, 128)}, {draw.ColorOf(nil), {}}, {draw.ColorOf(red), red},
		{red.Faded(0.2), draw.RGBA(255, 0, 0, 51)}, {red.Faded(7), red}, {red.Faded(-1), draw.RGBA(255, 0, 0, 0)},
		{red.Lerp(blue, 0.2), draw.RGB(204, 0, 51)}, {red.Lerp(blue, 7), blue}, {red.Lerp(blue, -1), red},
	} {
		if c[0] != c[1] {
			t.Errorf("got %v, expected %v", c[0], c[1])
		}
	}
}

func TestCamera2D(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		actual := render(t, 64, 32, samples, func(c draw.Canvas) {
			// The camera's up vector is the world's +x.
			c = c.Region(rect(32, 0, 32, 32)).Viewed2D(draw.Camera2D{X: 100, Y: 50, Zoom: 2, Rotation: math.Pi / 2})
			c.FillRect(rect(102, 50, 3, 99), red)
			x, y := c.ToScreen(105, 51)
			wx, wy := c.FromScreen(50, 6)
			if off := math.Hypot(float64(x-50), float64(y-6)) + math.Hypot(float64(wx-105), float64(wy-51)); !(off < 1e-3) {
				t.Errorf("ToScreen gave %v, %v and FromScreen %v, %v", x, y, wx, wy)
			}
			if b := c.Bounds(); b != rect(0, 0, 32, 32) {
				t.Errorf("the region's bounds are %v", b)
			}
			if x, _ := c.Scaled(0, 1).FromScreen(1, 1); !math.IsNaN(float64(x)) {
				t.Errorf("a singular transform gave %v", x)
			}
		})
		gputest.ExpectImage(t, actual, 0, filledBox(image.Rect(48, 6, 64, 12), gputest.Red))
	})
}

func TestPixelArt(t *testing.T) {
	art := newImage(t, gputest.GenerateImage(8, 6, numbered))
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, scale := range []float32{1, 1.5} {
			actual := render(t, 45, 21, samples, func(c draw.Canvas) {
				c = c.Scaled(scale, scale).Region(rect(0, 0, 45/scale, 21/scale)).PixelArt(8, 6)
				c.FillRect(rect(-9, -9, 99, 99), red)
				c.Image(art, c.Bounds())
			})
			gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA {
				return filledBox(image.Rect(10, 1, 34, 19), numbered((x-10)/3, (y-1)/3))(x, y)
			})
		}
		shrunk := render(t, 8, 8, samples, func(c draw.Canvas) { c.PixelArt(32, 16).Clear(red) })
		gputest.ExpectImage(t, shrunk, 0, filledBox(image.Rect(0, 2, 8, 6), gputest.Red))
	})
}
