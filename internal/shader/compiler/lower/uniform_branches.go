package lower

import (
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// HideUniformBranches makes each branch whose condition depends on a uniform also
// depend on a per-invocation input, without changing its outcome.
//
// Mesa 22.3's lavapipe inlines the uniforms of such conditions. If the shader also has
// a loop, it then compiles the shader again for each draw, and leaks it.
func HideUniformBranches(m *spirv.Module) {
	edit(m, func(e *editor) {
		dependent := e.findUniformDependents()
		boolean := e.typeID(spirv.OpTypeBool)
		var merge []spirv.Instruction // it must stay directly before its branch
		e.rewrite(func(in spirv.Instruction) {
			if in.Op == spirv.OpSelectionMerge || in.Op == spirv.OpLoopMerge {
				merge = append(merge, in)
				return
			}
			switch {
			case in.Op == spirv.OpBranchConditional && dependent[in.Args[0]]:
				in.Args[0] = e.emitValue(spirv.OpLogicalNotEqual, boolean, in.Args[0], e.emitOpaqueFalse(boolean))
			case in.Op == spirv.OpSwitch && dependent[in.Args[0]]:
				t := e.typeOf[in.Args[0]]
				in.Args[0] = e.emitValue(spirv.OpSelect, t, e.emitOpaqueFalse(boolean), e.constant(t, 0), in.Args[0])
			}
			e.functions = append(append(e.functions, merge...), in)
			merge = nil
		})
	})
}

// findUniformDependents returns a superset of the values, variables and functions that depend on a uniform block.
func (e *editor) findUniformDependents() map[id]bool {
	successors := map[id][]id{}
	addEdge := func(from, to id) { successors[from] = append(successors[from], to) }
	parameters := map[id][]id{} // by function
	var function id
	for _, in := range e.functions {
		switch in.Op {
		case spirv.OpFunction:
			function = in.Args[1]
		case spirv.OpFunctionParameter:
			parameters[function] = append(parameters[function], in.Args[1])
		case spirv.OpReturnValue:
			addEdge(in.Args[0], function)
		case spirv.OpStore:
			addEdge(in.Args[1], in.Args[0])
		case spirv.OpAccessChain:
			addEdge(in.Args[1], in.Args[2]) // a store through it changes the whole variable
		}
		if len(in.Args) > 2 && e.typeOf[in.Args[1]] == in.Args[0] {
			for _, operand := range in.Args[2:] {
				addEdge(operand, in.Args[1])
			}
		}
	}
	for _, in := range e.functions {
		if in.Op == spirv.OpFunctionCall {
			// Arguments are pointers, so data flows both ways.
			for i, parameter := range parameters[in.Args[2]] {
				addEdge(in.Args[3+i], parameter)
				addEdge(parameter, in.Args[3+i])
			}
		}
	}
	var queue []id
	for _, v := range e.module.Variables() {
		if v.Storage == spirv.Uniform {
			queue = append(queue, v.ID)
		}
	}
	dependent := map[id]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if !dependent[queue[0]] {
			dependent[queue[0]] = true
			queue = append(queue, successors[queue[0]]...)
		}
	}
	return dependent
}

// emitOpaqueFalse emits a condition that is never true, which a compiler cannot prove.
func (e *editor) emitOpaqueFalse(boolean id) id {
	if e.module.HasMain(spirv.VertexModel) {
		integer := e.typeID(spirv.OpTypeInt, 32, 1)
		index := e.emitValue(spirv.OpLoad, integer, e.getBuiltInInput(spirv.VertexIndex, integer))
		return e.emitValue(spirv.OpIEqual, boolean, index, e.constant(integer, 1<<31))
	}
	vec4 := e.vectorType(e.floatType(), 4)
	coord := e.emitValue(spirv.OpLoad, vec4, e.getBuiltInInput(spirv.FragCoord, vec4))
	x := e.emitValue(spirv.OpCompositeExtract, e.floatType(), coord, 0)
	return e.emitValue(spirv.OpFOrdLessThan, boolean, x, e.floatConstant(-1))
}

// getBuiltInInput finds or declares the input variable of a built-in of type t.
func (e *editor) getBuiltInInput(builtIn uint32, t id) id {
	for _, in := range e.decorations {
		if in.Op == spirv.OpDecorate && slices.Equal(in.Args[1:], []uint32{uint32(spirv.BuiltIn), builtIn}) {
			return in.Args[0]
		}
	}
	variable := e.newVariable(spirv.Input, t, "onepassInvocation")
	e.decorate(variable, spirv.BuiltIn, builtIn)
	for i, in := range e.header {
		if in.Op == spirv.OpEntryPoint {
			e.header[i].Args = append(in.Args, variable)
		}
	}
	return variable
}
