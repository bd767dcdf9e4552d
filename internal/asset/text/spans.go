package text

import "sort"

// A scaledSpan is a range of a string in one font and size.
type scaledSpan struct {
	end   int // in bytes
	font  *Font
	scale float64 // its em size relative to the block's
}

// findSpanIndex returns the index of the span that contains a byte offset, or of the last span.
func (p *paragraph) findSpanIndex(offset int) int {
	return sort.Search(len(p.spans)-1, func(i int) bool { return p.spans[i].end > offset })
}

// getSpan returns the span of text[i], or of the paragraph's end.
func (p *paragraph) getSpan(i int) *scaledSpan { return &p.spans[p.findSpanIndex(p.offsets[i])] }

// measureHeight returns the maximum ascent and descent of the fonts of text[start:end].
func (p *paragraph) measureHeight(start, end int) (ascent, descent float64) {
	for n, span := range p.spans[p.findSpanIndex(p.offsets[start]):] {
		main := span.font.faces[0]
		ascent = max(ascent, main.ascent*span.scale)
		if rest := (main.lineHeight - main.ascent) * span.scale; n == 0 || rest > descent {
			descent = rest
		}
		if span.end >= p.offsets[end] {
			break
		}
	}
	return ascent, descent
}
