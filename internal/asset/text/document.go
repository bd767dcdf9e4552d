package text

import (
	"cmp"
	"slices"
	"unsafe"
)

// Span is a range of text in one font and size. If Size is not positive, it has no width.
type Span struct {
	Text string
	Font *Font // must be Valid
	Size float32
}

// Box is a rectangle, y down.
type Box struct{ Left, Top, Right, Bottom float32 }

// PositionedGlyph is a glyph of a Document.
type PositionedGlyph struct {
	Glyph
	Size   float32
	Span   int
	Offset int // byte offset of its first character in the concatenated spans
	Box    Box // its advance by the height of its line
}

// Document is a retained layout of spans. Positions are relative to its anchor, which is on its
// top edge: at the left if the style has a Width, and otherwise at the point of alignment. The
// zero Document is empty. Only Engine.Set modifies one.
type Document struct {
	// Layout has the size and the fonts, and no glyphs.
	Layout
	// Positioned contains the non-blank glyphs, in logical order.
	Positioned []PositionedGlyph

	style Style
	spans []Span
	text  []byte

	rows  []row
	cells []cell // cells and stops are in the units of Size
	stops []caretStop
}

// A row is a line of a Document.
type row struct {
	top, bottom float32
	first, end  lineEnds
}

// Style returns the style that d was laid out with.
func (d *Document) Style() Style { return d.style }

// Spans returns d's spans. The caller must not modify them.
func (d *Document) Spans() []Span { return d.spans }

func (d *Document) matches(count int, spanAt func(i int) Span, style Style) bool {
	if d.style != style || len(d.spans) != count {
		return false
	}
	for i, span := range d.spans {
		if span != spanAt(i) {
			return false
		}
	}
	return true
}

// Set lays spans out in d, reusing its memory, unless d already has the same spans and style. It
// gets them through spanAt so that the caller need not convert a slice. style.Font must be
// Valid.
func (e *Engine) Set(d *Document, count int, spanAt func(i int) Span, style Style) {
	if d.matches(count, spanAt, style) {
		return
	}
	d.reset()
	d.style = style
	for i := range count {
		d.spans = append(d.spans, spanAt(i))
	}
	if !isPositive(style.Size) {
		return
	}
	b := &e.block
	b.paragraph.spans = d.concatenateSpans(b.paragraph.spans[:0])
	b.hasDetails = true
	b.details.reset()
	// The block does not retain the string.
	b.layOutSpans(unsafe.String(unsafe.SliceData(d.text), len(d.text)), style.Font, style.format())
	d.copyBlock(b)
	b.shrink()
}

func (d *Document) reset() {
	clear(d.spans)
	clear(d.others)
	*d = Document{
		Layout: Layout{others: d.others[:0]}, Positioned: d.Positioned[:0],
		spans: d.spans[:0], text: d.text[:0], rows: d.rows[:0], cells: d.cells[:0], stops: d.stops[:0],
	}
}

// concatenateSpans collects the text and fonts of d.spans, and appends the non-empty spans to scaled.
func (d *Document) concatenateSpans(scaled []scaledSpan) []scaledSpan {
	d.font = d.style.Font
	for _, span := range d.spans {
		if span.Text == "" {
			continue
		}
		d.text = append(d.text, span.Text...)
		scaled = append(scaled, scaledSpan{end: len(d.text), font: span.Font})
		if isPositive(span.Size) {
			scaled[len(scaled)-1].scale = float64(span.Size) / float64(d.style.Size)
		}
		if span.Font != d.font && !slices.Contains(d.others, span.Font) {
			d.others = append(d.others, span.Font)
		}
	}
	if len(scaled) == 0 {
		return append(scaled, scaledSpan{font: d.font, scale: 1})
	}
	return scaled
}

// copyBlock copies a block into d, scaled from ems to the style's size.
func (d *Document) copyBlock(b *block) {
	size := float64(d.style.Size)
	d.Width, d.Height = float32(b.width*size), float32(b.height*size)
	shift := -d.style.Anchor(d.Width)
	d.cells, d.stops = append(d.cells, b.details.cells...), append(d.stops, b.details.stops...)
	var first lineEnds
	for n, l := range b.lines {
		r := row{float32(l.top * size), float32((l.top + l.ascent + l.descent) * size), first, b.details.ends[n]}
		transformX := func(x float64) float64 {
			if wrap := b.format.wrap; wrap > 0 {
				x = min(max(x, min(-l.left, 0)), max(wrap-l.left, l.width)) // clamps hanging spaces to the wrap width
			}
			return (l.left+x)*size + float64(shift)
		}
		for i := len(d.Positioned); i < l.endGlyph; i++ {
			g, metadata := b.glyphs[i], b.details.glyphMetadata[i]
			d.Positioned = append(d.Positioned, PositionedGlyph{
				Glyph: Glyph{g.ID, g.X*d.style.Size + shift, g.Y * d.style.Size},
				Size:  float32(metadata.scale * size), Offset: metadata.offset,
				Box: Box{float32(transformX(metadata.left)), r.top, float32(transformX(metadata.left + metadata.advance)), r.bottom},
			})
		}
		for i := first.cell; i < r.end.cell; i++ {
			d.cells[i].left, d.cells[i].right = transformX(d.cells[i].left), transformX(d.cells[i].right)
		}
		for i := first.stop; i < r.end.stop; i++ {
			d.stops[i].x = transformX(d.stops[i].x)
		}
		d.rows = append(d.rows, r)
		first = r.end
	}
	slices.SortStableFunc(d.Positioned, func(a, b PositionedGlyph) int { return cmp.Compare(a.Offset, b.Offset) })
	d.assignSpans()
}

// assignSpans sets each glyph's Span. The glyphs must be in logical order.
func (d *Document) assignSpans() {
	span, start := 0, 0
	for i := range d.Positioned {
		g := &d.Positioned[i]
		for span+1 < len(d.spans) && start+len(d.spans[span].Text) <= g.Offset {
			start += len(d.spans[span].Text)
			span++
		}
		g.Span = span
	}
}
