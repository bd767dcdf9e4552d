package draw

import (
	"cmp"
	"errors"
	"iter"

	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Span is a range of rich text with its own style. Zero fields default to those of the [TextStyle].
type Span struct {
	Text  string
	Font  *Font
	Size  float32 // a span with a negative size is omitted
	Color Color
}

// toLayoutSpan fills in the defaults from style.
func (s *Span) toLayoutSpan(style *text.Style) text.Span {
	font := style.Font
	if s.Font != nil {
		font = s.Font.inner()
	}
	return text.Span{Text: s.Text, Font: font, Size: cmp.Or(s.Size, style.Size)}
}

// Spans draws rich text, as [Canvas.Text] would. The spans share each line's baseline,
// and a line is as tall as its largest span. To measure them, use a [TextLayout].
func (c Canvas) Spans(x, y float32, style TextStyle, spans ...Span) {
	batcher := c.getTextBatcher("Canvas.Spans", &style)
	if batcher == nil {
		return
	}
	layoutStyle, decoration, color := style.toLayoutStyle(), style.getDecoration(), style.Color.getOrDefault(abi.White)
	document := batcher.LayOutDocument(len(spans), func(i int) text.Span { return spans[i].toLayoutSpan(&layoutStyle) }, layoutStyle)
	batcher.DrawDocument(c.getDrawState(), document, x, y, &decoration, func(i int) batch2d.GlyphStyle {
		return batch2d.GlyphStyle{Color: spans[document.Positioned[i].Span].Color.getOrDefault(color)}
	})
}

// TextLayout is retained text that has been laid out, for drawing with [Canvas.TextLayout],
// animating glyph by glyph, and editing. The zero TextLayout is empty. It needs
// no device. A copy shares its memory, so use only one of the two.
//
// Its positions are relative to the x, y at which it is drawn. An index is a byte
// offset into the concatenation of its spans.
type TextLayout struct {
	document text.Document
	style    TextStyle
	glyphs   []Glyph
}

// Glyph is a letter, mark or ligature of a [TextLayout].
type Glyph struct {
	// Index and Box are its byte offset in the text and its position. Changing them has no effect.
	Index int
	Box   Rect // as wide as its advance, and as tall as its line

	// These control how it is drawn.
	Offset [2]float32
	Color  Color // initially its span's colour
	Hidden bool
}

// Set lays out spans as [Canvas.Spans] does, and resets the glyphs. It reuses its
// memory, and skips the layout if only colours, the outline or the shadow changed,
// so it can be called in every frame.
func (t *TextLayout) Set(style TextStyle, spans ...Span) {
	if t == nil {
		return
	}
	layoutStyle := style.toLayoutStyle()
	measureEngine.Lock()
	measureEngine.Set(&t.document, len(spans), func(i int) text.Span { return spans[i].toLayoutSpan(&layoutStyle) }, layoutStyle)
	measureEngine.Unlock()
	t.style, t.glyphs = style, t.glyphs[:0]
	for _, g := range t.document.Positioned {
		color := cmp.Or(spans[g.Span].Color, style.Color, White)
		t.glyphs = append(t.glyphs, Glyph{Index: g.Offset, Box: convertTextBox(g.Box), Color: color})
	}
}

func convertTextBox(b text.Box) Rect {
	return Rect{X: b.Left, Y: b.Top, W: b.Right - b.Left, H: b.Bottom - b.Top}
}

var emptyDocument text.Document

func (t *TextLayout) layoutStyle() *text.Document {
	if t == nil {
		return &emptyDocument
	}
	return &t.document
}

// Size returns the width of the widest line, and the total height.
func (t *TextLayout) Size() (width, height float32) {
	return t.layoutStyle().Width, t.layoutStyle().Height
}

// Glyphs returns the non-blank glyphs in logical order. The slice belongs to the layout:
// modify its elements to move, colour or hide glyphs until the next Set.
func (t *TextLayout) Glyphs() []Glyph {
	if t == nil {
		return nil
	}
	return t.glyphs
}

// Caret returns the cursor position before the character at index, or after the text if
// index is past its end. The rectangle has no width, and the height of its line.
//
// At a change of direction, the caret stays with the text that has the paragraph's
// direction. Where a line wraps, it is at the start of the next line.
func (t *TextLayout) Caret(index int) Rect { return convertTextBox(t.layoutStyle().Caret(index)) }

// IndexAt is a hit test: it returns the index whose caret is nearest to a point, on the
// nearest line. That is never inside a character, or between one and its combining marks.
func (t *TextLayout) IndexAt(x, y float32) int { return t.layoutStyle().OffsetAt(x, y) }

// Selection yields the rectangles that highlight the text between two indices, given
// in either order. A line of bidirectional text can have several.
func (t *TextLayout) Selection(from, to int) iter.Seq[Rect] {
	return func(yield func(Rect) bool) {
		t.layoutStyle().Selection(from, to, func(b text.Box) bool { return yield(convertTextBox(b)) })
	}
}

var errNilLayout = errors.New("t is nil; pass the address of a TextLayout")

// TextLayout draws a layout where [Canvas.Text] would draw its text.
func (c Canvas) TextLayout(t *TextLayout, x, y float32) {
	const call = "Canvas.TextLayout"
	if t == nil {
		if c.isValid(call) {
			c.fail(call, errNilLayout)
		}
		return
	}
	batcher := c.getTextBatcher(call, &t.style)
	if batcher == nil {
		return
	}
	decoration := t.style.getDecoration()
	batcher.DrawDocument(c.getDrawState(), &t.document, x, y, &decoration, func(i int) batch2d.GlyphStyle {
		g := &t.glyphs[i]
		if g.Hidden {
			return batch2d.GlyphStyle{}
		}
		return batch2d.GlyphStyle{Offset: g.Offset, Color: g.Color.getOrDefault(t.style.Color.getOrDefault(abi.White))}
	})
}

// getTextBatcher is getBatcher for a call that also has a style to validate.
func (c *Canvas) getTextBatcher(call string, style *TextStyle) *batch2d.Batcher {
	batcher := c.getBatcher(call)
	if batcher != nil && style.Align > AlignRight {
		c.fail(call, record.ConstantError("TextStyle.Align", style.Align))
		return nil
	}
	return batcher
}
