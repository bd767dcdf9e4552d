package batch2d

import (
	"cmp"
	"image"
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Segments with different state can share a draw call, at the cost of a larger shader
// and a QuadPaint for each quad. That pays only for segments with little to draw.
// Costs are in shaded pixels.
const (
	// A batch with no more segments than this has too few calls to save.
	maxUnmergedSegments = 3
	quadCost            = 256
	maxMergeCost        = 1 << 17
	// A shader that selects among pages is slow on a software driver, so it is used only
	// for a batch that changes page often.
	minPageChangesToMerge = 16
	maxPageMergeCost      = 1 << 22
)

// segmentRun is consecutive segments that one call can draw.
type segmentRun struct {
	segments    []segment
	features    features
	hasGradient bool
	merged      bool // they differ in scissor, gradient or page
	// cost is the sum of estimateCost over the segments.
	cost      int
	stopCount int // in the StopsBlock
	pages     [len(abi.PageSamplers)]*resource.Texture
	pageCount int
	// These say which blend modes the segments have, for foldBlends.
	hasAdditive, hasNonAdditive, hasAdditiveTriangles bool
}

// mergeSegments partitions a batch's segments into runs, and appends their calls.
func (b *Batcher) mergeSegments(batch *batchState, segments []segment) {
	limit, mergesPages := maxMergeCost, countPageChanges(segments) >= minPageChangesToMerge
	if mergesPages {
		limit = maxPageMergeCost
	}
	run, reason := segmentRun{}, batch.reason
	for i := range segments {
		s := &segments[i]
		s.features |= b.getPaintFeatures(batch, s)
		cost := 0
		if len(segments) > maxUnmergedSegments {
			cost = b.estimateCost(s, limit)
		}
		splitReason := run.getSplitReason(s, cost, limit, mergesPages)
		if i > 0 && len(segments) <= maxUnmergedSegments {
			splitReason = cmp.Or(getStateChange(&segments[i-1], s), splitReason)
		}
		if splitReason != record.NoSplit {
			b.addCalls(batch, &run, reason)
			run, reason = segmentRun{}, splitReason
		}
		run.addSegment(s, cost)
		run.segments = segments[i-len(run.segments) : i+1]
	}
	if len(run.segments) > 0 {
		b.addCalls(batch, &run, reason)
	}
}

// getStateChange returns the setting that the caller changed between two segments, or NoSplit.
func getStateChange(from, to *segment) record.SplitReason {
	switch {
	case from.style.Clip != to.style.Clip:
		return record.SplitClip
	case from.style.Gradient != to.style.Gradient:
		return record.SplitGradient
	case from.blend != to.blend:
		return record.SplitBlend
	}
	return record.NoSplit
}

func countPageChanges(segments []segment) (changes int) {
	var last *resource.Texture
	for i := range segments {
		if page := segments[i].page; page != nil && page != last {
			changes++
			last = page
		}
	}
	return changes
}

// getPaintFeatures returns the shader features that a segment's state needs.
func (b *Batcher) getPaintFeatures(batch *batchState, s *segment) features {
	if g := s.style.Gradient; g != nil && g.Shape == abi.Conic {
		return needsPaint | needsConic
	}
	convertsColor := b.surface.Linear() || batch.texture.Linear || batch.texture.Depth || s.style.Recolor != nil || s.blend == gpu.BlendDarken
	isAliased := s.style.Rasterization.Aliased
	discards := s.features&computesCoverage != 0 && (isAliased || needsCoverageTest(s.blend))
	if convertsColor || discards || s.style.Clip.Mask != nil || isAliased && s.style.Gradient != nil || countTableStops(s) > 0 {
		return needsPaint
	}
	return 0
}

// needsCoverageTest reports whether a blend mode may change a pixel whose coverage is 0.
func needsCoverageTest(blend gpu.Blend) bool {
	return blend == gpu.BlendReplace || blend >= gpu.BlendCustom
}

// estimateCost returns what a larger shader would add for a segment. It stops at limit.
func (b *Batcher) estimateCost(s *segment, limit int) int {
	cost := (s.end - s.start) * quadCost
	if s.style.Gradient != nil && s.features&needsPixelClip == 0 {
		return cost // its pixels cost as much in a call of their own
	}
	for i := s.start; i < s.end && cost <= limit; i++ {
		q, shaded := &b.quads[i], b.bounds
		if canClipVertices(q) {
			shaded = s.scissor
		}
		size := getQuadBounds(q).getPixelBounds(shaded).Size()
		cost += size.X * size.Y
	}
	return cost
}

// countTableStops returns the number of stops that a segment adds to the StopsBlock.
func countTableStops(s *segment) int {
	if g := s.style.Gradient; g != nil && g.Count > 2 {
		return int(g.Count) - 1
	}
	return 0
}

func (run *segmentRun) isNewPage(page *resource.Texture) bool {
	return page != nil && !slices.Contains(run.pages[:run.pageCount], page)
}

// getStateChange returns how s differs from the run's last segment, or NoSplit.
func (run *segmentRun) getStateChange(s *segment) record.SplitReason {
	switch last := &run.segments[len(run.segments)-1]; {
	case s.scissor != last.scissor:
		return record.SplitClip
	case s.style.Gradient != last.style.Gradient:
		return record.SplitGradient
	case run.pageCount > 0 && run.isNewPage(s.page):
		return record.SplitTexture
	}
	return record.NoSplit
}

// getSplitReason returns why a segment must start another call, or NoSplit.
func (run *segmentRun) getSplitReason(s *segment, cost, limit int, mergesPages bool) record.SplitReason {
	if len(run.segments) == 0 {
		return record.NoSplit
	}
	isAdditive, pages := s.blend == gpu.BlendAdd, run.pageCount
	if run.isNewPage(s.page) {
		pages++
	}
	stateChange := run.getStateChange(s)
	switch {
	case isAdditive && run.hasNonAdditive && s.features&hasTriangles != 0, !isAdditive && run.hasAdditiveTriangles:
		return record.SplitBlend
	case pages > 1 && (!mergesPages || pages > len(run.pages) || (run.features|s.features)&unsupportedByPages != 0):
		return record.SplitTexture
	case run.stopCount+countTableStops(s) > len(abi.StopsBlock{}):
		return record.SplitGradient
	case run.merged && stateChange == record.NoSplit && (cost > limit || s.features&needsRegion != 0):
		return record.SplitLarge
	case (run.features|s.features)&needsRegion != 0, cost > limit, !run.merged && run.cost > limit:
		return stateChange
	}
	return record.NoSplit
}

func (run *segmentRun) addSegment(s *segment, cost int) {
	run.merged = run.merged || len(run.segments) > 0 && run.getStateChange(s) != record.NoSplit
	if run.isNewPage(s.page) {
		run.pages[run.pageCount] = s.page
		run.pageCount++
	}
	run.features |= s.features
	run.hasGradient = run.hasGradient || s.style.Gradient != nil
	run.cost += cost
	run.stopCount += countTableStops(s)
	if s.blend == gpu.BlendAdd {
		run.hasAdditive = true
		run.hasAdditiveTriangles = run.hasAdditiveTriangles || s.features&hasTriangles != 0
	} else {
		run.hasNonAdditive = true
	}
}

// foldBlends returns the run's blend mode. If it has both BlendAdd and BlendAlpha, the
// additive quads get an alpha of 0, which source-over then adds.
func (b *Batcher) foldBlends(run *segmentRun) gpu.Blend {
	if !run.hasAdditive || !run.hasNonAdditive {
		return run.segments[0].blend
	}
	for _, s := range run.segments {
		if s.blend != gpu.BlendAdd {
			continue
		}
		for i := s.start; i < s.end; i++ {
			b.quads[i].Kind |= abi.KindAdditive
		}
	}
	return gpu.BlendAlpha
}

// makeQuadPaints returns the QuadPaint of each quad in a run, and fills b.stops.
func (b *Batcher) makeQuadPaints(run *segmentRun) []abi.QuadPaint {
	first := run.segments[0].start
	paints := arena.Extend(&b.paints, run.segments[len(run.segments)-1].end-first)
	stops := b.stops[:0]
	for i := range run.segments {
		s := &run.segments[i]
		paint := abi.QuadPaint{
			Clip: packScissor(s.scissor), Colors: [2]abi.Color{abi.White, abi.White},
			FirstStop: uint16(len(stops)), StopCount: uint16(countTableStops(s)),
			Page: uint16(max(slices.Index(run.pages[:run.pageCount], s.page), 0)),
		}
		if gradient := s.style.Gradient; gradient != nil {
			setGradient(&paint, gradient)
			for stop := range countTableStops(s) {
				stops = append(stops, gradient.Stop(1+stop))
			}
		}
		for quadIndex := s.start; quadIndex < s.end; quadIndex++ {
			paint.ClipsVertices = s.scissor != b.bounds && canClipVertices(&b.quads[quadIndex])
			paints[quadIndex-first] = paint
		}
	}
	clear(b.stops[len(stops):])
	return paints
}

func packScissor(r image.Rectangle) [4]uint16 {
	return [4]uint16{uint16(r.Min.X), uint16(r.Min.Y), uint16(r.Max.X), uint16(r.Max.Y)}
}

func setGradient(paint *abi.QuadPaint, g *abi.Gradient) {
	paint.Shape = uint8(g.Shape)
	m := &g.FromPixels
	for i := range 2 {
		stop := g.Stop(i)
		paint.Colors[i] = stop.Color
		paint.Rows[i] = abi.GradientRow{X: m[0][i] / m[2][2], Y: m[1][i] / m[2][2], One: m[2][i] / m[2][2], Offset: stop.Offset}
	}
}
