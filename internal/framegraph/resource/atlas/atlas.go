// Package atlas allocates and frees rectangles on one texture page.
//
// It is a shelf packer: each shelf is a row of rectangles of similar height. Freed
// neighbours merge within a shelf, and an empty shelf frees its rows for shelves of any
// height.
package atlas

import (
	"image"
	"math/bits"
	"slices"
)

// A Packer tracks the free space of one page. It adds no padding.
type Packer struct {
	width, height int
	shelves       []shelf  // top to bottom, none empty; rows between them are free
	freeLists     [][]span // storage of removed shelves
}

type shelf struct {
	y, height int
	free      []span // left to right, never touching
	widest    int
}

type span struct{ x, width int }

// New returns a Packer for an empty page.
func New(width, height int) *Packer {
	return &Packer{width: width, height: height}
}

// Empty reports whether nothing is allocated.
func (p *Packer) Empty() bool { return len(p.shelves) == 0 }

// Alloc reserves a w by h rectangle. It reports false if there is no space or a
// dimension is not positive. A failure takes time proportional to the number of
// shelves.
func (p *Packer) Alloc(w, h int) (image.Rectangle, bool) {
	if w <= 0 || h <= 0 || w > p.width || h > p.height {
		return image.Rectangle{}, false
	}
	class := heightClass(h)
	best := p.findShelf(w, h)
	if best < 0 || p.shelves[best].height > class {
		if i := p.addShelf(h, class); i >= 0 {
			best = i
		}
	}
	// A small rectangle would keep a much taller shelf from ever emptying.
	if best < 0 || p.shelves[best].height > class+class/4+2 {
		return image.Rectangle{}, false
	}
	s := &p.shelves[best]
	x := s.allocate(w)
	return image.Rect(x, s.y, x+w, s.y+h), true
}

// Free releases a rectangle that Alloc returned. It ignores one that is empty,
// off the page, or overlaps free space.
func (p *Packer) Free(r image.Rectangle) {
	i, found := slices.BinarySearchFunc(p.shelves, r.Min.Y, func(s shelf, y int) int { return s.y - y })
	if !found || r.Empty() || r.Min.X < 0 || r.Max.X > p.width || r.Dy() > p.shelves[i].height {
		return
	}
	s := &p.shelves[i]
	s.release(span{r.Min.X, r.Dx()})
	if s.widest == p.width {
		p.freeLists = append(p.freeLists, s.free[:0])
		p.shelves = slices.Delete(p.shelves, i, i+1)
	}
}

// heightClass rounds h up by at most a quarter, so that near sizes share shelves.
func heightClass(h int) int {
	step := min(1<<max(bits.Len(uint(h))-3, 0), 32)
	return (h + step - 1) / step * step
}

// findShelf returns the index of the lowest shelf with enough space, or -1.
func (p *Packer) findShelf(w, h int) int {
	best := -1
	for i := range p.shelves {
		s := &p.shelves[i]
		if s.height >= h && s.widest >= w && (best < 0 || s.height < p.shelves[best].height) {
			best = i
		}
	}
	return best
}

// addShelf opens a shelf in the smallest gap of at least h rows, using up to
// class of them. It returns the shelf's index, or -1.
func (p *Packer) addShelf(h, class int) int {
	best, bestY, bestGap := -1, 0, 0
	y := 0
	for i := 0; i <= len(p.shelves); i++ {
		next := shelf{y: p.height}
		if i < len(p.shelves) {
			next = p.shelves[i]
		}
		if gap := next.y - y; gap >= h && (best < 0 || gap < bestGap) {
			best, bestY, bestGap = i, y, gap
		}
		y = next.y + next.height
	}
	if best < 0 {
		return -1
	}
	var free []span
	if n := len(p.freeLists); n > 0 {
		free, p.freeLists = p.freeLists[n-1], p.freeLists[:n-1]
	}
	s := shelf{y: bestY, height: min(class, bestGap), free: append(free, span{0, p.width}), widest: p.width}
	p.shelves = slices.Insert(p.shelves, best, s)
	return best
}

// allocate cuts w columns from the narrowest run that has them and returns their x.
func (s *shelf) allocate(w int) int {
	best := -1
	for i, r := range s.free {
		if r.width >= w && (best < 0 || r.width < s.free[best].width) {
			best = i
		}
	}
	r := s.free[best]
	if r.width == w {
		s.free = slices.Delete(s.free, best, best+1)
	} else {
		s.free[best] = span{r.x + w, r.width - w}
	}
	s.widest = 0
	for _, r := range s.free {
		s.widest = max(s.widest, r.width)
	}
	return r.x
}

// release returns columns to the shelf, merging them with free neighbours.
func (s *shelf) release(r span) {
	from, _ := slices.BinarySearchFunc(s.free, r.x, func(f span, x int) int { return f.x - x })
	to := from
	if to < len(s.free) {
		switch next := s.free[to]; {
		case next.x < r.x+r.width:
			return
		case next.x == r.x+r.width:
			r.width += next.width
			to++
		}
	}
	if from > 0 {
		switch prev := s.free[from-1]; {
		case prev.x+prev.width > r.x:
			return
		case prev.x+prev.width == r.x:
			r = span{prev.x, prev.width + r.width}
			from--
		}
	}
	s.free = slices.Replace(s.free, from, to, r)
	s.widest = max(s.widest, r.width)
}
