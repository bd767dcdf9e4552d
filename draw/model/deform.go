package model

import (
	"iter"

	"github.com/onepass/onepass/internal/asset/vecmath"
)

// Deform returns the vertices of one primitive of a part after morphing and skinning on the CPU;
// the part's Transform still applies to them. Normals and tangents are nil if the primitive has
// none, and all three are nil for a part or primitive that is not in the model.
//
// The slices are valid until the next call of Deform or Pick, and must not be modified: for a
// part that is not Deformed they are the primitive's own.
func (p *Pose) Deform(part Part, primitive int) (positions, normals [][3]float32, tangents [][4]float32) {
	node := p.getNode(part)
	if node == nil || primitive < 0 || primitive >= len(p.model.Meshes[node.Mesh].Primitives) {
		return nil, nil, nil
	}
	rest := &p.model.Meshes[node.Mesh].Primitives[primitive]
	if !p.isDeformed(node) {
		return rest.Positions, rest.Normals, rest.Tangents
	}
	v := vertices{
		positions: copyToBuffer(&p.deformBuffers.positions, rest.Positions),
		normals:   copyToBuffer(&p.deformBuffers.normals, rest.Normals),
		tangents:  copyToBuffer(&p.deformBuffers.tangents, rest.Tangents),
	}
	for i, target := range rest.Targets {
		if weight := p.nodes[part.Node].weights[i]; weight != 0 {
			v.morph(target, weight)
		}
	}
	if joints := p.JointMatrices(part); joints != nil {
		v.skin(rest, joints, &p.world[part.Node])
	}
	for i, n := range v.normals {
		v.normals[i] = vecmath.NormalizeOr(n, rest.Normals[i])
	}
	for i := range v.tangents {
		direction := (*vec3)(v.tangents[i][:])
		*direction = vecmath.NormalizeOr(*direction, vec3(rest.Tangents[i][:]))
	}
	return v.positions, v.normals, v.tangents
}

func copyToBuffer[T vec3 | vec4](buffer *[]T, from []T) []T {
	if from == nil {
		return nil
	}
	*buffer = append((*buffer)[:0], from...)
	return *buffer
}

// iterateInfluences yields the joints of a vertex that have non-zero weights.
func (p *Primitive) iterateInfluences(vertex int) iter.Seq2[uint16, float32] {
	return func(yield func(uint16, float32) bool) {
		for set, joints := range p.Joints {
			for i, weight := range p.Weights[set][vertex] {
				if weight != 0 && !yield(joints[vertex][i], weight) {
					return
				}
			}
		}
	}
}

type vertices struct {
	positions, normals []vec3
	tangents           []vec4
}

func (v vertices) morph(target MorphTarget, weight float32) {
	for i, offset := range target.Positions {
		v.positions[i] = vecmath.AddScaled(v.positions[i], offset, weight)
	}
	for i := range min(len(v.normals), len(target.Normals)) {
		v.normals[i] = vecmath.AddScaled(v.normals[i], target.Normals[i], weight)
	}
	for i := range min(len(v.tangents), len(target.Tangents)) {
		direction := (*vec3)(v.tangents[i][:])
		*direction = vecmath.AddScaled(*direction, target.Tangents[i], weight)
	}
}

// skin applies linear blend skinning. A vertex with no weights is transformed by unbound.
func (v vertices) skin(rest *Primitive, joints []mat4, unbound *mat4) {
	for i := range v.positions {
		var blended mat4
		matrix := unbound
		for index, weight := range rest.iterateInfluences(i) {
			matrix = &blended
			joint := &joints[index]
			for e := range blended {
				blended[e] += joint[e] * weight
			}
		}
		v.positions[i] = vecmath.TransformPoint(matrix, v.positions[i])
		handedness := float32(1)
		if v.normals != nil {
			v.normals[i], handedness = vecmath.TransformNormal(matrix, v.normals[i])
		}
		if v.tangents != nil {
			t := vecmath.TransformVector(matrix, vec3(v.tangents[i][:]))
			v.tangents[i] = vec4{t[0], t[1], t[2], v.tangents[i][3] * handedness}
		}
	}
}
