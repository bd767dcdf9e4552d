package modelfile

import "math"

// A pointGrid is a uniform grid over a subset of a polygon's points, with about one cell per point.
type pointGrid struct {
	dimension int
	lo, hi    point
	starts    []int // the offset in members of each cell, in row-major order
	members   []int
}

func (g *pointGrid) fill(points []point, chosen []int) {
	g.dimension = 1 + int(math.Sqrt(float64(len(chosen))))
	g.lo, g.hi = points[0], points[0]
	for _, p := range points {
		g.lo, g.hi = point{min(g.lo.x, p.x), min(g.lo.y, p.y)}, point{max(g.hi.x, p.x), max(g.hi.y, p.y)}
	}
	g.starts = append(g.starts[:0], make([]int, g.dimension*g.dimension+1)...)
	g.members = append(g.members[:0], chosen...)
	start := func(i int) *int {
		p := g.toGridSpace(points[i])
		return &g.starts[g.clamp(p.y)*g.dimension+g.clamp(p.x)]
	}
	for _, i := range chosen {
		*start(i)++
	}
	for cell := 1; cell < len(g.starts); cell++ {
		g.starts[cell] += g.starts[cell-1]
	}
	for _, i := range chosen {
		*start(i)--
		g.members[*start(i)] = i
	}
}

// toGridSpace converts a point to cell units from the grid's origin.
func (g *pointGrid) toGridSpace(p point) point {
	along := func(v, lo, hi float64) float64 {
		if lo == hi {
			return 0
		}
		return (v - lo) / (hi - lo) * float64(g.dimension)
	}
	return point{along(p.x, g.lo.x, g.hi.x), along(p.y, g.lo.y, g.hi.y)}
}

func (g *pointGrid) clamp(cells float64) int { return min(max(int(cells), 0), g.dimension-1) }

// findCandidates returns the members of the cells in one row that a triangle overlaps.
func (g *pointGrid) findCandidates(triangle [3]point, row int) []int {
	const rounding = 1e-6
	bottom, top := float64(row)-rounding, float64(row+1)+rounding
	left, right := float64(g.dimension), 0.0
	for i, a := range triangle {
		if a.y >= bottom && a.y <= top {
			left, right = min(left, a.x), max(right, a.x)
		}
		b := triangle[(i+1)%3]
		for _, y := range [2]float64{bottom, top} {
			if (a.y < y) != (b.y < y) {
				x := a.x + (b.x-a.x)*(y-a.y)/(b.y-a.y)
				left, right = min(left, x), max(right, x)
			}
		}
	}
	first, last := row*g.dimension+g.clamp(left-rounding), row*g.dimension+g.clamp(right+rounding)
	return g.members[g.starts[min(first, last)]:g.starts[last+1]]
}
