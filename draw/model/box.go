package model

import (
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/mathx"
)

// overflowExtent is the half size of a box whose coordinates overflowed. Sums of it stay finite.
const overflowExtent = 1e30

// A box is an axis-aligned bounding box. The zero box is empty.
type box struct {
	lo, hi vec3
	isSet  bool
}

func (b *box) add(p vec3) {
	if !mathx.IsFinite(p[:]...) {
		return
	}
	if !b.isSet {
		*b = box{p, p, true}
	}
	for axis, v := range p {
		b.lo[axis] = min(b.lo[axis], v)
		b.hi[axis] = max(b.hi[axis], v)
	}
}

func (b *box) addIndexed(positions []vec3, indices []uint32, transform *mat4) {
	for _, v := range indices {
		b.add(vecmath.TransformPoint(transform, positions[v]))
	}
}

// addTransformed adds the bounds of other, expanded by offsets and transformed by m.
func (b *box) addTransformed(other, offsets *box, m *mat4) {
	if !other.isSet {
		return
	}
	x, halfX := splitRange(other.lo[0]+offsets.lo[0], other.hi[0]+offsets.hi[0])
	y, halfY := splitRange(other.lo[1]+offsets.lo[1], other.hi[1]+offsets.hi[1])
	z, halfZ := splitRange(other.lo[2]+offsets.lo[2], other.hi[2]+offsets.hi[2])
	for axis := range 3 {
		center := m[axis]*x + m[4+axis]*y + m[8+axis]*z + m[12+axis]
		half := mathx.Abs(m[axis])*halfX + mathx.Abs(m[4+axis])*halfY + mathx.Abs(m[8+axis])*halfZ
		if !mathx.IsFinite(center + half) {
			center, half = 0, overflowExtent
		}
		if lo := center - half; lo < b.lo[axis] || !b.isSet {
			b.lo[axis] = lo
		}
		if hi := center + half; hi > b.hi[axis] || !b.isSet {
			b.hi[axis] = hi
		}
	}
	b.isSet = true
}

func splitRange(lo, hi float32) (center, half float32) { return (lo + hi) * 0.5, (hi - lo) * 0.5 }

// withMargin allows for rounding errors, which differ between a vertex and its box.
func (b *box) withMargin() (lo, hi vec3) {
	var largest float32
	for axis := range 3 {
		largest = max(largest, -b.lo[axis], b.hi[axis])
	}
	margin := largest * 1e-5
	return vecmath.AddScaled(b.lo, vec3{1, 1, 1}, -margin), vecmath.AddScaled(b.hi, vec3{1, 1, 1}, margin)
}
