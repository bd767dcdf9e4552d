package target_test

import (
	"image"

	"github.com/onepass/onepass/target"
)

// refTarget is a target on the CPU, where every call runs immediately.
type refTarget struct {
	real   *target.Target
	opts   target.Options
	size   int
	slices []refSlice // by level, then layer
}

type refSlice struct {
	size    int
	colors  [4][]vec4
	depth   []float32
	stencil []uint8
}

func (r *refTarget) outputs() int {
	if r.opts.Format == target.DepthOnly {
		return 0
	}
	return 1 + len(r.opts.MoreOutputs)
}

func (r *refTarget) slice(level, layer int) *refSlice {
	return &r.slices[level*layerCount(r.opts)+layer]
}

func (r *refTarget) reset(size int) {
	r.size, r.slices = size, nil
	eachSlice(r.opts, func(_, level, layer int) {
		r.slices = append(r.slices, refSlice{size: size >> level})
		r.clear(r.slice(level, layer), [4]vec4{})
	})
}

func (r *refTarget) clear(s *refSlice, colors [4]vec4) {
	for i, c := range colors {
		s.colors[i] = filled(s.size, c)
	}
	r.clearDepthAndStencil(s, 0)
}

func (r *refTarget) clearDepthAndStencil(s *refSlice, except target.Keep) {
	if except&target.KeepDepth == 0 {
		s.depth = filled(s.size, float32(1))
		if r.opts.ClearDepth != nil {
			s.depth = filled(s.size, *r.opts.ClearDepth)
		}
	}
	if except&target.KeepStencil == 0 {
		s.stencil = filled(s.size, r.opts.ClearStencil)
	}
}

func filled[T any](size int, v T) []T {
	values := make([]T, size*size)
	for i := range values {
		values[i] = v
	}
	return values
}

func (r *refTarget) endFrame() {
	if r.opts.Keep == target.KeepNothing {
		r.reset(r.size)
	}
	for i := range r.slices {
		r.clearDepthAndStencil(&r.slices[i], r.opts.Keep)
	}
}

// depthOutput is the output index that means depth.
const depthOutput = -1

// copyPixels copies what a shader would sample, and gives its size.
func (r *refTarget) copyPixels(output, level, layer int) ([]vec4, int) {
	if r.opts.Mipmaps && level > 0 {
		larger, size := r.copyPixels(output, level-1, layer)
		smaller := make([]vec4, len(larger)/4)
		for i, v := range larger {
			for channel := range v {
				smaller[i/size/2*(size/2)+i%size/2][channel] += v[channel] / 4
			}
		}
		return smaller, size / 2
	}
	s := r.slice(level, layer)
	if output != depthOutput {
		return append([]vec4(nil), s.colors[output]...), s.size
	}
	var values []vec4
	for _, depth := range s.depth {
		values = append(values, vec4{depth, 0, 0, 1})
	}
	return values, s.size
}

// draw knows the states that the random programs use: depth is tested with
// Less, and stencil passes on LessOrEqual and is then incremented.
func (s *refSlice) draw(area image.Rectangle, state target.State, depth float32, shade func(x, y int) []vec4) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			i, stencil := y*s.size+x, state.Stencil != target.Stencil{}
			if stencil && state.Stencil.Reference > s.stencil[i] || state.DepthWrite && depth >= s.depth[i] {
				continue
			}
			if stencil {
				s.stencil[i]++
			}
			if state.DepthWrite {
				s.depth[i] = depth
			}
			for output, v := range shade(x, y) {
				s.colors[output][i] = v
			}
		}
	}
}
