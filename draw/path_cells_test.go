package draw_test

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// makeRandomPath returns a self-intersecting path of lines and cubics around a 96x96 target.
func makeRandomPath(seed uint64) *draw.Path {
	random := rand.New(rand.NewPCG(seed, 3))
	coordinate := func() float32 { return 116*random.Float32() - 10 }
	p := &draw.Path{Rule: draw.FillRule(seed % 2)}
	p.MoveTo(coordinate(), coordinate())
	for range 3 {
		p.LineTo(coordinate(), coordinate())
		p.CubicTo(coordinate(), coordinate(), coordinate(), coordinate(), coordinate(), coordinate())
	}
	return p
}

// A clip mask is scan-converted on the CPU, so it is an independent reference for the shader.
func TestPathFillsMatchClipMasksInEveryState(t *testing.T) {
	stops := []draw.Stop{{Color: red}, {Offset: 0.5, Color: green}, {Offset: 1, Color: blue.Faded(0.5)}}
	sprite := newImage(t, gputest.GenerateImage(4, 4, gputest.MakeUniform(gputest.Blue)))
	type fill = func(c draw.Canvas)
	states := map[string]func(c draw.Canvas, fill fill){
		"plain": func(c draw.Canvas, fill fill) { fill(c) },
		"rotated": func(c draw.Canvas, fill fill) {
			fill(c.Translated(40, -20).Rotated(0.7).Scaled(1.3, -0.8).Translated(0, -90))
		},
		"scissor":  func(c draw.Canvas, fill fill) { fill(c.Clipped(rect(13, 21, 50, 42))) },
		"mask":     func(c draw.Canvas, fill fill) { fill(c.ClippedPath(linesPath(3, 3, 90, 20, 40, 93))) },
		"gradient": func(c draw.Canvas, fill fill) { fill(c.WithLinearGradient(0, 0, 96, 30, stops...)) },
		"additive": func(c draw.Canvas, fill fill) { fill(c.Blended(draw.BlendAdd)) },
		"group": func(c draw.Canvas, fill fill) {
			c.Group(draw.GroupStyle{}, func(c draw.Canvas) { fill(c.Translated(60, 56).Scaled(0.3, 0.3)) })
		},
		"among sprites": func(c draw.Canvas, fill fill) {
			c.Image(sprite, rect(8, 8, 30, 30))
			fill(c)
			c.StrokeCircle(48, 48, 20, draw.Stroke{Width: 3}, red)
		},
		"merged": func(c draw.Canvas, fill fill) {
			for i := range float32Range(6) {
				fill(c.Clipped(rect(16*i, 0, 15, 96)).WithLinearGradient(0, 0, 20*i+9, 30, stops...))
			}
		},
		"plane": func(c draw.Canvas, fill fill) {
			fill(c.Viewed(geom.Camera{Eye: xyz{0, 0, 3}}).OnPlane(xyz{-1, 1, 0}, xyz{0.03, 0, -0.02}, xyz{0, -0.03, 0}))
		},
	}
	for name, drawInState := range states {
		t.Run(name, func(t *testing.T) {
			atBothCounts(t, func(t *testing.T, samples int) {
				p, fillColor := makeRandomPath(uint64(len(name)+samples)), draw.White.Faded(0.9)
				renderWith := func(fill fill) *image.RGBA {
					return render(t, 96, 96, samples, func(c draw.Canvas) {
						c.Clear(draw.RGBA(10, 20, 30, 255))
						drawInState(c, fill)
					})
				}
				actual := renderWith(func(c draw.Canvas) { c.FillPath(p, fillColor) })
				gputest.ExpectSameImage(t, actual, renderWith(func(c draw.Canvas) { c.ClippedPath(p).FillRect(rect(-20, -20, 140, 140), fillColor) }), 4)
				if changed, _, _ := compareEdges(actual, renderWith(func(draw.Canvas) {})); changed < 60 {
					t.Errorf("the path changed only %d pixels", changed)
				}
			})
		})
	}
}

func float32Range(count int) func(yield func(float32) bool) {
	return func(yield func(float32) bool) {
		for i := 0; i < count && yield(float32(i)); i++ {
		}
	}
}

// compareEdges returns the number of pixels whose red channels differ, and the mean and maximum
// difference over the pixels in which either image's red channel is neither 0 nor 255.
func compareEdges(actual, expected *image.RGBA) (changedCount int, mean float64, maximum int) {
	edgeCount := 0
	for i := 0; i < len(actual.Pix); i += 4 {
		a, b := int(actual.Pix[i]), int(expected.Pix[i])
		if a != b {
			changedCount++
		}
		if a != b || a%255 != 0 {
			edgeCount++
			mean += float64(max(a-b, b-a))
			maximum = max(maximum, a-b, b-a)
		}
	}
	return changedCount, mean / float64(edgeCount), maximum
}

