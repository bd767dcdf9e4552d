package scene3d

import (
	"cmp"
	"errors"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/shader/abi"
)

// materialExtensions is the parameters of glTF's specular, IOR, sheen and clearcoat extensions.
type materialExtensions struct {
	block abi.ExtensionsBlock
	maps  [abi.ExtensionMapCount]materialMap
}

// extensionTextures is the extensions' texture maps on a device.
type extensionTextures [abi.ExtensionMapCount]resource.Binding

// defaultSpecular applies to a material without KHR_materials_specular.
var defaultSpecular = model.Specular{Strength: 1, Color: [3]float32{1, 1, 1}}

// convertExtended converts a material together with its extensions.
func (m *Model) convertExtended(in *model.Material) (Material, error) {
	in = cmp.Or(in.Extensions.Replacement, in)
	out, err := m.convertMaterial(in)
	if err != nil || in.Unlit {
		return out, err
	}
	out.extensions, err = m.convertExtensions(&in.Extensions)
	out.hasMaps = out.hasMaps || out.extensions != nil
	return out, err
}

// convertExtensions returns nil if every extension has its default value.
func (m *Model) convertExtensions(in *model.MaterialExtensions) (*materialExtensions, error) {
	ior := cmp.Or(in.IOR, 1.5)
	specular := *cmp.Or(in.Specular, &defaultSpecular)
	sheen := *cmp.Or(in.Sheen, &model.Sheen{})
	coat := *cmp.Or(in.Clearcoat, &model.Clearcoat{})
	if ior == 1.5 && specular == defaultSpecular && sheen.Color == [3]float32{} && coat.Strength == 0 {
		return nil, nil
	}

	out := &materialExtensions{block: abi.ExtensionsBlock{
		SpecularStrength: specular.Strength,
		SheenColor:       sheen.Color, SheenRoughness: sheen.Roughness,
		Coat: coat.Strength, CoatRoughness: coat.Roughness,
	}}
	amplitude := (ior - 1) / (ior + 1)
	for i, tint := range specular.Color {
		out.block.Reflectance[i] = amplitude * amplitude * tint
	}
	if coat.NormalMap != nil {
		out.block.CoatNormalScale = coat.NormalScale
	}
	maps := [abi.ExtensionMapCount]*model.Texture{
		specular.StrengthMap, specular.ColorMap, sheen.ColorMap, sheen.RoughnessMap, coat.StrengthMap, coat.RoughnessMap, coat.NormalMap,
	}
	for i, t := range maps {
		if t == nil {
			continue
		}
		var err error
		if out.maps[i], err = m.convertMap(t); err != nil {
			return nil, err
		}
		out.block.UVRows[i] = packUVTransform(t.Transform, t.UVSet)
	}
	if same := out.block; same != out.block {
		return nil, errors.New("a factor or UV transform of an extension is NaN")
	}
	return out, nil
}

func (l *materialExtensions) resolveTextures(r *record.Recorder) (textures extensionTextures, err error) {
	for i := range l.maps {
		m := &l.maps[i]
		if !m.present {
			continue
		}
		form := resource.VariantData
		if i == abi.SpecularColorMap || i == abi.SheenColorMap {
			form = resource.VariantColor
		}
		var scratch resource.Region
		t, err := m.source.Resolve(r, form, &scratch)
		if err != nil {
			return textures, err
		}
		textures[i] = t.WithSampler(m.sampler)
	}
	return textures, nil
}
