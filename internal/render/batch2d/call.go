package batch2d

import (
	"image"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// drawRange is the quads of one call: a full run or, under a mask, a cluster of it.
type drawRange struct {
	start   int // the index of quads in Batcher.quads
	quads   []abi.Quad
	paints  []abi.QuadPaint // nil if the call's uniforms apply to every quad
	blend   gpu.Blend
	scissor image.Rectangle
	mask    paint.MaskWindow
	reason  record.SplitReason
}

// addCalls appends the calls that draw a run.
func (b *Batcher) addCalls(batch *batchState, run *segmentRun, reason record.SplitReason) {
	first, last := &run.segments[0], &run.segments[len(run.segments)-1]
	chunk := drawRange{start: first.start, quads: b.quads[first.start:last.end], blend: b.foldBlends(run), scissor: first.scissor, reason: reason}
	mask := first.style.Clip.Mask
	if run.merged || b.isCheaperMerged(batch, run, len(chunk.quads)) {
		chunk.paints = b.makeQuadPaints(run)
		if mask == nil {
			chunk.scissor = b.bounds
		}
	}
	switch {
	case mask == nil:
		b.addCall(batch, run, &chunk)
	case batch.style.Plane != nil:
		chunk.mask = mask.GetFullWindow()
		b.addCall(batch, run, &chunk)
	default:
		b.addMaskedCalls(batch, run, chunk, mask)
	}
}

// isCheaperMerged reports whether a few quads with a gradient, or a scissor that leaks,
// can use QuadPaints and the panel shader, which is smaller than the paint shader.
func (b *Batcher) isCheaperMerged(batch *batchState, run *segmentRun, quads int) bool {
	s := &run.segments[0]
	needsPaintShader := s.style.Gradient != nil || s.scissor != b.bounds && b.surface.LeaksScissor()
	return needsPaintShader && batch.canMerge() && run.features&unsupportedByPanel == 0 && quads*quadCost <= maxMergeCost
}

func (b *Batcher) addCall(batch *batchState, run *segmentRun, chunk *drawRange) {
	if b.crop != b.bounds && !b.moveIntoCrop(chunk) {
		return
	}
	call := record.Call{
		Buffers: [gpu.MaxSlots]resource.Data{{Bytes: gpu.Bytes(chunk.quads)}}, Count: 4, Instances: len(chunk.quads),
		Scissor: chunk.scissor, Covers: batch.coversTarget && len(b.calls) == 0, Reason: chunk.reason,
	}
	b.setCallHints(batch, run, chunk, &call)
	call.Layout = abi.QuadLayout
	call.State = gpu.State{Primitive: gpu.TriangleStrip, Blend: chunk.blend}
	canvas := b.makeCanvasBlock(batch, &call.State)
	paintBlock := b.makePaintBlock(batch, run, chunk)

	needs := run.features &^ needsPaint
	if batch.style.Plane != nil {
		needs |= needsClamp
	}
	if paintBlock != (abi.PaintBlock{}) || chunk.paints != nil && (run.stopCount > 0 || needs&needsConic != 0) {
		needs |= needsPaint
	}
	switch {
	case batch.effect != nil:
		call.Program = batch.effect.Program
	case chunk.paints != nil:
		call.Program = needs.selectMergedShader(run.pageCount)()
		call.Layout = abi.MergedLayout
		call.Buffers[1].Bytes = gpu.Bytes(chunk.paints)
	default:
		call.Program = needs.selectShader()()
	}

	block := func(name string) []byte {
		switch name {
		case abi.CanvasBlockName:
			return paint.CopyBlock(b.Recorder, &canvas)
		case abi.StopsBlockName:
			return paint.CopyBlock(b.Recorder, &b.stops)
		}
		return paint.CopyBlock(b.Recorder, &paintBlock)
	}
	texture := func(name string) resource.Binding {
		if name == abi.PathSampler {
			return b.pathTexture.bind()
		}
		if name == abi.MaskSampler {
			return chunk.mask.Binding()
		}
		if run.pageCount > 0 {
			page := min(slices.Index(abi.PageSamplers[:], name), run.pageCount-1)
			return run.pages[page].Bind(batch.sampling.Sampler())
		}
		return batch.texture.WithSampler(batch.sampling.Sampler())
	}
	paint.BindArguments(b.Recorder, &call, batch.effect, block, texture)
	b.calls = append(b.calls, call)
}

// makeCanvasBlock returns the batch's transform to clip space, and sets the depth state.
func (b *Batcher) makeCanvasBlock(batch *batchState, state *gpu.State) abi.CanvasBlock {
	width, height := 2/float32(b.crop.Dx()), -2/float32(b.crop.Dy())
	canvas := abi.CanvasBlock{PixelSize: [2]float32{width, height}, ToClip: [16]float32{0: width, 5: height, 12: -1, 13: 1, 15: 1}}
	canvas.TieBreak = tieBreakEpsilon
	canvas.PixelToUV = b.surface.GetPixelToUV()
	switch plane := batch.style.Plane; {
	case plane != nil:
		canvas.ToClip, canvas.PixelDepth = plane.ToClip, plane.PixelDepth
		if b.surface.HasReversedDepth() {
			canvas.ToClip, canvas.PixelDepth = plane.Reversed.ToClip, plane.Reversed.PixelDepth
		}
		state.Depth = gpu.DepthState{Enabled: true, Test: gpu.LessOrEqual}
		// It is usually a decal, which must not z-fight with the surface under it.
		state.DepthBias, state.SlopeBias = -4, -1
	case batch.clearsDepth:
		canvas.PixelDepth[2] = b.surface.ClearDepth()
		state.Depth = gpu.DepthState{Enabled: true, Test: gpu.Always, Write: true}
	}
	return canvas
}

func (b *Batcher) makePaintBlock(batch *batchState, run *segmentRun, chunk *drawRange) abi.PaintBlock {
	masked := chunk.mask.Texture != nil
	hasCoverage := masked || run.features&computesCoverage != 0
	isAliased := batch.style.Rasterization.Aliased
	scissor := paint.Clip{Scissor: chunk.scissor}
	paintBlock := abi.PaintBlock{
		MaskOrigin:        chunk.mask.Origin,
		Masked:            abi.BoolOf(masked),
		FirstPixel:        scissor.FirstPixel(b.surface),
		LinearSource:      abi.BoolOf(batch.texture.Linear),
		DepthSource:       abi.BoolOf(batch.texture.Depth),
		LinearTarget:      abi.BoolOf(b.surface.Linear()),
		HardEdges:         abi.BoolOf(hasCoverage && (chunk.blend == gpu.BlendReplace || isAliased)),
		Aliased:           abi.BoolOf(isAliased && (hasCoverage || run.hasGradient || batch.style.Region != nil)),
		DiscardsUncovered: abi.BoolOf(hasCoverage && chunk.blend >= gpu.BlendCustom),
		OverWhite:         abi.BoolOf(chunk.blend == gpu.BlendDarken),
	}
	if batch.effect != nil {
		paintBlock.SurfaceOrigin = b.surface.GetOriginUniform()
	}
	if region := batch.style.Region; region != nil {
		paintBlock.Region = *region
	}
	if plane := batch.style.Plane; plane != nil && plane.Fog.Density > 0 {
		paintBlock.Fog = plane.Fog
		paintBlock.Fog.Color = paint.GetBlendClass(b.Recorder, chunk.blend).GetFogColor(plane.Fog.Color, b.surface.Linear())
	}
	if recolor := batch.style.Recolor; recolor != nil {
		paintBlock.Recolor, paintBlock.Recolors = *recolor, abi.BoolOf(true)
	}
	if gradient := run.segments[0].style.Gradient; gradient != nil && chunk.paints == nil {
		paintBlock.Gradient = b.inCrop(*gradient)
	}
	return paintBlock
}
