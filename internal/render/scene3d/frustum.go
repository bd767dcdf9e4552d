package scene3d

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
)

// polygon is a convex polygon. Clipping a quad to a frustum adds at most six vertices.
type polygon struct {
	vertices [12]geom.Vec3
	count    int
}

func (p *polygon) add(corner geom.Vec3) {
	if p.count < len(p.vertices) {
		p.vertices[p.count] = corner
		p.count++
	}
}

// clip returns the part on the positive side of plane (Sutherland-Hodgman).
func (p *polygon) clip(plane *[4]float32) (inside polygon) {
	normal := geom.Vec3(plane[:3])
	for i, from := range p.vertices[:p.count] {
		to := p.vertices[(i+1)%p.count]
		a, b := normal.Dot(from)+plane[3], normal.Dot(to)+plane[3]
		if a >= 0 {
			inside.add(from)
		}
		if (a >= 0) != (b >= 0) {
			inside.add(from.Lerp(to, a/(a-b)))
		}
	}
	return inside
}

// getFace returns face index, from 0 to 5, of the box under an affine transform.
func (b *aabb) getFace(index int, rows *[3][4]float32) (face polygon) {
	axis := index / 2
	for _, side := range [...][2]float32{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
		corner := b.center
		corner[axis] += float32(index%2*2-1) * b.halfSize[axis]
		corner[(axis+1)%3] += side[0] * b.halfSize[(axis+1)%3]
		corner[(axis+2)%3] += side[1] * b.halfSize[(axis+2)%3]
		face.add(transformPoint(rows, corner))
	}
	return face
}

// getNearestVisibleDistance returns the minimum view depth of a transformed box's
// faces inside the frustum, or MaxFloat32 if they are all outside.
func (v *View) getNearestVisibleDistance(b *aabb, rows *[3][4]float32) float32 {
	nearest := float32(math.MaxFloat32)
	for index := range 6 {
		face := b.getFace(index, rows)
		for i := range v.frustum {
			face = face.clip(&v.frustum[i])
		}
		for _, corner := range face.vertices[:face.count] {
			nearest = min(nearest, v.getDepth(corner))
		}
	}
	return nearest
}

// containsBox reports whether b is entirely inside the frustum.
func (v *View) containsBox(b *aabb) bool {
	for i := range v.frustum {
		if center, radius := b.projectOnto(&v.frustum[i]); center-radius < 0 {
			return false
		}
	}
	return true
}

// isInsideBox reports whether the center of the near plane is inside b.
func (v *View) isInsideBox(b *aabb) bool {
	for i, at := range v.nearCenter {
		if at < b.center[i]-b.halfSize[i] || at > b.center[i]+b.halfSize[i] {
			return false
		}
	}
	return true
}
