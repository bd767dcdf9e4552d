package batch2d

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// A pixel is shaded once, at its center, however many of its samples a quad covers.
// The pixels that a sprite's edge crosses therefore sample texels up to some distance
// on both sides of that edge: its edge footprint. A sprite whose transparent margin is
// wider than that needs no MSAA, and one whose atlas border is wider needs no UV clamp.

// texelDensity is the most texels per pixel perpendicular to an edge of a sprite. It is
// kept as a ratio of squares, which needs no division or square root.
type texelDensity struct{ texelsSquared, pixelsSquared float32 }

// pixelAligned is the density of a sprite whose edges cross no pixel.
var pixelAligned = texelDensity{0, 1}

// getTexelDensity takes the squared lengths in pixels of a sprite's U and V edges, and its area.
func getTexelDensity(x, y spriteAxis, edgeUSquared, edgeVSquared, area float32) texelDensity {
	width, height := x.from.end-x.from.start, y.from.end-y.from.start
	u, v := width*width*edgeVSquared, height*height*edgeUSquared
	if v > u {
		u = v
	}
	return texelDensity{u, area * area}
}

func getTransformedTexelDensity(m *Affine, x, y spriteAxis) texelDensity {
	width, height := float32(x.to.end-x.to.start), float32(y.to.end-y.to.start)
	return getTexelDensity(x, y, (m.A*m.A+m.B*m.B)*(width*width), (m.C*m.C+m.D*m.D)*(height*height), m.Determinant()*(width*height))
}

// isFootprintWithin reports whether a sprite's edge footprint is under limit texels.
func (b *Batcher) isFootprintWithin(limit float32, density texelDensity, filter paint.Filter) bool {
	limit -= getFilterRadius(filter)
	return limit > 0 && b.sampleRadius*b.sampleRadius*density.texelsSquared < limit*limit*density.pixelsSquared
}

// mayAvoidMSAA reports whether the margin of a part is worth looking up. Once two quads
// of a segment need MSAA, the others affect neither the plan nor the advice.
func (b *Batcher) mayAvoidMSAA(texture *resource.Region, density texelDensity) bool {
	return density.texelsSquared > 0 && b.batch.partialEdgeCount < 2 && !texture.Opaque && b.surface.Target.Samples > 1
}

// markTransparentPartEdges flags the last quad, which shows src of img, if its
// transparent margin is wider than its footprint.
func (b *Batcher) markTransparentPartEdges(state *DrawState, img *resource.Image, src Rect, density texelDensity) {
	area := image.Rectangle{image.Pt(int(src.X), int(src.Y)), image.Pt(int(src.X+src.W), int(src.Y+src.H))}
	if mathx.RectOf(area) == src && b.ignoresTransparentTexels(state) &&
		b.isFootprintWithin(float32(img.MeasureMargin(b.device(), area)), density, state.Filter) {
		b.lastQuad().Kind |= abi.KindTransparentEdges
	} else if !state.Style.Clip.Clipped && findFirstPartialCoverage(b.quads[len(b.quads)-1:], b.bounds) == 0 {
		b.batch.partialEdgeCount++
	}
}

// ignoresTransparentTexels reports whether a margin is sampled as transparent, is
// shaded as transparent, and then leaves the target unchanged.
func (b *Batcher) ignoresTransparentTexels(state *DrawState) bool {
	return state.Filter != paint.Mipmapped && state.Wrap == gpu.Clamp && b.batch.effect == nil &&
		state.Style.Recolor == nil && state.Style.Plane == nil && state.Blend.IgnoresTransparent()
}

// getFilterRadius returns how far, in texels, a texel's colour extends past its square.
func getFilterRadius(filter paint.Filter) float32 {
	if filter == paint.Nearest {
		return 1.0 / 16 // for tie-breaking and rounding
	}
	return 0.5
}

// getSampleRadius returns the greatest distance of a sample from its pixel's center,
// in the standard patterns of Vulkan, Direct3D and Metal, plus an epsilon.
func getSampleRadius(sampleCount int) float32 {
	switch {
	case sampleCount == 1:
		return 1.0 / 16
	case sampleCount > 4:
		return 0.63
	}
	return 0.41
}
