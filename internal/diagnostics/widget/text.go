package widget

import (
	"image/color"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/mathx"
)

// The horizontal alignments of text in a rectangle.
const (
	alignLeft   = 0
	alignCenter = 0.5
	alignRight  = 1
)

// maxLineBytes bounds the bytes that are measured to fill one line.
const maxLineBytes = 1024

// drawTextRun draws s from x, centered vertically in r.
func (c *Context) drawTextRun(s string, x float32, r Rect, col color.NRGBA) {
	const height = 15
	c.shapes = append(c.shapes, Shape{Kind: TextShape, Rect: Rect{X: x, Y: r.Y + (r.H-height)/2, H: height}, Text: s, Color: col})
}

// drawText draws the first line of s, truncated with an ellipsis if s does not fit r.
func (c *Context) drawText(s string, r Rect, align float32, col color.NRGBA) {
	const ellipsis = "…"
	if c.countFittingBytes(s, r.W) == len(s) {
		c.drawTextRun(s, r.X+(r.W-c.host.TextWidth(s))*align, r, col)
		return
	}
	textArea := r.W - c.host.TextWidth(ellipsis)
	if textArea < 0 {
		return
	}
	s = s[:c.countFittingBytes(s, textArea)]
	c.drawTextRun(s, r.X, r, col)
	c.drawTextRun(ellipsis, r.X+c.host.TextWidth(s), r, col)
}

// countFittingBytes returns how many bytes of the first line of s fit in a width.
func (c *Context) countFittingBytes(s string, width float32) int {
	const epsilon = 0.01
	s = s[:findRuneStart(s, min(len(s), maxLineBytes))]
	if end := strings.IndexAny(s, "\n\r\v\f\u0085\u2028\u2029"); end >= 0 {
		s = s[:end]
	}
	if c.host.TextWidth(s) <= width+epsilon {
		return len(s)
	}
	fits, overflows := 0, len(s)
	for overflows-fits > 1 {
		midpoint := (fits + overflows) / 2
		if c.host.TextWidth(s[:findRuneStart(s, midpoint)]) <= width+epsilon {
			fits = midpoint
		} else {
			overflows = midpoint
		}
	}
	return findRuneStart(s, fits)
}

// findRuneStart moves a byte index back to the start of its UTF-8 sequence.
func findRuneStart(s string, index int) int {
	for back := 1; back < utf8.UTFMax && index > 0 && index < len(s) && !utf8.RuneStart(s[index]); back++ {
		index--
	}
	return index
}

// wrapLine splits off the first line of a paragraph, at a space if there is one.
func (c *Context) wrapLine(s string, width float32) (line, rest string) {
	end := c.countFittingBytes(s, width)
	if end == len(s) {
		return s, ""
	}
	if space := strings.LastIndexByte(s[:end+1], ' '); space > 0 {
		return s[:space], s[space+1:]
	}
	if end == 0 {
		_, size := utf8.DecodeRuneInString(s)
		return "", s[size:] // it is a line break, or wider than the line
	}
	return s[:end], s[end:]
}

// drawNumber draws value and returns its width. It draws one character at a time, so
// that a changing value needs no new text layout.
func (c *Context) drawNumber(value float32, decimals int, r Rect, align float32, col color.NRGBA) (width float32) {
	const characters = "0123456789.-+eNaInf"
	var buffer [32]byte
	digits := appendNumber(buffer[:0], value, decimals)
	character := func(digit byte) string { return characters[strings.IndexByte(characters, digit):][:1] }
	for _, digit := range digits {
		width += c.host.TextWidth(character(digit))
	}
	if width > r.W {
		return 0
	}
	x := r.X + (r.W-width)*align
	for _, digit := range digits {
		c.drawTextRun(character(digit), x, r, col)
		x += c.host.TextWidth(character(digit))
	}
	return width
}

// maxDecimals is the number of decimals above which scientific notation is used.
const maxDecimals = 4

func appendNumber(to []byte, value float32, decimals int) []byte {
	if decimals > maxDecimals || mathx.Abs(value) >= 1e6 {
		return strconv.AppendFloat(to, float64(value), 'g', 3, 32)
	}
	return strconv.AppendFloat(to, float64(value), 'f', decimals, 32)
}

// countDecimals returns the number of decimals that resolves 1% of span.
func countDecimals(span float32) (decimals int) {
	for span = mathx.Abs(span); span > 0 && span < 99.99 && decimals <= maxDecimals; span *= 10 {
		decimals++
	}
	return decimals
}

// insetForText returns r with the horizontal text padding removed.
func insetForText(r Rect) Rect { return Rect{X: r.X + textInset, Y: r.Y, W: r.W - 2*textInset, H: r.H} }
