package scene3d

import (
	"fmt"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// meshDraw is one draw of a geometry, before it is culled and batched.
type meshDraw struct {
	geometry *geometry
	material *Material
	instance abi.Instance
}

// addDraw culls d, and adds it to the opaque, blended and shadow caster lists that it belongs to.
// posed is nil unless the vertex shader poses it.
func (s *Scene) addDraw(state *DrawState, d *meshDraw, posed *posedPart) {
	b, err := s.resolveBindings(state, d.material)
	if err != nil {
		s.Recorder.Fail(err)
	}
	if b == nil {
		return
	}
	key := batchKey{bindings: b, geometry: d.geometry}
	localBounds, rows := &d.geometry.bounds, &d.instance.Rows
	var bounds aabb
	switch {
	case posed != nil:
		key.mirrored = isMirroring(rows) != posed.insideOut
		localBounds, rows = &posed.bounds, &posed.rows
		bounds.setTransformed(localBounds, rows)
	case d.geometry.kind == lineKind:
		bounds = getLineBounds(rows)
	default:
		key.mirrored = isMirroring(rows) != d.geometry.insideOut
		bounds.setTransformed(localBounds, rows)
	}
	if !bounds.isFinite() && !areRowsFinite(rows) || posed != nil && !areRowsFinite(&d.instance.Rows) {
		s.Recorder.Fail(newTransformError(&d.instance.Rows, rows))
		return
	}

	opaque, sorted := b.getPortions(d.geometry, d.instance.Color)
	casts := b.castsShadow && b.hasCoverage(d.instance.Color)
	if s.surface.DepthOnly() {
		opaque, sorted, casts = b.getDepthPortion(d.instance.Color), noFragments, false
	}
	visible := (opaque != noFragments || sorted != noFragments) && b.isVisible(state.View, d, &bounds)
	if !visible && !casts {
		return
	}

	s.ensureRun(state.View, b.lighting)
	if casts && b.casterSamplesTarget() {
		s.breakDependencyCycle()
	}
	if posed != nil {
		key.poses, d.instance.Pose = s.poses.add(s.Recorder.Device, posed)
	}
	instanceIndex := int32(len(s.instances))
	arena.Extend(&s.instances, 1)[0] = d.instance

	var batchIndex int32
	if opaque != noFragments {
		key.portion = opaque
		batchIndex = s.getBatchIndex(key)
		if visible {
			s.addOpaque(opaqueItem{instanceIndex, batchIndex})
		}
	}
	if sorted != noFragments {
		key.portion = sorted
		batchIndex = s.getBatchIndex(key)
		if visible {
			s.addBlended(instanceIndex, batchIndex, &bounds)
		}
	}
	if visible && b.hasDirectionalShadow() && d.geometry.kind == surfaceKind && !b.material.sprite {
		s.directional.addReceiver(state.View, localBounds, rows, &bounds, casts)
		s.directional.hasUnboundedReceiver = s.directional.hasUnboundedReceiver || b.movesVertices
	}
	if casts {
		s.addCaster(caster{bounds, instanceIndex, batchIndex})
	}
}

// isVisible is the frustum test.
func (b *bindings) isVisible(v *View, d *meshDraw, bounds *aabb) bool {
	switch {
	case b.movesVertices || d.geometry.kind == skyKind:
		return true
	case d.geometry.kind == surfaceKind:
		return v.intersectsBox(bounds)
	}
	padding := float32(d.instance.Part[0]+1) * v.getMaxPixelSize(bounds) // the line width
	return v.intersectsBox(&aabb{bounds.center, bounds.halfSize.Add(geom.Vec3{padding, padding, padding})})
}

func (s *Scene) addOpaque(item opaqueItem) {
	s.opaque = append(s.opaque, item)
	b := &s.batches[item.batchIndex]
	if b.opaqueCount == 0 {
		b.firstInstance = item.instanceIndex
		s.surface.TrackDraw(record.DrawInfo{Blend: gpu.BlendReplace, Depth: true, WritesOpaque: true})
	}
	b.lastInstance = item.instanceIndex
	b.opaqueCount++
}

func areRowsFinite(rows *[3][4]float32) bool {
	return mathx.IsFinite(rows[0][:]...) && mathx.IsFinite(rows[1][:]...) && mathx.IsFinite(rows[2][:]...)
}

// newTransformError returns the usage error for an instance whose own transform, or whose
// transform after posing, is not finite.
func newTransformError(instanceRows, posedRows *[3][4]float32) error {
	rows := *instanceRows
	if areRowsFinite(&rows) {
		rows = *posedRows
	}
	return fmt.Errorf("the model matrix has the rows %v; the position, size, pose and canvas's transform must not be NaN or infinite", rows)
}
