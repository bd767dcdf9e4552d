// Package blur records the render passes of Gaussian blurs and bloom.
//
// A blur of any width takes two passes. A wide blur is downsampled, and bilinear
// filtering upsamples the result where it is drawn.
package blur

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
)

// The range of sigma, the standard deviation in pixels. A blur below MinSigma
// changes no pixel.
const (
	MinSigma = 0.2
	MaxSigma = 256
)

const (
	radiusInSigmas = 3
	// With fewer texels per sigma, the error can exceed 3/255.
	blurTexelsPerSigma = 2.5
	// Bloom need not be an exact Gaussian.
	bloomTexelsPerSigma = 1.5
	maxTexelSize        = 32
	// From this texel size, downsampling first moves fewer bytes than a separable blur.
	minDownsampleFirstSize = 4
	// Bloom is the mean of a wide blur and one that is narrower by this factor.
	bloomSigmaRatio = 4
)

// Sampling is the sampler state for an Image.
var Sampling = paint.SamplingOf(paint.Linear, gpu.Clamp)

// Extent returns the distance in pixels that a blur spreads an image by.
func Extent(sigma float32) int {
	if sigma < MinSigma {
		return 0
	}
	return int(radiusInSigmas*sigma) + 1
}

// BloomExtent is Extent for bloom.
func BloomExtent(sigma float32) int { return Extent(sigma) + Extent(sigma/bloomSigmaRatio) }

// Blurrer blurs images that share one pixel coordinate system.
type Blurrer struct {
	Recorder *record.Recorder
	// Viewport bounds the pixels that contribute. The kernel is renormalized at its
	// edges, so an image does not fade there.
	Viewport image.Rectangle

	format    gpu.Format
	isBloom   bool
	threshold float32
}

// Blur returns a blurred image that covers the output pixels. format must have the
// colour space of source.
func (b Blurrer) Blur(source *Image, format gpu.Format, sigma float32, output image.Rectangle) (Image, error) {
	b.format = format
	return b.recordBlur(source, sigma, output)
}

// Bloom returns a narrow and a wide blur, in linear light, of the light above threshold.
// wide covers the output pixels, and narrow covers those of them within its extent.
func (b Blurrer) Bloom(source *Image, sigma, threshold float32, output image.Rectangle) (narrow, wide Image, err error) {
	b.format, b.isBloom, b.threshold = gpu.RGBA16F, true, threshold
	narrowSigma := sigma / bloomSigmaRatio
	spread := source.PixelBounds().Inset(-Extent(narrowSigma))
	narrowOutput := output.Inset(-Extent(sigma)).Intersect(spread).Intersect(b.Viewport)
	if narrow, err = b.recordBlur(source, narrowSigma, narrowOutput); err != nil {
		return narrow, wide, err
	}
	size := narrow.TexelSize.X * max(int(sigma/bloomTexelsPerSigma)/narrow.TexelSize.X, 1)
	gaussian := kernel{sigma: sigma}
	wide, err = b.recordPass(&narrow, pass{x: gaussian, y: gaussian, texelSize: image.Pt(size, size), output: addFilterMargin(output, size)})
	return narrow, wide, err
}

func (b *Blurrer) recordBlur(source *Image, sigma float32, output image.Rectangle) (Image, error) {
	size := b.chooseTexelSize(sigma)
	texelSize := image.Pt(size, size)
	output = addFilterMargin(output, size)
	input := output.Inset(-Extent(sigma) - size)

	var first, second pass
	if size < minDownsampleFirstSize {
		gaussian := kernel{sigma: getResidualSigma(sigma, size, 1)}
		rows := input.Intersect(source.Contents)
		rows.Min.X, rows.Max.X = output.Min.X, output.Max.X
		first = pass{x: gaussian, texelSize: image.Pt(size, 1), output: rows}
		second = pass{y: gaussian, texelSize: texelSize, output: output}
	} else {
		tent, gaussian := kernel{isTent: true}, kernel{sigma: getResidualSigma(sigma, size, 2)}
		first = pass{x: tent, y: tent, texelSize: texelSize, output: input.Intersect(addFilterMargin(source.PixelBounds(), size))}
		second = pass{x: gaussian, y: gaussian, texelSize: texelSize, output: output}
	}
	first.isBrightPass = b.isBloom
	intermediate, err := b.recordPass(source, first)
	if err != nil {
		return Image{}, err
	}
	return b.recordPass(&intermediate, second)
}

// chooseTexelSize returns the downsampling factor. A texel stays smaller than the
// viewport, whose share of it would otherwise be too small for 8-bit precision.
func (b *Blurrer) chooseTexelSize(sigma float32) int {
	texelsPerSigma := float32(blurTexelsPerSigma)
	if b.isBloom {
		texelsPerSigma = bloomTexelsPerSigma
	}
	return max(min(int(sigma/texelsPerSigma), maxTexelSize, b.Viewport.Dx()/2, b.Viewport.Dy()/2), 1)
}

// addFilterMargin adds half a texel, the extent of the bilinear and tent filters.
func addFilterMargin(pixels image.Rectangle, texelSize int) image.Rectangle {
	return pixels.Inset(-texelSize / 2)
}

// getResidualSigma subtracts the variance of tentCount tent filters from sigma's.
// Downsampling is one tent filter, and bilinear upsampling is another.
func getResidualSigma(sigma float32, texelSize, tentCount int) float32 {
	return mathx.Sqrt(sigma*sigma - float32(tentCount*(texelSize*texelSize-1))/6)
}
