package imagefile

import (
	"image"
	"image/color"
	"math"
)

// zigzag maps a coefficient's index to its horizontal and vertical frequencies.
var zigzag = func() (order [blockArea]image.Point) {
	k := 0
	for diagonal := range 2*blockSize - 1 {
		for along := range diagonal + 1 {
			frequency := image.Pt(along, diagonal-along)
			if diagonal%2 == 1 {
				frequency = image.Pt(frequency.Y, frequency.X)
			}
			if max(frequency.X, frequency.Y) < blockSize {
				order[k] = frequency
				k++
			}
		}
	}
	return order
}()

// cosines contains the DCT basis function of each frequency.
var cosines = func() (waves [blockSize][blockSize]float32) {
	for frequency := range waves {
		scale := 0.5
		if frequency == 0 {
			scale /= math.Sqrt2
		}
		for x := range blockSize {
			waves[frequency][x] = float32(scale * math.Cos(float64((2*x+1)*frequency)*math.Pi/(2*blockSize)))
		}
	}
	return waves
}()

// applyInverseDCT converts the component's blocks to samples.
func (c *jpegComponent) applyInverseDCT() *image.Gray {
	samples := image.NewGray(image.Rect(0, 0, blockSize*c.blocksPerRow, blockSize*len(c.blocks)/c.blocksPerRow))
	for n := range c.blocks {
		var rows [blockSize][blockSize]float32 // by vertical frequency
		for k, coefficient := range &c.blocks[n] {
			if coefficient == 0 {
				continue
			}
			amplitude := float32(coefficient) * float32(c.quantizer[k])
			for x, wave := range &cosines[zigzag[k].X] {
				rows[zigzag[k].Y][x] += amplitude * wave
			}
		}
		origin := image.Pt(n%c.blocksPerRow, n/c.blocksPerRow).Mul(blockSize)
		for y := range blockSize {
			out := samples.Pix[samples.PixOffset(origin.X, origin.Y+y):]
			for x := range blockSize {
				sum := float32(128.5)
				for frequency := range rows {
					sum += rows[frequency][x] * cosines[frequency][y]
				}
				out[x] = uint8(min(max(sum, 0), 255))
			}
		}
	}
	return samples
}

func (f *jpegFrame) toImage() image.Image {
	channels := make([]*image.Gray, len(f.components))
	for i := range f.components {
		channels[i] = f.components[i].applyInverseDCT()
		f.components[i].blocks = nil
	}
	convert := f.selectColorConversion()
	img := image.NewNRGBA(image.Rectangle{Max: f.size})
	for y := range f.size.Y {
		for x := range f.size.X {
			var stored [4]uint8
			for i, samples := range channels {
				sampling := f.components[i].sampling
				stored[i] = samples.Pix[samples.PixOffset(x*sampling.X/f.maxSampling.X, y*sampling.Y/f.maxSampling.Y)]
			}
			*(*[4]byte)(img.Pix[img.PixOffset(x, y):]) = convert(stored)
		}
	}
	if len(channels) == 4 {
		return (*image.CMYK)(img)
	}
	return img
}

// selectColorConversion returns the conversion of samples to RGBA, or to CMYK if
// there are four components. CMYK is stored inverted.
func (f *jpegFrame) selectColorConversion() func(stored [4]uint8) [4]uint8 {
	c := f.components
	switch {
	case len(c) == 1:
		return func(s [4]uint8) [4]uint8 { return [4]uint8{s[0], s[0], s[0], 255} }
	case len(c) == 4 && f.adobeTransform <= 0:
		return func(s [4]uint8) [4]uint8 { return [4]uint8{^s[0], ^s[1], ^s[2], ^s[3]} }
	case len(c) == 4:
		return func(s [4]uint8) [4]uint8 {
			cyan, magenta, yellow := color.YCbCrToRGB(s[0], s[1], s[2])
			return [4]uint8{cyan, magenta, yellow, ^s[3]}
		}
	case !f.isJFIF && (f.adobeTransform == 0 || c[0].id == 'R' && c[1].id == 'G' && c[2].id == 'B'):
		return func(s [4]uint8) [4]uint8 { return [4]uint8{s[0], s[1], s[2], 255} }
	}
	return func(s [4]uint8) [4]uint8 {
		r, g, b := color.YCbCrToRGB(s[0], s[1], s[2])
		return [4]uint8{r, g, b, 255}
	}
}
