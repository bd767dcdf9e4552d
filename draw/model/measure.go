package model

import (
	"github.com/onepass/onepass/internal/asset/vecmath"
)

// exactBoundsIndices limits the indices that Bounds visits in repeated instances of meshes.
const exactBoundsIndices = 1 << 24

// Triangles returns the triangle count of the default scene, counting a mesh once for each node
// or instance that uses it. It is 0 for a model that [NewPose] rejects.
func (m *Model) Triangles() int {
	pose, err := NewPose(m)
	if err != nil {
		return 0
	}
	uses := make([]int, len(m.Meshes))
	for _, part := range pose.Parts() {
		uses[part.Mesh]++
	}
	total := 0
	for i, mesh := range m.Meshes {
		for _, p := range mesh.Primitives {
			if p.Mode == Triangles {
				total += uses[i] * (len(p.Indices) / 3)
			}
		}
	}
	return total
}

// Bounds returns the axis-aligned bounding box (AABB) of the default scene in its rest pose,
// with skins and default morph weights applied. It is zero when nothing is drawn, and for a
// model that [NewPose] rejects.
//
// The box is tight for up to 2²⁴ indices of repeated meshes. Further instances contribute their
// transformed local boxes, which is conservative when they are rotated.
func (m *Model) Bounds() (lo, hi [3]float32) {
	pose, err := NewPose(m)
	if err != nil {
		return lo, hi
	}
	var world box
	local := make([]*box, len(m.Meshes))
	seen, repeated := make([]bool, len(m.Meshes)), 0
	for _, part := range pose.Parts() {
		primitives := m.Meshes[part.Mesh].Primitives
		if !part.Deformed && seen[part.Mesh] && repeated > exactBoundsIndices {
			if local[part.Mesh] == nil {
				local[part.Mesh] = computeMeshBox(primitives)
			}
			world.addTransformed(local[part.Mesh], &box{}, &part.Transform)
			continue
		}
		for i := range primitives {
			positions, _, _ := pose.Deform(part, i)
			world.addIndexed(positions, primitives[i].Indices, &part.Transform)
			if seen[part.Mesh] {
				repeated += len(primitives[i].Indices)
			}
		}
		seen[part.Mesh] = true
	}
	return world.lo, world.hi
}

func computeMeshBox(primitives []Primitive) *box {
	var b box
	for i := range primitives {
		b.addIndexed(primitives[i].Positions, primitives[i].Indices, &vecmath.Identity)
	}
	return &b
}
