package model

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/mathx"
)

// A Hit is the intersection of a ray and a triangle.
type Hit struct {
	Part      Part
	Primitive int        // in the part's mesh
	Triangle  int        // its vertices are the primitive's Indices[3*Triangle:][:3]
	Distance  float32    // in multiples of the ray's Direction: the point is ray.At(Distance)
	Shares    [3]float32 // barycentric coordinates, for interpolating UVs or normals
}

// Pick casts a ray and returns the nearest triangle that it intersects in this pose, from either
// side and regardless of material. Transform the ray to the model's space first, by the inverse
// of the transform that the model is drawn with; Distance is then valid in both spaces. Pick
// calls [Pose.Deform] for the parts whose bounds the ray intersects.
func (p *Pose) Pick(ray geom.Ray) (nearest Hit, found bool) {
	for _, part := range p.Parts() {
		lo, hi := p.PartBounds(part)
		entry, crosses := ray.HitBox(geom.Vec3(lo).Lerp(hi, 0.5), vecmath.Sub(hi, lo))
		if !crosses || found && entry > nearest.Distance {
			continue
		}
		primitives := p.model.Meshes[part.Mesh].Primitives
		for i := range primitives {
			if primitives[i].Mode != Triangles {
				continue
			}
			positions, _, _ := p.Deform(part, i)
			indices := primitives[i].Indices
			for triangle := range len(indices) / 3 {
				var vertices [3]vec3
				for k := range vertices {
					vertices[k] = vecmath.TransformPoint(&part.Transform, positions[indices[3*triangle+k]])
				}
				distance, barycentric, hit := intersectTriangle(ray, &vertices)
				if hit && (!found || distance < nearest.Distance) {
					nearest = Hit{Part: part, Primitive: i, Triangle: triangle, Distance: distance, Shares: barycentric}
					found = true
				}
			}
		}
	}
	return nearest, found
}

// intersectTriangle tests on which side of each edge the ray passes. It is watertight: two
// triangles get exactly opposite results for a shared edge.
func intersectTriangle(ray geom.Ray, vertices *[3]vec3) (distance float32, barycentric vec3, hit bool) {
	direction := subtractAsFloat64(ray.Direction, vec3{})
	a := subtractAsFloat64(vertices[0], ray.Origin)
	b := subtractAsFloat64(vertices[1], ray.Origin)
	c := subtractAsFloat64(vertices[2], ray.Origin)
	edgeValues := [3]float64{tripleProduct(direction, b, c), tripleProduct(direction, c, a), tripleProduct(direction, a, b)}
	sum := edgeValues[0] + edgeValues[1] + edgeValues[2]
	for i, edgeValue := range edgeValues {
		barycentric[i] = float32(edgeValue / sum)
		if !(barycentric[i] >= 0 && barycentric[i] <= 1) {
			return 0, vec3{}, false
		}
	}
	distance = float32(tripleProduct(a, b, c) / sum)
	return distance, barycentric, distance >= 0 && mathx.IsFinite(distance)
}

func subtractAsFloat64(to, from vec3) (offset [3]float64) {
	for i := range offset {
		offset[i] = float64(to[i]) - float64(from[i])
	}
	return offset
}

// tripleProduct returns a · (b × c). The conversions prevent fused multiply-add, with which
// swapping b and c would change more than the sign.
func tripleProduct(a, b, c [3]float64) float64 {
	x := float64(b[1]*c[2]) - float64(b[2]*c[1])
	y := float64(b[2]*c[0]) - float64(b[0]*c[2])
	z := float64(b[0]*c[1]) - float64(b[1]*c[0])
	return a[0]*x + a[1]*y + a[2]*z
}
