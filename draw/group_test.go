package draw_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

func getPassesOn(r msaa.Report, name string) (passes []msaa.Pass) {
	for _, p := range r.Passes {
		if p.Target == name {
			passes = append(passes, p)
		}
	}
	return passes
}

func TestGroupOpacityAppliesToOneImage(t *testing.T) {
	actual := render(t, 64, 64, 4, func(c draw.Canvas) {
		c.Clear(draw.Black)
		c.Tinted(draw.RGBA(255, 255, 255, 128)).Group(draw.GroupStyle{}, func(g draw.Canvas) {
			g.FillRect(rect(20, 20, 10, 10), red)
			g.FillRect(rect(25, 20, 10, 10), green)
			g.Blended(draw.BlendErase).FillRect(rect(0, 28, 40, 1), draw.White)
		})
	})
	gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA {
		switch {
		case !image.Pt(x, y).In(image.Rect(20, 20, 35, 30)) || y == 28:
			return gputest.Black
		case x < 25:
			return color.RGBA{128, 0, 0, 255}
		}
		return color.RGBA{0, 128, 0, 255}
	})
}

// drawRandom2D draws each kind of 2D primitive that depends on its position in the target.
func drawRandom2D(c draw.Canvas, seed uint64, img *draw.Image) {
	random := rand.New(rand.NewPCG(seed, 3))
	randomInRange := func(low, high int) float32 { return float32(low + random.IntN(high-low)) }
	stops := []draw.Stop{{Color: red}, {Offset: 0.5, Color: green}, {Offset: 1, Color: blue}}
	left, top := randomInRange(-10, 70), randomInRange(-10, 70)
	for range 1 + random.IntN(12) {
		x, y, d := left+randomInRange(0, 24), top+randomInRange(0, 24), c
		switch random.IntN(6) {
		case 0:
			d = d.Clipped(rect(x+2, y+3, 9, 7))
		case 1:
			var ellipse draw.Path
			ellipse.Ellipse(x+6, y+6, 7, 5)
			d = d.ClippedPath(&ellipse)
		case 2:
			d = d.WithLinearGradient(x, y, x+12, y+5, stops[:2+random.IntN(2)]...)
		}
		switch random.IntN(6) {
		case 0:
			d.FillRect(rect(x, y, 14, 12), draw.White)
		case 1:
			d.FillCircle(x+6, y+6, 6.5, draw.RGB(255, 200, 40))
		case 2:
			d.FillPolygon([][2]float32{{x, y}, {x + 15, y + 3}, {x + 4, y + 13}}, draw.White)
		case 3:
			d.Image(img, rect(x, y, 16, 16))
		case 4:
			d.Text("Ag", x, y, draw.TextStyle{})
		case 5:
			d.Triangles(nil, []draw.Vertex{{X: x, Y: y, Color: red}, {X: x + 16, Y: y, Color: green}, {X: x, Y: y + 8, Color: blue}}, nil)
		}
	}
}

