package lower

import (
	"math"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// zComponent and wComponent index a position.
const zComponent, wComponent = 2, 3

// MapClipDepth makes a vertex stage output z·zScale + w·wScale as its clip-space z.
func MapClipDepth(vertex *spirv.Module, zScale, wScale float32) {
	edit(vertex, func(e *editor) {
		for _, v := range e.module.Variables() {
			if v.Storage == spirv.Output && v.Type.Op == spirv.OpTypeStruct && e.module.IsBuiltIn(v) {
				e.emitBeforeMainReturns(func() { e.emitClipDepth(v.ID, zScale, wScale) })
			}
		}
	})
}

// emitClipDepth rewrites the z of gl_Position, which is member 0 of perVertex.
func (e *editor) emitClipDepth(perVertex id, zScale, wScale float32) {
	float := e.floatType()
	pointer := e.pointerType(spirv.Output, float)
	zPointer := e.emitValue(spirv.OpAccessChain, pointer, perVertex, e.uintConstant(0), e.uintConstant(zComponent))
	wPointer := e.emitValue(spirv.OpAccessChain, pointer, perVertex, e.uintConstant(0), e.uintConstant(wComponent))
	z := e.emitValue(spirv.OpFMul, float, e.emitValue(spirv.OpLoad, float, zPointer), e.floatConstant(zScale))
	w := e.emitValue(spirv.OpFMul, float, e.emitValue(spirv.OpLoad, float, wPointer), e.floatConstant(wScale))
	e.emit(spirv.OpStore, zPointer, e.emitValue(spirv.OpFAdd, float, z, w))
}

// InvertFragmentDepth makes a fragment stage read 1 - gl_FragCoord.z and write 1 - gl_FragDepth.
func InvertFragmentDepth(fragment *spirv.Module) {
	edit(fragment, func(e *editor) {
		for _, v := range e.module.Variables() {
			switch builtIn, _ := e.module.Decoration(v.ID, spirv.BuiltIn); builtIn {
			case spirv.FragCoord:
				e.invertFragCoordLoads(v)
			case spirv.FragDepth:
				e.emitBeforeMainReturns(func() {
					depth := e.emitValue(spirv.OpLoad, e.floatType(), v.ID)
					e.emit(spirv.OpStore, v.ID, e.emitOneMinus(depth))
				})
			}
		}
	})
}

// invertFragCoordLoads replaces each load of gl_FragCoord, or of one of its components.
func (e *editor) invertFragCoordLoads(fragCoord spirv.Variable) {
	vec4 := fragCoord.Type.Args[0]
	loadInverted := func() id {
		coord := e.emitValue(spirv.OpLoad, vec4, fragCoord.ID)
		z := e.emitValue(spirv.OpCompositeExtract, e.floatType(), coord, zComponent)
		return e.emitValue(spirv.OpCompositeInsert, vec4, e.emitOneMinus(z), coord, zComponent)
	}
	componentIndices := map[id]id{} // by access chain
	e.rewrite(func(in spirv.Instruction) {
		switch {
		case in.Op == spirv.OpAccessChain && len(in.Args) > 3 && in.Args[2] == fragCoord.ID:
			componentIndices[in.Args[1]] = in.Args[3]
			e.emitInstruction(in)
		case in.Op == spirv.OpLoad && in.Args[2] == fragCoord.ID:
			e.emit(spirv.OpCopyObject, vec4, in.Args[1], loadInverted())
		case in.Op == spirv.OpLoad && componentIndices[in.Args[2]] != 0:
			e.emit(spirv.OpVectorExtractDynamic, in.Args[0], in.Args[1], loadInverted(), componentIndices[in.Args[2]])
		default:
			e.emitInstruction(in)
		}
	})
}

func (e *editor) floatConstant(value float32) id {
	return e.constant(e.floatType(), math.Float32bits(value))
}

func (e *editor) emitOneMinus(value id) id {
	return e.emitValue(spirv.OpFSub, e.floatType(), e.floatConstant(1), value)
}

// emitBeforeMainReturns calls emitEpilogue at each return of the entry point.
func (e *editor) emitBeforeMainReturns(emitEpilogue func()) {
	inMain := false
	e.rewrite(func(in spirv.Instruction) {
		if in.Op == spirv.OpFunction && len(in.Args) > 1 {
			inMain = e.module.Name(in.Args[1]) == "main"
		}
		if inMain && in.Op == spirv.OpReturn {
			emitEpilogue()
		}
		e.emitInstruction(in)
	})
}
