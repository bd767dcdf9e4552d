package blur

import (
	"image"
	"math"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// kernel is a filter along one axis. The zero kernel is the identity.
type kernel struct {
	sigma  float32 // of a Gaussian, in pixels
	isTent bool    // a tent two output texels wide, instead of a Gaussian
}

// pass is one full-target draw into a new scratch target.
type pass struct {
	x, y      kernel
	texelSize image.Point
	// output is the pixel rectangle that the result must cover.
	output image.Rectangle
	// isBrightPass keeps only the light above the threshold.
	isBrightPass bool
}

// getParameters returns a BlurBlock's Radius and Falloff, in source texels.
func (k kernel) getParameters(sourceTexelSize, outputTexelSize int) (radius, falloff float32) {
	const minRadius = 0.5 // includes at least one texel
	radius = radiusInSigmas * k.sigma
	if k.isTent {
		radius = float32(outputTexelSize)
	}
	sigma := max(k.sigma/float32(sourceTexelSize), 0.1)
	return max(radius/float32(sourceTexelSize), minRadius), -0.5 / (sigma * sigma)
}

// convertViewport converts a viewport's edges from pixels to source texels. Only a
// Gaussian is renormalized at them.
func (k kernel) convertViewport(low, high, texelSize, origin int) (float32, float32) {
	const unbounded = 1 << 20
	if k.sigma == 0 {
		return -unbounded, unbounded
	}
	return float32(low)/float32(texelSize) - float32(origin), float32(high)/float32(texelSize) - float32(origin)
}

func (b *Blurrer) recordPass(source *Image, p pass) (Image, error) {
	contents := getCoveringTexels(p.output, p.texelSize)
	maxSize := getCoveringTexels(b.Viewport, p.texelSize).Union(contents).Size()
	size := resource.RoundUpSize(contents.Size(), maxSize)
	target, err := b.Recorder.Device.AcquireScratch(resource.NewInternalDesc("blur", b.format), size.X, size.Y)
	if err != nil {
		return Image{}, err
	}
	surface, err := b.Recorder.Surface(&target)
	if err != nil {
		return Image{}, err
	}
	call := b.makeCall(source, contents.Min, &p)
	b.Recorder.Draw(surface, &call)
	result, err := Capture(b.Recorder, &target, contents.Min, contents)
	result.TexelSize, result.tentFiltered = p.texelSize, p.x.isTent
	return result, err
}

func (b *Blurrer) makeCall(source *Image, outputOrigin image.Point, p *pass) record.Call {
	call := record.Call{Count: 4, Instances: 1, Covers: true, PixelAligned: true, Reason: record.SplitBlur}
	call.Program = builtin.Blur()
	if p.isBrightPass {
		call.Program = builtin.BlurBright()
	}
	call.State = gpu.State{Primitive: gpu.TriangleStrip, Blend: gpu.BlendReplace}
	call.Textures = b.Recorder.CopyBindings(source.Region.WithSampler(Sampling.Sampler()))
	block := b.makeBlock(source, outputOrigin, p)
	call.Uniforms[shader.FragmentStage][0] = b.Recorder.CopyBytes(gpu.BytesOf(&block))
	return call
}

func (b *Blurrer) makeBlock(source *Image, outputOrigin image.Point, p *pass) abi.BlurBlock {
	strideX := float32(p.texelSize.X) / float32(source.TexelSize.X)
	strideY := float32(p.texelSize.Y) / float32(source.TexelSize.Y)
	contents := source.Contents.Sub(source.Origin)
	block := abi.BlurBlock{
		FirstCenter: [2]float32{
			(float32(outputOrigin.X)+0.5)*strideX - float32(source.Origin.X),
			(float32(outputOrigin.Y)+0.5)*strideY - float32(source.Origin.Y),
		},
		Stride:       [2]float32{strideX, strideY},
		Contents:     [4]float32{float32(contents.Min.X), float32(contents.Min.Y), float32(contents.Max.X - 1), float32(contents.Max.Y - 1)},
		TexelUV:      [2]float32{source.Region.TexelU, source.Region.TexelV},
		IsTent:       abi.OneIf(p.x.isTent),
		Threshold:    b.threshold,
		IsEncoded:    abi.OneIf(!source.Region.Linear),
		TentFiltered: abi.OneIf(source.tentFiltered),
	}
	block.Radius[0], block.Falloff[0] = p.x.getParameters(source.TexelSize.X, p.texelSize.X)
	block.Radius[1], block.Falloff[1] = p.y.getParameters(source.TexelSize.Y, p.texelSize.Y)
	block.Viewport[0], block.Viewport[2] = p.x.convertViewport(b.Viewport.Min.X, b.Viewport.Max.X, source.TexelSize.X, source.Origin.X)
	block.Viewport[1], block.Viewport[3] = p.y.convertViewport(b.Viewport.Min.Y, b.Viewport.Max.Y, source.TexelSize.Y, source.Origin.Y)
	if b.isBloom {
		// A truncated Gaussian would leave a visible box around a very bright point.
		block.WeightBias = float32(math.Exp(-radiusInSigmas * radiusInSigmas / 2.0))
	}
	return block
}
