package gltf

import (
	"cmp"
	"fmt"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
)

// infiniteIOR represents glTF's IOR of 0, at which the reflectance equals the specular colour.
const infiniteIOR = 1e6

// A materialExtensionReader reads the extensions of one material.
type materialExtensionReader struct {
	*reader
	index int
	into  *modelfile.MaterialExtensions
}

// readMaterialExtensions runs after readMaterials, so that core maps have priority for image
// indices and UV sets.
func (g *reader) readMaterialExtensions() error {
	type extended struct{ Extensions extensionsJSON }
	index := -1
	return forEachObject(&g.Budget, "materials", g.doc.Materials, extended{}, func(in *extended) error {
		index++
		r := materialExtensionReader{g, index, &g.Model.Materials[index].Extensions}
		return r.read(in.Extensions)
	})
}

func (r materialExtensionReader) read(from extensionsJSON) error {
	g := r.reader
	location := fmt.Sprintf("materials[%d]", r.index)
	err := cmp.Or(
		readExtension(g, location, from, extIOR, iorJSON{IOR: 1.5}, r.readIOR),
		readExtension(g, location, from, extSpecular, specularJSON{SpecularFactor: 1}, r.readSpecular),
		readExtension(g, location, from, extClearcoat, clearcoatJSON{}, r.readClearcoat),
		readExtension(g, location, from, extSheen, sheenJSON{}, r.readSheen),
	)
	if err != nil {
		return err
	}
	for _, name := range [...]string{extIOR, extSpecular, extClearcoat, extSheen, extSpecularGlossiness} {
		r.into.Required = r.into.Required || g.required[name] && from[name] != nil
	}
	g.assignUVSets(r.index, r.into.ListMaps())
	return readExtension(g, location, from, extSpecularGlossiness, specularGlossinessJSON{GlossinessFactor: 1}, r.readSpecularGlossiness)
}

type iorJSON struct {
	IOR float32 `json:"ior"`
}

func (r materialExtensionReader) readIOR(in *iorJSON) error {
	if in.IOR != 0 && in.IOR < 1 {
		return fmt.Errorf("ior must be 0 or at least 1, not %v", in.IOR)
	}
	r.into.IOR = min(cmp.Or(in.IOR, infiniteIOR), infiniteIOR)
	return nil
}

type specularJSON struct {
	SpecularFactor                        float32
	SpecularColorFactor                   []float32
	SpecularTexture, SpecularColorTexture textureInfoJSON
}

func (r materialExtensionReader) readSpecular(in *specularJSON) error {
	s := &modelfile.Specular{Strength: vecmath.Saturate(in.SpecularFactor), Color: vec3{1, 1, 1}}
	err := cmp.Or(
		setVector("specularColorFactor", s.Color[:], in.SpecularColorFactor),
		r.setMap("specularTexture", &s.StrengthMap, &in.SpecularTexture),
		r.setMap("specularColorTexture", &s.ColorMap, &in.SpecularColorTexture),
	)
	if err != nil {
		return err
	}
	for i, v := range s.Color {
		s.Color[i] = max(v, 0)
	}
	r.into.Specular = s
	return nil
}

type clearcoatJSON struct {
	ClearcoatFactor, ClearcoatRoughnessFactor                           float32
	ClearcoatTexture, ClearcoatRoughnessTexture, ClearcoatNormalTexture textureInfoJSON
}

func (r materialExtensionReader) readClearcoat(in *clearcoatJSON) error {
	c := &modelfile.Clearcoat{
		Strength:    vecmath.Saturate(in.ClearcoatFactor),
		Roughness:   vecmath.Saturate(in.ClearcoatRoughnessFactor),
		NormalScale: *cmp.Or(in.ClearcoatNormalTexture.Scale, new(float32(1))),
	}
	err := cmp.Or(
		r.setMap("clearcoatTexture", &c.StrengthMap, &in.ClearcoatTexture),
		r.setMap("clearcoatRoughnessTexture", &c.RoughnessMap, &in.ClearcoatRoughnessTexture),
		r.setMap("clearcoatNormalTexture", &c.NormalMap, &in.ClearcoatNormalTexture),
	)
	if err != nil {
		return err
	}
	r.into.Clearcoat = c
	return nil
}

type sheenJSON struct {
	SheenColorFactor                         []float32
	SheenRoughnessFactor                     float32
	SheenColorTexture, SheenRoughnessTexture textureInfoJSON
}

func (r materialExtensionReader) readSheen(in *sheenJSON) error {
	s := &modelfile.Sheen{Roughness: vecmath.Saturate(in.SheenRoughnessFactor)}
	err := cmp.Or(
		setUnitVector("sheenColorFactor", s.Color[:], in.SheenColorFactor),
		r.setMap("sheenColorTexture", &s.ColorMap, &in.SheenColorTexture),
		r.setMap("sheenRoughnessTexture", &s.RoughnessMap, &in.SheenRoughnessTexture),
	)
	if err != nil {
		return err
	}
	r.into.Sheen = s
	return nil
}
