package shader

import (
	"fmt"
	"slices"
	"strconv"
)

// kindNames is also how a bundle spells each Kind.
var (
	kindNames   = []string{"raw", "effect", "mesh"}
	stageNames  = []string{"vertex", "fragment"}
	dimNames    = []string{"sampler2D", "sampler2DArray", "samplerCube", "sampler3D"}
	scalarNames = []string{"float", "int", "uint"}
)

func getEnumName[T ~uint8](names []string, v T) string {
	if int(v) < len(names) {
		return names[v]
	}
	return strconv.Itoa(int(v))
}

// ParseKind is the inverse of Kind.String.
func ParseKind(name string) (Kind, error) {
	index := slices.Index(kindNames, name)
	if index < 0 {
		return 0, fmt.Errorf("kind is %q, expected one of %q", name, kindNames)
	}
	return Kind(index), nil
}

func (k Kind) String() string     { return getEnumName(kindNames, k) }
func (id StageID) String() string { return getEnumName(stageNames, id) }
func (d Dim) String() string      { return getEnumName(dimNames, d) }
func (s Scalar) String() string   { return getEnumName(scalarNames, s) }

// formatGLSL returns t in GLSL syntax.
func (t Type) formatGLSL() string {
	var name string
	switch {
	case t.Components == 0:
		name = "struct"
	case t.Columns == t.Components:
		name = fmt.Sprintf("mat%d", t.Columns)
	case t.Columns > 0:
		name = fmt.Sprintf("mat%dx%d", t.Columns, t.Components)
	case t.Components > 1:
		name = fmt.Sprintf("%svec%d", [...]string{"", "i", "u"}[t.Scalar], t.Components)
	default:
		name = t.Scalar.String()
	}
	return t.formatDimensions(name, "")
}

// formatGo returns a Go type that can fill t.
func (t Type) formatGo() string {
	name := t.Scalar.String() + "32"
	if n := t.getScalarCount(); n == 0 {
		name = "struct{...}"
	} else if n > 1 {
		name = fmt.Sprintf("[%d]%s", n, name)
	}
	return t.formatDimensions("", name)
}

func (t Type) formatDimensions(before, after string) string {
	for _, a := range t.Arrays {
		before += fmt.Sprintf("[%d]", a.Len)
	}
	return before + after
}

// getScalarCount returns the number of scalars in one element, or 0 for a struct.
func (t Type) getScalarCount() int { return t.Components * max(t.Columns, 1) }
