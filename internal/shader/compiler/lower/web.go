package lower

import (
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// ForWeb returns the SPIR-V of p's stages, lowered to what naga can translate to WGSL.
func ForWeb(p *shader.Program) (binaries [2][]byte, err error) {
	var modules [2]*spirv.Module
	for stage := range shader.FragmentStage + 1 {
		modules[stage], err = spirv.Parse(p.Stage(stage).SPIRV)
		if err != nil {
			return binaries, err
		}
	}
	inputInterpolations := newEditor(modules[shader.FragmentStage]).getInputInterpolations()
	varyings := [2]spirv.Storage{shader.VertexStage: spirv.Output, shader.FragmentStage: spirv.Input}
	for stage := range shader.FragmentStage + 1 {
		m := modules[stage]
		edit(m, (*editor).completeReturns)
		edit(m, (*editor).splitModf)
		edit(m, (*editor).replaceMath)
		edit(m, (*editor).hideConstants)
		edit(m, (*editor).roundLayers)
		edit(m, (*editor).splitSamplers)
		edit(m, (*editor).countLayers)
		edit(m, func(e *editor) { e.flattenBlocks(p.Stage(stage).Blocks) })
		edit(m, func(e *editor) { e.flattenInterface(varyings[stage], inputInterpolations) })
		binaries[stage] = m.Bytes()
	}
	return binaries, nil
}
