package scene3d

import (
	"cmp"
	"math"
	"slices"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
)

const (
	// Every separator is tested against every object, so their number is limited to
	// separatorBudget divided by the number of objects, and at least minSeparatorCount.
	separatorBudget   = 1 << 14
	minSeparatorCount = 4
	// maxSlabThickness is the largest ratio of thickness to width at which a mesh counts as flat.
	maxSlabThickness = 1.0 / 8
)

// separator is a flat or box-shaped blended object. What is on the positive side of any
// of its planes is in front of it.
type separator struct {
	itemIndex  int32
	rank       int32   // its position in depth order
	size       float32 // the squared radius of its bounds
	planes     [3][4]float32
	planeCount int
}

// findSeparators selects the largest objects that can be separators.
func (o *sorter) findSeparators(s *Scene, items []blendedItem) {
	o.separators = o.separators[:0]
	if len(o.byDepth) < 2 {
		return
	}
	limit, minSize := max(separatorBudget/len(o.byDepth), minSeparatorCount), float32(0)
	if limit < len(o.byDepth) {
		// Not all fit, and depth orders objects of similar size well enough.
		minSize = 4 * o.estimateMedianSize(items)
	}
	keepLargest := func() {
		slices.SortFunc(o.separators, func(a, b separator) int { return cmp.Or(cmp.Compare(b.size, a.size), cmp.Compare(a.rank, b.rank)) })
		o.separators = o.separators[:limit]
		minSize = o.separators[limit-1].size
	}
	for rank, index := range o.byDepth {
		item := &items[index]
		size := item.bounds.halfSize.Dot(item.bounds.halfSize)
		if size <= minSize {
			continue
		}
		candidate := separator{itemIndex: index, rank: int32(rank), size: size}
		if candidate.setPlanes(s, item); candidate.planeCount > 0 {
			o.separators = append(o.separators, candidate)
		}
		if len(o.separators) == 2*limit {
			keepLargest()
		}
	}
	if len(o.separators) > limit {
		keepLargest()
	}
}

// estimateMedianSize returns the median squared radius of a sample of the objects.
func (o *sorter) estimateMedianSize(items []blendedItem) float32 {
	var sizes [15]float32
	for i := range sizes {
		halfSize := items[o.byDepth[i*len(o.byDepth)/len(sizes)]].bounds.halfSize
		sizes[i] = halfSize.Dot(halfSize)
	}
	slices.Sort(sizes[:])
	return sizes[len(sizes)/2]
}

// setPlanes adds no plane if item is not flat or a box.
func (p *separator) setPlanes(s *Scene, item *blendedItem) {
	rows := &s.instances[item.instanceIndex].Rows
	if item.batchIndex < 0 {
		p.addPlane(s.view, rows, geom.Vec3{}, geom.Vec3{0, 0, 1}, true)
		return
	}
	b := &s.batches[item.batchIndex]
	g := b.geometry
	switch {
	case item.partCount > 1 || b.poses != nil || g.kind != surfaceKind:
	case b.material.sprite: // it is parallel to the screen, so its depth is exact
	case g.isPlanar():
		p.addPlane(s.view, rows, g.pointOnPlane, g.planeNormal, true)
	case g.isBox:
		for face := range 6 {
			var normal geom.Vec3
			normal[face/2] = float32(face%2*2 - 1)
			p.addPlane(s.view, rows, normal.Mul(0.5), normal, false)
		}
	default:
		var size, normal geom.Vec3
		for axis := range size {
			size[axis] = g.bounds.halfSize[axis] * getColumn(rows, axis).Len()
		}
		for axis := range size {
			if size[axis] < maxSlabThickness*min(size[(axis+1)%3], size[(axis+2)%3]) {
				normal[axis] = 1
				p.addPlane(s.view, rows, g.bounds.center, normal, true)
			}
		}
	}
}

// addPlane transforms an object-space plane, and adds it if it faces the camera. A
// two-sided plane is flipped to face it.
func (p *separator) addPlane(v *View, rows *[3][4]float32, point, normal geom.Vec3, twoSided bool) {
	x, y, z := getColumn(rows, 0), getColumn(rows, 1), getColumn(rows, 2)
	normal = y.Cross(z).Mul(normal[0]).Add(z.Cross(x).Mul(normal[1])).Add(x.Cross(y).Mul(normal[2])).Normalize()
	offset := -normal.Dot(transformPoint(rows, point))
	eyeDistance := normal.Dot([3]float32(v.eye[:3])) + offset*v.eye[3]
	if twoSided && eyeDistance < 0 || !twoSided && isMirroring(rows) {
		normal, offset, eyeDistance = normal.Mul(-1), -offset, -eyeDistance
	}
	if eyeDistance > 0 && p.planeCount < len(p.planes) {
		p.planes[p.planeCount] = [4]float32{normal[0], normal[1], normal[2], offset}
		p.planeCount++
	}
}

// getDistance returns how far the center of b is in front of p, and b's radius in that direction.
func (p *separator) getDistance(b *aabb) (distance, radius float32) {
	distance = -math.MaxFloat32
	for i := range p.planeCount {
		if d, r := b.projectOnto(&p.planes[i]); d > distance {
			distance, radius = d, r
		}
	}
	return distance, radius
}

// precedes reports whether p must be drawn before the object at index.
func (p *separator) precedes(items []blendedItem, index int32) bool {
	own, other := &items[p.itemIndex], &items[index]
	distance, radius := p.getDistance(&other.bounds)
	epsilon := 1e-6 * (other.bounds.center.Len() + own.bounds.center.Len() + mathx.Sqrt(p.size))
	// Of a tilted plane's bounds, only the center lies in the plane.
	if isCoplanar := mathx.Abs(distance) <= epsilon && (radius <= epsilon || other.bias == own.bias); isCoplanar {
		return p.itemIndex < index
	}
	bias := min(max(other.bias-min(own.bias, 0), drawEarly), drawLate)
	return distance+float32(bias)*radius > 0
}

// isBetterThan reports whether p, rather than q, decides the order of the two: the one
// that has the other entirely on one side, or else the larger.
func (p *separator) isBetterThan(q *separator, items []blendedItem) bool {
	distanceQ, radiusQ := p.getDistance(&items[q.itemIndex].bounds)
	distanceP, radiusP := q.getDistance(&items[p.itemIndex].bounds)
	if separatesQ, separatesP := mathx.Abs(distanceQ) >= radiusQ, mathx.Abs(distanceP) >= radiusP; separatesQ != separatesP {
		return separatesQ
	}
	return p.size > q.size || p.size == q.size && p.rank < q.rank
}
