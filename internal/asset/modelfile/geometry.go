package modelfile

import (
	"slices"

	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/mathx"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
)

// CompactIndices renumbers the vertices that indices use from 0, in place, and returns their old indices.
func CompactIndices(indices []uint32) []uint32 {
	used := slices.Clone(indices)
	slices.Sort(used)
	used = slices.Compact(used)
	for i, old := range indices {
		index, _ := slices.BinarySearch(used, old)
		indices[i] = uint32(index)
	}
	return used
}

// NewSequentialIndices returns 0, 1, …, vertexCount-1.
func NewSequentialIndices(vertexCount int) []uint32 {
	indices := make([]uint32, vertexCount)
	for i := range indices {
		indices[i] = uint32(i)
	}
	return indices
}

// EnsureAttribute allocates a nil attribute with count copies of fallback, and returns it.
func EnsureAttribute[V any](attribute *[]V, count int, fallback V) []V {
	if *attribute == nil {
		*attribute = slices.Repeat([]V{fallback}, count)
	}
	return *attribute
}

// DecodeSRGB converts an sRGB channel, clamped to [0, 1], to linear.
func DecodeSRGB(encoded float32) float32 { return mathx.DecodeSRGB(vecmath.Saturate(encoded)) }

// NewNode returns a node with the identity transform and no skin.
func NewNode(name string, mesh int) Node {
	return Node{Name: name, Mesh: mesh, Skin: -1, Rotation: vecmath.IdentityQuaternion, Scale: vec3{1, 1, 1}}
}

// AddDefaultScene gives a model that has only meshes a node for each, and a scene.
func AddDefaultScene(m *Model) {
	var scene Scene
	for i, mesh := range m.Meshes {
		m.Nodes, scene.Nodes = append(m.Nodes, NewNode(mesh.Name, i)), append(scene.Nodes, i)
	}
	m.Scenes = []Scene{scene}
}

// NewDefaultMaterial returns a white, rough dielectric, for geometry without a material.
func NewDefaultMaterial() Material {
	return Material{BaseColor: vec4{1, 1, 1, 1}, Roughness: 1, NormalScale: 1, OcclusionStrength: 1, AlphaCutoff: 0.5, DoubleSided: true}
}
