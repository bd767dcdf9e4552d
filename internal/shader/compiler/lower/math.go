package lower

import "github.com/onepass/onepass/internal/shader/spirv"

// Functions of GLSL.std.450, numbered as in its specification.
const (
	roundEvenFunction   = 2
	truncFunction       = 3
	modfFunction        = 35
	floatClampFunction  = 43
	uintClampFunction   = 44
	intClampFunction    = 45
	smoothStepFunction  = 49
	normalizeFunction   = 69
	faceForwardFunction = 70
	reflectFunction     = 71
	refractFunction     = 72
	findLSBFunction     = 73
	findUintMSBFunction = 75
)

// SplitModf replaces modf with trunc, a store and a subtraction. WGSL's modf takes no
// pointer, and HLSL's cannot write to a dynamically indexed component.
func SplitModf(m *spirv.Module) { edit(m, (*editor).splitModf) }

func (e *editor) splitModf() {
	e.rewrite(func(in spirv.Instruction) {
		if in.Op != spirv.OpExtInst || in.Args[3] != modfFunction {
			e.emitInstruction(in)
			return
		}
		integerPart := e.emitValue(spirv.OpExtInst, in.Args[0], in.Args[2], truncFunction, in.Args[4])
		e.emit(spirv.OpStore, in.Args[5], integerPart)
		e.emit(spirv.OpFSub, in.Args[0], in.Args[1], in.Args[4], integerPart)
	})
}

// replaceMath expands the operations that WGSL lacks or that naga mistranslates.
func (e *editor) replaceMath() {
	leastInfinite := uint32(infinityBits)
	if e.lowerHugeConstants() {
		leastInfinite -= hugeConstantULPs
	}
	e.rewrite(func(in spirv.Instruction) {
		switch in.Op {
		case spirv.OpIsNan:
			bits, t := e.emitMagnitudeBits(in.Args[2])
			e.emit(spirv.OpUGreaterThan, in.Args[0], in.Args[1], bits, e.constant(t, infinityBits))
		case spirv.OpIsInf:
			// For a smaller magnitude, the unsigned subtraction wraps to a large number.
			bits, t := e.emitMagnitudeBits(in.Args[2])
			excess := e.emitValue(spirv.OpIAdd, t, bits, e.constant(t, -leastInfinite))
			e.emit(spirv.OpULessThanEqual, in.Args[0], in.Args[1], excess, e.constant(t, infinityBits-leastInfinite))
		case spirv.OpSMod:
			// naga would compute this in floating point. SMod and SRem differ only for negative
			// operands, where GLSL's % is undefined.
			e.emit(spirv.OpSRem, in.Args...)
		case spirv.OpOuterProduct:
			e.emitOuterProduct(in)
		case spirv.OpBitCount:
			e.emitBitCount(in)
		case spirv.OpExtInst:
			if in.Args[3] == findLSBFunction || in.Args[3] == findUintMSBFunction {
				e.emitBitCount(in)
			} else {
				e.promoteScalarGeometry(in)
			}
		default:
			e.emitInstruction(in)
		}
	})
}

// emitMagnitudeBits returns the bits of a float or a vector with the sign cleared, and
// their type.
func (e *editor) emitMagnitudeBits(value id) (bits, t id) {
	t = e.vectorType(e.uintType(), e.getComponentCount(e.typeOf[value]))
	return e.emitValue(spirv.OpBitwiseAnd, t, e.emitBitcast(t, value), e.constant(t, magnitudeBits)), t
}

func (e *editor) emitOuterProduct(in spirv.Instruction) {
	args := []uint32{in.Args[0], in.Args[1]}
	for i, column := range e.listElementTypes(in.Args[0]) {
		scale := e.emitValue(spirv.OpCompositeExtract, e.floatType(), in.Args[3], uint32(i))
		args = append(args, e.emitValue(spirv.OpVectorTimesScalar, column, in.Args[2], scale))
	}
	e.emit(spirv.OpCompositeConstruct, args...)
}

// emitBitCount converts the result of a bit count or search, which is signed in GLSL and
// has the operand's type in WGSL.
func (e *editor) emitBitCount(in spirv.Instruction) {
	count := e.emitValue(in.Op, e.typeOf[in.Args[len(in.Args)-1]], in.Args[2:]...)
	e.emit(spirv.OpCopyObject, in.Args[0], in.Args[1], e.emitBitcast(in.Args[0], count))
}

// promoteScalarGeometry extends the scalar operands of a geometric function to vec2 with a
// zero, since WGSL defines it only for vectors.
func (e *editor) promoteScalarGeometry(in spirv.Instruction) {
	vectors := map[uint32]int{normalizeFunction: 1, faceForwardFunction: 3, reflectFunction: 2, refractFunction: 2}[in.Args[3]]
	if vectors == 0 || e.getComponentCount(in.Args[0]) > 1 {
		e.emitInstruction(in)
		return
	}
	t := e.vectorType(e.floatType(), 2)
	for i := 4; i < 4+vectors; i++ {
		in.Args[i] = e.emitValue(spirv.OpCompositeConstruct, t, in.Args[i], e.constant(e.floatType(), 0))
	}
	e.emit(spirv.OpCompositeExtract, in.Args[0], in.Args[1], e.emitValue(in.Op, t, in.Args[2:]...), 0)
}

// TruncateRemainders gives an integer remainder the sign of the dividend, as in WGSL.
// Vulkan leaves both SPIR-V remainders undefined for negative operands.
func TruncateRemainders(m *spirv.Module) { edit(m, (*editor).truncateRemainders) }

func (e *editor) truncateRemainders() {
	e.rewrite(func(in spirv.Instruction) {
		if in.Op != spirv.OpSMod {
			e.emitInstruction(in)
			return
		}
		t, dividend, divisor := in.Args[0], in.Args[2], in.Args[3]
		quotient := e.emitValue(spirv.OpSDiv, t, dividend, divisor)
		e.emit(spirv.OpISub, t, in.Args[1], dividend, e.emitValue(spirv.OpIMul, t, quotient, divisor))
	})
}
