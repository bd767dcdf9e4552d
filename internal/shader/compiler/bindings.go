package compiler

import (
	"cmp"
	"slices"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// glslangLooseBlock is glslang's name for the block of loose uniforms.
const glslangLooseBlock = "gl_DefaultUniformBlock"

// assignBindings removes the resources that a stage does not use, and assigns sets and
// bindings to the rest as SDL expects. It returns the user's uniforms that neither stage
// reads.
func (s *Source) assignBindings(modules [2]*spirv.Module) (unused []string, err error) {
	read := map[string]bool{}
	for id := range shader.FragmentStage + 1 {
		m := modules[id]
		samplers, blocks := 0, 0
		for _, v := range s.listResources(id, m) {
			if shader.DeclaredName(m, v) == glslangLooseBlock {
				m.Rename(v.Type.Args[0], shader.LooseBlock)
			}
			if err := shader.CheckResource(m, v); err != nil {
				return nil, err
			}
			if err := recordReads(m, v, read); err != nil {
				return nil, err
			}
			switch {
			case !m.Uses(v.ID):
				m.Remove(v.ID)
			case v.Storage == spirv.UniformConstant:
				m.Decorate(v.ID, spirv.DescriptorSet, id.SamplerSet())
				m.Decorate(v.ID, spirv.Binding, samplers)
				samplers++
			default:
				m.Decorate(v.ID, spirv.DescriptorSet, id.BlockSet())
				m.Decorate(v.ID, spirv.Binding, blocks)
				blocks++
			}
		}
	}
	for name, isRead := range read {
		if !isRead {
			unused = append(unused, name)
		}
	}
	slices.Sort(unused)
	return unused, nil
}

// listResources returns a stage's blocks and samplers in order of first mention in the
// source, with loose uniforms last. SPIR-V orders them by first use.
func (s *Source) listResources(id shader.StageID, m *spirv.Module) []spirv.Variable {
	words := identifierPattern.FindAllString(joinLines(s.stages[id]), -1)
	position := func(v spirv.Variable) uint { return uint(slices.Index(words, shader.DeclaredName(m, v))) }
	all := slices.DeleteFunc(m.Variables(), func(v spirv.Variable) bool { return v.Storage == spirv.Input || v.Storage == spirv.Output })
	slices.SortStableFunc(all, func(a, b spirv.Variable) int { return cmp.Compare(position(a), position(b)) })
	return all
}

// recordReads sets read[name], for each user uniform in v, to whether this or an earlier
// stage reads it.
func recordReads(m *spirv.Module, v spirv.Variable, read map[string]bool) error {
	if shader.Reserved(shader.DeclaredName(m, v)) {
		return nil
	}
	if v.Storage == spirv.UniformConstant {
		read[v.Name] = read[v.Name] || m.Uses(v.ID)
		return nil
	}
	for i := range v.Type.Args[1:] {
		name := m.MemberName(v.Type.Args[0], i)
		if shader.Reserved(name) {
			return &shader.DeclarationError{Name: name, Problem: "names that start with onepass are reserved for the toolkit's own blocks and samplers"}
		}
		read[name] = read[name] || m.UsesMember(v.ID, i)
	}
	return nil
}
