package draw

import (
	"cmp"
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Material is a physically based (PBR) material in glTF's metallic-roughness model.
// Its base colour is the product of the draw's colour, the vertex colours and BaseMap.
// The zero value is an opaque dielectric of roughness 0.5.
type Material struct {
	// Metallic is from 0 to 1. The default is 0, or 1 with a MetallicRoughnessMap.
	Metallic float32
	// Roughness is at most 1; use 0.01 for a mirror. The default is 0.5, or 1
	// with a MetallicRoughnessMap.
	Roughness float32
	// Emissive is the emitted colour: by default black, or white with an
	// EmissiveMap. Glow is the emissive strength, by default 1.
	Emissive Color
	Glow     float32

	// The texture maps multiply the factors above. They are mipmapped and wrap by
	// repeating, so a [Part] larger than its source tiles it.
	BaseMap              Source
	MetallicRoughnessMap Source // roughness in green, metal in blue
	NormalMap            Source // in tangent space, with green up
	OcclusionMap         Source // in red
	EmissiveMap          Source
	// Filter may be Nearest, which magnifies pixel art without interpolation.
	Filter Filter

	Alpha AlphaMode
	// AlphaCutoff is the minimum alpha that AlphaMask draws. The default is 0.5.
	AlphaCutoff float32
	DoubleSided bool
	Unlit       bool // outputs the base colour without lighting
	NoShadow    bool // casts no shadow; it also applies to billboards and wireframes
}

// AlphaMode selects how the alpha of a mesh's vertex colours and base map is used.
// In every mode, a translucent draw colour or tint fades the draw as one surface:
// its hidden faces stay hidden.
type AlphaMode uint8

// The alpha modes.
const (
	AlphaOpaque AlphaMode = iota // ignores alpha
	AlphaMask                    // alpha test: discards fragments below AlphaCutoff
	AlphaBlend                   // alpha blending; layers of one mesh show through each other
)

// WithMaterial returns a canvas whose meshes and 3D primitives use m.
func (c Canvas) WithMaterial(m Material) Canvas {
	const call = "Canvas.WithMaterial"
	if !c.isValid(call) {
		return Canvas{}
	}
	converted, err := m.convert()
	if err != nil {
		return c.fail(call, err)
	}
	c.cloneStyle().style3D.Material = c.device.engine.Renderers.Scene3D.Materials.Get(&converted)
	return c
}

func (m *Material) validate() error {
	switch {
	case !mathx.IsFinite(m.Metallic, m.Roughness, m.Glow, m.AlphaCutoff):
		return record.NotFiniteError("Material.Metallic Material.Roughness Material.Glow Material.AlphaCutoff", m.Metallic, m.Roughness, m.Glow, m.AlphaCutoff)
	case m.Alpha > AlphaBlend:
		return record.ConstantError("Material.Alpha", m.Alpha)
	case m.Filter > Mipmapped:
		return record.ConstantError("Material.Filter", m.Filter)
	case min(m.Metallic, m.Roughness, m.Glow, m.AlphaCutoff) < 0 || max(m.Metallic, m.Roughness) > 1:
		return fmt.Errorf("the material has Metallic=%v, Roughness=%v, Glow=%v and AlphaCutoff=%v; none may be negative, nor Metallic or Roughness over 1",
			m.Metallic, m.Roughness, m.Glow, m.AlphaCutoff)
	}
	return nil
}

func (m *Material) convert() (scene3d.Material, error) {
	out := scene3d.NewMaterial()
	if err := m.validate(); err != nil {
		return out, err
	}
	out.DoubleSided, out.NoShadow = m.DoubleSided, m.NoShadow
	out.SetAlpha(scene3d.AlphaMode(m.Alpha), cmp.Or(m.AlphaCutoff, 0.5))

	b := &out.Block
	var emissive abi.Color
	if m.EmissiveMap != nil {
		emissive = abi.White
	}
	if m.MetallicRoughnessMap != nil {
		b.Metallic, b.Roughness = 1, 1
	}
	b.Metallic = cmp.Or(m.Metallic, b.Metallic)
	b.Roughness = cmp.Or(m.Roughness, b.Roughness)
	b.Emissive = m.Emissive.getOrDefault(emissive).Light(cmp.Or(m.Glow, 1))
	b.Unlit = abi.BoolOf(m.Unlit)

	sampler := gpu.Sampler{NearestMag: m.Filter == Nearest, WrapU: gpu.Repeat, WrapV: gpu.Repeat}
	for i, src := range [abi.MapCount]Source{m.BaseMap, m.MetallicRoughnessMap, m.NormalMap, m.OcclusionMap, m.EmissiveMap} {
		if src == nil {
			continue
		}
		var ref paint.Source
		if err := setSource(&ref, src, 0); err != nil {
			return out, err
		}
		if i != abi.BaseMap && i != abi.EmissiveMap {
			ref.Image = cmp.Or(findUnconvertedImage(src), ref.Image)
		}
		u0, v0, u1, v1 := ref.UnitEdges(0)
		out.SetMap(i, ref, sampler, [6]float32{u1 - u0, 0, 0, v1 - v0, u0, v0}, 0)
		if ref.IsPart {
			out.ClampToRegion(i, &ref)
		}
	}
	return out, nil
}
