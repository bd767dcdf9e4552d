package batch2d

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// drawCallCost is the number of mask pixels that cost as much as one more draw call.
const drawCallCost = 1 << 13

// addMaskedCalls draws a range, and uploads only the part of the mask under its quads.
// If they form a few distant clusters, each gets a call and a window.
func (b *Batcher) addMaskedCalls(batch *batchState, run *segmentRun, all drawRange, mask *paint.Mask) {
	var union image.Rectangle
	splitCost := 0
	for rest := all.quads; len(rest) > 0; {
		count, area := findFirstCluster(rest, all.scissor)
		union = union.Union(area)
		splitCost += countPixels(area) + drawCallCost
		rest = rest[count:]
	}
	split := 2*splitCost < countPixels(union)
	for len(all.quads) > 0 {
		count, area := len(all.quads), union
		if split {
			count, area = findFirstCluster(all.quads, all.scissor)
		}
		chunk := all
		chunk.quads, all.quads = all.quads[:count], all.quads[count:]
		if all.paints != nil {
			chunk.paints, all.paints = all.paints[:count], all.paints[count:]
		}
		chunk.mask = mask.GetWindow(area)
		b.addCall(batch, run, &chunk)
		all.start += count
		all.reason = record.SplitClip
	}
}

// findFirstCluster returns the number of leading quads that are close together, and their bounds.
func findFirstCluster(quads []abi.Quad, scissor image.Rectangle) (count int, area image.Rectangle) {
	for i := range quads {
		bounds := getQuadBounds(&quads[i]).getPixelBounds(scissor)
		union := area.Union(bounds)
		if countPixels(union) > countPixels(area)+countPixels(bounds)+drawCallCost {
			return i, area
		}
		area = union
	}
	return len(quads), area
}

func countPixels(r image.Rectangle) int { return r.Dx() * r.Dy() }
