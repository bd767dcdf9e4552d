package draw_test

import (
	"image"
	"image/color"
	"slices"
)

// cpuTarget is a reference rasterizer that executes each call immediately. A pixel has a
// left and a right half, which models 4x MSAA for a vertical edge through its center.
type cpuTarget struct {
	size       int
	halfPixels [][4]float64 // premultiplied, two for each pixel
	depths     []float32
}

func newCPUTarget(size int) *cpuTarget {
	t := &cpuTarget{size: size, halfPixels: make([][4]float64, 2*size*size), depths: make([]float32, 2*size*size)}
	t.clear(color.RGBA{})
	return t
}

func toChannels(c color.RGBA) [4]float64 {
	return [4]float64{float64(c.R), float64(c.G), float64(c.B), float64(c.A)}
}

// visitHalfPixels visits a rectangle whose x is in half pixels.
func (t *cpuTarget) visitHalfPixels(r image.Rectangle, visit func(index, x, y int)) {
	r = r.Intersect(image.Rect(0, 0, 2*t.size, t.size))
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			visit(y*2*t.size+x, x, y)
		}
	}
}

func (t *cpuTarget) clear(c color.RGBA) {
	for i := range t.halfPixels {
		t.halfPixels[i], t.depths[i] = toChannels(c), 1
	}
}

func (t *cpuTarget) replace(r image.Rectangle, c color.RGBA) {
	t.visitHalfPixels(r, func(i, _, _ int) { t.halfPixels[i] = toChannels(c) })
}

func (t *cpuTarget) fillAtDepth(r image.Rectangle, depth float32, c color.RGBA) {
	t.visitHalfPixels(r, func(i, _, _ int) {
		if depth < t.depths[i] {
			t.halfPixels[i], t.depths[i] = toChannels(c), depth
		}
	})
}

func (t *cpuTarget) resolvePixel(x, y int) (c [4]float64) {
	for i := range c {
		c[i] = (t.halfPixels[2*(y*t.size+x)][i] + t.halfPixels[2*(y*t.size+x)+1][i]) / 2
	}
	return c
}

func (t *cpuTarget) drawTarget(source *cpuTarget, at image.Point) {
	before := cpuTarget{size: source.size, halfPixels: slices.Clone(source.halfPixels)}
	t.visitHalfPixels(image.Rect(2*at.X, at.Y, 2*(at.X+source.size), at.Y+source.size), func(i, x, y int) {
		sourceColor := before.resolvePixel(x/2-at.X, y-at.Y)
		for k, v := range sourceColor {
			t.halfPixels[i][k] = v + t.halfPixels[i][k]*(1-sourceColor[3]/255)
		}
	})
}

func (t *cpuTarget) discardSamples() {
	for i := 0; i < len(t.halfPixels); i += 2 {
		mean := t.resolvePixel(i/2%t.size, i/2/t.size)
		t.halfPixels[i], t.halfPixels[i+1] = mean, mean
	}
}

func (t *cpuTarget) discardDepth() {
	for i := range t.depths {
		t.depths[i] = 1
	}
}

func (t *cpuTarget) getPixel(x, y int) color.RGBA {
	c := t.resolvePixel(x, y)
	return color.RGBA{uint8(c[0] + 0.5), uint8(c[1] + 0.5), uint8(c[2] + 0.5), uint8(c[3] + 0.5)}
}
