package scene3d

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
)

// aabb is an axis-aligned bounding box.
type aabb struct{ center, halfSize geom.Vec3 }

func newAABB(low, high geom.Vec3) aabb { return aabb{low.Add(high).Mul(0.5), high.Sub(low).Mul(0.5)} }

// projectOnto returns the plane equation's value at the box's center, and the most
// by which it differs from that at any point of the box.
func (b *aabb) projectOnto(plane *[4]float32) (center, radius float32) {
	center = plane[0]*b.center[0] + plane[1]*b.center[1] + plane[2]*b.center[2] + plane[3]
	radius = mathx.Abs(plane[0])*b.halfSize[0] + mathx.Abs(plane[1])*b.halfSize[1] + mathx.Abs(plane[2])*b.halfSize[2]
	return center, radius
}

// intersectsPlanes reports whether part of the box is on the positive side of each plane.
func (b *aabb) intersectsPlanes(planes [][4]float32) bool {
	x, y, z := b.center[0], b.center[1], b.center[2]
	for i := range planes {
		// Most centers are inside most planes, which makes the radius unnecessary.
		if plane := &planes[i]; plane[0]*x+plane[1]*y+plane[2]*z+plane[3] < 0 {
			if center, radius := b.projectOnto(plane); center+radius < 0 {
				return false
			}
		}
	}
	return true
}

// setTransformed sets b to the bounds of source under an affine transform.
func (b *aabb) setTransformed(source *aabb, rows *[3][4]float32) {
	x, y, z := source.center[0], source.center[1], source.center[2]
	width, height, depth := source.halfSize[0], source.halfSize[1], source.halfSize[2]
	for i := range rows {
		row := &rows[i]
		b.center[i] = row[0]*x + row[1]*y + row[2]*z + row[3]
		b.halfSize[i] = mathx.Abs(row[0])*width + mathx.Abs(row[1])*height + mathx.Abs(row[2])*depth
	}
}

// isFinite is false if any element of the transform that produced b was not finite, or b overflowed.
func (b *aabb) isFinite() bool { return (b.center[0]+b.center[1]+b.center[2])*0 == 0 }

// extent accumulates the union of boxes. The zero value is empty.
type extent struct {
	low, high geom.Vec3
	nonEmpty  bool
}

func (e *extent) add(b *aabb) {
	for i, center := range &b.center {
		if low := center - b.halfSize[i]; low < e.low[i] || !e.nonEmpty {
			e.low[i] = low
		}
		if high := center + b.halfSize[i]; high > e.high[i] || !e.nonEmpty {
			e.high[i] = high
		}
	}
	e.nonEmpty = true
}

func (e *extent) toBox() aabb { return newAABB(e.low, e.high) }

// intersectXY returns the intersection in x and y, with e's range of z.
func (e extent) intersectXY(other *extent) extent {
	e.nonEmpty = e.nonEmpty && other.nonEmpty
	for axis := range 2 {
		e.low[axis], e.high[axis] = max(e.low[axis], other.low[axis]), min(e.high[axis], other.high[axis])
		e.nonEmpty = e.nonEmpty && e.low[axis] <= e.high[axis]
	}
	return e
}

func transformPoint(rows *[3][4]float32, point geom.Vec3) (result geom.Vec3) {
	for i := range rows {
		result[i] = point.Dot([3]float32(rows[i][:3])) + rows[i][3]
	}
	return result
}

func getColumn(rows *[3][4]float32, index int) geom.Vec3 {
	return geom.Vec3{rows[0][index], rows[1][index], rows[2][index]}
}

func setRows(rows *[3][4]float32, m *geom.Mat4) {
	for i := range rows {
		row := &rows[i]
		row[0], row[1], row[2], row[3] = m[i], m[4+i], m[8+i], m[12+i]
	}
}

// isMirroring reports whether the determinant is negative. It uses float64, since
// the cube of a float32 scale can overflow.
func isMirroring(rows *[3][4]float32) bool {
	x, y, z := &rows[0], &rows[1], &rows[2]
	y0, y1, y2 := float64(y[0]), float64(y[1]), float64(y[2])
	z0, z1, z2 := float64(z[0]), float64(z[1]), float64(z[2])
	return float64(x[0])*(y1*z2-y2*z1)+float64(x[1])*(y2*z0-y0*z2)+float64(x[2])*(y0*z1-y1*z0) < 0
}