func TestLongPolylinesAreCloseToTheirExactCoverage(t *testing.T) {
	const size, maxMeanError, maxError = 96, 8, 80
	random := rand.New(rand.NewPCG(5, 6))
	generators := map[string]func(i float64) (x, y float64){
		"smooth":   func(i float64) (x, y float64) { return 3 + i, 48 + 30*math.Sin(i/9) },
		"noisy":    func(i float64) (x, y float64) { return 0.96 * i, 48 + 4*random.NormFloat64() },
		"vertical": func(i float64) (x, y float64) { return 48 + 2*random.Float64(), 1.3*i - 10 },
		"looping": func(i float64) (x, y float64) {
			return 10 + 0.8*i + 14*math.Cos(i/3), 48 + 25*math.Sin(i/3)
		},
		"curves": func(float64) (x, y float64) { return 8 + 80*random.Float64(), 8 + 80*random.Float64() },
		"long segments": func(i float64) (x, y float64) {
			return 48 + (10+i/2)*math.Cos(1.3*i), 48 + (10+i/2)*math.Sin(1.3*i)
		},
	}
	for _, name := range []string{"smooth", "noisy", "vertical", "looping", "long segments", "curves"} {
		for variant, width := range []float32{0.6, 2, 5} {
			style := draw.Stroke{Width: width, Join: draw.Join((variant + len(name)) % 3), Cap: draw.Cap(variant), MiterLimit: 4}
			t.Run(fmt.Sprint(name, " ", width), func(t *testing.T) {
				var p draw.Path
				var reference tess.Path
				getPoint := func(i int) (float32, float32) {
					x, y := generators[name](float64(i))
					return float32(x), float32(y)
				}
				for i := range cmp.Or(map[string]int{"long segments": 18, "curves": 3}[name], 90) {
					x, y := getPoint(i)
					if name == "curves" {
						x1, y1 := getPoint(i)
						x2, y2 := getPoint(i)
						p.CubicTo(x1, y1, x2, y2, x, y)
						reference.CubicTo(x1, y1, x2, y2, x, y)
					} else {
						p.LineTo(x, y)
						reference.LineTo(x, y)
					}
				}
				if name == "looping" && variant == 1 {
					p.Close()
					reference.Close()
				}
				var tessellator tess.Tessellator
				exact := image.NewAlpha(image.Rect(0, 0, size, size))
				referenceStyle := tess.Stroke{Width: width, Join: tess.Join(style.Join), Cap: tess.Cap(style.Cap), MiterLimit: 4}
				identity := tess.Matrix{0: 1, 4: 1, 8: 1}
				if cells, _ := tessellator.Stroke(&reference, referenceStyle, identity, exact.Rect, tess.PreferCells); len(cells.Vertices) == 0 {
					t.Fatal("the stroke is not drawn as a polyline")
				}
				coverage, err := tessellator.Stroke(&reference, referenceStyle, identity, exact.Rect, tess.TilesOnly)
				gputest.Must(t, err)
				coverage.Draw(exact)
				expected := gputest.GenerateImage(size, size, func(x, y int) color.RGBA { return premultipliedWhite(exact.AlphaAt(x, y).A) })
				actual := render(t, size, size, 1+3*(variant%2), func(c draw.Canvas) { c.StrokePath(&p, style, draw.White) })
				_, mean, maximum := compareEdges(actual, expected)
				t.Logf("mean %.2f, maximum %d", mean, maximum)
				if !(mean <= maxMeanError) || maximum > maxError {
					t.Errorf("edges differ by %.1f on average and %d at most; see %s", mean, maximum, gputest.SaveImage(t, "polyline", actual))
				}
				translucent := render(t, size, size, 1, func(c draw.Canvas) { c.StrokePath(&p, style, draw.White.Faded(0.5)) })
				gputest.ExpectImage(t, translucent, 1, func(x, y int) color.RGBA { return premultipliedWhite(uint8((int(actual.RGBAAt(x, y).A) + 1) / 2)) })
			})
		}
	}
}

func TestPathsSurviveReadsAndGrowthWithinAFrame(t *testing.T) {
	d := device(t)
	first, last := makeRandomPath(1), makeRandomPath(2)
	expected := render(t, 96, 96, 1, func(c draw.Canvas) {
		c.FillPath(first, red)
		c.FillPath(last, green)
	})
	canvas := gputest.NewTarget(t, 96, 96, target.Options{Samples: 1})
	for hiddenCount := range 3 {
		frame(t, d, func(f *draw.Frame) {
			c := f.On(canvas)
			c.Clear(draw.RGBA(0, 0, 0, 0))
			c.FillPath(first, red)
			read(t, d, canvas)
			for i := range 40 * hiddenCount {
				c.FillPath(makeRandomPath(uint64(i)), draw.RGBA(0, 0, 0, 0))
			}
			c.FillPath(last, green)
		})
		gputest.ExpectSameImage(t, read(t, d, canvas), expected, 0)
	}
}

func TestAStaticTargetWithPathsIsSkippedWhileOthersAnimate(t *testing.T) {
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 96, Height: 96})
	static, path := gputest.NewTarget(t, 96, 96, target.Options{}), makeRandomPath(4)
	for i := range float32Range(5) {
		frame(t, d, func(f *draw.Frame) {
			f.Screen().Translated(i, 0).FillPath(path, red)
			f.On(static).Clear(draw.Black)
			f.On(static).FillPath(path, green)
		})
	}
	if calls := d.Report().DrawCalls(); calls != 1 {
		t.Errorf("the last frame has %d draw calls, expected only the screen's", calls)
	}
}

func TestAnimatedVectorScenesAllocateNothingAndShareOneCall(t *testing.T) {
	d, frameIndex := device(t), 0
	path, points := makeRandomPath(7), make([][2]float32, 40)
	record := func(f *draw.Frame) {
		frameIndex++
		phase := float32(frameIndex%50) / 50
		c := f.Screen().Translated(phase, 0)
		c.FillPath(path, red)
		for i := range points {
			points[i] = [2]float32{float32(i), 20 + 3*float32((i+frameIndex)%4)}
		}
		c.StrokePolyline(points, draw.Stroke{Width: 2}, green)
		c.Scaled(1+phase, 1+phase).Text("zoom", 0, 0, draw.TextStyle{Outline: 1})
	}
	if allocations := gputest.MeasureSteadyAllocations(20, func() { frame(t, d, record) }); allocations != 0 {
		t.Errorf("a frame allocates %v times", allocations)
	}
	if calls := d.Report().DrawCalls(); calls != 1 {
		t.Errorf("a frame has %d draw calls, expected 1", calls)
	}
}
