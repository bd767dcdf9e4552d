package scene3d

import (
	"errors"
	"fmt"
	"slices"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// NewModel validates data, and converts its images, materials and primitives.
func NewModel(data *model.Model) (_ *Model, err error) {
	m := &Model{Data: data, posedAt: restTime}
	if m.pose, err = model.NewPose(data); err != nil {
		return nil, err
	}
	m.parents = slices.Repeat([]int{-1}, len(data.Nodes))
	for i, node := range data.Nodes {
		for _, child := range node.Children {
			m.parents[child] = i
		}
	}
	m.images = make([]*resource.Image, len(data.Images))
	for i, src := range data.Images {
		if m.images[i], err = resource.NewImage(src); err != nil {
			return nil, fmt.Errorf("image %d: %w", i, err)
		}
	}
	m.materials = make([]Material, len(data.Materials))
	for i := range m.materials {
		if m.materials[i], err = m.convertExtended(&data.Materials[i]); err != nil {
			return nil, fmt.Errorf("material %d: %w", i, err)
		}
	}
	m.meshes = make([][]*Mesh, len(data.Meshes))
	for i, mesh := range data.Meshes {
		m.meshes[i] = make([]*Mesh, len(mesh.Primitives))
		for j := range mesh.Primitives {
			if m.meshes[i][j], err = convertPrimitive(&mesh.Primitives[j]); err != nil {
				return nil, fmt.Errorf("mesh %d, primitive %d: %w", i, j, err)
			}
		}
	}
	return m, nil
}

var (
	alphaModes = [...]AlphaMode{model.AlphaOpaque: AlphaOpaque, model.AlphaMask: AlphaMask, model.AlphaBlend: AlphaBlend}
	wraps      = [...]gpu.Wrap{model.Repeat: gpu.Repeat, model.Clamp: gpu.Clamp, model.Mirror: gpu.Mirror}
)

func (m *Model) convertMaterial(in *model.Material) (Material, error) {
	out := Material{DoubleSided: in.DoubleSided, Block: abi.MaterialBlock{
		Color: in.BaseColor, Emissive: [4]float32{in.Emissive[0], in.Emissive[1], in.Emissive[2]},
		Metallic: in.Metallic, Roughness: in.Roughness, Unlit: abi.BoolOf(in.Unlit),
	}}
	if in.Alpha > model.AlphaBlend {
		return out, record.ConstantError("Alpha", in.Alpha)
	}
	out.SetAlpha(alphaModes[in.Alpha], in.AlphaCutoff)
	for i, t := range [abi.MapCount]*model.Texture{in.BaseMap, in.MetallicRoughnessMap, in.NormalMap, in.OcclusionMap, in.EmissiveMap} {
		if t == nil {
			continue
		}
		converted, err := m.convertMap(t)
		if err != nil {
			return out, err
		}
		out.SetMap(i, converted.source, converted.sampler, t.Transform, t.UVSet)
	}
	out.Block.NormalScale *= in.NormalScale
	out.Block.OcclusionStrength *= in.OcclusionStrength
	if same := out; same != out {
		return out, errors.New("a factor or UV transform is NaN")
	}
	return out, nil
}

func (m *Model) convertMap(t *model.Texture) (materialMap, error) {
	if t.Image < 0 || t.Image >= len(m.images) || max(t.WrapU, t.WrapV) > model.Mirror {
		return materialMap{}, fmt.Errorf("a texture has Image=%d, WrapU=%d and WrapV=%d; Image must be below %d, and each wrap a model.Wrap constant", t.Image, t.WrapU, t.WrapV, len(m.images))
	}
	sampler := gpu.Sampler{NearestMin: t.MinNearest, NearestMag: t.MagNearest, NoMipmaps: !t.Mipmaps, WrapU: wraps[t.WrapU], WrapV: wraps[t.WrapV]}
	return materialMap{present: true, source: paint.Source{Image: m.images[t.Image]}, sampler: sampler}, nil
}

func convertPrimitive(p *model.Primitive) (*Mesh, error) {
	if len(p.Indices) == 0 {
		return nil, nil
	}
	primitive, primitiveSize := gpu.Triangles, 3
	switch p.Mode {
	case model.Lines:
		primitive, primitiveSize = gpu.Lines, 2
	case model.Points:
		primitive, primitiveSize = gpu.Points, 1
	}
	if err := CheckCounts(len(p.Positions), p.Indices, primitiveSize); err != nil {
		return nil, err
	}
	for i, position := range p.Positions {
		if normal := ElementOr(p.Normals, i, [3]float32{}); !mathx.IsFinite(position[:]...) || !mathx.IsFinite(normal[:]...) {
			return nil, fmt.Errorf("vertex %d has position %v and normal %v; neither may be NaN or infinite", i, position, normal)
		}
	}
	m := NewMesh()
	err := m.Set(primitive, len(p.Positions), p.Indices, func(vertices []abi.Vertex) {
		for i := range vertices {
			vertices[i].UVs = [2][2]float32{ElementOr(p.UVs[0], i, [2]float32{}), ElementOr(p.UVs[1], i, [2]float32{})}
			vertices[i].Color = abi.Unorm16(ElementOr(p.Colors, i, [4]float32{1, 1, 1, 1}))
		}
		setVertexAttributes(vertices, p.Positions, p.Normals, p.Tangents)
	})
	m.layout.unlit = primitive != gpu.Triangles && p.Normals == nil
	m.deformData = newDeformData(p)
	return m, err
}

func setVertexAttributes(vertices []abi.Vertex, positions, normals [][3]float32, tangents [][4]float32) {
	for i := range vertices {
		v := &vertices[i]
		v.Position = positions[i]
		v.Normal = ElementOr(normals, i, [3]float32{})
		v.Tangent = ElementOr(tangents, i, [4]float32{})
	}
}
