package tess

import (
	"cmp"
	"slices"
)

// An overlapResolver applies a fill rule to the segments in one band. It sweeps down through
// the slabs between end points and crossings, in each of which the segments have a fixed
// order, and keeps the parts that have the interior on exactly one side.
type overlapResolver struct {
	// boundary is the result. Its winding number is 1 in the interior and 0 outside.
	boundary []Segment
	// budget is the remaining number of visits to an edge in a slab.
	budget  int
	pending []slabEdge
	active  []*slabEdge
}

type slabEdge struct {
	top, bottom float32
	topX, slope float32
	x           float32 // the sort key in the current slab
	dir         int32
	// From boundaryTop on, crossing the edge enters the interior if sign is 1, and leaves it if sign is -1.
	sign        int32
	boundaryTop float32
}

func (e *slabEdge) xAt(y float32) float32 { return e.topX + e.slope*(y-e.top) }

// minSlabHeight is the precision to which crossings are located, in pixels.
const minSlabHeight = 1.0 / 128

// resolve sets r.boundary for the band from top to bottom. winding is the winding number
// left of all segments. It returns false if the budget runs out.
func (r *overlapResolver) resolve(segments []Segment, top, bottom float32, winding int32, mask windingMask) bool {
	r.boundary, r.active = r.boundary[:0], r.active[:0]
	pending := r.collectEdges(segments, top, bottom)
	for y := top; len(pending) > 0 || len(r.active) > 0; {
		for ; len(pending) > 0 && pending[0].top <= y; pending = pending[1:] {
			r.active = append(r.active, &pending[0])
		}
		next := bottom
		if len(pending) > 0 {
			next = pending[0].top
		}
		next = r.sortSlab(y, next)
		if r.budget -= len(r.active); r.budget < 0 {
			return false
		}
		left, keptCount := winding, 0
		for _, e := range r.active {
			if sign := mask.isInside(left+e.dir) - mask.isInside(left); sign != e.sign {
				r.endBoundary(e, y)
				e.sign, e.boundaryTop = sign, y
			}
			left += e.dir
			if e.bottom <= next {
				r.endBoundary(e, next)
			} else {
				r.active[keptCount] = e
				keptCount++
			}
		}
		r.active, y = r.active[:keptCount], next
	}
	return true
}

// collectEdges returns the parts of segments between top and bottom, sorted by their tops.
func (r *overlapResolver) collectEdges(segments []Segment, top, bottom float32) []slabEdge {
	edges := r.pending[:0]
	for _, s := range segments {
		dir := int32(1)
		if s.Y0 > s.Y1 {
			s, dir = Segment{s.X1, s.Y1, s.X0, s.Y0}, -1
		}
		if from, to := max(s.Y0, top), min(s.Y1, bottom); from < to {
			slope := (s.X1 - s.X0) / max(s.Y1-s.Y0, 1e-20)
			edges = append(edges, slabEdge{top: from, bottom: to, topX: s.X0 + slope*(from-s.Y0), slope: slope, dir: dir})
		}
	}
	slices.SortFunc(edges, func(a, b slabEdge) int { return cmp.Compare(a.top, b.top) })
	r.pending = edges
	return edges
}

// sortSlab sorts the active edges from left to right just below top, and returns the height,
// at most limit, at which the next one ends or two of them cross.
func (r *overlapResolver) sortSlab(top, limit float32) (bottom float32) {
	active := r.active
	bottom = limit
	for _, e := range active {
		if e.bottom < bottom {
			bottom = e.bottom
		}
	}
	minBottom := min(top+2*minSlabHeight, bottom)
	sampleY := (top + minBottom) / 2
	for i, e := range active {
		e.x = e.xAt(sampleY)
		for ; i > 0 && active[i-1].x > e.x; i-- {
			active[i-1], active[i] = e, active[i-1]
			r.budget--
		}
	}
	for i := 1; i < len(active) && minBottom < bottom; i++ {
		left, right := active[i-1], active[i]
		const coincident = 1.0 / 512 // edges this close can be in either order
		if overshoot := left.xAt(bottom) - right.xAt(bottom); overshoot > coincident {
			gap := right.x - left.x
			bottom = min(max(sampleY+(bottom-sampleY)*gap/(gap+overshoot), minBottom), bottom)
		}
	}
	return bottom
}

// endBoundary appends the part of e from its boundaryTop to y, if that is on the boundary.
func (r *overlapResolver) endBoundary(e *slabEdge, y float32) {
	switch {
	case e.sign > 0:
		r.boundary = append(r.boundary, Segment{e.xAt(e.boundaryTop), e.boundaryTop, e.xAt(y), y})
	case e.sign < 0:
		r.boundary = append(r.boundary, Segment{e.xAt(y), y, e.xAt(e.boundaryTop), e.boundaryTop})
	}
}
