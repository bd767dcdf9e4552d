// Text shows sizes, wrapping, alignment, measuring and transforms; shaping, mixed
// direction and colour emoji through fallback fonts; then outlines, shadows,
// spans, a typewriter and a selection.
//
// It uses any fonts that -font names or that are dropped on it, and then those
// that are installed. Characters that no font has are drawn as boxes.
package main

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

const paragraph = "Lines wrap between words to fit a width, and are aligned within it."

var scripts = [][2]string{
	{"built in", "Ελληνικά, кириллица, bad \xff byte"},
	{"Arabic", "مرحبا بالعالم"},
	{"mixed direction", "Level 3: שלום עולם (42)!"},
	{"Devanagari", "नमस्ते दुनिया, क्षत्रिय"},
	{"CJK", "你好，世界 こんにちは 안녕"},
	{"emoji", "🎮 🚀 👍🏽 👩\u200d🔬 🇯🇵 ❤\ufe0f"},
}

func main() {
	font := ex.Must(loadFonts())
	title := "text"
	if ex.InBrowser {
		title += ": drop font files here to fill the boxes"
	}
	var loadError error // with the files that were dropped last
	var spoken draw.TextLayout
	field := selectable{anchor: 8, caret: 24}
	ex.Run(draw.Options{Title: title, Width: 720, Height: 640}, func(f *draw.Frame) error {
		if files := f.Input().Dropped(); len(files) > 0 {
			font, loadError = addFallbacks(font, files)
		}
		c := f.Screen()
		c.Clear(ex.Night)

		x := float32(24)
		for i, size := range []float32{64, 40, 26, 18, 13, 9} {
			style := draw.TextStyle{Size: size, Color: ex.Bright[i]}
			c.Text("Sharp", x, 76-font.Ascent(size), style)
			width, _ := draw.MeasureText("Sharp ", style)
			x += width
		}
		c.Text(fmt.Sprintf("time\t\t%.2f\nframe\t%.1f ms", f.Time(), 1000*f.Delta()), 590, 42, draw.TextStyle{Color: ex.Mist})

		for i, align := range []draw.Align{draw.AlignLeft, draw.AlignCenter, draw.AlignRight} {
			x, style := float32(36+i*230), draw.TextStyle{Width: 188, Align: align, LineSpacing: 1.2}
			_, height := draw.MeasureText(paragraph, style)
			c.FillRoundedRect(draw.Rect{X: x - 12, Y: 112, W: style.Width + 24, H: height + 24}, 10, ex.Slate)
			c.Text(paragraph, x, 124, style)
		}

		for i, line := range scripts {
			y := float32(226 + i*40)
			c.Text(line[0], 24, y+8, draw.TextStyle{Size: 14, Color: ex.Mist})
			c.Text(line[1], 136, y, draw.TextStyle{Font: font, Size: 22})
		}

		drawStyles(c.Translated(24, 474))
		drawSpeech(c.Translated(24, 536), &spoken, f.Time())
		field.draw(c.Translated(448, 552), f.Input(), font)

		if loadError != nil {
			c.Text(loadError.Error(), 24, 620, draw.TextStyle{Size: 13, Color: ex.Coral})
		}

		zoom := float32(3 + 1.5*math.Sin(f.Time()))
		c.Translated(590, 350).Rotated(-0.3).Scaled(zoom, zoom).
			WithLinearGradient(-24, 0, 24, 0, draw.Stop{Color: ex.Mint}, draw.Stop{Offset: 1, Color: ex.Violet}).
			Text("any\nzoom", 0, -22, draw.TextStyle{Size: 20, Align: draw.AlignCenter, LineSpacing: 0.8})
		return nil
	})
}
