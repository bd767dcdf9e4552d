package compiler

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// feature is an unportable declaration in a module. SPIR-V has no line number for it.
type feature struct {
	problem string
	pattern string // a regular expression that finds it in the source
}

// rejectFeature returns f's problem, at the first of the user's lines that matches its
// pattern.
func (s *Source) rejectFeature(f feature) error {
	pattern := regexp.MustCompile(`\b(?:` + f.pattern + `)`)
	for _, l := range s.listUserLines() {
		if pattern.MatchString(l.code) {
			return l.errorf("%s", f.problem)
		}
	}
	return fmt.Errorf("%s: %s", s.path, f.problem)
}

// checkFeatures rejects the first feature that find reports in m.
func (s *Source) checkFeatures(m *spirv.Module, find func(*spirv.Module, spirv.Instruction) feature) error {
	for _, in := range m.Code() {
		if f := find(m, in); f.problem != "" {
			return s.rejectFeature(f)
		}
	}
	return nil
}

// portableCapabilities are the SPIR-V capabilities that need no optional device feature:
// Matrix, Shader, ClipDistance (which SDL requires), ImageQuery and DerivativeControl.
var portableCapabilities = []uint32{0, 1, 32, 50, 51}

func newOptionalFeature(what, suggestedFix, pattern string) feature {
	return feature{fmt.Sprintf("uses %s, which SDL does not support on every device: %s", what, suggestedFix), pattern}
}

var optionalCapabilities = map[uint32]feature{
	2:  newOptionalFeature("gl_PrimitiveID or gl_Layer", "pass the number as a flat varying", `gl_PrimitiveID|gl_Layer`),
	10: newOptionalFeature("double precision", "use float", `double\b|dvec\d|dmat\d|[\d.]+(?:lf|LF)\b`),
	11: newOptionalFeature("64-bit integers", "use a uvec2", `u?int64_t|[iu]64vec`),
	25: newOptionalFeature("a textureGather offset that is not constant", "add it to the coordinate", `textureGatherOffset`),
	33: newOptionalFeature("gl_CullDistance", "discard in the fragment stage", `gl_CullDistance`),
	35: newOptionalFeature("per-sample shading", "draw to a larger target, and scale it down", `gl_SampleID|gl_SamplePosition|sample\b`),
}

// findDesktopFeature reports a declaration that would fail in SPIRV-Cross or in a desktop
// driver.
func findDesktopFeature(_ *spirv.Module, in spirv.Instruction) feature {
	switch {
	case in.Op == spirv.OpCapability && !slices.Contains(portableCapabilities, in.Args[0]):
		if f, known := optionalCapabilities[in.Args[0]]; known {
			return f
		}
		return newOptionalFeature(fmt.Sprint("SPIR-V capability ", in.Args[0]), "use GLSL 450 without extensions", `extension\b`)
	case in.Op == spirv.OpMemberDecorate && spirv.Decoration(in.Args[2]) == spirv.Invariant:
		return feature{"not every version of Metal has an invariant position: remove the qualifier", `invariant\b`}
	}
	return feature{}
}

// findWebFeature reports a declaration that WGSL does not support.
func findWebFeature(m *spirv.Module, in spirv.Instruction) feature {
	const earlyFragmentTests = 9
	switch {
	case in.Op == spirv.OpExecutionMode && in.Args[1] == earlyFragmentTests:
		return feature{"WGSL has no early_fragment_tests: remove it, since a GPU tests early whenever it can", `early_fragment_tests`}
	case in.Op == spirv.OpDecorate && spirv.Decoration(in.Args[1]) == spirv.SpecID:
		return feature{"a specialisation constant cannot be translated for the web: remove its layout, since onepass never sets it", `constant_id`}
	case in.Op == spirv.OpConstant && m.Def(in.Args[0]).Op == spirv.OpTypeFloat && math.IsNaN(float64(math.Float32frombits(in.Args[2]))):
		return feature{"a constant evaluates to NaN, for which WGSL has no literal: if that is intended, write uintBitsToFloat(0x7fc00000u)",
			`0\.?0*\s*/\s*0\b|(?:sqrt|log|log2|pow)\(\s*-`}
	}
	return feature{}
}
