package scene3d

import (
	"math"
	"sync"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// segmentCount is the number of segments that approximate a circle.
const segmentCount = 32

// The built-in primitives. The plane and cube have edges of length 1, centered on the
// origin. The others have radius 1; the sphere is centered, and the rest span y = 0 to 1.
var (
	UnitPlane = newLazyPrimitive(func(b *primitiveBuilder) { b.addFace(geom.Vec3{0, 1, 0}, geom.Vec3{0, 0, -1}, 0) })
	UnitCube  = newLazyPrimitive(func(b *primitiveBuilder) {
		for _, normal := range []geom.Vec3{{1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}} {
			b.addFace(normal, geom.Vec3{0, 1, 0}, 0.5)
		}
		b.addFace(geom.Vec3{0, 1, 0}, geom.Vec3{0, 0, -1}, 0.5)
		b.addFace(geom.Vec3{0, -1, 0}, geom.Vec3{0, 0, 1}, 0.5)
		b.isBox = true
	})
	UnitSphere = newLazyPrimitive(func(b *primitiveBuilder) {
		b.addLathe(buildSphereProfile()...)
		b.uvLayout = abi.SeamlessUVs
	})
	UnitCylinder = newLazyPrimitive(func(b *primitiveBuilder) {
		b.addLathe(profilePoint{0, 1, 0, 1, 0}, profilePoint{1, 1, 0, 1, 0})
		b.addLathe(profilePoint{1, 1, 1, 0, 0}, profilePoint{1, 0, 1, 0, 1})
		b.addLathe(profilePoint{1, 0, 0, -1, 1}, profilePoint{0, 0, 0, -1, 1})
	})
	// UnitTube and UnitDome are the uncapped parts of a capsule.
	UnitTube = newLazyPrimitive(func(b *primitiveBuilder) { b.addLathe(profilePoint{1, 1, 1, 0, 0}, profilePoint{1, 0, 1, 0, 1}) })
	UnitDome = newLazyPrimitive(func(b *primitiveBuilder) { b.addLathe(buildSphereProfile()[:segmentCount/4+1]...) })
	UnitCone = newLazyPrimitive(func(b *primitiveBuilder) {
		// The apex has a zero normal, so interpolation keeps each side's normal up to it.
		b.addLathe(profilePoint{0, 1, 0, 0, 0}, profilePoint{1, 0, math.Sqrt2 / 2, math.Sqrt2 / 2, 1})
		b.addLathe(profilePoint{1, 0, 0, -1, 1}, profilePoint{0, 0, 0, -1, 1})
	})
)

func buildSphereProfile() []profilePoint {
	profile := make([]profilePoint, segmentCount/2+1)
	for i := range profile {
		v := float32(i) / (segmentCount / 2)
		sin, cos := mathx.Sincos(v * math.Pi)
		sin = max(sin, 0)
		profile[i] = profilePoint{sin, cos, sin, cos, v}
	}
	return profile
}

type primitiveBuilder struct {
	vertices []abi.Vertex
	indices  []uint32
	uvLayout abi.UVLayout
	isBox    bool
}

func newLazyPrimitive(build func(*primitiveBuilder)) func() *Mesh {
	return sync.OnceValue(func() *Mesh {
		var b primitiveBuilder
		build(&b)
		m := NewMesh()
		// Set fails only for a released mesh.
		_ = m.Set(gpu.Triangles, len(b.vertices), b.indices, func(to []abi.Vertex) { copy(to, b.vertices) })
		m.layout.uvLayout, m.layout.isBox, m.layout.convex = b.uvLayout, b.isBox, true
		return m
	})
}

func (b *primitiveBuilder) addVertex(position, normal geom.Vec3, u, v float32) {
	white := abi.Unorm16([4]float32{1, 1, 1, 1})
	b.vertices = append(b.vertices, abi.Vertex{Position: position, Normal: normal, UVs: [2][2]float32{{u, v}}, Color: white})
}

// addFace adds a unit square at distance offset along its normal.
func (b *primitiveBuilder) addFace(normal, up geom.Vec3, offset float32) {
	b.uvLayout = abi.WholeFaceUVs
	first, right := uint32(len(b.vertices)), up.Cross(normal)
	for corner := range 4 {
		u, v := float32(corner&1), float32(corner>>1)
		b.addVertex(normal.Mul(offset).Add(right.Mul(u-0.5)).Add(up.Mul(0.5-v)), normal, u, v)
	}
	b.indices = append(b.indices, first, first+2, first+1, first+1, first+2, first+3)
}

// profilePoint is a point of the profile of a surface of revolution about the y axis.
type profilePoint struct{ radius, y, normalOut, normalY, v float32 }

// addLathe adds a surface of revolution. profile is ordered from top to bottom.
func (b *primitiveBuilder) addLathe(profile ...profilePoint) {
	for i, r := range profile {
		for side := range segmentCount + 1 {
			// The UV seam faces -z. Both of its edges use angle 0, so that no crack opens.
			sin, cos := mathx.Sincos(float32(side%segmentCount) / segmentCount * 2 * math.Pi)
			position := geom.Vec3{-sin * r.radius, r.y, -cos * r.radius}
			normal := geom.Vec3{-sin * r.normalOut, r.normalY, -cos * r.normalOut}
			here := uint32(len(b.vertices))
			b.addVertex(position, normal, float32(side)/segmentCount, r.v)
			if i == 0 || side == segmentCount {
				continue
			}
			above := here - segmentCount - 1
			if profile[i-1].radius > 0 {
				b.indices = append(b.indices, above, here, above+1)
			}
			if r.radius > 0 {
				b.indices = append(b.indices, above+1, here, here+1)
			}
		}
	}
}
