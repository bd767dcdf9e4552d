package spirv

import (
	"slices"
	"strings"
)

// HasFunction reports whether the module has a function called name. glslang omits those
// that are never called.
func (m *Module) HasFunction(name string) bool {
	return slices.ContainsFunc(m.code, func(in Instruction) bool {
		return in.Op == OpName && strings.HasPrefix(decodeString(in.Args[1:]), name+"(")
	})
}

// ReadsDepth reports whether the module may read the z of gl_FragCoord.
func (m *Module) ReadsDepth() bool {
	const z = 2
	var variable uint32
	for _, v := range m.Variables() {
		if builtIn, ok := m.Decoration(v.ID, BuiltIn); ok && builtIn == FragCoord {
			variable = v.ID
		}
	}
	for i, in := range m.code[:max(len(m.code)-1, 0)] {
		switch {
		case in.Op == OpAccessChain && len(in.Args) > 3 && in.Args[2] == variable:
			if index, constant := m.Constant(in.Args[3]); !constant || index == z {
				return true
			}
		case in.Op == OpLoad && in.Args[2] == variable:
			// A swizzle is a load of the whole vector, followed by a shuffle.
			next := m.code[i+1]
			if next.Op != OpVectorShuffle || len(next.Args) < 4 || slices.Contains(next.Args[4:], z) {
				return true
			}
		}
	}
	return false
}
