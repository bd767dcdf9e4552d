package batch2d

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/render/paint"
)

// DrawNineSlice fills dst with a source whose center rectangle is scaled, and whose
// corners are not.
func (b *Batcher) DrawNineSlice(state *DrawState, source *paint.Source, center, dst Rect) {
	var scratch resource.Region
	texture := b.resolveSource(source, state.Sampling().GetVariant(), &scratch)
	if texture == nil || !b.ValidateRect(dstNames, dst) {
		return
	}
	width, height := source.Rect.W, source.Rect.H
	if !(min(center.X, center.Y, center.W, center.H) >= 0 && center.X+center.W <= width && center.Y+center.H <= height) {
		b.fail(fmt.Errorf("middle is %+v; it must be inside the source's %vx%v pixels", center, width, height))
		return
	}
	fromX, toX := computeSliceEdges(width, center.X, center.W, makeLocalInterval(dst.X, dst.W))
	fromY, toY := computeSliceEdges(height, center.Y, center.H, makeLocalInterval(dst.Y, dst.H))
	for row := range 3 {
		for column := range 3 {
			cell := *source
			cell.Crop(Rect{X: fromX[column], Y: fromY[row], W: fromX[column+1] - fromX[column], H: fromY[row+1] - fromY[row]})
			b.addPart(state, texture, &cell, localInterval{toX[column], toX[column+1]}, localInterval{toY[row], toY[row+1]})
		}
	}
}

// computeSliceEdges returns the four edges of a nine-slice on one axis, in the source
// and in dst. The borders shrink if dst is too small for them.
func computeSliceEdges(sourceLength, centerStart, centerLength float32, dst localInterval) (from [4]float32, to [4]float64) {
	before, after := float64(centerStart), float64(sourceLength-centerStart-centerLength)
	if available := dst.end - dst.start; before+after > available {
		scale := available / (before + after)
		before, after = before*scale, after*scale
	}
	return [4]float32{0, centerStart, centerStart + centerLength, sourceLength}, [4]float64{dst.start, dst.start + before, dst.end - after, dst.end}
}
