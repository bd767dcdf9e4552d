package selfcheck

import (
	"image"

	"github.com/onepass/onepass/target"
)

// rgba is a premultiplied colour, from 0 to 1.
type rgba = [4]float32

// sample represents the left or right half of a pixel. Every edge that the check draws
// is on a half-pixel boundary, so the MSAA samples within one half are always equal.
type sample struct {
	colors  [2]rgba // by output
	depth   float32
	stencil uint8
}

// reference is a square image on the CPU, to which each call applies immediately.
// Its x coordinates are in half pixels.
type reference struct {
	dimension int
	samples   []sample
}

func newReference(dimension int) *reference {
	r := &reference{dimension: dimension, samples: make([]sample, 2*dimension*dimension)}
	r.clear([2]rgba{})
	return r
}

func (r *reference) bounds() image.Rectangle { return image.Rect(0, 0, 2*r.dimension, r.dimension) }

func (r *reference) clear(colors [2]rgba) {
	for i := range r.samples {
		r.samples[i] = sample{colors: colors, depth: 1}
	}
}

// forEachSample calls visit for each sample in area.
func (r *reference) forEachSample(area image.Rectangle, visit func(s *sample, at image.Point)) {
	area = area.Intersect(r.bounds())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			visit(&r.samples[y*2*r.dimension+x], image.Pt(x, y))
		}
	}
}

// resolve returns the resolved pixels of a color output, in row-major order.
func (r *reference) resolve(output int) []rgba {
	pixels := make([]rgba, r.dimension*r.dimension)
	for i := range pixels {
		pixels[i] = mean(r.samples[2*i].colors[output], r.samples[2*i+1].colors[output])
	}
	return pixels
}

// downsample returns mip level 1 of output 0.
func (r *reference) downsample() []rgba {
	pixels := r.resolve(0)
	var smaller []rgba
	for y := 0; y < r.dimension; y += 2 {
		for x := 0; x < r.dimension; x += 2 {
			i := y*r.dimension + x
			smaller = append(smaller, mean(pixels[i], pixels[i+1], pixels[i+r.dimension], pixels[i+r.dimension+1]))
		}
	}
	return smaller
}

// depths returns the depth buffer as ReadValues does: as opaque grey pixels.
func (r *reference) depths() []rgba {
	pixels := make([]rgba, r.dimension*r.dimension)
	for i := range pixels {
		depth := r.samples[2*i].depth
		pixels[i] = rgba{depth, depth, depth, 1}
	}
	return pixels
}

// endFrame discards the contents that keep does not retain between frames.
func (r *reference) endFrame(keep target.Keep) {
	if keep == target.KeepNothing {
		r.clear([2]rgba{})
		return
	}
	first := r.resolve(0)
	second := r.resolve(1)
	for i := range r.samples {
		s := &r.samples[i]
		if keep&target.KeepSamples == 0 {
			s.colors = [2]rgba{first[i/2], second[i/2]}
		}
		if keep&target.KeepDepth == 0 {
			s.depth = 1
		}
		if keep&target.KeepStencil == 0 {
			s.stencil = 0
		}
	}
}

func mean(colors ...rgba) (result rgba) {
	for _, c := range colors {
		for channel, value := range c {
			result[channel] += value / float32(len(colors))
		}
	}
	return result
}

func blendSourceOver(top, bottom rgba) (result rgba) {
	for channel := range result {
		result[channel] = top[channel] + bottom[channel]*(1-top[3])
	}
	return result
}
