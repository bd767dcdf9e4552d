package draw_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestPixelArtTargetsHaveNoIntermediateColors(t *testing.T) {
	d := open(t, draw.Options{Headless: true, DesignWidth: 32, DesignHeight: 32, PixelArt: true})
	low := gputest.NewTarget(t, 32, 32, target.Options{})
	renderLow := func(scene func(c draw.Canvas)) *image.RGBA {
		frame(t, d, func(f *draw.Frame) {
			f.On(low).Clear(draw.Color{})
			scene(f.On(low))
		})
		return read(t, d, low)
	}
	checker := newImage(t, gputest.GenerateImage(4, 4, func(x, y int) color.RGBA { return premultipliedWhite(uint8((x + y) % 2 * 255)) }))
	var ellipse draw.Path
	ellipse.Ellipse(16, 16, 11.3, 7.2)
	for name, scene := range map[string]func(c draw.Canvas){
		"sprite": func(c draw.Canvas) { c.Image(checker, rect(3.4, 2.7, 13, 9)) },
		"rotated": func(c draw.Canvas) {
			c.Rotated(0.3).Image(checker, rect(9, 2, 13, 9))
			c.Rotated(0.2).FillRect(rect(9, 18, 9, 5), draw.White)
		},
		"rectangle": func(c draw.Canvas) { c.FillRect(rect(3.4, 2.5, 13.3, 9), draw.White) },
		"circle":    func(c draw.Canvas) { c.StrokeCircle(16, 16, 9.3, draw.Stroke{}, draw.White) },
		"point":     func(c draw.Canvas) { c.FillCircle(16, 16, 0.4, draw.White) },
		"thin line": func(c draw.Canvas) { c.StrokeLine(2, 3, 29, 17, draw.Stroke{Width: 0.3}, draw.White) },
		"path":      func(c draw.Canvas) { c.FillPath(&ellipse, draw.White) },
		"clip":      func(c draw.Canvas) { c.ClippedPath(&ellipse).FillRect(c.Bounds(), draw.White) },
		"clear":     func(c draw.Canvas) { c.ClippedPath(&ellipse).Clear(draw.White) },
		"group": func(c draw.Canvas) {
			c.Group(draw.GroupStyle{}, func(c draw.Canvas) { c.FillCircle(16, 16, 9, draw.White) })
		},
		"gradient": func(c draw.Canvas) {
			c.WithConicGradient(16, 16, 0.2, draw.Stop{Offset: 0.4, Color: draw.White}, draw.Stop{Offset: 0.4}).FillRect(c.Bounds(), draw.White)
		},
	} {
		actual := renderLow(scene)
		if countVisiblePixels(actual) == 0 {
			t.Errorf("%s drew nothing", name)
		}
		for _, value := range actual.Pix {
			if value != 0 && value != 255 {
				t.Errorf("%s has the value %d, expected only 0 and 255; see %s", name, value, gputest.SaveImage(t, name, actual))
				break
			}
		}
	}

	// A stroke of width 1 on a pixel boundary covers the row above it, or the column to its left.
	gputest.ExpectImage(t, renderLow(func(c draw.Canvas) { c.StrokeLine(4, 8, 20, 8, draw.Stroke{}, draw.White) }), 0, filledBox(image.Rect(4, 7, 20, 8), gputest.White))
	gputest.ExpectImage(t, renderLow(func(c draw.Canvas) {
		c.StrokePolyline([][2]float32{{8, 4}, {8, 9}, {8, 20}}, draw.Stroke{}, draw.White)
	}), 0, filledBox(image.Rect(7, 4, 8, 20), gputest.White))
	if count := countVisiblePixels(renderLow(func(c draw.Canvas) { c.StrokeRect(rect(4, 4, 10, 10), draw.Stroke{}, draw.White) })); count != 40 {
		t.Errorf("the outline of a square of 10 has %d pixels, expected 40", count)
	}
}

