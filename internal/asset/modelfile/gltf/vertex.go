package gltf

import (
	"fmt"
	"math"
	"strconv"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
)

// vertexReader copies one primitive's attributes. After an error it reads nothing.
type vertexReader struct {
	*reader
	count        int
	usedVertices []uint32 // the vertices to copy; nil for all
	err          error
}

func (r *vertexReader) readAttributes(p *modelfile.Primitive, in attributesJSON) {
	p.Positions = readAttribute(r, in, "POSITION", requireFinite, toVec3, "VEC3")
	p.Normals = readAttribute(r, in, "NORMAL", noFlags, toVec3, "VEC3")
	p.Tangents = readAttribute(r, in, "TANGENT", noFlags, toTangent, "VEC4")
	p.Colors = readAttribute(r, in, "COLOR_0", forceNormalized, toColor, "VEC3", "VEC4")
	for i, set := range r.uvSlots[p.Material].sources {
		p.UVs[i] = readAttribute(r, in, "TEXCOORD_"+strconv.Itoa(int(set)), noFlags, toVec2, "VEC2")
	}
	for set := 0; r.err == nil && r.readInfluences(p, in, strconv.Itoa(set)); set++ {
	}
	if r.err == nil {
		modelfile.NormalizeNormals(p)
		normalizeWeights(p.Weights)
	}
}

// readInfluences adds one set of joints and weights, if the primitive has it.
func (r *vertexReader) readInfluences(p *modelfile.Primitive, in attributesJSON, set string) bool {
	index, hasJoints := in["JOINTS_"+set]
	if _, hasWeights := in["WEIGHTS_"+set]; !hasJoints || !hasWeights {
		if hasJoints || hasWeights {
			r.err = fmt.Errorf("JOINTS_%s and WEIGHTS_%s must both be present", set, set)
		}
		return false
	}
	joints, err := r.readUints(index, "VEC4")
	p.Joints = append(p.Joints, gatherVertices(r, "JOINTS_"+set, joints, err, toJoints))
	p.Weights = append(p.Weights, readAttribute(r, in, "WEIGHTS_"+set, forceNormalized, toWeights, "VEC4"))
	return true
}

func (r *vertexReader) readTarget(in attributesJSON) modelfile.MorphTarget {
	for _, name := range []string{"COLOR_0", "TEXCOORD_0", "TEXCOORD_1"} {
		if _, ok := in[name]; ok {
			r.Warn("meshes[%d]: morphing %s is not supported", len(r.Model.Meshes), name)
		}
	}
	return modelfile.MorphTarget{
		Positions: readAttribute(r, in, "POSITION", requireFinite, toVec3, "VEC3"),
		Normals:   readAttribute(r, in, "NORMAL", noFlags, toVec3, "VEC3"),
		Tangents:  readAttribute(r, in, "TANGENT", noFlags, toVec3, "VEC3", "VEC4"),
	}
}

func readAttribute[V any](r *vertexReader, in attributesJSON, name string, flags decodeFlags, convert func([]float32) V, kinds ...string) []V {
	index, ok := in[name]
	if !ok || r.err != nil {
		return nil
	}
	from, err := r.readFloats(index, flags, kinds...)
	return gatherVertices(r, name, from, err, convert)
}

func gatherVertices[T float32 | uint32, V any](r *vertexReader, name string, from accessorData[T], err error, convert func([]T) V) []V {
	count := r.count
	if r.usedVertices != nil {
		count = len(r.usedVertices)
	}
	if err == nil {
		err = modelfile.CheckLength(r.count, true, len(from.values)/from.width, "elements")
	}
	if err == nil {
		err = r.Charge(count, 4*from.width)
	}
	if err != nil {
		r.err = fmt.Errorf("%s: %w", name, err)
		return nil
	}
	out := make([]V, count)
	for i := range out {
		vertex := i
		if r.usedVertices != nil {
			vertex = int(r.usedVertices[i])
		}
		out[i] = convert(from.values[vertex*from.width:][:from.width])
	}
	return out
}

func toVec2(v []float32) [2]float32 { return [2]float32(v) }

func toVec3(v []float32) vec3 { return vec3(v) }

func toTangent(v []float32) vec4 {
	t := vecmath.NormalizeOr(vec3(v), vec3{1, 0, 0})
	return vec4{t[0], t[1], t[2], float32(math.Copysign(1, float64(v[3])))}
}

func toColor(v []float32) vec4 {
	color := vec4{3: 1}
	for i, channel := range v {
		color[i] = vecmath.Saturate(channel)
	}
	return color
}

func toWeights(v []float32) vec4 { return vec4{max(v[0], 0), max(v[1], 0), max(v[2], 0), max(v[3], 0)} }

func toJoints(v []uint32) (joints [4]uint16) {
	for i, joint := range v {
		joints[i] = uint16(min(joint, math.MaxUint16))
	}
	return joints
}

// normalizeWeights makes each vertex's weights sum to 1. A vertex whose weights are all zero is
// bound to its first joint.
func normalizeWeights(sets [][]vec4) {
	if len(sets) == 0 {
		return
	}
	for v := range sets[0] {
		sum := 0.0
		for _, set := range sets {
			sum += vecmath.Dot4(&set[v], &vec4{1, 1, 1, 1})
		}
		if sum == 0 {
			sets[0][v][0], sum = 1, 1
		}
		for _, set := range sets {
			for i, weight := range set[v] {
				set[v][i] = float32(float64(weight) / sum)
			}
		}
	}
}
