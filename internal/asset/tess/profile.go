package tess

import "slices"

// A windingProfile is the winding number along a vertical line through one row of pixels.
type windingProfile struct {
	top, bottom int32
	winding     int32         // at the top
	steps       []windingStep // non-zero, sorted by y, strictly inside the row
}

func (p *windingProfile) addStep(y, change int32) {
	if y <= p.top {
		p.winding += change
		return
	}
	if y >= p.bottom {
		return
	}
	i, end := 0, len(p.steps)
	for i < end {
		if mid := (i + end) / 2; p.steps[mid].y < y {
			i = mid + 1
		} else {
			end = mid
		}
	}
	switch {
	case i == len(p.steps):
		p.steps = append(p.steps, windingStep{y, change})
	case p.steps[i].y != y:
		p.steps = slices.Insert(p.steps, i, windingStep{y, change})
	case p.steps[i].change == -change:
		p.steps = append(p.steps[:i], p.steps[i+1:]...)
	default:
		p.steps[i].change += change
	}
}

// crossEdge moves the line to the right of an edge.
func (p *windingProfile) crossEdge(e *activeEdge) {
	p.addStep(e.top, e.dir)
	p.addStep(e.bottom, -e.dir)
}

// getCoveredHeight returns how many subpixels of the line are inside the shape.
func (p *windingProfile) getCoveredHeight(inside windingMask) float64 {
	y, winding, sum := p.top, p.winding, int32(0)
	for _, s := range p.steps {
		sum += inside.isInside(winding) * (s.y - y)
		y, winding = s.y, winding+s.change
	}
	return float64(sum + inside.isInside(winding)*(p.bottom-y))
}

// A windingMask selects the bits of a winding number that make a point inside.
type windingMask int32

// isInside returns 1 inside and 0 outside.
func (m windingMask) isInside(winding int32) int32 {
	if winding&int32(m) != 0 {
		return 1
	}
	return 0
}
