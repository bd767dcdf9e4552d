package lower

import (
	"math"
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// Bit patterns of a float32.
const (
	magnitudeBits = 0x7fffffff
	infinityBits  = 0x7f800000
	largestBits   = infinityBits - 1

	// WGSL has no literal for infinity, and naga's literal for the largest float overflows.
	// Both constants are reduced by this many ULPs, which preserves their order.
	hugeConstantULPs = 2
)

// lowerHugeConstants reduces each infinite or largest float constant, and reports whether
// one was infinite.
func (e *editor) lowerHugeConstants() (infinite bool) {
	for _, in := range e.globals {
		if in.Op != spirv.OpConstant || e.defs[in.Args[0]].Op != spirv.OpTypeFloat {
			continue
		}
		if bits := in.Args[2] & magnitudeBits; bits == infinityBits || bits == largestBits {
			in.Args[2] -= hugeConstantULPs
			infinite = infinite || bits == infinityBits
		}
	}
	return infinite
}

// hideConstants loads an operand from a variable where a browser would otherwise evaluate
// the expression at compile time and reject it. GLSL leaves such a result undefined, and
// it may be in a branch that is never taken.
func (e *editor) hideConstants() {
	constants := e.module.ConstantWords()
	e.rewrite(func(in spirv.Instruction) {
		if operand := findInvalidConstant(in, constants); operand > 0 {
			t := e.typeOf[in.Args[operand]]
			variable := e.newVariable(spirv.Private, t, "notConstant")
			e.emit(spirv.OpStore, variable, in.Args[operand])
			in.Args[operand] = e.emitValue(spirv.OpLoad, t, variable)
		}
		e.emitInstruction(in)
	})
}

// findInvalidConstant returns the index of a constant operand that WGSL rejects, or 0.
func findInvalidConstant(in spirv.Instruction, constants map[id][]uint32) int {
	anyWord := func(operand int, isInvalid func(uint32) bool) int {
		if slices.ContainsFunc(constants[in.Args[operand]], isInvalid) {
			return operand
		}
		return 0
	}
	anyPair := func(operand int, isInvalid func(low, high uint32) bool) int {
		lows, highs := constants[in.Args[operand]], constants[in.Args[operand+1]]
		for i := range min(len(lows), len(highs)) {
			if isInvalid(lows[i], highs[i]) {
				return operand
			}
		}
		return 0
	}
	switch in.Op {
	case spirv.OpBitcast:
		return anyWord(2, func(bits uint32) bool { return bits&magnitudeBits >= infinityBits })
	case spirv.OpShiftLeftLogical, spirv.OpShiftRightLogical, spirv.OpShiftRightArithmetic:
		return anyWord(3, func(count uint32) bool { return count >= 32 })
	case spirv.OpExtInst:
		switch in.Args[3] {
		case floatClampFunction:
			return anyPair(5, func(low, high uint32) bool { return math.Float32frombits(low) > math.Float32frombits(high) })
		case intClampFunction:
			return anyPair(5, func(low, high uint32) bool { return int32(low) > int32(high) })
		case uintClampFunction:
			return anyPair(5, func(low, high uint32) bool { return low > high })
		case smoothStepFunction:
			return anyPair(4, func(low, high uint32) bool { return low == high })
		}
	}
	return 0
}
