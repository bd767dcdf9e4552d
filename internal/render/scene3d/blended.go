package scene3d

import (
	"cmp"
	"math"
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// blendedItem is a visible draw that is sorted back to front. Consecutive items can form
// one object, which is sorted as a unit: its first item then has the object's
// partCount, bounds, depth, bias and depthMode.
type blendedItem struct {
	instanceIndex int32
	batchIndex    int32 // or the complement of an index into Scene.planeCalls
	partCount     int32 // 0 for the later parts of an object
	bounds        aabb
	depth         float32 // the sort key
	bias          sortBias
	depthMode     depthMode
	occludes      bool // it has fragments whose material alpha is at least occludingAlpha
}

// depthMode is how a blended object writes depth.
type depthMode uint8

const (
	noDepthWrite depthMode = iota
	// directDepthWrite writes depth with the colour. It needs a draw that cannot overlap itself.
	directDepthWrite
	// fadePrepass draws the depth first, so that only the nearest surface is blended.
	fadePrepass
	// sharedPrepass is the same, for a draw that is not faded. Only its nearly opaque
	// fragments write depth, so overlapping objects can share one prepass.
	sharedPrepass
)

func (s *Scene) addBlended(instanceIndex, batchIndex int32, bounds *aabb) {
	b := &s.batches[batchIndex]
	item := blendedItem{instanceIndex: instanceIndex, batchIndex: batchIndex, partCount: 1, bounds: *bounds}
	b.setDepthMode(&item, s.instances[instanceIndex].Color)
	item.setDepth(s.view)
	s.blended = append(s.blended, item)
	s.blendedDrawCount++
	s.hasFaintObjects = s.hasFaintObjects || item.isFaint()
	s.surface.TrackDraw(record.DrawInfo{Blend: b.blend, Depth: true})
}

// setDepthMode chooses how item writes depth, so that its image converges to the opaque
// one as alpha approaches 1, and a faded object does not show its interior.
func (k *batchKey) setDepthMode(item *blendedItem, color abi.Color) {
	if k.blendClass != paint.Covers || k.material.sprite {
		return
	}
	minAlpha, maxAlpha := k.getAlphaRange(k.geometry)
	item.occludes = maxAlpha >= occludingAlpha
	isNearlyOpaque := maxAlpha*getAlpha(color) >= occludingAlpha
	isUniform := minAlpha >= occludingAlpha
	overlapsItself := k.canOverlapItself()
	switch {
	case !item.occludes:
	case color.Opaque() && !isUniform:
		if overlapsItself {
			item.depthMode = sharedPrepass
		}
	case isNearlyOpaque && isUniform && !overlapsItself && !k.geometry.isPlanar():
		item.depthMode, item.bias = directDepthWrite, drawEarly
	case k.portion == allBlended && color.Opaque() && maxAlpha >= opaqueAlpha && k.blend == gpu.BlendAlpha:
		// Its opaque fragments have already written the depth.
	case isNearlyOpaque:
		item.depthMode, item.bias = fadePrepass, drawEarly
	case overlapsItself:
		item.depthMode, item.bias = fadePrepass, drawLate
	}
}

// canOverlapItself reports whether two of a draw's surfaces may cover the same pixel at different depths.
func (k *batchKey) canOverlapItself() bool {
	g := k.geometry
	switch {
	case g.kind != surfaceKind:
		return false
	case k.movesVertices || k.poses != nil:
		return true
	}
	return !g.isPlanar() && (!g.convex || k.material.DoubleSided)
}

// mergeFadedParts joins the last count blended items, which are the parts of one model,
// into one object if any of them is faded.
func (s *Scene) mergeFadedParts(count int) {
	if count < 2 {
		return
	}
	parts := s.blended[max(len(s.blended)-count, s.lastRun().firstBlended):]
	var bounds extent
	isFaded, bias := false, drawEarly
	for i := range parts {
		part := &parts[i]
		bounds.add(&part.bounds)
		isFaded = isFaded || part.occludes && !s.instances[part.instanceIndex].Color.Opaque()
		if part.occludes && getAlpha(s.instances[part.instanceIndex].Color) < occludingAlpha {
			bias = drawLate
		}
	}
	if !isFaded {
		return
	}
	// The order of the opaque image: AlphaBlend parts last, and back to front.
	getKey := func(part *blendedItem) float32 {
		if s.batches[part.batchIndex].material.alpha != AlphaBlend {
			return -math.MaxFloat32
		}
		return -s.view.getDepth(part.bounds.center)
	}
	slices.SortStableFunc(parts, func(a, b blendedItem) int { return cmp.Compare(getKey(&a), getKey(&b)) })
	for i := range parts {
		parts[i].partCount = 0
	}
	first := &parts[0]
	first.partCount, first.bounds = int32(len(parts)), bounds.toBox()
	first.depthMode, first.bias = fadePrepass, bias
	first.setDepth(s.view)
	s.hasFaintObjects = s.hasFaintObjects || first.isFaint()
}

// addBlendedCalls sorts a run's blended items, and appends their draw calls.
func (s *Scene) addBlendedCalls(items []blendedItem) {
	for order := s.sorter.sort(s, items); len(order) > 0; {
		count := s.countCluster(items, order)
		parts := s.sorter.listParts(items, order[:count])
		if items[order[0]].depthMode >= fadePrepass {
			s.addPartCalls(items, parts, prepassStage)
			s.addPartCalls(items, parts, afterPrepassStage)
		} else if items[order[0]].depthMode == directDepthWrite {
			s.addPartCalls(items, parts, occludingStage)
		} else {
			s.addPartCalls(items, parts, blendedStage)
		}
		order = order[count:]
	}
}

// countCluster returns how many objects at the start of order can be drawn together.
func (s *Scene) countCluster(items []blendedItem, order []int32) int {
	mode := items[order[0]].depthMode
	var occupied screenMask
	for count, index := range order {
		item := &items[index]
		if item.depthMode != mode {
			return count
		}
		// In a common prepass, one faded object would hide another that is behind it.
		if mode == fadePrepass && !occupied.tryAdd(s.view.getScreenRect(&item.bounds)) {
			return count
		}
	}
	return len(order)
}

// addPartCalls draws parts in order, with one call for consecutive parts of one batch.
func (s *Scene) addPartCalls(items []blendedItem, parts []int32, stage drawStage) {
	reason := record.SplitBlended
	if stage == prepassStage || stage == afterPrepassStage {
		reason = record.SplitDepthPrepass
	}
	for len(parts) > 0 {
		batchIndex := items[parts[0]].batchIndex
		if batchIndex < 0 {
			call := &s.planeCalls[^batchIndex]
			call.Reason = reason
			s.calls = append(s.calls, *call)
			call.Textures = nil // the recorder retains them from now on
			parts = parts[1:]
			continue
		}
		first := len(s.instances)
		for ; len(parts) > 0 && items[parts[0]].batchIndex == batchIndex; parts = parts[1:] {
			if item := &items[parts[0]]; item.occludes || stage != prepassStage {
				arena.Copy(&s.instances, s.instances[item.instanceIndex])
			}
		}
		if instances := s.instances[first:]; len(instances) > 0 {
			s.addCall(&s.batches[batchIndex].batchKey, instances, stage, reason)
		}
	}
}
