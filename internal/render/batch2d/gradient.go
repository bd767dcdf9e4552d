package batch2d

import "github.com/onepass/onepass/internal/shader/abi"

// InternGradient sets the matrix of a gradient that has its stops. unit maps the gradient's
// unit space to local units. Consecutive equal gradients get the same address, and so
// share a segment.
func (c *Context) InternGradient(state *DrawState, g *abi.Gradient, unit Affine) *abi.Gradient {
	inverse := state.ToPixels().Then(unit.Homography()).Inverse()
	if inverse == (Homography{}) {
		inverse = Homography{2: 2, 8: 1} // a degenerate gradient has its last colour everywhere
	}
	for i, v := range inverse {
		g.FromPixels[i%3][i/3] = float32(v)
	}
	if own := state.Style.Gradient; own != nil && *own == *g {
		return own
	}
	return intern(&c.gradients, g)
}
