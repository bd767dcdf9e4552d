package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

var pixelFont = new(draw.Font).Pixelated(14)

func drawStyles(c draw.Canvas) {
	c.Text("Outline", 0, 0, draw.TextStyle{Size: 36, Color: ex.Night, Outline: 2, OutlineColor: ex.Gold})
	c.Text("Shadow", 140, 0, draw.TextStyle{Size: 36, Shadow: [2]float32{3, 3}, ShadowColor: ex.Coral})
	c.Text("Glow", 296, 0, draw.TextStyle{Size: 36, ShadowBlur: 8, ShadowColor: ex.Mint, Outline: 1, OutlineColor: ex.Mint})
	c.Text("Pixels", 400, 6, draw.TextStyle{Font: pixelFont, Size: 28, Color: ex.Sky})
	c.Text(paragraph, 512, 4, draw.TextStyle{Color: ex.Mist, Width: 160, MaxLines: 2})
}

var speech = []draw.Span{
	{Text: "You have found the "}, {Text: "Wobbling Sword", Size: 26, Color: ex.Gold},
	{Text: ". It deals "}, {Text: "12 damage", Font: pixelFont, Size: 14, Color: ex.Coral}, {Text: " to all who laugh at it."},
}

// drawSpeech types its words out again and again, and waves those of one span.
func drawSpeech(c draw.Canvas, layout *draw.TextLayout, seconds float64) {
	layout.Set(draw.TextStyle{Size: 18, Width: 376}, speech...)
	typed := int(math.Mod(70+20*seconds, 140))
	for i := range layout.Glyphs() {
		g := &layout.Glyphs()[i]
		g.Hidden = g.Index >= typed
		if g.Color == ex.Gold {
			g.Offset[1] = float32(3 * math.Sin(6*seconds+float64(i)))
		}
	}
	_, height := layout.Size()
	c.FillRoundedRect(draw.Rect{W: 400, H: height + 24}, 10, ex.Slate)
	c.TextLayout(layout, 12, 12)
}

// A selectable is text that the mouse can select.
type selectable struct {
	layout        draw.TextLayout
	anchor, caret int
}

func (s *selectable) draw(c draw.Canvas, in *target.Input, font *draw.Font) {
	s.layout.Set(draw.TextStyle{Font: font, Size: 18, Width: 248}, draw.Span{Text: "Drag to select: שלום עולם runs from right to left."})
	if in.Held(target.MouseLeft) {
		s.caret = s.layout.IndexAt(c.FromScreen(in.Mouse()))
	}
	if in.Pressed(target.MouseLeft) {
		s.anchor = s.caret
	}
	for box := range s.layout.Selection(s.anchor, s.caret) {
		c.FillRect(box, ex.Violet.Faded(0.5))
	}
	c.TextLayout(&s.layout, 0, 0)
	caret := s.layout.Caret(s.caret)
	caret.W = 2
	c.FillRect(caret, ex.Gold)
}
