package draw_test

import (
	"image"
	"image/color"
	"math"
	"strconv"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// parsePixelArt converts rows in which W, R, G, B and K are colours and anything else is transparent, with each pixel as a block.
func parsePixelArt(block int, rows ...string) func(x, y int) color.RGBA {
	colors := map[byte]color.RGBA{'W': gputest.White, 'R': gputest.Red, 'G': gputest.Green, 'B': gputest.Blue, 'K': {A: 255}}
	return func(x, y int) color.RGBA {
		if x, y = x/block, y/block; y < len(rows) && x < len(rows[y]) {
			return colors[rows[y][x]]
		}
		return color.RGBA{}
	}
}

// newTinyFont has an L and a period, in cells of 3 by 4.
func newTinyFont(t *testing.T) *draw.Font {
	f, err := draw.NewGridFont(gputest.GenerateImage(6, 4, parsePixelArt(1, "W", "W", "WW.W")), 3, 4, "L.")
	gputest.Must(t, err)
	return f
}

func TestOutlinesAndShadowsLieBehindEveryGlyph(t *testing.T) {
	font := newTinyFont(t)
	// At the largest scale an em is past the size at which other fonts become paths.
	for _, block := range []int{1, 3, 36} {
		scale := float32(block)
		actual := render(t, 9*block, 7*block, 1, func(c draw.Canvas) {
			c.Translated(0.3, 0.3).Scaled(scale, scale).
				Text("L.", 1, 1, draw.TextStyle{Font: font, Outline: 1, OutlineColor: red, Shadow: [2]float32{2, 1}})
		})
		gputest.ExpectImage(t, actual, 0, parsePixelArt(block,
			"RRR......",
			"RWRKK....",
			"RWRRRR...",
			"RWWRWRKK.",
			"RRRRRRKK.",
			"..KKKKKK.",
		))
	}
}

func TestOutlineWidthIsTheSameForEveryDrawingMethod(t *testing.T) {
	for name, c := range map[string]struct {
		size, angle float32
		color       draw.Color
	}{
		"copied": {60, 0, red}, "filtered": {60, 0.5, red}, "as paths": {150, 0, red}, "large and translucent": {150, 0, red.Faded(0.5)},
	} {
		area := func(outline float32) float64 {
			return sumCoverage(render(t, 256, 256, 1, func(on draw.Canvas) {
				on.Translated(80, 20).Rotated(c.angle).Text("█", 0, 0, draw.TextStyle{Size: c.size, Outline: outline, OutlineColor: c.color, Color: draw.White})
			}))
		}
		block := getCoverageBounds(render(t, 256, 256, 1, func(on draw.Canvas) { on.Text("█", 20, 20, draw.TextStyle{Size: c.size}) }), 128)
		const width = 6
		expected := (2*width*float64(block.Dx()+block.Dy()) + math.Pi*width*width) * float64(c.color.NRGBA().A) / 255
		if actual := area(width) - area(0); math.Abs(actual-expected) > 0.03*expected {
			t.Errorf("%s: the outline adds %.0f pixels, expected %.0f", name, actual, expected)
		}
	}
}

func TestShadowOfOffscreenTextIsDrawnAndFaded(t *testing.T) {
	style := draw.TextStyle{Size: 10, Color: draw.White.Faded(0.5), Shadow: [2]float32{510, 510}, ShadowBlur: 4, ShadowColor: blue}
	unblurred := render(t, 40, 40, 1, func(c draw.Canvas) { c.Text("█", 10, 10, draw.TextStyle{Size: 10}) })
	for name, text := range map[string]func(c draw.Canvas){
		"Text":  func(c draw.Canvas) { c.Text("█", -500, -500, style) },
		"Spans": func(c draw.Canvas) { c.Spans(-500, -500, style, draw.Span{Text: "█"}) },
	} {
		actual := render(t, 40, 40, 1, text)
		if area, expected := sumCoverage(actual), sumCoverage(unblurred)/2; math.Abs(area-expected) > 0.03*expected {
			t.Errorf("%s: the shadow covers %.1f, expected %.1f", name, area, expected)
		}
		if center := actual.RGBAAt(13, 16); center.R != 0 || center.B < 64 || !getCoverageBounds(unblurred, 4).Inset(-2).In(getCoverageBounds(actual, 4)) {
			t.Errorf("%s: the shadow is %v within %v, around %v", name, center, getCoverageBounds(actual, 4), getCoverageBounds(unblurred, 4))
		}
	}
}

func TestSpansAndLayoutsMatchText(t *testing.T) {
	const first, second = "Pack my box with ", "five dozen big jugs"
	for _, style := range []draw.TextStyle{
		{Size: 16, Align: draw.AlignCenter, Outline: 1.5},
		{Size: 16, Width: 90, MaxLines: 2, Align: draw.AlignRight, Shadow: [2]float32{1, 2}, ShadowBlur: 2, Color: green},
	} {
		expected := render(t, 200, 64, 1, func(c draw.Canvas) { c.Text(first+second, 100, 8, style) })
		gputest.ExpectSameImage(t, render(t, 200, 64, 1, func(c draw.Canvas) {
			c.Spans(100, 8, style, draw.Span{Text: first}, draw.Span{Text: second})
		}), expected, 0)
		var layout draw.TextLayout
		layout.Set(style, draw.Span{Text: first + second})
		gputest.ExpectSameImage(t, render(t, 200, 64, 1, func(c draw.Canvas) { c.TextLayout(&layout, 100, 8) }), expected, 0)
		width, height := draw.MeasureText(first+second, style)
		if w, h := layout.Size(); w != width || h != height || sumCoverage(expected) == 0 {
			t.Errorf("the layout is %v by %v, and measures %v by %v", w, h, width, height)
		}
	}
}

func TestGlyphsCanBeMovedColouredAndHidden(t *testing.T) {
	style := draw.TextStyle{Font: newTinyFont(t), Color: green}
	spans := []draw.Span{{Text: "L"}, {Text: ".", Size: 8, Color: red}, {Text: "LL"}}
	var layout draw.TextLayout
	layout.Set(style, spans...)
	glyphs := layout.Glyphs()
	if expected := (draw.Glyph{Index: 1, Box: rect(3, 0, 6, 8), Color: red}); len(glyphs) != 4 || glyphs[1] != expected {
		t.Fatalf("the glyphs are %+v, expected the second to be %+v", glyphs, expected)
	}
	glyphs[0].Offset = [2]float32{1, -2}
	glyphs[2].Hidden = true
	glyphs[3].Color = blue
	gputest.ExpectImage(t, render(t, 16, 8, 1, func(c draw.Canvas) { c.TextLayout(&layout, 0, 0) }), 0, parsePixelArt(1,
		"", ".G", ".G", ".GG.........B", "...RR.......B", "...RR.......BB"))

	layout.Set(style, spans...)
	asSet := parsePixelArt(1, "", "", "", "G........G..G", "G..RR....G..G", "GG.RR....GG.GG")
	gputest.ExpectImage(t, render(t, 16, 8, 1, func(c draw.Canvas) { c.TextLayout(&layout, 0, 0) }), 0, asSet)
	gputest.ExpectImage(t, render(t, 16, 8, 1, func(c draw.Canvas) { c.Spans(0, 0, style, spans...) }), 0, asSet)

	var boxes []draw.Rect
	for box := range layout.Selection(3, 1) {
		boxes = append(boxes, box)
	}
	if len(boxes) != 1 || boxes[0] != rect(3, 0, 9, 8) || layout.Caret(2) != rect(9, 0, 0, 8) || layout.IndexAt(11, 99) != 3 {
		t.Errorf("the selection is %v, the caret %v, and the index %d", boxes, layout.Caret(2), layout.IndexAt(11, 99))
	}
}

func TestPixelatedTextIsCrispAnywhere(t *testing.T) {
	style := draw.TextStyle{Font: (*draw.Font)(nil).Pixelated(12), Align: draw.AlignCenter}
	small := render(t, 64, 16, 1, func(c draw.Canvas) { c.Text("Crisp 42", 32.3, 0.4, style) })
	bounds := getCoverageBounds(small, 1)
	style.Size = 24
	large := render(t, 128, 32, 1, func(c draw.Canvas) { c.Text("Crisp 42", 64.7, 0.6, style) })
	shift := getCoverageBounds(large, 1).Min.Sub(bounds.Min.Mul(2))
	gputest.ExpectImage(t, large, 0, func(x, y int) color.RGBA {
		at := image.Pt(x, y).Sub(shift).Div(2)
		if x < shift.X || y < shift.Y || small.RGBAAt(at.X, at.Y).A == 0 {
			return color.RGBA{}
		}
		return gputest.White
	})
	if bounds.Dy() < 9 || bounds.Dy() > 13 {
		t.Errorf("at its own size the text is %d pixels high", bounds.Dy())
	}
}

func TestRichTextSharesACallAndAllocatesNothing(t *testing.T) {
	d, font := device(t), newTinyFont(t)
	sprite := newImage(t, gputest.GenerateImage(4, 4, gputest.MakeUniform(gputest.Blue)))
	style := draw.TextStyle{Outline: 1, Shadow: [2]float32{1, 1}, ShadowBlur: 2, Width: 60, MaxLines: 2}
	var scores []string
	for i := range 10 {
		scores = append(scores, strconv.Itoa(1111*i))
	}
	var layout draw.TextLayout
	count := 0
	scene := func(f *draw.Frame) {
		count++
		c, score := f.Screen(), scores[count%len(scores)]
		c.FillCircle(20, 20, 9, red)
		c.Text("outlined", 0, 0, style)
		c.Image(sprite, rect(0, 0, 8, 8))
		c.Spans(0, 16, style, draw.Span{Text: "L.", Font: font}, draw.Span{Text: score, Size: 20, Color: green})
		layout.Set(style, draw.Span{Text: score})
		layout.Glyphs()[0].Offset[1] = float32(count % 3)
		for box := range layout.Selection(0, layout.IndexAt(20, 0)) {
			c.FillRect(box, blue)
		}
		c.TextLayout(&layout, 0, 32)
	}
	for range 2 * len(scores) {
		frame(t, d, scene)
	}
	if calls := d.Report().DrawCalls(); calls != 1 {
		t.Errorf("%d draw calls, expected 1", calls)
	}
	if allocations := gputest.MeasureSteadyAllocations(20, func() { frame(t, d, scene) }); allocations != 0 {
		t.Errorf("a frame allocates %v times", allocations)
	}
}

func TestRichTextUsageErrors(t *testing.T) {
	nan := float32(math.NaN())
	var moved, misaligned draw.TextLayout
	moved.Set(draw.TextStyle{}, draw.Span{Text: "a"})
	moved.Glyphs()[0].Offset[0] = nan
	misaligned.Set(draw.TextStyle{Align: 9})
	for _, c := range []struct {
		call, cause string
		record      func(c draw.Canvas)
	}{
		{"Canvas.Text", "NaN", func(c draw.Canvas) { c.Text("a", 0, 0, draw.TextStyle{Outline: nan}) }},
		{"Canvas.Spans", "NaN", func(c draw.Canvas) { c.Spans(0, 0, draw.TextStyle{}, draw.Span{Text: "a", Size: nan}) }},
		{"Canvas.Spans", "NaN", func(c draw.Canvas) { c.Spans(0, 0, draw.TextStyle{Shadow: [2]float32{0, nan}}) }},
		{"Canvas.TextLayout", "NaN", func(c draw.Canvas) { c.TextLayout(&moved, 0, 0) }},
		{"Canvas.TextLayout", "constant", func(c draw.Canvas) { c.TextLayout(&misaligned, 0, 0) }},
		{"Canvas.TextLayout", "nil", func(c draw.Canvas) { c.TextLayout(nil, 0, 0) }},
	} {
		gputest.ExpectError(t, frameError(t, device(t), func(f *draw.Frame) { c.record(f.Screen()) }), c.call, c.cause, "text_effects_test.go")
	}
	var empty draw.TextLayout
	frame(t, device(t), func(f *draw.Frame) { f.Screen().TextLayout(&empty, 0, 0) })
	if empty.Caret(3) != (draw.Rect{}) || empty.IndexAt(nan, nan) != 0 {
		t.Error("the zero layout is not empty")
	}
}
