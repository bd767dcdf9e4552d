package text

import (
	"cmp"
	"slices"
)

// details contains the position of each character of a block, for carets and selections. Lengths
// are in ems from the left of the line, and offsets in bytes.
type details struct {
	glyphMetadata []glyphMetadata // one for each of the block's glyphs
	cells         []cell          // line by line, from left to right
	stops         []caretStop     // in logical order
	ends          []lineEnds

	advances []charAdvance // scratch storage for the run that addCells is splitting
}

type glyphMetadata struct {
	offset               int
	scale, left, advance float64
}

// A cell is the horizontal extent of one grapheme cluster.
type cell struct {
	offset      int
	left, right float64
	level       int8
	// isContinuation is true for the later part of a cluster that is split between two faces.
	isContinuation bool
}

// A caretStop is a valid caret position.
type caretStop struct {
	offset, line int
	x            float64
}

type lineEnds struct{ cell, stop int }

type charAdvance struct {
	advance  float64
	hasGlyph bool
}

func (d *details) reset() {
	d.glyphMetadata, d.cells, d.stops, d.ends = d.glyphMetadata[:0], d.cells[:0], d.stops[:0], d.ends[:0]
}

// addLine reads the paragraph's runs, which are in visual order, and then overwrites them.
func (d *details) addLine(p *paragraph, start, end int, width float64, wrapped bool) {
	first, left, shaped := len(d.cells), 0.0, start
	for _, r := range p.runs {
		d.addCells(p, r, left)
		left += r.width
		shaped = max(shaped, r.end)
	}
	// Trailing spaces hang past the end of the line, in the paragraph's direction.
	p.shape(shaped, end, width)
	hangingWidth := 0.0
	for _, r := range p.runs {
		r.level = p.level
		if r.rightToLeft() {
			d.addCells(p, r, -hangingWidth-r.width)
		} else {
			d.addCells(p, r, width+hangingWidth)
		}
		hangingWidth += r.width
	}
	cells := d.cells[first:]
	slices.SortFunc(cells, func(a, b cell) int { return cmp.Compare(a.offset, b.offset) })
	lineEnd := d.addStops(cells, p.level)
	if !wrapped {
		d.stops = append(d.stops, caretStop{p.offsets[end], len(d.ends), lineEnd})
	}
	slices.SortFunc(cells, func(a, b cell) int { return cmp.Compare(a.left, b.left) })
	d.ends = append(d.ends, lineEnds{len(d.cells), len(d.stops)})
}

// addCells splits a run into cells.
func (d *details) addCells(p *paragraph, r run, left float64) {
	if r.start == r.end {
		return // an inserted hyphen or ellipsis, which is not in the text
	}
	d.measureChars(p, r)
	before := 0.0
	for i := r.start; i < r.end; {
		c := cell{offset: p.offsets[i], level: r.level, isContinuation: !p.chars[i].startsCluster}
		width := d.advances[i-r.start].advance
		for i++; i < r.end && !p.chars[i].startsCluster; i++ {
			width += d.advances[i-r.start].advance
		}
		c.left = left + before
		if r.rightToLeft() {
			c.left = left + r.width - before - width
		}
		c.right = c.left + width
		before += width
		d.cells = append(d.cells, c)
	}
}

// measureChars fills d.advances. The letters of a ligature share its advance equally.
func (d *details) measureChars(p *paragraph, r run) {
	d.advances = resizeSlice(d.advances, r.end-r.start)
	chars := d.advances
	clear(chars)
	if p.text[r.start] == '\t' {
		chars[0].advance = r.width
	}
	for _, g := range p.glyphs[r.firstGlyph:r.endGlyph] {
		chars[g.cluster-r.start].advance += g.advance
		chars[g.cluster-r.start].hasGlyph = true
	}
	isLetter := func(i int) bool { return p.chars[r.start+i].startsCluster && !isInvisible(p.text[r.start+i]) }
	for first, next := 0, 0; first < len(chars); first = next {
		letters := 1.0
		for next = first + 1; next < len(chars) && !chars[next].hasGlyph; next++ {
			if isLetter(next) {
				letters++
			}
		}
		chars[first].advance /= letters
		for i := first + 1; i < next; i++ {
			if isLetter(i) {
				chars[i].advance = chars[first].advance
			}
		}
	}
}

// addStops adds a caret stop before each of a line's cells, which are in logical order, and
// returns the x of the line's end. At a change of direction, the characters before and after a
// stop are not adjacent. The stop then belongs to the one with the lower embedding level, so
// that each gap in the line has exactly one stop.
func (d *details) addStops(cells []cell, level int8) (lineEnd float64) {
	if len(cells) == 0 {
		return 0
	}
	entireLine := cell{left: cells[0].left, right: cells[0].right, level: level}
	for _, c := range cells {
		entireLine.left, entireLine.right = min(entireLine.left, c.left), max(entireLine.right, c.right)
	}
	lastEnd, lineEnd := entireLine.getEdges()
	for _, c := range cells {
		x, end := c.getEdges()
		if c.level > level {
			x = lastEnd
		}
		if !c.isContinuation || c.offset == cells[0].offset {
			d.stops = append(d.stops, caretStop{c.offset, len(d.ends), x})
		}
		lastEnd, level = end, c.level
	}
	return lineEnd
}

// getEdges returns the cell's leading and trailing edges.
func (c cell) getEdges() (start, end float64) {
	if c.level%2 == 1 {
		return c.right, c.left
	}
	return c.left, c.right
}
