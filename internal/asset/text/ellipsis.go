package text

var ellipsisText, threePeriods = []rune("…"), []rune("...")

// shapeWithEllipsis shapes as much of the measured text[start:end] as fits in limit, followed by
// an ellipsis. It returns their width and the index at which the text is truncated.
func (p *paragraph) shapeWithEllipsis(start, end int, limit float64) (width float64, cut int) {
	cut = end
	if limit > 0 {
		cut = p.findOverflow(start, end, limit+estimateMargin)
	}
	for tries := 0; ; tries++ {
		for cut > start && cut < end && p.chars[cut].breakBefore == noBreak {
			cut--
		}
		cut = p.trimEnd(start, cut)
		width = p.shape(start, cut, 0)
		width += p.addEllipsis(max(cut-1, start))
		if limit == 0 || width <= limit || cut == start {
			return width, cut
		}
		// The step grows exponentially, to skip any number of zero-width characters.
		cut = max(cut-1<<max(tries-maxAttempts, 0), start)
	}
}

// addEllipsis appends an ellipsis in the font of text[index] and the direction of the paragraph.
func (p *paragraph) addEllipsis(index int) (width float64) {
	span := p.getSpan(index)
	main, mark := span.font.faces[0], ellipsisText
	if !main.hasRune(mark[0]) && main.hasRune('.') {
		mark = threePeriods
	}
	return p.addInsertedRun(p.selectFace(span.font, mark), mark, index, run{level: p.level, scale: span.scale})
}
