package scene3d

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

// bindings is the state of a 3D draw apart from its geometry and its instance, with
// its textures resolved. It is interned, so batches compare it by pointer.
type bindings struct {
	material          *Material
	lighting          *Lighting
	arguments         *paint.ShaderArguments // nil without a user's shader
	clip              paint.Clip
	textures          [abi.MapCount]resource.Binding
	extensionTextures *extensionTextures // nil unless the material has extensions
	spaces            abi.MapSpaces
	blend             gpu.Blend
	blendClass        paint.BlendClass

	translucentMap     bool // the base map may have alpha below 1
	castsShadow        bool
	movesVertices      bool // the user's shader has a vertex function
	shaderAffectsDepth bool // the user's shader must run in shadow and depth passes
}

// resolveBindings resolves a draw's textures to their current versions. It returns
// nil if the draw is entirely clipped, or on an error.
func (s *Scene) resolveBindings(state *DrawState, m *Material) (*bindings, error) {
	lighting, shading := state.Lighting, state.Shader
	if lighting == nil {
		lighting = defaultLighting
	}
	if m.ignoresShader {
		shading = nil
	}
	// A draw without textures can reuse the previous result.
	last, isUntextured := s.lastBindings, !m.hasMaps && shading == nil && !state.Clip.Clipped
	if isUntextured && last != nil && last.material == m && last.lighting == lighting && last.blend == state.Blend {
		return last, nil
	}
	if state.Clip.GetVisibleBounds(s.surface.Bounds).Empty() {
		return nil, nil
	}
	b := bindings{material: m, lighting: lighting, clip: *state.Clip, blend: state.Blend}
	b.blendClass = paint.GetBlendClass(s.Recorder, state.Blend)
	b.castsShadow = (b.hasDirectionalShadow() || lighting.hasPunctualShadows) && !m.NoShadow
	if err := s.resolveTextures(&b, shading); err != nil {
		return nil, err
	}
	interned := s.bindingSets.Get(&b)
	if isUntextured {
		s.lastBindings = interned
	}
	return interned, nil
}

func (s *Scene) resolveTextures(b *bindings, shading *paint.Shading) (err error) {
	m := b.material
	for i := range m.maps {
		if err := b.resolveMap(s.Recorder, i); err != nil {
			return err
		}
	}
	if m.extensions != nil {
		textures, err := m.extensions.resolveTextures(s.Recorder)
		if err != nil {
			return err
		}
		b.extensionTextures = s.extensionTextures.Get(&textures)
	}
	if b.arguments, err = s.Shadings.Resolve(s.Recorder, shading); b.arguments != nil {
		p := b.arguments.Program
		b.movesVertices = p.HasVertexFunction
		b.shaderAffectsDepth = p.HasVertexFunction || p.UserDiscards || p.WritesDepth || m.alpha != AlphaOpaque
		if b.lighting.hasEnvironment() && m.Block.Unlit == 0 && !s.surface.DepthOnly() {
			return checkEnvironmentSamplers(p)
		}
	}
	return err
}

// checkEnvironmentSamplers fails if the mesh shader p calls shade, and was compiled without
// the environment map because its own samplers left no slots for it. A program with an Adapter
// cannot be recompiled, so it falls back to hemisphere lighting.
func checkEnvironmentSamplers(p *shader.Program) error {
	const environmentSamplerCount = 2
	samplers := p.Fragment.Samplers
	excess := len(samplers) + environmentSamplerCount - shader.MaxSamplers
	if excess <= 0 || p.Adapter != nil {
		return nil
	}
	callsShade := slices.Contains(samplers, shader.Sampler{Name: abi.ShadowSampler})
	if !callsShade || slices.Contains(samplers, shader.Sampler{Name: abi.RadianceSampler}) {
		return nil
	}
	return fmt.Errorf("the light's Environment needs %d of the %d fragment samplers, but mesh shader %q and its material use %d; remove %d of the shader's samplers, or draw it under an Ambient light without an Environment",
		environmentSamplerCount, shader.MaxSamplers, p.Name, len(samplers), excess)
}

func (b *bindings) resolveMap(r *record.Recorder, index int) error {
	m := &b.material.maps[index]
	if !m.present {
		return nil
	}
	variant := resource.VariantData
	switch {
	case index == abi.BaseMap && (b.material.alpha == AlphaBlend || b.material.Block.Cutoff > 0):
		variant = resource.VariantBlended
	case index == abi.BaseMap || index == abi.EmissiveMap:
		variant = resource.VariantColor
	}
	var scratch resource.Region
	t, err := m.source.Resolve(r, variant, &scratch)
	if err != nil {
		return err
	}
	b.textures[index] = t.WithSampler(m.sampler)
	switch index {
	case abi.BaseMap:
		b.spaces.PremultipliedBase = abi.BoolOf(variant == resource.VariantBlended || m.source.Image == nil)
		b.translucentMap = !t.Opaque
		b.spaces.EncodedBase = abi.BoolOf(!t.Linear)
	case abi.EmissiveMap:
		b.spaces.EncodedEmissive = abi.BoolOf(!t.Linear)
	}
	return nil
}

// hasDirectionalShadow reports whether the lighting has a directional light with shadows.
func (b *bindings) hasDirectionalShadow() bool { return b.lighting.shadow.size != 0 }

func isTarget(t resource.Binding) bool { return t.Version != 0 }

// samplesTarget reports whether any of the draw's textures is a target.
func (b *bindings) samplesTarget() bool {
	return slices.ContainsFunc(b.textures[:], isTarget) || b.arguments != nil && slices.ContainsFunc(b.arguments.Bindings, isTarget)
}

// casterSamplesTarget reports whether the draw's shadow may depend on the contents of a target.
func (b *bindings) casterSamplesTarget() bool {
	if b.shaderAffectsDepth {
		return b.samplesTarget()
	}
	return b.material.alpha != AlphaOpaque && isTarget(b.textures[abi.BaseMap])
}
