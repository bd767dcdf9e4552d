package compiler

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// maxVaryings is the number of vectors that every Vulkan device can pass between stages.
const maxVaryings = 16

// linkVaryings assigns one location to each vertex output and the fragment input of the
// same name. It removes unused attributes, and unused fragment inputs that have no vertex
// output.
func linkVaryings(vertex, fragment *spirv.Module) error {
	outputs := map[string]spirv.Variable{}
	next := 0
	for _, v := range sortByLocation(vertex) {
		if v.Storage == spirv.Input && !vertex.Uses(v.ID) {
			vertex.Remove(v.ID)
		}
		if v.Storage != spirv.Output || vertex.IsBuiltIn(v) {
			continue
		}
		name := getVaryingName(vertex, v)
		outputs[name] = v
		vertex.Decorate(v.ID, spirv.Location, next)
		vertex.RemoveExplicitLocations(v)
		_, locations := describeType(vertex, v.Type)
		if next += locations; next > maxVaryings {
			return &shader.DeclarationError{Name: name, Problem: fmt.Sprintf("is past the limit of %d vectors passed between the stages", maxVaryings)}
		}
	}
	for _, v := range fragment.Variables() {
		if v.Storage != spirv.Input || fragment.IsBuiltIn(v) {
			continue
		}
		name := getVaryingName(fragment, v)
		output, declared := outputs[name]
		if !declared && !fragment.Uses(v.ID) {
			fragment.Remove(v.ID)
			continue
		}
		if !declared {
			return &shader.DeclarationError{Name: name, Problem: "the fragment stage reads it, but the vertex stage has no output of that name"}
		}
		written, _ := describeType(vertex, output.Type)
		if read, _ := describeType(fragment, v.Type); read != written {
			return &shader.DeclarationError{Name: name, Problem: fmt.Sprintf("is %s in the vertex stage but %s in the fragment stage", written, read)}
		}
		location, _ := vertex.Decoration(output.ID, spirv.Location)
		fragment.Decorate(v.ID, spirv.Location, location)
		fragment.RemoveExplicitLocations(v)
	}
	return nil
}

// sortByLocation returns the variables in the order of glslang's automatic locations,
// which is source order.
func sortByLocation(m *spirv.Module) []spirv.Variable {
	location := func(v spirv.Variable) int { n, _ := m.Decoration(v.ID, spirv.Location); return n }
	all := m.Variables()
	slices.SortStableFunc(all, func(a, b spirv.Variable) int { return cmp.Compare(location(a), location(b)) })
	return all
}

// getVaryingName returns the name by which the stages are linked. For an interface block
// that is the block name, since instance names may differ.
func getVaryingName(m *spirv.Module, v spirv.Variable) string {
	if v.Type.Op == spirv.OpTypeStruct {
		if _, ok := m.Decoration(v.Type.Args[0], spirv.Block); ok {
			return shader.DeclaredName(m, v)
		}
	}
	return v.Name
}

// describeType returns a name that is the same for equal types in any module, and the
// type's location count.
func describeType(m *spirv.Module, t spirv.Instruction) (name string, locations int) {
	switch t.Op {
	case spirv.OpTypeInt:
		return [...]string{"uint", "int"}[t.Args[2]&1], 1
	case spirv.OpTypeVector:
		name, _ = describeType(m, m.Def(t.Args[1]))
		return fmt.Sprintf("%svec%d", strings.TrimPrefix(name[:1], "f"), t.Args[2]), 1
	case spirv.OpTypeMatrix:
		return fmt.Sprintf("mat%dx%d", t.Args[2], m.Def(t.Args[1]).Args[2]), int(t.Args[2])
	case spirv.OpTypeArray:
		name, locations = describeType(m, m.Def(t.Args[1]))
		n, _ := m.Constant(t.Args[2])
		return fmt.Sprintf("%s[%d]", name, n), n * locations
	case spirv.OpTypeStruct:
		for i, member := range t.Args[1:] {
			inner, n := describeType(m, m.Def(member))
			name, locations = fmt.Sprintf("%s %s %s;", name, inner, m.MemberName(t.Args[0], i)), locations+n
		}
		return "{" + name + " }", locations
	}
	return "float", 1
}
