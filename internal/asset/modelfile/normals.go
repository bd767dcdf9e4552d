package modelfile

import (
	"math"
	"slices"

	"github.com/onepass/onepass/internal/asset/vecmath"
)

// AccumulateNormals adds a triangle's normal to each non-nil sum, weighted by the angle at that
// vertex so that the result does not depend on the triangulation.
func AccumulateNormals(vertices [3]vec3, sums [3]*vec3) {
	var edges [3]vec3
	for i := range edges {
		edges[i] = vecmath.NormalizeOr(vecmath.Sub(vertices[(i+1)%3], vertices[i]), vec3{})
	}
	normal := vecmath.NormalizeOr(vecmath.Cross(edges[0], edges[1]), vec3{})
	for i, sum := range sums {
		if sum != nil {
			cosine := min(max(-vecmath.Dot(edges[i], edges[(i+2)%3]), -1), 1)
			*sum = vecmath.AddScaled(*sum, normal, float32(math.Acos(float64(cosine))))
		}
	}
}

// NormalizeNormals makes normals unit length. A zero normal is computed from its triangles. If
// all are zero, the normals are removed, which means flat shading.
func NormalizeNormals(p *Primitive) {
	if !slices.ContainsFunc(p.Normals, func(n vec3) bool { return n != vec3{} }) {
		p.Normals, p.Tangents = nil, nil
		return
	}
	if p.Mode == Triangles && slices.Contains(p.Normals, vec3{}) {
		given := slices.Clone(p.Normals)
		for triangle := range slices.Chunk(p.Indices, 3) {
			var vertices [3]vec3
			var sums [3]*vec3
			for i, v := range triangle {
				vertices[i] = p.Positions[v]
				if given[v] == (vec3{}) {
					sums[i] = &p.Normals[v]
				}
			}
			AccumulateNormals(vertices, sums)
		}
	}
	for i, n := range p.Normals {
		p.Normals[i] = vecmath.NormalizeOr(n, vec3{0, 0, 1})
	}
}
