package scene3d

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/record"
)

// The depth that a faded object writes hides the opaque draws of later runs, which
// should show through it. Those draws are therefore also drawn in the object's own run,
// before it. In their own runs they overwrite that copy wherever the object does not
// hide them, so their order against the 2D draws in between is unchanged.

// isFaint reports whether the object writes depth although much shows through it.
func (item *blendedItem) isFaint() bool { return item.partCount > 0 && item.bias == drawLate }

// addBackfillCalls appends those copies to run runIndex, if it has faint objects and no
// earlier run has had the copies.
func (s *Scene) addBackfillCalls(runIndex int) {
	if !s.hasFaintObjects || runIndex < s.backfilledRunCount {
		return
	}
	// A read of the surface must not see the draws that follow it.
	end := runIndex + 1
	for end < len(s.runs) && s.runs[end].readCount == s.runs[runIndex].readCount {
		end++
	}
	firstBatch, nextBlended := s.getRunStart(runIndex + 1)
	endBatch, endBlended := s.getRunStart(end)
	firstBlended := s.runs[runIndex].firstBlended
	if firstBatch == endBatch || s.getFaintBounds(s.blended[firstBlended:nextBlended]).Empty() {
		return
	}
	s.backfilledRunCount = end
	bounds := s.getFaintBounds(s.blended[firstBlended:endBlended])
	for i := firstBatch; i < endBatch; i++ {
		b := &s.batches[i]
		scissor := b.clip.GetVisibleBounds(bounds)
		if b.opaqueCount > 0 && !scissor.Empty() && !b.samplesTarget() {
			s.addCall(&b.batchKey, b.instances, opaqueStage, record.SplitDepthPrepass)
			s.calls[len(s.calls)-1].Scissor = scissor
		}
	}
}

// getFaintBounds returns the pixels that the faint objects among items may cover.
func (s *Scene) getFaintBounds(items []blendedItem) (bounds image.Rectangle) {
	for i := range items {
		if items[i].isFaint() {
			bounds = bounds.Union(s.view.getScreenRect(&items[i].bounds).toPixels(s.surface.Bounds.Size()))
		}
	}
	return bounds.Intersect(s.surface.Bounds)
}
