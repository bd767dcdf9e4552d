package record

import (
	"fmt"
	"math"
	"slices"

	"github.com/onepass/onepass/internal/gpu"
)

// firstCustomBlend is the first of the numbers that stand for a frame's own blends.
const firstCustomBlend = gpu.BlendCustom + 1

const maxCustomBlends = math.MaxUint8 - int(firstCustomBlend) + 1

// InternBlend returns a Blend that stands for a state until the frame ends, so
// that 2D and 3D draws can carry it as they do any other.
func (r *Recorder) InternBlend(state gpu.BlendState) (gpu.Blend, error) {
	index := slices.Index(r.blends, state)
	if index < 0 {
		index = len(r.blends)
		if index == maxCustomBlends {
			return 0, fmt.Errorf("a frame can have %d different custom blends", maxCustomBlends)
		}
		r.blends = append(r.blends, state)
	}
	return firstCustomBlend + gpu.Blend(index), nil
}

// GetBlendState returns the equations of a built-in or an interned blend.
func (r *Recorder) GetBlendState(blend gpu.Blend) gpu.BlendState {
	if blend >= firstCustomBlend {
		return r.blends[blend-firstCustomBlend]
	}
	state, _ := (&gpu.State{Blend: blend}).Blending()
	return state
}

func (r *Recorder) expandCustomBlend(c *Call) {
	if c.Blend >= firstCustomBlend {
		c.CustomBlend = r.blends[c.Blend-firstCustomBlend]
		c.Blend = gpu.BlendCustom
	}
}

// convertGroupBlend keeps the alpha of a group under the blends that only brighten, as
// BlendAdd does everywhere. Otherwise the composite would hide what is behind a dark texel.
func (s *Surface) convertGroupBlend(c *Call) {
	if s.IsGroup && (c.Blend == gpu.BlendScreen || c.Blend == gpu.BlendLighten) {
		c.CustomBlend, _ = c.Blending()
		c.CustomBlend.Alpha = gpu.Equation{Source: gpu.Zero, Destination: gpu.One}
		c.Blend = gpu.BlendCustom
	}
}