func TestAReplacingStrokeIsTheSameWithMSAA(t *testing.T) {
	for seed := range gputest.GetSeedCount(6) {
		scene := func(c draw.Canvas) {
			random := rand.New(rand.NewPCG(seed, 7))
			// Half-integers put pixel centers exactly on edges.
			next := func() float32 { return float32(random.IntN(96)) / 2 }
			c.Clear(blue)
			c = c.Blended(draw.BlendReplace).Scaled(1+float32(seed%3)*0.15, 1)
			for i := range 9 {
				stroke := draw.Stroke{Width: float32(1 + random.IntN(3)), Cap: draw.Cap(random.IntN(3))}
				col := draw.RGBA(255, uint8(25*i), 0, 128)
				c.StrokeLine(next(), next(), next(), next(), stroke, col)
				c.StrokeRect(rect(next(), next(), next(), next()), stroke, col)
				c.StrokeCircle(next(), next(), next()/2, stroke, col)
			}
		}
		gputest.ExpectSameImage(t, render(t, 48, 48, 4, scene), render(t, 48, 48, 1, scene), 0)
	}
}

func TestReplacingTextLeavesThePixelsAroundItsGlyphs(t *testing.T) {
	actual := render(t, 64, 32, 4, func(c draw.Canvas) {
		c.Clear(blue)
		c.Blended(draw.BlendReplace).Text("To", 2, 0, draw.TextStyle{Size: 28, Color: red})
	})
	redCount := 0
	gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA {
		if actual.RGBAAt(x, y) == gputest.Red {
			redCount++
			return gputest.Red
		}
		return gputest.Blue
	})
	if redCount < 80 {
		t.Errorf("the text has %d pixels, expected at least 80", redCount)
	}
}

func TestClearUnderAPathClipIsAntialiased(t *testing.T) {
	var ellipse draw.Path
	ellipse.Ellipse(16, 16, 13.3, 9.2)
	coverage := render(t, 32, 32, 4, func(c draw.Canvas) { c.ClippedPath(&ellipse).FillRect(c.Bounds(), draw.White) })
	for _, alpha := range []uint8{255, 128, 0} {
		actual := render(t, 32, 32, 4, func(c draw.Canvas) {
			c.Clear(blue)
			c.ClippedPath(&ellipse).Clear(draw.RGBA(255, 0, 0, alpha))
		})
		gputest.ExpectImage(t, actual, 2, func(x, y int) color.RGBA {
			covered := coverage.RGBAAt(x, y).A
			added := uint8(int(covered) * int(alpha) / 255)
			return color.RGBA{added, 0, 255 - covered, 255 - covered + added}
		})
	}
}

func TestACustomBlendChangesOnlyCoveredPixels(t *testing.T) {
	var ellipse draw.Path
	ellipse.Ellipse(16, 16, 13.3, 9.2)
	overwrite := target.Equation{Source: target.One, Destination: target.Zero}
	for name, scene := range map[string]func(c draw.Canvas){
		"circle": func(c draw.Canvas) { c.FillCircle(16, 16, 12.3, red) },
		"path":   func(c draw.Canvas) { c.FillPath(&ellipse, red) },
		"clip":   func(c draw.Canvas) { c.ClippedPath(&ellipse).FillRect(c.Bounds(), red) },
		"text":   func(c draw.Canvas) { c.Text("T", 4, 0, draw.TextStyle{Size: 28, Color: red}) },
	} {
		t.Run(name, func(t *testing.T) {
			alone := render(t, 32, 32, 4, scene)
			actual := render(t, 32, 32, 4, func(c draw.Canvas) {
				c.Clear(blue)
				scene(c.WithCustomBlend(target.BlendState{Color: overwrite, Alpha: overwrite}))
			})
			gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA {
				// Beside an edge, a coverage of half a level may round either way.
				if alone.RGBAAt(x, y).A == 0 && (actual.RGBAAt(x, y).A != 0 || !hasVisibleNeighbour(alone, x, y)) {
					return gputest.Blue
				}
				return alone.RGBAAt(x, y)
			})
		})
	}
}

func hasVisibleNeighbour(img *image.RGBA, x, y int) bool {
	for i := range 9 {
		if img.RGBAAt(x+i%3-1, y+i/3-1).A != 0 {
			return true
		}
	}
	return false
}
