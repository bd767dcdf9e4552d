package scene3d

import (
	"image"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// The deform and pose textures are linear arrays of texels, wrapped at dataTextureWidth.
const (
	dataTextureWidth = 1024
	maxDeformTexels  = dataTextureWidth * 8192
)

// deformData is a primitive's skin weights and morph targets, laid out for the vertex
// shader. Each vertex has a joints texel and a weights texel per joint set, followed
// by position, normal and tangent offsets per non-empty morph target.
type deformData struct {
	primitive *model.Primitive
	targets   []int // indices of the non-empty morph targets
	// hasUnweightedVertex is set if a vertex's weights are all zero, which needs CPU skinning.
	hasUnweightedVertex bool
}

// newDeformData returns nil if p is rigid, or its data exceeds maxDeformTexels.
func newDeformData(p *model.Primitive) *deformData {
	m := &deformData{primitive: p}
	for i, target := range p.Targets {
		if len(target.Positions)+len(target.Normals)+len(target.Tangents) > 0 {
			m.targets = append(m.targets, i)
		}
	}
	if m.stride() == 0 || m.stride() > maxDeformTexels/len(p.Positions) {
		return nil
	}
	for vertex := range p.Positions {
		bound := false
		for _, set := range p.Weights {
			bound = bound || set[vertex] != [4]float32{}
		}
		m.hasUnweightedVertex = m.hasUnweightedVertex || !bound
	}
	return m
}

func (m *deformData) firstTarget() int { return 2 * len(m.primitive.Joints) }

func (m *deformData) stride() int { return m.firstTarget() + 3*len(m.targets) }

func (m *deformData) upload(d *resource.Device) *resource.Texture {
	rows := (m.stride()*len(m.primitive.Positions) + dataTextureWidth - 1) / dataTextureWidth
	texture := d.NewTexture(gpu.RGBA32F, dataTextureWidth, rows, false)
	texture.WriteFrom(image.Rect(0, 0, dataTextureWidth, rows), m)
	return texture
}

// Row implements resource.Rows.
func (m *deformData) Row(y int, to []byte) {
	var row [dataTextureWidth][4]float32
	for x := range row {
		at := y*dataTextureWidth + x
		if vertex := at / m.stride(); vertex < len(m.primitive.Positions) {
			row[x] = m.getTexel(vertex, at%m.stride())
		}
	}
	copy(to, gpu.Bytes(row[:]))
}

// Done implements resource.Rows.
func (m *deformData) Done() {}

func (m *deformData) getTexel(vertex, slot int) (texel [4]float32) {
	p := m.primitive
	if slot >= m.firstTarget() {
		slot -= m.firstTarget()
		target := &p.Targets[m.targets[slot/3]]
		// Ignore offsets to an attribute that the primitive lacks: zero marks it as absent.
		if present := [...]bool{true, p.Normals != nil, p.Tangents != nil}; present[slot%3] {
			offset := ElementOr([...][][3]float32{target.Positions, target.Normals, target.Tangents}[slot%3], vertex, [3]float32{})
			copy(texel[:], offset[:])
		}
		return texel
	}
	weights := p.Weights[slot/2][vertex]
	if slot%2 == 1 {
		return weights
	}
	for i, joint := range p.Joints[slot/2][vertex] {
		if weights[i] != 0 { // a joint index with zero weight may be out of range
			texel[i] = float32(joint)
		}
	}
	return texel
}
