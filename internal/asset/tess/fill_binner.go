package tess

import "image"

const (
	bandHeightBits = 4
	bandHeight     = 1 << bandHeightBits
	// maxUnsplitCount is the number of segments above which a cell is split into columns.
	maxUnsplitCount = 32
	// maxCellCount bounds the iterations of the fragment shader for one pixel.
	maxCellCount = 512
	// maxTiledSize is the width and height up to which a path is scan-converted: its few tiles
	// cost no more than cells, and need no texture.
	maxTiledSize = 16
)

// A fillBinner divides a filled shape into horizontal bands, and each band into cells
// around the edges and solid spans between them.
//
// The shader sums the signed areas of a cell's segments. That is exact only if the winding
// number takes at most two adjacent values there, so a cell that has more than one
// monotonic chain is first reduced to the boundary of the filled area.
type fillBinner struct {
	runs     runList
	resolver overlapResolver
	splitter columnSplitter
	segments []Segment
	mask     windingMask
	clip     image.Rectangle
	out      *Coverage
}

// bin fills out, and swaps the memory of segments with it. If tiles would be cheaper,
// it returns false and leaves segments as they were.
func (b *fillBinner) bin(segments *[]Segment, rule Rule, clip image.Rectangle, out *Coverage) bool {
	b.segments, b.mask, b.clip, b.out = *segments, rule.getMask(), clip, out
	b.findRuns()
	runs := b.runs.sort()
	b.resolver.budget = 8 * (len(b.segments) + len(runs) + 64)
	ok := len(runs) > 0 && !isSmall(runs, b.segments) && b.addBands(runs)
	*segments = b.segments[:len(*segments)] // retains the capacity that addBands has added
	if ok && len(out.Cells) > 0 {
		*segments, out.Segments, out.Rule = out.Segments[:0], b.segments, rule
	}
	return ok
}

func isSmall(runs []run, segments []Segment) bool {
	if runs[len(runs)-1].band > runs[0].band+1 {
		return false
	}
	size := getSegmentBounds(segments).Size()
	return max(size.X, size.Y) <= maxTiledSize
}

// findRuns splits each chain of segments where it crosses from one band to the next.
// A segment that crosses belongs to the runs on both sides.
func (b *fillBinner) findRuns() {
	runs, segments := b.runs.unsorted[:0], b.segments
	for i := 0; i < len(segments); {
		x, y := segments[i].X0, segments[i].Y0
		band := floorToInt(y) >> bandHeightBits
		top := float32(band << bandHeightBits)
		bottom := top + bandHeight
		// A run's winding is 1 if it ends at or below the band's top, minus 1 if it starts there.
		first, winding, low, high := int32(i), int32(-1), x, x
		var directions directionSet
		for ; i < len(segments); i++ {
			s := &segments[i]
			if s.X0 != x || s.Y0 != y {
				break
			}
			directions |= getDirections(s)
			x, y = s.X1, s.Y1
			for y < top || y >= bottom {
				border, isDown := top, int32(0)
				if y >= bottom {
					border, isDown = bottom, 1
				}
				crossing := s.X0 + (x-s.X0)*((border-s.Y0)/(y-s.Y0))
				if crossing < low {
					low = crossing
				} else if crossing > high {
					high = crossing
				}
				runs = append(runs, run{})
				r := &runs[len(runs)-1] // as in addSimpleCell
				r.band, r.first, r.end, r.winding = band, first, int32(i+1), winding+isDown
				r.low, r.high, r.directions = low, high, directions
				band += 2*isDown - 1
				top = float32(band << bandHeightBits)
				bottom = top + bandHeight
				first, winding, low, high, directions = int32(i), isDown-1, crossing, crossing, getDirections(s)
			}
			if x < low {
				low = x
			} else if x > high {
				high = x
			}
		}
		runs = append(runs, run{band, first, int32(i), low, high, winding + 1, directions})
	}
	b.runs.unsorted = runs
}

