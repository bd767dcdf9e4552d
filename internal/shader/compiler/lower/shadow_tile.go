package lower

import (
	"math"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// RemapShadowTile makes a function that filters a whole shadow map filter one square
// tile, whose origin and size are in texels. The function's first vec2 product must be
// the UV times the map's size. Each gathered depth d becomes 1 - d.
func RemapShadowTile(fragment *spirv.Module, function id, origin [2]float32, size float32) {
	const glslInstructions, fClamp = 1, 43 // glslang's id for GLSL.std.450, and an instruction of it
	edit(fragment, func(e *editor) {
		vec2 := e.vectorType(e.floatType(), 2)
		splat := func(t id, value float32) id { return e.constant(t, math.Float32bits(value)) }
		inFunction, remapped := false, false
		e.rewrite(func(in spirv.Instruction) {
			if in.Op == spirv.OpFunction {
				inFunction = in.Args[1] == function
			}
			switch {
			case inFunction && !remapped && in.Op == spirv.OpFMul && in.Args[0] == vec2:
				remapped = true
				texel := e.emitValue(spirv.OpFMul, vec2, in.Args[2], splat(vec2, size))
				texel = e.emitValue(spirv.OpExtInst, vec2, glslInstructions, fClamp, texel, splat(vec2, 1.5), splat(vec2, size-2))
				offset := e.emitValue(spirv.OpCompositeConstruct, vec2, e.floatConstant(origin[0]), e.floatConstant(origin[1]))
				e.emit(spirv.OpFAdd, vec2, in.Args[1], texel, offset)
			case inFunction && in.Op == spirv.OpImageGather:
				depths := e.emitValue(in.Op, in.Args[0], in.Args[2:]...)
				e.emit(spirv.OpFSub, in.Args[0], in.Args[1], splat(in.Args[0], 1), depths)
			default:
				e.emitInstruction(in)
			}
		})
	})
}
