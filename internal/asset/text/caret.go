package text

import (
	"math"
	"sort"
)

// findStop returns the last caret stop at or before offset, or the first. d.stops must not be empty.
func (d *Document) findStop(offset int) caretStop {
	after := sort.Search(len(d.stops), func(i int) bool { return d.stops[i].offset > offset })
	return d.stops[max(after-1, 0)]
}

// Caret returns a zero-width box before the character that contains the byte at offset.
func (d *Document) Caret(offset int) Box {
	if len(d.stops) == 0 {
		return Box{}
	}
	s := d.findStop(offset)
	return Box{float32(s.x), d.rows[s.line].top, float32(s.x), d.rows[s.line].bottom}
}

// OffsetAt returns the offset whose caret is nearest to a point, on the nearest line.
func (d *Document) OffsetAt(x, y float32) (offset int) {
	if len(d.rows) == 0 {
		return 0
	}
	r := d.rows[sort.Search(len(d.rows)-1, func(i int) bool { return y < (d.rows[i].bottom+d.rows[i+1].top)/2 })]
	stops := d.stops[r.first.stop:r.end.stop]
	// x is clamped because rounding would make all stops equidistant from a distant point.
	low, high := math.Inf(1), math.Inf(-1)
	for _, s := range stops {
		low, high = min(low, s.x), max(high, s.x)
	}
	target, nearest := min(max(float64(x), low), high), math.Inf(1)
	for i, s := range stops {
		if distance := math.Abs(s.x - target); i == 0 || distance < nearest {
			offset, nearest = s.offset, distance
		}
	}
	return offset
}

// Selection yields the boxes of the characters between two offsets, given in either order. Boxes
// come line by line, from left to right, and adjacent ones are merged.
func (d *Document) Selection(from, to int, yield func(Box) bool) {
	if len(d.stops) == 0 {
		return
	}
	first, last := d.findStop(min(from, to)), d.findStop(max(from, to))
	touching := float64(d.style.Size) / 1024
	for _, r := range d.rows[first.line : last.line+1] {
		cells := d.cells[r.first.cell:r.end.cell]
		selected := func(c cell) bool { return c.offset >= first.offset && c.offset < last.offset }
		for i := 0; i < len(cells); {
			if !selected(cells[i]) {
				i++
				continue
			}
			left, right := cells[i].left, cells[i].right
			for i++; i < len(cells) && cells[i].left <= right+touching; i++ {
				if selected(cells[i]) {
					right = max(right, cells[i].right)
				}
			}
			if right > left && !yield(Box{float32(left), r.top, float32(right), r.bottom}) {
				return
			}
		}
	}
}
