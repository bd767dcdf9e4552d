package draw_test

import (
	"image"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestOutlineDoesNotShowThroughFadedText(t *testing.T) {
	views := map[string]func(c draw.Canvas) draw.Canvas{
		"axis-aligned": func(c draw.Canvas) draw.Canvas { return c },
		"rotated":      func(c draw.Canvas) draw.Canvas { return c.Rotated(0.2) },
		"large":        func(c draw.Canvas) draw.Canvas { return c.Scaled(5, 5) },
		"huge":         func(c draw.Canvas) draw.Canvas { return c.Translated(-300, -500).Scaled(30, 30) },
		"on a plane": func(c draw.Canvas) draw.Canvas {
			return c.Viewed(geom.Camera{Eye: xyz{0, 0, 3}}).OnPlane(xyz{-1, 1, 0}, xyz{0.04, 0, -0.01}, xyz{0, -0.04, 0})
		},
	}
	for name, view := range views {
		t.Run(name, func(t *testing.T) {
			drawBlock := func(style draw.TextStyle) *image.RGBA {
				return render(t, 96, 96, 1, func(c draw.Canvas) {
					c.Clear(draw.White)
					view(c).Text("█", 8, 4, style)
				})
			}
			interior := drawBlock(draw.TextStyle{Size: 40, Color: draw.Black})
			faded := drawBlock(draw.TextStyle{Size: 40, Color: draw.White.Faded(0.5), Outline: 3, Shadow: [2]float32{2, 2}})
			checkedCount := 0
			for y := 2; y < 94; y++ {
				for x := 2; x < 94; x++ {
					if interior.RGBAAt(x-2, y-2).R|interior.RGBAAt(x+2, y-2).R|interior.RGBAAt(x-2, y+2).R|interior.RGBAAt(x+2, y+2).R == 0 {
						gputest.ExpectPixel(t, faded, x, y, gputest.White, 1)
						checkedCount++
					}
				}
			}
			if checkedCount < 200 {
				t.Errorf("only %d interior pixels were checked", checkedCount)
			}
		})
	}
}

// A group flattens its draws before it applies the tint, gradient or blend mode, which gives the expected image.
func TestTextBlendsAsOneShape(t *testing.T) {
	decorated := draw.TextStyle{Size: 24, Outline: 3, OutlineColor: red, Shadow: [2]float32{3, 2}, ShadowBlur: 2, ShadowColor: blue}
	var stacked draw.TextLayout
	stacked.Set(draw.TextStyle{Size: 30}, draw.Span{Text: "HH"}, draw.Span{Text: "H", Color: green}, draw.Span{Text: " H"})
	stacked.Glyphs()[1].Offset = [2]float32{-18, 3}
	stacked.Glyphs()[2].Offset = [2]float32{-34, -3}
	font := newTinyFont(t)
	texts := map[string]func(c draw.Canvas){
		"outline and shadow": func(c draw.Canvas) { c.Text("Wave to me\nagain", 4.3, 4, decorated) },
		"several tiles":      func(c draw.Canvas) { c.Text("WWWWWWWWWWWWWWWWW", -20, 4, decorated) },
		"spans": func(c draw.Canvas) {
			c.Spans(4, 4, decorated, draw.Span{Text: "big", Size: 40, Color: green}, draw.Span{Text: "small"})
		},
		"overlapping lines":  func(c draw.Canvas) { c.Text("Hgy\nHHH", 4, 4, draw.TextStyle{Size: 40, LineSpacing: 0.3}) },
		"overlapping glyphs": func(c draw.Canvas) { c.TextLayout(&stacked, 4, 8) },
		"bitmap font": func(c draw.Canvas) {
			c.Text("L.L", 8, 8, draw.TextStyle{Font: font, Size: 16, Outline: 4, OutlineColor: red})
		},
	}
	paints := map[string]func(c draw.Canvas) draw.Canvas{
		"tint":     func(c draw.Canvas) draw.Canvas { return c.Tinted(draw.RGBA(255, 200, 255, 128)) },
		"additive": func(c draw.Canvas) draw.Canvas { return c.Blended(draw.BlendAdd) },
		"gradient": func(c draw.Canvas) draw.Canvas {
			return c.WithLinearGradient(0, 0, 200, 0, draw.Stop{Color: draw.White}, draw.Stop{Offset: 1, Color: draw.White.Faded(0.2)})
		},
	}
	for textName, drawText := range texts {
		for paintName, applyPaint := range paints {
			t.Run(textName+"/"+paintName, func(t *testing.T) {
				background := draw.RGBA(40, 80, 120, 255)
				expected := render(t, 340, 72, 1, func(c draw.Canvas) {
					c.Clear(background)
					applyPaint(c).Group(draw.GroupStyle{}, drawText)
				})
				gputest.ExpectSameImage(t, render(t, 340, 72, 1, func(c draw.Canvas) {
					c.Clear(background)
					drawText(applyPaint(c))
				}), expected, 4)
			})
		}
	}
}

func TestTranslucentOutlinesBlendOnceWhereTheyOverlap(t *testing.T) {
	style := draw.TextStyle{Size: 30, Outline: 8, OutlineColor: red.Faded(0.5)}
	actual := render(t, 96, 64, 1, func(c draw.Canvas) { c.Text("IIII", 12, 12, style) })
	outlineCount := 0
	for y := range 64 {
		for x := range 96 {
			pixel := actual.RGBAAt(x, y)
			if pixel.G == 0 && pixel.A > 129 {
				t.Fatalf("the outline has alpha %d at (%d, %d), expected at most 128", pixel.A, x, y)
			}
			if pixel.G == 0 && pixel.A > 126 {
				outlineCount++
			}
		}
	}
	if outlineCount < 500 {
		t.Errorf("only %d pixels have the outline's colour", outlineCount)
	}
}

func TestSpansFadeIndependently(t *testing.T) {
	actual := render(t, 96, 64, 1, func(c draw.Canvas) {
		c.Spans(8, 8, draw.TextStyle{Size: 40, Outline: 4}, draw.Span{Text: "█"}, draw.Span{Text: "█", Color: draw.White.Faded(0.5)})
	})
	gputest.ExpectPixel(t, actual, 20, 30, gputest.White, 0)
	gputest.ExpectPixel(t, actual, 52, 30, premultipliedWhite(128), 1)
}

func TestFadingTextUploadsNoPixelsAndAllocatesNothing(t *testing.T) {
	d := device(t)
	frameIndex := 0
	record := func(f *draw.Frame) {
		frameIndex++
		alpha := 0.9 - float32(frameIndex%80)/100
		f.Screen().Text("critical hit", 8, 40*alpha, draw.TextStyle{Size: 24, Outline: 2, Color: draw.White.Faded(alpha)})
	}
	if allocations := gputest.MeasureSteadyAllocations(10, func() { frame(t, d, record) }); allocations != 0 {
		t.Errorf("a frame allocates %v times", allocations)
	}
	if report := d.Report(); report.Uploaded > 1024 || report.DrawCalls() != 1 {
		t.Errorf("a frame uploads %d bytes in %d draw calls, expected only the quads of one", report.Uploaded, report.DrawCalls())
	}
}
