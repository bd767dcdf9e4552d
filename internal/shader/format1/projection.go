package format1

import (
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// returnsOnlyProjection reports whether the vertex function always returns the toolkit's
// project(v) unchanged, and uses clip space in no other way. It then works with a
// reversed-Z matrix, and has exactly the depth of a built-in shader.
func returnsOnlyProjection(vertex *spirv.Module) bool {
	projectID, project := findFunction(vertex, "project")
	_, entry := findFunction(vertex, "vertex")
	if vertex.HasFunction("viewProjection") || !readsViewBlock(vertex, project) {
		return false
	}
	var projected, returned []uint32
	for _, in := range vertex.Code() {
		if in.Op == spirv.OpFunctionCall && in.Args[2] == projectID {
			projected = append(projected, in.Args[1])
		}
	}
	for _, in := range entry {
		if in.Op == spirv.OpReturnValue {
			returned = append(returned, in.Args...)
		}
	}
	return slices.Equal(projected, returned)
}

// readsViewBlock distinguishes the toolkit's project from a user's function of that name.
func readsViewBlock(m *spirv.Module, function []spirv.Instruction) bool {
	return slices.ContainsFunc(m.Variables(), func(v spirv.Variable) bool {
		return shader.DeclaredName(m, v) == abi.ViewBlockName && slices.ContainsFunc(function, func(in spirv.Instruction) bool {
			return in.Op == spirv.OpAccessChain && in.Args[2] == v.ID
		})
	})
}

// findFunction returns the id and the instructions of the named function, or 0 and nil.
func findFunction(m *spirv.Module, name string) (id uint32, code []spirv.Instruction) {
	for start, in := range m.Code() {
		// glslang appends the parameter types to a function's name.
		if in.Op == spirv.OpFunction && len(in.Args) > 1 && strings.HasPrefix(m.Name(in.Args[1]), name+"(") {
			code = m.Code()[start:]
			return in.Args[1], code[:slices.IndexFunc(code, func(in spirv.Instruction) bool { return in.Op == spirv.OpFunctionEnd })]
		}
	}
	return 0, nil
}
