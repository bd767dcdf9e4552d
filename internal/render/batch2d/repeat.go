package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
)

// maxRepeatQuads is the most repeats of a part that are drawn as a quad each.
const maxRepeatQuads = 1 << 16

// addRepeats draws a part that extends past its parent part, which a sampler cannot wrap.
//
// Where no filter spans two repeats, each is a quad, which batches with other
// sprites. An effect also gets a quad for each, across which its uv runs.
func (b *Batcher) addRepeats(state *DrawState, texture *resource.Region, source *paint.Source, toX, toY localInterval) {
	r, parent := source.Rect, source.GetParent()
	if parent.IsEmpty() {
		return
	}
	x := makeRepeatAxis(r.X-parent.X, r.W, parent.W, source.FlipX, toX, state.Wrap)
	y := makeRepeatAxis(r.Y-parent.Y, r.H, parent.H, source.FlipY, toY, state.Wrap)
	firstColumn, columnCount := x.getRepeats()
	firstRow, rowCount := y.getRepeats()
	filtersAcrossRepeats := state.Wrap != gpu.Clamp && state.Filter != paint.Nearest && state.Style.Effect == nil
	if filtersAcrossRepeats || !(columnCount*rowCount <= maxRepeatQuads) {
		b.addWrappedQuad(state, texture, source, x.toSpriteAxis(parent.X), y.toSpriteAxis(parent.Y))
		return
	}

	repeat := source.WithoutCrop() // inside the loop it would be allocated on the heap
	repeat.IsPart = true
	for i := range int(columnCount * rowCount) {
		u, toX := x.cropToRepeat(firstColumn + float64(i%int(columnCount)))
		v, toY := y.cropToRepeat(firstRow + float64(i/int(columnCount)))
		repeat.FlipX, repeat.FlipY = u.end < u.start, v.end < v.start
		repeat.Rect = Rect{X: parent.X + min(u.start, u.end), Y: parent.Y + min(v.start, v.end), W: mathx.Abs(u.length()), H: mathx.Abs(v.length())}
		q, _ := b.addPart(state, texture, &repeat, toX, toY)
		if q != nil && state.Style.Plane == nil && !getQuadBounds(q).overlaps(makeBox(b.bounds)) {
			b.removeLastQuad()
		}
	}
}

// addWrappedQuad draws all the repeats as one quad, which the shader wraps.
func (b *Batcher) addWrappedQuad(state *DrawState, texture *resource.Region, source *paint.Source, x, y spriteAxis) {
	region, ok := makeSourceRegion(texture, source, state.Filter, state.Wrap)
	if !ok {
		return
	}
	wrapping := b.withSourceRegion(state, region)
	if b.prepareBatch(&wrapping, needsTexture|needsClamp|needsRegion, texture, state.Sampling()) {
		b.addSpriteQuad(&wrapping, texture, x, y)
	}
}

// repeatAxis is one axis of a wrapped part.
type repeatAxis struct {
	from   interval // in texels from the start of the parent
	to     localInterval
	period float32 // the parent's length
	wrap   gpu.Wrap
}

func makeRepeatAxis(start, length, period float32, flip bool, to localInterval, wrap gpu.Wrap) repeatAxis {
	if wrap != gpu.Clamp {
		start = reduceByPeriod(start, period)
	}
	return repeatAxis{makeTexelInterval(start, length, flip), to, period, wrap}
}

func (a repeatAxis) toSpriteAxis(parentStart float32) spriteAxis {
	return spriteAxis{interval{parentStart + a.from.start, parentStart + a.from.end}, a.to, resource.NoClamp}
}

// getRepeats returns the range of the indices of the repeats that the axis touches.
func (a repeatAxis) getRepeats() (first, count float64) {
	if a.wrap == gpu.Clamp {
		return 0, 1
	}
	first = math.Floor(float64(min(a.from.start, a.from.end)) / float64(a.period))
	return first, math.Ceil(float64(max(a.from.start, a.from.end))/float64(a.period)) - first
}

// cropToRepeat returns the parent's texels that are visible in one repeat, and their position.
func (a repeatAxis) cropToRepeat(index float64) (from interval, to localInterval) {
	period := float64(a.period)
	cropEdge := func(edge float32) (from float32, to float64) {
		cropped := min(max(float64(edge), index*period), (index+1)*period)
		from = float32(cropped - index*period)
		if a.wrap == gpu.Mirror && math.Mod(index, 2) != 0 {
			from = a.period - from
		}
		fraction := (cropped - float64(a.from.start)) / (float64(a.from.end) - float64(a.from.start))
		return from, a.to.start + fraction*(a.to.end-a.to.start)
	}
	from.start, to.start = cropEdge(a.from.start)
	from.end, to.end = cropEdge(a.from.end)
	return from, to
}
