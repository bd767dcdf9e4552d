package batch2d

import (
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Clear sets every pixel inside the clip to color, and clears its depth.
func (b *Batcher) Clear(state *DrawState, color abi.Color) {
	if !state.Style.Clip.ContainsAll(b.bounds) {
		b.clearClipped(state.Style, color)
		return
	}
	colors := resource.Colors{color.Premultiplied()}
	if b.surface.Linear() {
		colors[0] = mathx.DecodePremultipliedSRGB(colors[0])
	}
	b.EndBatch(record.SplitClear)
	if colors != (resource.Colors{}) {
		b.DisableCrop()
	}
	b.Recorder.Clear(b.surface, colors)
}

// clearClipped draws the clear, since a load op cannot be clipped.
func (b *Batcher) clearClipped(style *Style, color abi.Color) {
	hasDepth := b.surface.HasDepth()
	if b.surface.DepthOnly() && !hasDepth {
		return
	}
	if style.Clip.Mask == nil || style.Rasterization.Aliased || b.surface.DepthOnly() {
		b.drawClear(&Style{Clip: style.Clip}, gpu.BlendReplace, color, hasDepth)
		return
	}
	if hasDepth {
		// Depth has no partial coverage, and a transparent colour changes no pixel.
		b.drawClear(&Style{Clip: style.Clip, Rasterization: Rasterization{Aliased: true}}, gpu.BlendAlpha, 0, true)
	}
	if color.Opaque() {
		b.drawClear(&Style{Clip: style.Clip}, gpu.BlendAlpha, color, false)
		return
	}
	// Together these interpolate from the old pixel to color by the mask's coverage.
	b.drawClear(&Style{Clip: style.Clip}, gpu.BlendErase, abi.White, false)
	if color.At(3) > 0 {
		add := gpu.Equation{Source: gpu.One, Destination: gpu.One}
		blend, err := b.Recorder.InternBlend(gpu.BlendState{Color: add, Alpha: add})
		if err != nil {
			b.fail(err)
			return
		}
		b.drawClear(&Style{Clip: style.Clip}, blend, color, false)
	}
}

// drawClear fills a style's clip, in a batch of its own.
func (b *Batcher) drawClear(style *Style, blend gpu.Blend, color abi.Color, clearsDepth bool) {
	b.EndBatch(record.SplitClear)
	if b.prepareBatch(&DrawState{Style: b.styles.Add(*style), Blend: blend}, 0, nil, paint.AnySampling) {
		b.addPixelRect(b.bounds, color)
		b.batch.clearsDepth = clearsDepth
		b.EndBatch(record.SplitClear)
	}
}
