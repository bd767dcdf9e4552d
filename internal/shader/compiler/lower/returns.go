package lower

import "github.com/onepass/onepass/internal/shader/spirv"

// completeReturns replaces undefined values with zero, and OpUnreachable with a return.
// naga treats a case that ends with OpUnreachable as a fall-through.
func (e *editor) completeReturns() {
	var result id
	e.rewrite(func(in spirv.Instruction) {
		switch {
		case in.Op == spirv.OpFunction:
			result = in.Args[0]
			e.emitInstruction(in)
		case in.Op == spirv.OpUndef:
			e.declare(newInstruction(spirv.OpConstantNull, in.Args...))
		case in.Op != spirv.OpUnreachable:
			e.emitInstruction(in)
		case e.defs[result].Op == spirv.OpTypeVoid:
			e.emit(spirv.OpReturn)
		default:
			zero := e.module.NewID()
			e.declare(newInstruction(spirv.OpConstantNull, result, zero))
			e.emit(spirv.OpReturnValue, zero)
		}
	})
}
