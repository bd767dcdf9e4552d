package tess

import (
	"image"
	"math"
)

// An activeEdge is an edge with its extent in the current row, in subpixels.
type activeEdge struct {
	edge
	top, bottom int32
	left, right int32 // rounded outwards
}

// A scanConverter computes coverage on the CPU, row by row and from left to right. It finds
// the parts of edges that have the interior on only one side, and passes them to the
// tileRow, which accumulates their signed areas.
type scanConverter struct {
	ruleMask           windingMask
	active, sortBuffer []activeEdge
	profile            windingProfile // at the current x
	coveredHeight      float64        // the coverage that tileRow has accumulated at that x, in subpixels

	byRow, byY, byX radixSorter
	exact           exactScratch
	dense           denseScratch
	tileRow         tileRow
}

func (s *scanConverter) convert(l *edgeList, rule Rule, clip image.Rectangle, out *Coverage) {
	s.ruleMask = rule.getMask()
	s.byRow.reset()
	for i := range l.edges {
		s.byRow.add(l.edges[i].y0 >> subpixelBits)
	}
	s.byY.reset()
	for _, st := range l.leftSteps {
		s.byY.add(st.y)
	}
	edges, steps := s.byRow.sort(), s.byY.sort()
	s.tileRow.reset(clip, out)
	s.active = s.active[:0]
	rows := int32(clip.Max.Y - getTileOrigin(clip).Y)
	leftWinding := int32(0)
	for row := int32(0); ; row++ {
		if len(s.active) == 0 && leftWinding == 0 {
			row = math.MaxInt32
			if len(edges) > 0 {
				row = edges[0].key()
			}
			if len(steps) > 0 {
				row = min(row, steps[0].key()>>subpixelBits)
			}
		}
		if row >= rows {
			break
		}
		s.tileRow.startRow(int(row))
		p := &s.profile
		p.top, p.bottom, p.winding, p.steps = row*subpixels, (row+1)*subpixels, leftWinding, p.steps[:0]
		for ; len(steps) > 0 && steps[0].key() < p.bottom; steps = steps[1:] {
			st := l.leftSteps[steps[0].index()]
			p.addStep(st.y, st.change)
			leftWinding += st.change
		}
		for ; len(edges) > 0 && edges[0].key() == row; edges = edges[1:] {
			s.active = append(s.active, activeEdge{edge: l.edges[edges[0].index()]})
		}
		s.updateActiveEdges()
		s.sortActiveEdges()
		s.scanRow()
	}
	s.tileRow.finish()
}

// updateActiveEdges removes the edges that have ended and computes the others' extents in this row.
func (s *scanConverter) updateActiveEdges() {
	top, bottom, n := s.profile.top, s.profile.bottom, 0
	for i := range s.active {
		p := &s.active[i]
		if p.y1 <= top {
			continue
		}
		p.top, p.bottom = max(p.y0, top), min(p.y1, bottom)
		a, b := int32(p.xAt(float64(p.top))*subpixels), int32(p.xAt(float64(p.bottom))*subpixels)
		p.left, p.right = min(a, b), max(a, b)+1
		if n != i {
			s.active[n] = *p
		}
		n++
	}
	s.active = s.active[:n]
}

// sortActiveEdges sorts by left extent. Insertion sort is tried first, since the previous row's order is usually close.
func (s *scanConverter) sortActiveEdges() {
	a := s.active
	moves := 4*len(a) + 64
	for i := 1; i < len(a) && moves >= 0; i++ {
		if a[i-1].left <= a[i].left {
			continue
		}
		p, j := a[i], i
		for ; j > 0 && a[j-1].left > p.left; j-- {
			a[j] = a[j-1]
		}
		a[j] = p
		moves -= i - j
	}
	if moves >= 0 {
		return
	}
	s.byX.reset()
	for i := range a {
		s.byX.add(a[i].left)
	}
	s.sortBuffer = resizeSlice(s.sortBuffer, len(a))
	for i, k := range s.byX.sort() {
		s.sortBuffer[i] = a[k.index()]
	}
	copy(a, s.sortBuffer)
}

// scanRow processes the active edges in clusters that overlap horizontally.
func (s *scanConverter) scanRow() {
	s.coveredHeight = 0
	s.setCoveredHeight(s.tileRow.left, s.profile.getCoveredHeight(s.ruleMask))
	for rest := s.active; len(rest) > 0; {
		first := &rest[0]
		n, right := 1, first.right
		for ; n < len(rest) && rest[n].left < right; n++ {
			right = max(right, rest[n].right)
		}
		if n == 1 && len(s.profile.steps) == 0 {
			s.addBoundary(first, float64(first.top), float64(first.bottom), s.profile.winding)
			s.profile.crossEdge(first)
		} else {
			if cluster := rest[:n]; s.isDense(cluster) {
				s.scanDense(cluster, right)
			} else {
				s.scanExact(cluster)
			}
			// This keeps a cluster's sampling error from spreading along the row.
			s.setCoveredHeight(float64(right)/subpixels, s.profile.getCoveredHeight(s.ruleMask))
		}
		rest = rest[n:]
	}
}

// addBoundary accumulates p between top and bottom if, given the winding number on its left,
// it separates the interior from the exterior.
func (s *scanConverter) addBoundary(p *activeEdge, top, bottom float64, winding int32) {
	if sign := s.ruleMask.isInside(winding+p.dir) - s.ruleMask.isInside(winding); sign != 0 && top < bottom {
		height := float64(sign) * (bottom - top)
		s.coveredHeight += height
		s.tileRow.addSlope(p.xAt(top), p.xAt(bottom), height/subpixels)
	}
}

// setCoveredHeight sets the row's coverage from x onwards, in subpixels.
func (s *scanConverter) setCoveredHeight(x, covered float64) {
	if change := covered - s.coveredHeight; math.Abs(change) > 1e-4 {
		s.tileRow.addSlope(x, x, change/subpixels)
		s.coveredHeight = covered
	}
}
