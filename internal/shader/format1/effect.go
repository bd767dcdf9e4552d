package format1

import (
	"fmt"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

type effectAdapter struct {
	// hasRecolor is false for code without colour matrices, conic gradients and BlendDarken.
	hasRecolor bool
}

func newEffectAdapter(p *shader.Program) *effectAdapter {
	return &effectAdapter{hasRecolor: hasMember(&p.Fragment, abi.PaintBlockName, "recolors")}
}

// Adapt implements shader.Adapter.
func (a *effectAdapter) Adapt(call shader.CallData, arena shader.ByteArena) (shader.CallData, error) {
	var canvas abi.CanvasBlock
	replaceBlock(&call, shader.VertexStage, abi.CanvasBlockName, &canvas, arena).putCanvas(&canvas)
	var paint abi.PaintBlock
	replaceBlock(&call, shader.FragmentStage, abi.PaintBlockName, &paint, arena).putPaint(&paint)

	if !a.hasRecolor && (paint.Shape == abi.Conic || paint.Recolors != 0 || paint.OverWhite != 0) {
		return call, fmt.Errorf("shader %s was generated without colour matrices, conic gradients and BlendDarken; run go generate again", call.Program.Name)
	}
	return call, nil
}
