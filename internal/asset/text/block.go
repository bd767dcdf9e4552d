package text

import (
	"slices"
	"strings"
	"unicode"
)

// A block is a complete string laid out in ems. Its storage is reused.
type block struct {
	glyphs        []Glyph
	width, height float64

	lines     []line
	paragraph paragraph
	format    format
	// trimmedEnd is the length of the string without trailing white space.
	trimmedEnd int
	// hasDetails is true if details must be filled, which only a Document needs.
	hasDetails bool
	details    details
}

type line struct {
	endGlyph        int
	width           float64 // without trailing spaces
	ascent, descent float64 // the extents above and below the baseline
	left, top       float64
	rightToLeft     bool
}

// layOut lays out a string of one font and size.
func (b *block) layOut(s string, font *Font, format format) {
	p := &b.paragraph
	p.spans = append(p.spans[:0], scaledSpan{end: len(s), font: font, scale: 1})
	b.hasDetails = false
	b.layOutSpans(s, font, format)
}

// layOutSpans lays out the spans set in b.paragraph. font determines the tab width.
func (b *block) layOutSpans(s string, font *Font, format format) {
	b.glyphs, b.lines, b.width = b.glyphs[:0], b.lines[:0], 0
	b.format = format
	b.trimmedEnd = len(strings.TrimRightFunc(s, unicode.IsSpace))
	p := &b.paragraph
	p.tabWidth = spacesPerTab * font.faces[0].spaceWidth
	for next := 0; next >= 0 && !b.isFull(); {
		next = p.read(s, next)
		p.analyze(format.wrap > 0)
		for start, end := 0, 0; start <= len(p.text) && !b.isFull(); start = end + 1 {
			end = len(p.text)
			if n := slices.Index(p.text[start:], lineSeparator); n >= 0 {
				end = start + n
			}
			b.addLines(start, end, format.wrap*widthTolerance)
		}
		clear(p.chars) // drops the references to fonts
	}
	clear(p.spans)
	b.positionLines()
}

func (b *block) isFull() bool { return b.format.maxLines > 0 && len(b.lines) >= b.format.maxLines }

func (b *block) isOnLastLine() bool { return len(b.lines)+1 == b.format.maxLines }

// addLines adds the lines of a range of the paragraph that contains no mandatory break.
func (b *block) addLines(start, end int, limit float64) {
	p := &b.paragraph
	trimmedEnd := p.trimEnd(start, end)
	moreFollows := p.offsets[end] < b.trimmedEnd
	width := p.measure(start, trimmedEnd)
	fits := limit == 0 || width <= limit
	switch {
	case b.isOnLastLine() && moreFollows:
		b.addTruncatedLine(start, trimmedEnd, limit)
	case fits:
		b.addShapedLine(start, end, width, false)
		if limit == 0 {
			b.width = max(b.width, p.shape(trimmedEnd, end, width))
		}
	default:
		for start < trimmedEnd && !b.isFull() {
			width, next := p.shapeLine(start, trimmedEnd, limit)
			switch {
			case b.isOnLastLine() && (next < trimmedEnd || moreFollows):
				b.addTruncatedLine(start, trimmedEnd, limit)
			case next < trimmedEnd:
				b.addShapedLine(start, next, width, true)
			default:
				b.addShapedLine(start, end, width, false)
			}
			start = next
		}
	}
}

// addTruncatedLine adds as much of text[start:end] as fits, followed by an ellipsis.
func (b *block) addTruncatedLine(start, end int, limit float64) {
	width, end := b.paragraph.shapeWithEllipsis(start, end, limit)
	b.addShapedLine(start, end, width, false)
}

// addShapedLine adds the paragraph's runs as the line for text[start:end], which includes its
// trailing spaces. wrapped is true if the line ends at a soft break.
func (b *block) addShapedLine(start, end int, width float64, wrapped bool) {
	p := &b.paragraph
	reorderRuns(p.runs)
	left := 0.0
	for _, r := range p.runs {
		x := left
		for _, g := range p.glyphs[r.firstGlyph:r.endGlyph] {
			if g.id != 0 && r.scale > 0 {
				b.glyphs = append(b.glyphs, Glyph{ID: g.id, X: float32(x + g.dx), Y: float32(g.dy)})
				if b.hasDetails {
					b.details.glyphMetadata = append(b.details.glyphMetadata, glyphMetadata{p.offsets[g.cluster], r.scale, x, g.advance})
				}
			}
			x += g.advance
		}
		left += r.width
	}
	l := line{endGlyph: len(b.glyphs), width: width, rightToLeft: p.level == 1}
	l.ascent, l.descent = p.measureHeight(start, end)
	if b.hasDetails {
		b.details.addLine(p, start, end, width, wrapped)
	}
	b.lines = append(b.lines, l)
	b.width = max(b.width, width)
}

// positionLines moves each line to its baseline and aligns it.
func (b *block) positionLines() {
	box, align := b.format.wrap, b.format.align
	if box == 0 {
		for _, l := range b.lines {
			box = max(box, l.width)
		}
	}
	first, baseline := 0, b.lines[0].ascent
	for n := range b.lines {
		l := &b.lines[n]
		switch {
		case align == AlignCenter:
			l.left = (box - l.width) / 2
		case align == AlignRight, align == AlignStart && l.rightToLeft:
			l.left = box - l.width
		}
		if n > 0 {
			baseline += (b.lines[n-1].descent + l.ascent) * float64(b.format.spacing)
		}
		l.top = baseline - l.ascent
		for i := first; i < l.endGlyph; i++ {
			b.glyphs[i].X += float32(l.left)
			b.glyphs[i].Y += float32(baseline)
		}
		first = l.endGlyph
		b.height = baseline + l.descent
	}
}

// shrink frees the storage after an unusually long text.
func (b *block) shrink() {
	const maxCapacity = 1 << 14
	p := &b.paragraph
	if max(cap(b.glyphs), cap(b.lines), cap(b.details.cells), cap(p.text), cap(p.glyphs), cap(p.spans)) > maxCapacity {
		*b = block{}
	}
}
