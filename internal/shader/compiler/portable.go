package compiler

import (
	"fmt"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// rule returns the problem with an instruction and its fix, or "".
type rule func(c *indexedModule, in spirv.Instruction) string

// indexedModule is a stage's module with the tables that rules need.
type indexedModule struct {
	*spirv.Module
	constants map[uint32][]uint32
	variables []spirv.Variable
	cases     map[uint32]bool // the labels that start a case of a switch
}

func newIndexedModule(m *spirv.Module) *indexedModule {
	c := &indexedModule{Module: m, constants: m.ConstantWords(), variables: m.Variables(), cases: map[uint32]bool{}}
	var merge uint32
	for _, in := range m.Code() {
		switch in.Op {
		case spirv.OpSelectionMerge:
			merge = in.Args[0]
		case spirv.OpSwitch:
			for i := 1; i < len(in.Args); i += 2 {
				c.cases[in.Args[i]] = in.Args[i] != merge
			}
		}
	}
	return c
}

// findViolation returns the first problem in m, with its line number if m has debug
// information.
func findViolation(m *spirv.Module, check rule) (problem string, line int) {
	c := newIndexedModule(m)
	for _, in := range m.Code() {
		if in.Op == spirv.OpLine {
			line = int(in.Args[1])
		} else if problem := check(c, in); problem != "" {
			return problem, line
		}
	}
	return "", 0
}

// enforceRule returns an error, at the user's line, if the stage violates check.
func (s *Source) enforceRule(check rule, id shader.StageID, m *spirv.Module) error {
	problem, _ := findViolation(m, check)
	if problem == "" {
		return nil
	}
	// The module has no line numbers, so compile it again with debug information.
	numbered, err := s.compileStage(id, "-g")
	if err != nil {
		return err
	}
	_, number := findViolation(numbered, check)
	if number < 1 || number > len(s.stages[id]) {
		return fmt.Errorf("%s: %s", s.path, problem)
	}
	at := s.stages[id][number-1]
	if at.isUserCode() {
		return at.errorf("%s", problem)
	}
	// naga generated this line. Search the user's WGSL for the function that both the line and
	// the problem name.
	for _, word := range identifierPattern.FindAllString(problem, -1) {
		if strings.Contains(at.code, word+"(") && slices.Contains(identifierPattern.FindAllString(at.code, -1), word) {
			return s.rejectFeature(feature{problem, word})
		}
	}
	return fmt.Errorf("%s: %s", s.path, problem)
}

// Functions of GLSL.std.450, numbered as in its specification.
const (
	asinhFunction = 22
	acoshFunction = 23
	atanhFunction = 24
	frexpFunction = 52

	interpolateAtCentroidFunction = 76
	interpolateAtSampleFunction   = 77
	interpolateAtOffsetFunction   = 78
)

const interpolateAtProblem = "the interpolateAt functions are not on every device: declare the input as centroid, or add dFdx and dFdy of it"

var desktopFunctionProblems = map[uint32]string{
	asinhFunction: "Direct3D has no asinh: write log(x + sqrt(x * x + 1.0))",
	acoshFunction: "Direct3D has no acosh: write log(x + sqrt(x * x - 1.0))",
	atanhFunction: "Direct3D has no atanh: write 0.5 * log((1.0 + x) / (1.0 - x))",

	interpolateAtCentroidFunction: interpolateAtProblem,
	interpolateAtSampleFunction:   interpolateAtProblem,
	interpolateAtOffsetFunction:   interpolateAtProblem,
}

// checkDesktopInstruction rejects what Direct3D, Metal or some devices do not support.
func checkDesktopInstruction(c *indexedModule, in spirv.Instruction) string {
	switch in.Op {
	case spirv.OpExtInst:
		return desktopFunctionProblems[in.Args[3]]
	case spirv.OpIAddCarry, spirv.OpISubBorrow:
		return "Direct3D has no uaddCarry or usubBorrow: compare the result with an operand to find the carry"
	case spirv.OpUMulExtended, spirv.OpSMulExtended:
		return "Direct3D has no umulExtended or imulExtended: multiply the 16-bit halves"
	case spirv.OpImageQueryLod:
		return "not every version of Metal has textureQueryLod: compute the level from dFdx and dFdy"
	case spirv.OpUDiv, spirv.OpSDiv, spirv.OpUMod, spirv.OpSMod:
		if slices.Contains(c.constants[in.Args[3]], 0) {
			return "an integer is divided by zero, which Direct3D and browsers reject: change the divisor"
		}
	case spirv.OpLoad:
		if builtIn, ok := c.Decoration(in.Args[2], spirv.BuiltIn); ok && builtIn == spirv.HelperInvocation {
			return "not every version of Metal has gl_HelperInvocation: remove the test, since a helper invocation's results are never written"
		}
	}
	return ""
}

// checkWebInstruction rejects what WGSL cannot express or naga cannot translate.
func checkWebInstruction(c *indexedModule, in spirv.Instruction) string {
	const constantOffset = 8 // in an image operand mask
	switch {
	case in.Op == spirv.OpBranch && c.cases[in.Args[0]]:
		return "this case falls through to the next, which WGSL does not allow: end it with break, and repeat the code that they share"
	case in.Op == spirv.OpExtInst && in.Args[3] == frexpFunction:
		return "frexp cannot be translated for the web: take the exponent from floatBitsToInt(x) >> 23"
	case in.Op == spirv.OpImageGather && len(in.Args) > 6 && in.Args[5] == constantOffset:
		if slices.ContainsFunc(c.constants[in.Args[6]], func(n uint32) bool { return int32(n) < -8 || int32(n) > 7 }) {
			return "WGSL takes a textureGather offset only from -8 to 7: add it to the coordinate"
		}
	case in.Op == spirv.OpAccessChain && len(in.Args) > 3 && c.isClipDistance(in.Args[2], in.Args[3]):
		return "not every browser has gl_ClipDistance: pass the distance to the fragment stage, and discard below zero"
	}
	return ""
}

func (c *indexedModule) isClipDistance(variable, index uint32) bool {
	at := slices.IndexFunc(c.variables, func(v spirv.Variable) bool { return v.ID == variable })
	if at < 0 {
		return false
	}
	builtIn, ok := c.Decoration(variable, spirv.BuiltIn)
	if t := c.variables[at].Type; t.Op == spirv.OpTypeStruct {
		member, _ := c.Constant(index)
		builtIn, ok = c.MemberDecoration(t.Args[0], member, spirv.BuiltIn)
	}
	return ok && builtIn == spirv.ClipDistance
}
