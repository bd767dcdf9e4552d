package lower

import (
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// LayerCounter is the name of a generated function that returns a texture's mip level
// count. The caller must patch its WGSL to return the layer count, which naga cannot
// translate from SPIR-V.
const LayerCounter = "onepassLayerCount"

func (e *editor) isArrayed(image id) bool {
	const arrayedOperand = 4
	return e.defs[image].Args[arrayedOperand] == 1
}

// roundLayers rounds an array texture's layer coordinate to nearest, because naga
// truncates it.
func (e *editor) roundLayers() {
	const layerComponent = 2
	samplings := []spirv.Op{spirv.OpImageSampleImplicitLod, spirv.OpImageSampleExplicitLod, spirv.OpImageGather}
	imported := slices.IndexFunc(e.header, func(in spirv.Instruction) bool { return in.Op == spirv.OpExtInstImport })
	e.rewrite(func(in spirv.Instruction) {
		if slices.Contains(samplings, in.Op) && e.isArrayed(e.defs[e.typeOf[in.Args[2]]].Args[1]) {
			coordinate := in.Args[3]
			layer := e.emitValue(spirv.OpCompositeExtract, e.floatType(), coordinate, layerComponent)
			layer = e.emitValue(spirv.OpExtInst, e.floatType(), e.header[imported].Args[0], roundEvenFunction, layer)
			in.Args[3] = e.emitValue(spirv.OpCompositeInsert, e.typeOf[coordinate], layer, coordinate, layerComponent)
		}
		e.emitInstruction(in)
	})
}

// countLayers adds the third component of textureSize on an array texture, which naga
// omits. It must run after splitSamplers.
func (e *editor) countLayers() {
	var counter, imageType, intType id
	origin := map[id]id{} // the variable or parameter that a texture was loaded from
	e.rewrite(func(in spirv.Instruction) {
		switch {
		case in.Op == spirv.OpLoad:
			origin[in.Args[1]] = in.Args[2]
		case in.Op == spirv.OpSampledImage || in.Op == spirv.OpImage:
			origin[in.Args[1]] = origin[in.Args[2]]
		case in.Op == spirv.OpImageQuerySizeLod && e.isArrayed(e.typeOf[in.Args[2]]):
			if counter == 0 {
				counter = e.module.NewID()
				imageType = e.typeOf[in.Args[2]]
				intType = e.listElementTypes(in.Args[0])[0]
			}
			size := e.emitValue(in.Op, e.vectorType(intType, 2), in.Args[2:]...)
			layers := e.emitValue(spirv.OpFunctionCall, intType, counter, origin[in.Args[2]])
			e.emit(spirv.OpCompositeConstruct, in.Args[0], in.Args[1], size, layers)
			return
		}
		e.emitInstruction(in)
	})
	if counter == 0 {
		return
	}
	pointer := e.pointerType(spirv.UniformConstant, imageType)
	e.names = append(e.names, spirv.NewName(counter, LayerCounter))
	e.emit(spirv.OpFunction, intType, counter, 0, e.typeID(spirv.OpTypeFunction, intType, pointer))
	texture := e.emitValue(spirv.OpFunctionParameter, pointer)
	e.emit(spirv.OpLabel, e.module.NewID())
	e.emit(spirv.OpReturnValue, e.emitValue(spirv.OpImageQueryLevels, intType, e.emitValue(spirv.OpLoad, imageType, texture)))
	e.emit(spirv.OpFunctionEnd)
}
