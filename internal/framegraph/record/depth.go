package record

import "github.com/onepass/onepass/internal/gpu"

// HasReversedDepth reports whether the surface stores depth from 1 at the near
// plane to 0 at the far plane. A call's vertex stage must then output that.
func (s *Surface) HasReversedDepth() bool { return s.Target.ReversedDepth }

// ClearDepth returns the stored value that the surface's depth is cleared to.
func (s *Surface) ClearDepth() float32 {
	if s.HasReversedDepth() {
		return 1 - s.Target.Desc.ClearDepth
	}
	return s.Target.Desc.ClearDepth
}

// convertDepthState converts the depth test, the bias and the fragment stage of a
// call, which are all written for depth that grows with distance.
func (s *Surface) convertDepthState(c *Call) {
	if !s.HasReversedDepth() || !c.Depth.Enabled {
		return
	}
	c.ReverseDepth()
	if c.Program.ReadsDepth || c.Program.WritesDepth {
		c.DepthMapping |= gpu.InvertFragmentDepth
	}
}
