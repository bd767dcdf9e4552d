package compiler

import (
	"fmt"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// wgslNames are the names in a WGSL file that Go fields must match. naga's GLSL output
// replaces them with numbers, but its SPIR-V output preserves them.
type wgslNames struct {
	entries    [2]string
	resources  map[string]string // uniforms and textures, by the prefix of their GLSL name
	attributes map[string]string // by their name in the GLSL
}

func readWGSLNames(binary []byte) (wgslNames, error) {
	names := wgslNames{resources: map[string]string{}, attributes: map[string]string{}}
	var attributes []uint32
	m, err := spirv.Parse(binary)
	if err != nil {
		m = new(spirv.Module) // it has no function, and so no entry point
	}
	for id := range shader.FragmentStage + 1 {
		entries := m.EntryPoints([...]uint32{spirv.VertexModel, spirv.FragmentModel}[id])
		if len(entries) != 1 {
			return names, fmt.Errorf("has %d @%s functions: a raw shader has one @vertex and one @fragment function", len(entries), id)
		}
		names.entries[id] = entries[0].Name
		if id == shader.VertexStage {
			attributes = entries[0].Interface
		}
	}
	for _, v := range m.Variables() {
		group, _ := m.Decoration(v.ID, spirv.DescriptorSet)
		if binding, bound := m.Decoration(v.ID, spirv.Binding); bound && v.Type.Op != spirv.OpTypeSampler {
			key := fmt.Sprintf("_group_%d_binding_%d", group, binding)
			if other, taken := names.resources[key]; taken {
				return names, &shader.DeclarationError{Name: v.Name, Problem: "has the same @group and @binding as " + other + ": give each its own"}
			}
			names.resources[key] = v.Name
		}
		if location, located := m.Decoration(v.ID, spirv.Location); located && v.Storage == spirv.Input && slices.Contains(attributes, v.ID) {
			names.attributes[fmt.Sprint("_p2vs_location", location)] = v.Name
		}
	}
	return names, nil
}

// getOriginalName returns the WGSL name of a GLSL name. words has the identifiers of the
// WGSL.
func (n wgslNames) getOriginalName(name string, words []string) string {
	if resource, ok := n.resources[strings.TrimSuffix(strings.TrimSuffix(name, "_vs"), "_fs")]; ok {
		return resource
	}
	if attribute, ok := n.attributes[name]; ok {
		return attribute
	}
	// naga adds an underscore to a keyword, and to a name that ends with a digit.
	if plain := strings.TrimSuffix(name, "_"); slices.Contains(words, plain) && !slices.Contains(words, name) {
		return plain
	}
	return name
}
