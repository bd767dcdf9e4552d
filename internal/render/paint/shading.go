package paint

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Shading is a user's shader with its uniform values and texture sources.
type Shading struct {
	Program  *shader.Program
	uniforms record.Uniforms
	sources  []Source // for each sampler, the vertex stage's first; zero if reserved
	sampling Sampling
	latest   *ShaderArguments
}

// ShaderArguments is a Shading whose textures are resolved, as of one draw.
type ShaderArguments struct {
	*Shading
	Bindings []resource.Binding
}

// ShadingArena allocates one frame's Shadings.
type ShadingArena struct {
	shadings  arena.Values[Shading]
	sources   arena.Values[Source]
	arguments arena.Values[ShaderArguments]
}

// Reset ends the frame, and returns the bytes that it used.
func (a *ShadingArena) Reset() (used int) {
	return a.shadings.Reset() + a.sources.Reset() + a.arguments.Reset()
}

// recentShadings is the number of previous Shadings that New searches for an equal one,
// so that their draws can be batched or instanced together.
const recentShadings = 16

// SourceOf converts the value of a sampler's field in a uniform struct.
type SourceOf func(field reflect.Value) (Source, error)

// New returns a Shading with a copy of a user's uniforms.
func (a *ShadingArena) New(r *record.Recorder, args record.Arguments, sampling Sampling, sourceOf SourceOf) (_ *Shading, err error) {
	p, first := args.Program, len(a.sources)
	for stage := range shader.FragmentStage + 1 {
		for slot, sampler := range p.Stage(stage).Samplers {
			source := a.sources.Add(Source{})
			if shader.Reserved(sampler.Name) {
				continue
			}
			if *source, err = sourceOf(args.Texture(stage, slot)); err != nil {
				return nil, fmt.Errorf("texture %s of shader %s: %w", sampler.Name, p.Name, err)
			}
		}
	}
	s := Shading{Program: p, uniforms: r.PackUniforms(args), sources: a.sources[first:], sampling: sampling}
	for i := len(a.shadings) - 1; i >= max(len(a.shadings)-recentShadings, 0); i-- {
		if a.shadings[i].equal(&s) {
			return &a.shadings[i], nil
		}
	}
	if last := len(a.shadings) - 1; last < 0 || a.shadings[last].Program != p {
		if err := checkReservedNames(p); err != nil {
			return nil, err
		}
	}
	return a.shadings.Add(s), nil
}

// Builtin is New for a built-in effect, which has one uniform block of its own.
func (a *ShadingArena) Builtin(r *record.Recorder, p *shader.Program, block []byte, sampling Sampling, texture func(sampler string) resource.Target) *Shading {
	s, first := Shading{Program: p, sampling: sampling}, len(a.sources)
	for _, sampler := range p.Fragment.Samplers {
		if source := a.sources.Add(Source{}); !shader.Reserved(sampler.Name) {
			source.Target = texture(sampler.Name)
		}
	}
	s.sources = a.sources[first:]
	for slot, b := range p.Fragment.Blocks {
		if !shader.Reserved(b.Name) {
			s.uniforms[shader.FragmentStage][slot] = r.CopyBytes(block)
		}
	}
	return a.shadings.Add(s)
}

func checkReservedNames(p *shader.Program) error {
	provided, layout := abi.MeshNames, abi.MeshLayout
	if p.Kind == shader.Effect {
		provided, layout = abi.EffectNames, abi.QuadLayout
	}
	unknown := ""
	check := func(name string) {
		if shader.Reserved(name) && !slices.Contains(provided, name) {
			unknown = name
		}
	}
	for stage := range shader.FragmentStage + 1 {
		for _, sampler := range p.Stage(stage).Samplers {
			check(sampler.Name)
		}
		for _, block := range p.Stage(stage).Blocks {
			check(block.Name)
		}
	}
	if unknown != "" {
		return fmt.Errorf("shader %s: rename %s, since names that start with onepass are reserved", p.Name, unknown)
	}
	for _, input := range p.Inputs {
		if _, err := record.FindAttribute(layout, input); err != nil {
			return fmt.Errorf("shader %s declares the vertex input %s; only target.Frame.Draw can feed it", p.Name, input.Name)
		}
	}
	return nil
}

func (s *Shading) equal(t *Shading) bool {
	if s.Program != t.Program || s.sampling != t.sampling {
		return false
	}
	for stage := range s.uniforms {
		if !slices.EqualFunc(s.uniforms[stage][:], t.uniforms[stage][:], bytes.Equal) {
			return false
		}
	}
	return slices.Equal(s.sources, t.sources)
}

// Resolve binds the current versions of a Shading's textures. It returns nil for nil.
func (a *ShadingArena) Resolve(r *record.Recorder, s *Shading) (*ShaderArguments, error) {
	if s == nil {
		return nil, nil
	}
	bindings := make([]resource.Binding, 0, 2*shader.MaxSamplers)
	for stage := range shader.FragmentStage + 1 {
		for _, sampler := range s.Program.Stage(stage).Samplers {
			binding, err := s.bindSampler(r, sampler, &s.sources[len(bindings)])
			if err != nil {
				return nil, fmt.Errorf("shader %s: %w", s.Program.Name, err)
			}
			bindings = append(bindings, binding)
		}
	}
	if s.latest == nil || !slices.Equal(s.latest.Bindings, bindings) {
		s.latest = a.arguments.Add(ShaderArguments{s, r.CopyBindings(bindings...)})
	}
	return s.latest, nil
}

func (s *Shading) bindSampler(r *record.Recorder, sampler shader.Sampler, source *Source) (resource.Binding, error) {
	switch {
	case shader.Reserved(sampler.Name):
		return resource.Binding{}, nil
	case source.Image == nil:
		sampled, err := r.SampleFor(sampler, &source.Target)
		return sampled.WithSampler(s.sampling.Sampler()), err
	case sampler.Dim != shader.Dim2D:
		return resource.Binding{}, fmt.Errorf("texture %s samples a %v texture, which an Image is not; use a target", sampler.Name, sampler.Dim)
	}
	placement, err := r.SampleImage(source.Image, s.sampling.GetStandaloneVariant())
	if err != nil {
		return resource.Binding{}, fmt.Errorf("texture %s: %w", sampler.Name, err)
	}
	return placement.WithSampler(s.sampling.Sampler()), nil
}