// addBands converts sorted runs to cells and spans.
func (b *fillBinner) addBands(runs []run) bool {
	clip, out := &b.clip, b.out
	clipLeft, clipRight := int32(clip.Min.X), int32(clip.Max.X)
	bounds := struct{ left, top, right, bottom int32 }{left: clipRight, top: int32(clip.Max.Y), right: clipLeft}
	for len(runs) > 0 {
		band := runs[0].band
		top, bottom := max(band<<bandHeightBits, int32(clip.Min.Y)), min((band+1)<<bandHeightBits, int32(clip.Max.Y))
		winding, x, bandLeft := int32(0), clipLeft, max(floorToInt(runs[0].low), clipLeft)
		for len(runs) > 0 && runs[0].band == band {
			count, left, right := findCluster(runs)
			left, right = min(max(left, clipLeft), clipRight), min(max(right, clipLeft), clipRight)
			if top < bottom && x < left && b.mask.isInside(winding) != 0 {
				out.Spans = append(out.Spans, Span{x, top, left - x, bottom - top})
			}
			if top < bottom && left < right && !b.addCluster(runs[:count], Span{left, top, right - left, bottom - top}, winding) {
				return false
			}
			for i := range count {
				winding += runs[i].winding
			}
			x, runs = right, runs[count:]
		}
		if winding != 0 && top < bottom { // rounding has left a loop open
			return false
		}
		if top < bottom && bandLeft < x {
			bounds.left, bounds.top, bounds.right, bounds.bottom = min(bounds.left, bandLeft), min(bounds.top, top), max(bounds.right, x), bottom
		}
	}
	if bounds.left < bounds.right {
		out.Bounds = image.Rect(int(bounds.left), int(bounds.top), int(bounds.right), int(bounds.bottom))
	}
	return true
}

// addCluster adds the cells for runs that touch area. winding is the winding number left of them.
func (b *fillBinner) addCluster(runs []run, area Span, winding int32) bool {
	first, end, isSimple := runs[0].first, runs[0].end, runs[0].directions.isMonotonic()
	if isSimple && len(runs) == 1 && end-first <= maxUnsplitCount {
		b.addSimpleCell(area, first, end, winding)
		return true
	}
	if len(runs) > 1 {
		first = int32(len(b.segments))
		for i := range runs {
			b.segments = append(b.segments, b.segments[runs[i].first:runs[i].end]...)
		}
		end = int32(len(b.segments))
		isSimple = len(runs) == 2 && b.formMonotonicChain(&runs[0], &runs[1])
	}
	top, bottom := float32(area.Y), float32(area.Y+area.H)
	if !isSimple {
		if !b.resolver.resolve(b.segments[first:end], top, bottom, winding, b.mask) {
			return false
		}
		if len(runs) > 1 {
			b.segments = b.segments[:first]
		}
		first, winding = int32(len(b.segments)), b.mask.isInside(winding)
		b.segments = append(b.segments, b.resolver.boundary...)
		end = int32(len(b.segments))
	}
	if end-first <= maxUnsplitCount {
		return b.addCell(Cell{area, first, end - first, winding})
	}
	const segmentsPerColumn, minColumnWidth = 8, 2
	width := max(area.W*segmentsPerColumn/(end-first), minColumnWidth)
	b.splitter.reset(b.segments[first:end], top, bottom, winding)
	for x, right := area.X, area.X+area.W; x < right; x += width {
		column := Cell{Span: Span{x, area.Y, min(width, right-x), area.H}, First: int32(len(b.segments))}
		b.segments, column.Winding = b.splitter.appendColumn(b.segments, float32(x), float32(x+column.W))
		column.Count = int32(len(b.segments)) - column.First
		if b.resolver.budget -= int(column.Count); b.resolver.budget < 0 || !b.addCell(column) {
			return false
		}
	}
	return true
}

// addSimpleCell is addCell for the common case. Storing the fields one by one avoids
// a copy that would wait for the stores of its source.
func (b *fillBinner) addSimpleCell(area Span, first, end, winding int32) {
	b.out.Cells = append(b.out.Cells, Cell{})
	cell := &b.out.Cells[len(b.out.Cells)-1]
	cell.X, cell.Y, cell.W, cell.H = area.X, area.Y, area.W, area.H
	cell.First, cell.Count, cell.Winding = first, end-first, winding
}

// formMonotonicChain reports whether one run continues the other, as at the start of a closed subpath.
func (b *fillBinner) formMonotonicChain(p, q *run) bool {
	continues := func(p, q *run) bool {
		last, next := &b.segments[p.end-1], &b.segments[q.first]
		return last.X1 == next.X0 && last.Y1 == next.Y0
	}
	return (p.directions | q.directions).isMonotonic() && (continues(p, q) || continues(q, p))
}

func (b *fillBinner) addCell(cell Cell) bool {
	switch {
	case cell.Count > 0:
		b.out.Cells = append(b.out.Cells, cell)
	case b.mask.isInside(cell.Winding) != 0:
		b.out.Spans = append(b.out.Spans, cell.Span)
	}
	return cell.Count <= maxCellCount
}
