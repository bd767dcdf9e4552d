package tess

import (
	"cmp"
	"slices"
)

// A columnSplitter distributes the segments of a band to columns, from left to right. Segments
// that are entirely left of a column matter only by their y ranges, so each chain of them
// is replaced with one vertical segment, or with a constant if it spans the band.
type columnSplitter struct {
	top, bottom float32
	winding     int32
	sorted      []Segment // by their left ends
	nextIndex   int
	active      []Segment
	verticals   [][2]float32 // from one y to another
}

func (c *columnSplitter) reset(segments []Segment, top, bottom float32, winding int32) {
	c.top, c.bottom, c.winding, c.nextIndex = top, bottom, winding, 0
	c.sorted, c.active, c.verticals = append(c.sorted[:0], segments...), c.active[:0], c.verticals[:0]
	slices.SortFunc(c.sorted, func(a, b Segment) int { return cmp.Compare(min(a.X0, a.X1), min(b.X0, b.X1)) })
}

// appendColumn appends the segments that determine the winding number between left and right,
// and returns the constant to add to theirs. Neither argument may decrease from call to call.
func (c *columnSplitter) appendColumn(out []Segment, left, right float32) (_ []Segment, winding int32) {
	for ; c.nextIndex < len(c.sorted) && min(c.sorted[c.nextIndex].X0, c.sorted[c.nextIndex].X1) < right; c.nextIndex++ {
		c.active = append(c.active, c.sorted[c.nextIndex])
	}
	keptCount := 0
	for _, s := range c.active {
		if max(s.X0, s.X1) <= left {
			c.addVertical(min(max(s.Y0, c.top), c.bottom), min(max(s.Y1, c.top), c.bottom))
		} else {
			c.active[keptCount] = s
			keptCount++
		}
	}
	c.active = c.active[:keptCount]
	out = append(out, c.active...)
	for _, v := range c.verticals {
		out = append(out, Segment{left - 1, v[0], left - 1, v[1]})
	}
	return out, c.winding
}

func (c *columnSplitter) addVertical(from, to float32) {
	for i := 0; i < len(c.verticals) && from != to; i++ {
		switch other := c.verticals[i]; {
		case other[1] == from:
			from = other[0]
		case other[0] == to:
			to = other[1]
		default:
			continue
		}
		c.verticals = slices.Delete(c.verticals, i, i+1)
		i = -1
	}
	switch {
	case from == c.top && to == c.bottom:
		c.winding++
	case from == c.bottom && to == c.top:
		c.winding--
	case from != to:
		c.verticals = append(c.verticals, [2]float32{from, to})
	}
}
