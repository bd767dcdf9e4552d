package lower

import "github.com/onepass/onepass/internal/shader/spirv"

// splitSamplers replaces the combined sampler in slot i with a texture at binding 2i and a
// sampler at binding 2i+1, and splits sampler parameters likewise.
func (e *editor) splitSamplers() {
	samplerOf := map[id]id{} // by the variable or parameter that becomes the texture
	for _, v := range e.module.Variables() {
		if v.Storage != spirv.UniformConstant {
			continue
		}
		set, _ := e.module.Decoration(v.ID, spirv.DescriptorSet)
		slot, _ := e.module.Decoration(v.ID, spirv.Binding)
		e.redeclare(v.ID, v.Storage, v.Type.Args[1])
		e.undecorate(v.ID)
		samplerOf[v.ID] = e.newVariable(v.Storage, e.samplerType(), v.Name+"Sampler")
		for i, half := range []id{v.ID, samplerOf[v.ID]} {
			e.decorate(half, spirv.DescriptorSet, uint32(set))
			e.decorate(half, spirv.Binding, uint32(2*slot+i))
		}
	}
	e.rewrite(func(in spirv.Instruction) {
		switch {
		case in.Op == spirv.OpFunction:
			e.emit(in.Op, in.Args[0], in.Args[1], in.Args[2], e.splitFunctionType(in.Args[3]))
		case in.Op == spirv.OpFunctionParameter:
			types := e.splitParameterType(in.Args[0])
			e.emit(in.Op, types[0], in.Args[1])
			if len(types) > 1 {
				samplerOf[in.Args[1]] = e.emitValue(in.Op, types[1])
			}
		case in.Op == spirv.OpFunctionCall:
			e.emit(in.Op, addSamplerArguments(in.Args, samplerOf)...)
		case in.Op == spirv.OpLoad && samplerOf[in.Args[2]] != 0:
			texture := e.emitValue(spirv.OpLoad, e.defs[in.Args[0]].Args[1], in.Args[2])
			sampler := e.emitValue(spirv.OpLoad, e.samplerType(), samplerOf[in.Args[2]])
			e.emit(spirv.OpSampledImage, in.Args[0], in.Args[1], texture, sampler)
		default:
			e.emitInstruction(in)
		}
	})
}

func (e *editor) samplerType() id { return e.typeID(spirv.OpTypeSampler) }

func (e *editor) splitParameterType(t id) []id {
	combined := e.defs[e.getPointee(t)]
	if combined.Op != spirv.OpTypeSampledImage {
		return []id{t}
	}
	return []id{
		e.pointerType(spirv.UniformConstant, combined.Args[1]),
		e.pointerType(spirv.UniformConstant, e.samplerType()),
	}
}

func (e *editor) splitFunctionType(t id) id {
	var types []id
	for _, parameter := range e.defs[t].Args[1:] {
		types = append(types, e.splitParameterType(parameter)...)
	}
	return e.typeID(spirv.OpTypeFunction, types...)
}

func addSamplerArguments(operands []id, samplerOf map[id]id) []id {
	var all []id
	for _, operand := range operands {
		all = append(all, operand)
		if sampler, split := samplerOf[operand]; split {
			all = append(all, sampler)
		}
	}
	return all
}
