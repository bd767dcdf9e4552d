package tess

import (
	"cmp"
	"slices"
)

type exactScratch struct {
	overlapping []int32 // earlier edges whose extent overlaps the current one's
	changes     []windingChange
}

// A windingChange is a change in the winding number immediately left of an edge, at height y.
type windingChange struct {
	y      float64
	change int32
}

// isDense reports whether scanExact would need more than constant time per edge.
func (s *scanConverter) isDense(cluster []activeEdge) bool {
	if len(s.profile.steps) > 32 {
		return true
	}
	if len(cluster) <= 16 {
		return false
	}
	pairs := 6*len(cluster) + 40
	for i := range cluster {
		for j := i + 1; j < len(cluster) && cluster[j].left < cluster[i].right; j++ {
			pairs--
		}
		if pairs < 0 {
			return true
		}
	}
	return false
}

// scanExact computes the winding number along the left side of each edge, from the
// profile of the edges entirely to its left and from those that overlap it.
func (s *scanConverter) scanExact(cluster []activeEdge) {
	x := &s.exact
	open := x.overlapping[:0]
	for i := range cluster {
		p := &cluster[i]
		x.changes = x.changes[:0]
		winding, kept := int32(0), 0
		for _, j := range open {
			q := &cluster[j]
			if q.right <= p.left {
				s.profile.crossEdge(q)
				continue
			}
			open[kept] = j
			kept++
			if q.top < p.bottom && p.top < q.bottom {
				winding += x.compare(p, q, true)
			}
		}
		open = append(open[:kept], int32(i))
		for j := i + 1; j < len(cluster) && cluster[j].left < p.right; j++ {
			if q := &cluster[j]; q.top < p.bottom && p.top < q.bottom {
				winding += x.compare(p, q, false)
			}
		}
		winding += s.profile.winding
		for _, st := range s.profile.steps {
			if st.y <= p.top {
				winding += st.change
			} else if st.y < p.bottom {
				x.changes = append(x.changes, windingChange{float64(st.y), st.change})
			}
		}
		sortChanges(x.changes)
		y := float64(p.top)
		for _, c := range x.changes {
			s.addBoundary(p, y, c.y, winding)
			y, winding = c.y, winding+c.change
		}
		s.addBoundary(p, y, float64(p.bottom), winding)
	}
	for _, j := range open {
		s.profile.crossEdge(&cluster[j])
	}
	x.overlapping = open
}

func sortChanges(c []windingChange) {
	if len(c) > 24 {
		slices.SortFunc(c, func(a, b windingChange) int { return cmp.Compare(a.y, b.y) })
		return
	}
	for i := 1; i < len(c); i++ {
		for j := i; j > 0 && c[j-1].y > c[j].y; j-- {
			c[j-1], c[j] = c[j], c[j-1]
		}
	}
}

// compare records the interval in which q is left of p, and returns what q adds to the winding
// number at the top of p. Of two coincident edges, the earlier counts as left.
func (x *exactScratch) compare(p, q *activeEdge, qIsEarlier bool) int32 {
	const coincident = 1e-9
	from, to := float64(max(p.top, q.top)), float64(min(p.bottom, q.bottom))
	gapFrom, gapTo := p.xAt(from)-q.xAt(from), p.xAt(to)-q.xAt(to)
	left := gapFrom > coincident || gapTo > coincident
	right := gapFrom < -coincident || gapTo < -coincident
	switch {
	case left && right:
		crossing := from + (to-from)*gapFrom/(gapFrom-gapTo)
		if gapFrom > 0 {
			to = crossing
		} else {
			from = crossing
		}
	case right, !left && !qIsEarlier:
		return 0
	}
	if to < float64(p.bottom) {
		x.changes = append(x.changes, windingChange{to, -q.dir})
	}
	if from > float64(p.top) {
		x.changes = append(x.changes, windingChange{from, q.dir})
		return 0
	}
	return q.dir
}
