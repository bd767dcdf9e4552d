package model

import (
	"github.com/onepass/onepass/internal/asset/modelfile"
)

// convertModel converts the readers' result to the public types. Vertex, index,
// keyframe and pixel data are shared, not copied.
func convertModel(m *modelfile.Model) *Model {
	return &Model{
		Meshes:     convertSlice(m.Meshes, convertMesh),
		Materials:  convertSlice(m.Materials, convertMaterial),
		Images:     m.Images,
		Nodes:      convertSlice(m.Nodes, func(n modelfile.Node) Node { return Node(n) }),
		Scenes:     convertSlice(m.Scenes, func(s modelfile.Scene) Scene { return Scene(s) }),
		Scene:      m.Scene,
		Skins:      convertSlice(m.Skins, func(s modelfile.Skin) Skin { return Skin(s) }),
		Animations: convertSlice(m.Animations, convertAnimation),
		Lights:     convertSlice(m.Lights, convertLight),
		Cameras:    convertSlice(m.Cameras, func(c modelfile.Camera) Camera { return Camera(c) }),
		Variants:   m.Variants,
		Warnings:   m.Warnings,
	}
}

func convertSlice[From, To any](from []From, convert func(From) To) []To {
	if from == nil {
		return nil
	}
	to := make([]To, len(from))
	for i := range from {
		to[i] = convert(from[i])
	}
	return to
}

func convertMesh(m modelfile.Mesh) Mesh {
	return Mesh{m.Name, convertSlice(m.Primitives, convertPrimitive), m.Weights, m.TargetNames}
}

func convertPrimitive(p modelfile.Primitive) Primitive {
	targets := convertSlice(p.Targets, func(t modelfile.MorphTarget) MorphTarget { return MorphTarget(t) })
	return Primitive{Mode(p.Mode), p.Positions, p.Normals, p.Tangents, p.UVs, p.Colors, p.Joints, p.Weights, targets, p.Indices, p.Material, p.Variants}
}

func convertMaterial(m modelfile.Material) Material {
	return Material{
		m.Name, m.BaseColor, m.Metallic, m.Roughness, m.Emissive, m.NormalScale, m.OcclusionStrength,
		convertTexture(m.BaseMap), convertTexture(m.MetallicRoughnessMap), convertTexture(m.NormalMap),
		convertTexture(m.OcclusionMap), convertTexture(m.EmissiveMap),
		AlphaMode(m.Alpha), m.AlphaCutoff, m.DoubleSided, m.Unlit, convertExtensions(m.Extensions),
	}
}

func convertExtensions(e modelfile.MaterialExtensions) MaterialExtensions {
	out := MaterialExtensions{Required: e.Required, IOR: e.IOR}
	if e.Replacement != nil {
		out.Replacement = new(convertMaterial(*e.Replacement))
	}
	if s := e.Specular; s != nil {
		out.Specular = &Specular{s.Strength, s.Color, convertTexture(s.StrengthMap), convertTexture(s.ColorMap)}
	}
	if c := e.Clearcoat; c != nil {
		out.Clearcoat = &Clearcoat{
			c.Strength, c.Roughness, c.NormalScale,
			convertTexture(c.StrengthMap), convertTexture(c.RoughnessMap), convertTexture(c.NormalMap),
		}
	}
	if s := e.Sheen; s != nil {
		out.Sheen = &Sheen{s.Color, s.Roughness, convertTexture(s.ColorMap), convertTexture(s.RoughnessMap)}
	}
	return out
}

func convertTexture(t *modelfile.Texture) *Texture {
	if t == nil {
		return nil
	}
	return &Texture{t.Image, t.UVSet, t.Transform, Wrap(t.WrapU), Wrap(t.WrapV), t.MagNearest, t.MinNearest, t.Mipmaps}
}

func convertAnimation(a modelfile.Animation) Animation {
	channels := convertSlice(a.Channels, func(c modelfile.Channel) Channel {
		return Channel{c.Node, Property(c.Property), Interpolation(c.Interpolation), c.Times, c.Values}
	})
	return Animation{a.Name, a.Duration, channels}
}

func convertLight(l modelfile.Light) Light {
	return Light{l.Name, l.Node, LightKind(l.Kind), l.Color, l.Intensity, l.Range, l.InnerAngle, l.OuterAngle}
}
