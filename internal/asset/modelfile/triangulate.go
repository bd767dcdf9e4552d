package modelfile

import "math"

type point struct{ x, y float64 }

// computeOrientation returns twice the signed area of a, b, c: positive if counter-clockwise.
func computeOrientation(a, b, c point) float64 {
	// The conversions prevent fused multiply-add, which would make collinear points non-zero.
	return float64((b.x-a.x)*(c.y-a.y)) - float64((b.y-a.y)*(c.x-a.x))
}

// A Triangulator triangulates polygons by ear clipping, and reuses its memory.
type Triangulator struct {
	Budget    *Budget
	points    []point
	links     []link
	grid      pointGrid // the non-convex vertices: only they can be inside an ear
	triangles [][3]int
}

type link struct {
	previous, next int
	clipped        bool
}

// Triangulate returns len(outline)-2 triangles with the outline's winding. They cover it exactly
// if it is planar and does not intersect itself.
func (t *Triangulator) Triangulate(outline []vec3) ([][3]int, error) {
	n := len(outline)
	t.triangles = t.triangles[:0]
	if n > 3 {
		t.project(outline)
		var concave []int
		for i, p := range t.points {
			if computeOrientation(t.points[(i+n-1)%n], p, t.points[(i+1)%n]) <= 0 {
				concave = append(concave, i)
			}
		}
		if len(concave) > 0 {
			t.grid.fill(t.points, concave)
			err := t.clipEars()
			return t.triangles, err
		}
	}
	for i := 2; i < n; i++ {
		t.triangles = append(t.triangles, [3]int{0, i - 1, i})
	}
	return t.triangles, nil
}

// project drops the dominant axis of the polygon's normal, and makes it counter-clockwise.
func (t *Triangulator) project(outline []vec3) {
	project := func(v vec3, axis int) point {
		x, y := (axis+1)%3, (axis+2)%3
		return point{float64(v[x]) - float64(outline[0][x]), float64(v[y]) - float64(outline[0][y])}
	}
	facing, largest := 0, 0.0
	for axis := range 3 {
		area := 0.0
		for i := 2; i < len(outline); i++ {
			area += computeOrientation(point{}, project(outline[i-1], axis), project(outline[i], axis))
		}
		if math.Abs(area) > math.Abs(largest) {
			facing, largest = axis, area
		}
	}
	t.points = t.points[:0]
	for _, v := range outline {
		p := project(v, facing)
		if largest < 0 {
			p.x = -p.x
		}
		t.points = append(t.points, p)
	}
}

func (t *Triangulator) clipEars() error {
	const bytesPerStep, maxStrictPasses = 2, 8
	n := len(t.points)
	t.links = t.links[:0]
	for i := range n {
		t.links = append(t.links, link{previous: (i + n - 1) % n, next: (i + 1) % n})
	}
	// Collinear vertices give degenerate triangles, so they are clipped only after a pass finds
	// no ear, or after maxStrictPasses. A second pass without an ear means that the outline
	// intersects itself, and then any vertex is clipped.
	current, misses, allowCollinear := 0, 0, false
	for remaining, visits := n, 0; remaining > 2; visits++ {
		before, after := t.links[current].previous, t.links[current].next
		allowCollinear = allowCollinear || misses >= remaining || visits > maxStrictPasses*n
		ear, steps := t.isEar(before, current, after, allowCollinear)
		if err := t.Budget.Charge(steps, bytesPerStep); err != nil {
			return err
		}
		if !ear && remaining > 3 && misses < 2*remaining {
			current, misses = after, misses+1
			continue
		}
		t.triangles = append(t.triangles, [3]int{before, current, after})
		t.links[before].next, t.links[after].previous, t.links[current].clipped = after, before, true
		// Skipping a vertex keeps the triangles small, and their grid searches short.
		current, misses, remaining = t.links[after].next, 0, remaining-1
	}
	return nil
}

func (t *Triangulator) isEar(before, current, after int, allowCollinear bool) (ear bool, steps int) {
	a, b, c := t.points[before], t.points[current], t.points[after]
	steps = 4
	if area := computeOrientation(a, b, c); area <= 0 {
		doublesBack := (b.x-a.x)*(c.x-b.x)+(b.y-a.y)*(c.y-b.y) <= 0
		return area == 0 && (allowCollinear || doublesBack), steps
	}
	cells := [3]point{t.grid.toGridSpace(a), t.grid.toGridSpace(b), t.grid.toGridSpace(c)}
	top := t.grid.clamp(max(cells[0].y, cells[1].y, cells[2].y))
	for row := t.grid.clamp(min(cells[0].y, cells[1].y, cells[2].y)); row <= top; row++ {
		steps += 2
		for _, i := range t.grid.findCandidates(cells, row) {
			steps++
			p := t.points[i]
			if !t.links[i].clipped && computeOrientation(c, a, p) >= 0 && computeOrientation(a, b, p) >= 0 && computeOrientation(b, c, p) >= 0 && p != a && p != b && p != c {
				return false, steps
			}
		}
	}
	return true, steps
}