func TestAPlainGroupChangesNoPixel(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(8, 8, quadrants(8)))
	for seed := range gputest.GetSeedCount(80) {
		clip := rect(float32(seed%3*9), float32(seed%4*7), 80, 90)
		direct := render(t, 100, 100, 4, func(c draw.Canvas) { drawRandom2D(c.Clipped(clip), seed, img) })
		grouped := render(t, 100, 100, 4, func(c draw.Canvas) {
			c.Clipped(clip).Group(draw.GroupStyle{}, func(g draw.Canvas) {
				if seed%2 == 0 {
					drawRandom2D(g, seed, img)
					return
				}
				g.Group(draw.GroupStyle{Margin: 3}, func(inner draw.Canvas) { drawRandom2D(inner, seed, img) })
			})
		})
		gputest.ExpectSameImage(t, grouped, direct, 2)
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func TestAGroupKeepsTheCameraAndUsesOnlyItsRegion(t *testing.T) {
	scene := func(c draw.Canvas) {
		c.Cube(geom.Vec3{}, geom.Vec3{2, 2, 2}, red)
		c.OnPlane(geom.Vec3{-1, 1, 1.1}, geom.Vec3{1, 0, 0}, geom.Vec3{0, -1, 0}).FillRect(rect(0, 0, 1, 1), green)
	}
	view := func(c draw.Canvas) draw.Canvas {
		return c.Region(rect(64, 32, 64, 64)).Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 5}})
	}
	direct := render(t, 128, 128, 4, func(c draw.Canvas) { scene(view(c)) })
	grouped := render(t, 128, 128, 4, func(c draw.Canvas) {
		view(c).Group(draw.GroupStyle{}, func(g draw.Canvas) {
			scene(g)
			x, y := g.ToScreen(1, 2)
			if backX, backY := g.FromScreen(x, y); x != 65 || y != 34 || backX != 1 || backY != 2 || g.Bounds() != rect(0, 0, 64, 64) {
				t.Errorf("1, 2 is at %v, %v and maps back to %v, %v, in %v", x, y, backX, backY, g.Bounds())
			}
		})
	})
	gputest.ExpectPixel(t, direct, 90, 58, gputest.Green, 0)
	gputest.ExpectSameImage(t, grouped, direct, 1)
	if passes := getPassesOn(device(t).Report(), "group"); len(passes) != 1 || passes[0].Width != 64 || passes[0].Height != 64 {
		t.Errorf("expected one 64x64 pass for the group:\n%v", device(t).Report())
	}
}

func TestEffectsTakeFewPassesOverOnlyTheirArea(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 400, Height: 400})
	for _, c := range []struct {
		name   string
		style  draw.GroupStyle
		passes int
		pixels int // in all passes but the screen's
	}{
		{"plain", draw.GroupStyle{}, 2, 112 * 112},
		{"narrow blur", draw.GroupStyle{Blur: 2}, 4, 112*112 + 2*128*128},
		{"wide blur", draw.GroupStyle{Blur: 40}, 4, 112*112 + 2*24*24},
		{"bloom", draw.GroupStyle{Bloom: 1}, 5, 112*112 + 2*128*128 + 40*40},
	} {
		step := 0
		drawMovingFrame := func() {
			step++
			frame(t, d, func(f *draw.Frame) {
				f.Screen().Clear(blue)
				f.Screen().Group(c.style, func(g draw.Canvas) { g.FillCircle(200+float32(step%7), 200, 50, red) })
				f.Screen().FillRect(rect(0, 0, 40, 40), green)
			})
		}
		drawMovingFrame()
		r, pixels := d.Report(), 0
		for _, p := range r.Passes[:len(r.Passes)-1] {
			pixels += p.Width * p.Height
			if a := p.Attachments; len(a) != 1 || a[0].Load == msaa.Load || p.Samples != 1 {
				t.Errorf("%s: a pass loads, or has samples or depth:\n%v", c.name, r)
			}
		}
		if len(r.Passes) != c.passes || pixels > c.pixels || len(r.Advice) > 0 {
			t.Errorf("%s: expected %d passes, at most %d pixels and no advice, got %d pixels in\n%v", c.name, c.passes, c.pixels, pixels, r)
		}
		if testing.Short() || c.passes < 5 {
			continue // reaching a steady state takes many frames
		}
		if allocations := gputest.MeasureSteadyAllocations(20, drawMovingFrame); allocations > 0 {
			t.Errorf("%s: a frame allocates %v times", c.name, allocations)
		}
	}
}

func TestAnInvisibleGroupTakesNoPass(t *testing.T) {
	d, callCount := device(t), 0
	frame(t, d, func(f *draw.Frame) {
		c := f.Screen()
		c.Clear(blue)
		c.Group(draw.GroupStyle{Blur: 3}, func(draw.Canvas) { callCount++ })
		for _, on := range []draw.Canvas{c.Translated(500, 0), c.Clipped(rect(0, 0, 0, 0)), c.Clipped(rect(50, 50, 9, 9))} {
			on.Group(draw.GroupStyle{Blur: 3, Bloom: 1, BloomBlur: 2}, func(g draw.Canvas) {
				callCount++
				g.FillCircle(8, 8, 5, red)
			})
		}
	})
	if r := d.Report(); len(r.Passes) != 1 || callCount != 4 {
		t.Errorf("the functions ran %d times, and expected only the screen's pass in\n%v", callCount, r)
	}
}

