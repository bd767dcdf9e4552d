package draw

import (
	"cmp"
	"sync"

	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// TextStyle is the appearance of text. The zero value is white, 16 units in size, and
// uses the built-in font.
type TextStyle struct {
	Font  *Font
	Size  float32 // the em size; a bitmap font defaults to its native size, and a negative size draws nothing
	Color Color   // colour emoji use only its alpha
	// Width, if set, wraps lines at that width and aligns them within it.
	// Without it, x is the left, center or right of the text, according to Align.
	Width float32
	Align Align
	// LineSpacing multiplies the font's line height. The default is 1.
	LineSpacing float32
	// MaxLines, if set, truncates longer text with an ellipsis.
	MaxLines int

	// Outline is the width of a border (a stroke) outside each glyph, at most half of Size.
	Outline float32
	// Shadow is the offset of a drop shadow, to the right and down. ShadowBlur is its
	// blur radius as in CSS, at most half of Size; without an offset it makes a glow.
	Shadow     [2]float32
	ShadowBlur float32
	// These are black by default. The alpha of Color fades the text, its outline and its
	// shadow as one shape. Neither an outline nor a shadow affects the layout.
	OutlineColor, ShadowColor Color
}

// Align is the horizontal alignment of lines of text.
type Align uint8

// The alignments.
const (
	AlignStart Align = iota // left, or right in a right-to-left paragraph
	AlignLeft
	AlignCenter
	AlignRight
)

func (s *TextStyle) toLayoutStyle() text.Style {
	font := s.Font.inner()
	return text.Style{
		Font: font, Size: cmp.Or(s.Size, font.PixelSize(), 16), Width: s.Width,
		LineSpacing: cmp.Or(s.LineSpacing, 1), Align: text.Align(s.Align), MaxLines: s.MaxLines,
	}
}

func (s *TextStyle) getDecoration() batch2d.Decoration {
	return batch2d.Decoration{
		Outline: s.Outline, OutlineColor: s.OutlineColor.getOrDefault(Black.straight),
		Shadow: s.Shadow, ShadowBlur: s.ShadowBlur, ShadowColor: s.ShadowColor.getOrDefault(Black.straight),
	}
}

var measureEngine struct {
	sync.Mutex
	text.Engine
}

// MeasureText returns the size of the text that [Canvas.Text] would draw: the width of
// the widest line, and the total height. It needs no device, and is safe on any
// goroutine. A Size that is negative or not finite gives 0, 0.
func MeasureText(s string, style TextStyle) (width, height float32) {
	measureEngine.Lock()
	defer measureEngine.Unlock()
	return measureEngine.Measure(s, style.toLayoutStyle())
}

// Text draws a string with its top left at x, y. It is shaped, reordered for
// bidirectional text, and antialiased for its size on screen. Newlines break
// lines, tab stops are four spaces apart, and invalid UTF-8 draws U+FFFD.
func (c Canvas) Text(s string, x, y float32, style TextStyle) {
	switch batcher := c.getTextBatcher("Canvas.Text", &style); {
	case batcher == nil:
	case style.Outline == 0 && style.Shadow == [2]float32{} && style.ShadowBlur == 0:
		batcher.DrawText(c.getDrawState(), s, x, y, style.toLayoutStyle(), style.Color.getOrDefault(abi.White), nil)
	default:
		decoration := style.getDecoration()
		batcher.DrawText(c.getDrawState(), s, x, y, style.toLayoutStyle(), style.Color.getOrDefault(abi.White), &decoration)
	}
}
