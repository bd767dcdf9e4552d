// Package lower has SPIR-V passes that adapt glslang's output to the limits of
// translators, back ends and drivers.
package lower

import (
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// id identifies a type, a value, a variable, a function or a label.
type id = uint32

// editor splits a module into its sections, so that a pass can append to each. Lookups
// through module see the names and decorations from before the pass.
type editor struct {
	module *spirv.Module

	header, names, decorations, globals, functions []spirv.Instruction

	defs   map[id]spirv.Instruction // types, constants and global variables
	typeOf map[id]id                // of every value
}

// edit runs one pass over a module.
func edit(m *spirv.Module, pass func(*editor)) {
	e := newEditor(m)
	pass(e)
	m.SetCode(slices.Concat(e.header, e.names, e.decorations, e.globals, e.functions))
}

func newEditor(m *spirv.Module) *editor {
	e := &editor{module: m, defs: map[id]spirv.Instruction{}, typeOf: map[id]id{}}
	for _, in := range m.Code() {
		switch {
		case in.Op == spirv.OpFunction || e.functions != nil:
			e.functions = append(e.functions, in)
			if len(in.Args) > 1 && isType(e.defs[in.Args[0]].Op) && in.Op != spirv.OpLine {
				e.typeOf[in.Args[1]] = in.Args[0]
			}
		case in.Op == spirv.OpName || in.Op == spirv.OpMemberName:
			e.names = append(e.names, in)
		case in.Op == spirv.OpDecorate || in.Op == spirv.OpMemberDecorate:
			e.decorations = append(e.decorations, in)
		case in.Op == spirv.OpLine:
		case isType(in.Op) || e.globals != nil:
			e.declare(in)
		default:
			e.header = append(e.header, in)
		}
	}
	return e
}

func isType(op spirv.Op) bool { return op >= spirv.OpTypeVoid && op <= spirv.OpTypeFunction }

func newInstruction(op spirv.Op, args ...uint32) spirv.Instruction {
	return spirv.Instruction{Op: op, Args: args}
}

func (e *editor) declare(in spirv.Instruction) {
	e.globals = append(e.globals, in)
	if isType(in.Op) {
		e.defs[in.Args[0]] = in
		return
	}
	e.defs[in.Args[1]] = in
	e.typeOf[in.Args[1]] = in.Args[0]
}

// typeID finds or declares a type.
func (e *editor) typeID(op spirv.Op, operands ...uint32) id {
	for _, in := range e.globals {
		if in.Op == op && slices.Equal(in.Args[1:], operands) {
			return in.Args[0]
		}
	}
	return e.newType(op, operands...)
}

// newType declares a type that shares its decorations with no other.
func (e *editor) newType(op spirv.Op, operands ...uint32) id {
	t := e.module.NewID()
	e.declare(newInstruction(op, append([]uint32{t}, operands...)...))
	return t
}

func (e *editor) uintType() id  { return e.typeID(spirv.OpTypeInt, 32, 0) }
func (e *editor) floatType() id { return e.typeID(spirv.OpTypeFloat, 32) }

// vectorType finds or declares a vector type. For a length of 1 it returns scalar.
func (e *editor) vectorType(scalar id, length int) id {
	if length == 1 {
		return scalar
	}
	return e.typeID(spirv.OpTypeVector, scalar, uint32(length))
}

func (e *editor) pointerType(storage spirv.Storage, to id) id {
	return e.typeID(spirv.OpTypePointer, uint32(storage), to)
}

// getPointee returns the type that t points to, or 0 if t is not a pointer.
func (e *editor) getPointee(t id) id {
	if def := e.defs[t]; def.Op == spirv.OpTypePointer {
		return def.Args[2]
	}
	return 0
}

// listElementTypes returns the types of the components, columns, elements or members of t.
func (e *editor) listElementTypes(t id) []id {
	switch def := e.defs[t]; def.Op {
	case spirv.OpTypeVector, spirv.OpTypeMatrix:
		return slices.Repeat(def.Args[1:2], int(def.Args[2]))
	case spirv.OpTypeArray:
		return slices.Repeat(def.Args[1:2], int(e.defs[def.Args[2]].Args[2]))
	case spirv.OpTypeStruct:
		return def.Args[1:]
	}
	return nil
}

// getComponentCount returns the number of components of a scalar or vector type.
func (e *editor) getComponentCount(t id) int { return max(len(e.listElementTypes(t)), 1) }

// constant finds or declares a scalar constant, or a vector with the same bits in each component.
func (e *editor) constant(t id, bits uint32) id {
	op := spirv.OpConstant
	operands := []uint32{bits}
	if components := e.listElementTypes(t); components != nil {
		op = spirv.OpConstantComposite
		operands = slices.Repeat([]id{e.constant(components[0], bits)}, len(components))
	}
	for _, in := range e.globals {
		if in.Op == op && in.Args[0] == t && slices.Equal(in.Args[2:], operands) {
			return in.Args[1]
		}
	}
	c := e.module.NewID()
	e.declare(newInstruction(op, append([]uint32{t, c}, operands...)...))
	return c
}

func (e *editor) uintConstant(n int) id { return e.constant(e.uintType(), uint32(n)) }

// newVariable declares a global variable.
func (e *editor) newVariable(storage spirv.Storage, t id, name string) id {
	v := e.module.NewID()
	e.declare(newInstruction(spirv.OpVariable, e.pointerType(storage, t), v, uint32(storage)))
	e.names = append(e.names, spirv.NewName(v, name))
	return v
}

// redeclare changes a global variable's storage class and type. initial is an optional
// initialiser.
func (e *editor) redeclare(v id, storage spirv.Storage, t id, initial ...id) {
	e.globals = slices.DeleteFunc(e.globals, func(in spirv.Instruction) bool {
		return in.Op == spirv.OpVariable && in.Args[1] == v
	})
	args := []uint32{e.pointerType(storage, t), v, uint32(storage)}
	e.declare(newInstruction(spirv.OpVariable, append(args, initial...)...))
}

func (e *editor) decorate(target id, d spirv.Decoration, values ...uint32) {
	e.decorations = append(e.decorations, newInstruction(spirv.OpDecorate, append([]uint32{target, uint32(d)}, values...)...))
}

// undecorate removes the decorations of a variable, or of a type and its members.
func (e *editor) undecorate(target id) {
	e.decorations = slices.DeleteFunc(e.decorations, func(in spirv.Instruction) bool { return in.Args[0] == target })
}

// rewrite calls replace for each instruction of every function. replace emits the
// instruction or its replacement.
func (e *editor) rewrite(replace func(spirv.Instruction)) {
	old := e.functions
	e.functions = nil
	for _, in := range old {
		replace(in)
	}
}

func (e *editor) emitInstruction(in spirv.Instruction) { e.functions = append(e.functions, in) }

func (e *editor) emit(op spirv.Op, args ...uint32) { e.emitInstruction(newInstruction(op, args...)) }

// emitValue emits an instruction with a new result id of type t, and returns that id.
func (e *editor) emitValue(op spirv.Op, t id, operands ...uint32) id {
	result := e.module.NewID()
	e.emit(op, append([]uint32{t, result}, operands...)...)
	e.typeOf[result] = t
	return result
}

// emitBitcast reinterprets value as type t, and emits nothing if it has that type.
func (e *editor) emitBitcast(t, value id) id {
	if e.typeOf[value] == t {
		return value
	}
	return e.emitValue(spirv.OpBitcast, t, value)
}
