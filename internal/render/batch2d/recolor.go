package batch2d

import (
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// InternColorMatrix returns the state's colour matrix followed by next. Consecutive
// equal results get the same address, and so share a batch.
func (c *Context) InternColorMatrix(state *DrawState, next abi.ColorMatrix) *abi.ColorMatrix {
	if first := state.Style.Recolor; first != nil {
		next = paint.ConcatColorMatrices(first, &next)
	}
	return intern(&c.recolors, &next)
}
