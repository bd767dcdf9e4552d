package environment

import "math"

// panorama is an equirectangular image of radiance, top row first.
type panorama struct {
	width, height int
	pix           [][3]float32
}

func newPanorama(width, height int) panorama {
	return panorama{width, height, make([][3]float32, width*height)}
}

func (p *panorama) row(y int) [][3]float32 { return p.pix[y*p.width:][:p.width] }

// getPolarAngle returns the sine and cosine of row y's angle from +y.
func (p *panorama) getPolarAngle(y int) (sin, cos float64) {
	return math.Sincos(math.Pi * (float64(y) + 0.5) / float64(p.height))
}

// iterateOverlaps yields each source cell that a destination cell overlaps, and its weight.
func iterateOverlaps(cell, cells, oldCells int) func(yield func(old int, weight float32) bool) {
	return func(yield func(int, float32) bool) {
		start, end := cell*oldCells, (cell+1)*oldCells
		for old := start / cells; old*cells < end; old++ {
			if !yield(old, float32(min(end, (old+1)*cells)-max(start, old*cells))/float32(oldCells)) {
				return
			}
		}
	}
}

// resize resamples with a box filter, which conserves the energy of small bright sources.
func (p *panorama) resize(width, height int) panorama {
	out := newPanorama(width, height)
	for y := range height {
		for oldY, weightY := range iterateOverlaps(y, height, p.height) {
			from, to := p.row(oldY), out.row(y)
			for x := range to {
				for oldX, weightX := range iterateOverlaps(x, width, p.width) {
					addScaled(&to[x], &from[oldX], weightX*weightY)
				}
			}
		}
	}
	return out
}

func addScaled(sum, light *[3]float32, weight float32) {
	sum[0] += light[0] * weight
	sum[1] += light[1] * weight
	sum[2] += light[2] * weight
}

// A filterKernel returns a sample's weight, from the positive cosine of its angle to the axis.
type filterKernel func(cos float64) float64

func lambertKernel(cos float64) float64 { return cos }

// newGGXKernel returns the GGX distribution at normal incidence.
func newGGXKernel(roughness float64) filterKernel {
	alpha2 := math.Pow(roughness, 4)
	return func(cos float64) float64 {
		spread := (1+cos)/2*(alpha2-1) + 1
		return cos / (spread * spread)
	}
}

// convolveInto writes the convolution of p to band, whose width must be a multiple of p's.
func (p *panorama) convolveInto(band *panorama, kernel filterKernel) {
	step := band.width / p.width
	var azimuths [bandWidth]float64 // the cosine of each difference in longitude
	for i := range azimuths {
		azimuths[i] = math.Cos(2 * math.Pi * (float64(i) - float64(step-1)/2) / bandWidth)
	}
	for y := range band.height {
		sin, cos := band.getPolarAngle(y)
		to, totals := band.row(y), make([]float32, step)
		for fromY := range p.height {
			fromSin, fromCos := p.getPolarAngle(fromY)
			for shift, azimuth := range azimuths {
				facing := cos*fromCos + sin*fromSin*azimuth
				if facing <= 0 {
					continue
				}
				weight, from := float32(kernel(facing)*fromSin), p.row(fromY)
				totals[shift%step] += weight
				for x := range from {
					addScaled(&to[(x*step+shift)&(bandWidth-1)], &from[x], weight)
				}
			}
		}
		for x := range to {
			for i := range to[x] {
				to[x][i] /= totals[x%step]
			}
		}
	}
}