func TestAGroupsEffectSpansWhatWasDrawnAndItsMargin(t *testing.T) {
	ramp := loadShaderOnce("effect_ramp")()
	actual := render(t, 64, 64, 4, func(c draw.Canvas) {
		c.Shaded(ramp, nil).Group(draw.GroupStyle{Margin: 2}, func(g draw.Canvas) { g.FillRect(rect(22, 32, 6, 16), draw.White) })
	})
	gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA {
		if !image.Pt(x, y).In(image.Rect(20, 30, 30, 50)) {
			return gputest.Transparent
		}
		expected := color.RGBA{uint8((float64(x) - 19.5) * 25.5), uint8((float64(y) - 29.5) * 12.75), 0, 255}
		if image.Pt(x, y).In(image.Rect(22, 32, 28, 48)) {
			expected.B = 255
		}
		return expected
	})
}

func TestAReadInsideAGroupChangesNothing(t *testing.T) {
	other := gputest.NewTarget(t, 4, 4, target.Options{})
	renderGroup := func(reads bool) *image.RGBA {
		return render(t, 64, 64, 4, func(c draw.Canvas) {
			c.Group(draw.GroupStyle{}, func(g draw.Canvas) {
				g.Text("onepass", 5, 5, draw.TextStyle{})
				if reads {
					read(t, device(t), other)
				}
				g.FillCircle(30, 20, 9, red)
			})
		})
	}
	gputest.ExpectSameImage(t, renderGroup(true), renderGroup(false), 1)
}

func TestEffectUsageErrorsNameTheCall(t *testing.T) {
	drawNothing, nan := func(draw.Canvas) {}, float32(math.NaN())
	for expected, makeInvalidCall := range map[string]func(c draw.Canvas){
		"Canvas.Group: draw is nil":        func(c draw.Canvas) { c.Group(draw.GroupStyle{}, nil) },
		"Canvas.Group: Blur is -1":         func(c draw.Canvas) { c.Group(draw.GroupStyle{Blur: -1}, drawNothing) },
		"Canvas.Group: Bloom is NaN":       func(c draw.Canvas) { c.Group(draw.GroupStyle{Bloom: nan}, drawNothing) },
		"Canvas.BlurBehind: radius is NaN": func(c draw.Canvas) { c.BlurBehind(rect(0, 0, 9, 9), nan, 1) },
		"Canvas.FillShadow: blur is NaN":   func(c draw.Canvas) { c.FillShadow(rect(0, 0, 9, 9), 1, nan, red) },
		"Canvas.Flashed: amount is NaN":    func(c draw.Canvas) { c.Flashed(red, nan) },
		"Canvas.WithCustomBlend: state is": func(c draw.Canvas) { c.WithCustomBlend(target.BlendState{Alpha: target.Equation{Op: 9}}) },
		"Canvas.BlurBehind: the canvas is on a plane": func(c draw.Canvas) {
			c.Viewed(geom.Camera{}).OnPlane(geom.Vec3{}, geom.Vec3{1, 0, 0}, geom.Vec3{0, 1, 0}).BlurBehind(rect(0, 0, 1, 1), 0, 1)
		},
		"only for its Group": func(c draw.Canvas) {
			var escaped draw.Canvas
			c.Group(draw.GroupStyle{}, func(g draw.Canvas) { escaped = g })
			escaped.FillCircle(5, 5, 5, red)
		},
		"different custom blends": func(c draw.Canvas) {
			for i := range 300 {
				color := target.Equation{Source: target.Factor(i % 10), Destination: target.Factor(i / 10 % 10), Op: target.BlendOp(i / 100)}
				c.WithCustomBlend(target.BlendState{Color: color})
			}
		},
	} {
		err := frameError(t, device(t), func(f *draw.Frame) { makeInvalidCall(f.Screen()) })
		if err == nil || !strings.Contains(err.Error(), expected) {
			t.Errorf("got %v, expected an error with %q", err, expected)
		}
	}
}
