package gltf

import (
	"cmp"
	"fmt"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
)

type materialJSON struct {
	Name                 string
	PBRMetallicRoughness struct {
		BaseColorFactor                            []float32
		MetallicFactor, RoughnessFactor            float32
		BaseColorTexture, MetallicRoughnessTexture textureInfoJSON
	} `json:"pbrMetallicRoughness"`
	NormalTexture, OcclusionTexture, EmissiveTexture textureInfoJSON

	EmissiveFactor []float32
	AlphaMode      string
	AlphaCutoff    float32
	DoubleSided    bool
	Extensions     struct {
		Unlit    *struct{}                          `json:"KHR_materials_unlit"`
		Emissive struct{ EmissiveStrength float32 } `json:"KHR_materials_emissive_strength"`
	}
}

func newDefaultMaterialJSON() materialJSON {
	m := materialJSON{AlphaMode: "OPAQUE", AlphaCutoff: 0.5}
	m.PBRMetallicRoughness.MetallicFactor, m.PBRMetallicRoughness.RoughnessFactor = 1, 1
	m.Extensions.Emissive.EmissiveStrength = 1
	return m
}

func (g *reader) readMaterials() error {
	return forEachObject(&g.Budget, "materials", g.doc.Materials, newDefaultMaterialJSON(), g.addMaterial)
}

// resolveMaterial appends the default material when it is first needed.
func (g *reader) resolveMaterial(index integer) (int, error) {
	declared := len(g.doc.Materials)
	if index != absent {
		return int(index), modelfile.CheckIndex("material", int(index), declared)
	}
	if len(g.Model.Materials) > declared {
		return declared, nil
	}
	return declared, g.addMaterial(new(newDefaultMaterialJSON()))
}

var alphaModes = map[string]modelfile.AlphaMode{"OPAQUE": modelfile.AlphaOpaque, "MASK": modelfile.AlphaMask, "BLEND": modelfile.AlphaBlend}

func (g *reader) addMaterial(in *materialJSON) error {
	pbr, one := &in.PBRMetallicRoughness, float32(1)
	alpha, known := alphaModes[in.AlphaMode]
	if !known {
		g.Warn("materials[%d]: unknown alphaMode %.20q is treated as OPAQUE", len(g.Model.Materials), in.AlphaMode)
	}
	m := modelfile.Material{
		Name:              in.Name,
		BaseColor:         vec4{1, 1, 1, 1},
		Metallic:          vecmath.Saturate(pbr.MetallicFactor),
		Roughness:         vecmath.Saturate(pbr.RoughnessFactor),
		NormalScale:       *cmp.Or(in.NormalTexture.Scale, &one),
		OcclusionStrength: vecmath.Saturate(*cmp.Or(in.OcclusionTexture.Strength, &one)),
		Alpha:             alpha,
		AlphaCutoff:       in.AlphaCutoff,
		DoubleSided:       in.DoubleSided,
		Unlit:             in.Extensions.Unlit != nil,
	}
	err := cmp.Or(setVector("baseColorFactor", m.BaseColor[:], pbr.BaseColorFactor), setVector("emissiveFactor", m.Emissive[:], in.EmissiveFactor))
	if err != nil {
		return err
	}
	m.BaseColor = toColor(m.BaseColor[:])
	for i, v := range m.Emissive {
		m.Emissive[i] = vecmath.Saturate(v) * max(in.Extensions.Emissive.EmissiveStrength, 0)
	}
	err = cmp.Or(
		g.setMap("baseColorTexture", &m.BaseMap, &pbr.BaseColorTexture),
		g.setMap("normalTexture", &m.NormalMap, &in.NormalTexture),
		g.setMap("metallicRoughnessTexture", &m.MetallicRoughnessMap, &pbr.MetallicRoughnessTexture),
		g.setMap("emissiveTexture", &m.EmissiveMap, &in.EmissiveTexture),
		g.setMap("occlusionTexture", &m.OcclusionMap, &in.OcclusionTexture),
	)
	if err != nil {
		return err
	}
	if m.EmissiveMap == nil && in.EmissiveTexture.Index != nil {
		m.Emissive = vec3{} // without its map, the entire surface would be emissive
	}
	g.uvSlots = append(g.uvSlots, uvSlots{sources: [2]integer{0, 1}})
	g.assignUVSets(len(g.Model.Materials), m.ListCoreMaps())
	g.Model.Materials = append(g.Model.Materials, m)
	return nil
}

func (g *reader) setMap(name string, into **modelfile.Texture, info *textureInfoJSON) (err error) {
	if *into, err = g.readTexture(info); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
