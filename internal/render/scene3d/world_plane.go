package scene3d

import (
	"math"
	"slices"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/shader/abi"
)

// PlaneBatch is a 2D draw call on a plane in the world.
type PlaneBatch struct {
	View      *View
	Run       record.RunInfo
	Call      *record.Call // Instances may be 0
	ToView    *geom.Mat4   // transforms the plane's point x, y, 0 to view space
	Low, High [2]float32   // the bounds of the call's geometry, in the plane's units
}

// AddPlaneBatch sorts a batch among the blended draws of its run. It starts that run if
// the batch reserved it.
func (s *Scene) AddPlaneBatch(batch *PlaneBatch) {
	if len(s.runs) == 0 || s.lastRun().op != batch.Run.Op {
		s.startRun(batch.View, false, batch.Run)
	}
	if batch.Call.Instances == 0 {
		return
	}
	var instance abi.Instance // only the sorter reads it
	setRows(&instance.Rows, batch.ToView)
	localBounds := newAABB(geom.Vec3{batch.Low[0], batch.Low[1]}, geom.Vec3{batch.High[0], batch.High[1]})
	item := blendedItem{
		instanceIndex: int32(len(s.instances)), batchIndex: ^int32(len(s.planeCalls)), partCount: 1,
		// Sorting by the origin keeps the batches of one plane in submission order.
		depth: s.view.getDepth(geom.Vec3(batch.ToView[12:15])),
	}
	item.bounds.setTransformed(&localBounds, &instance.Rows)
	if first := s.findPlaneObject(&instance); first != nil {
		var bounds extent
		bounds.add(&first.bounds)
		bounds.add(&item.bounds)
		first.bounds = bounds.toBox()
		first.partCount++
		item.partCount = 0
	} else {
		s.lastPlaneObject = len(s.blended)
	}
	arena.Copy(&s.instances, instance)
	s.blended = append(s.blended, item)
	s.planeCalls = append(s.planeCalls, *batch.Call)
}

// findPlaneObject returns the run's last object if it is on the plane that instance
// describes, or else nil.
func (s *Scene) findPlaneObject(instance *abi.Instance) *blendedItem {
	if s.lastPlaneObject < s.lastRun().firstBlended || s.lastPlaneObject >= len(s.blended) {
		return nil
	}
	first := &s.blended[s.lastPlaneObject]
	isLast := first.batchIndex < 0 && s.lastPlaneObject+int(first.partCount) == len(s.blended)
	if isLast && s.instances[first.instanceIndex].Rows == instance.Rows {
		return first
	}
	return nil
}

// GetPlaneFog returns the fog of a plane under lighting l, which may be nil. fromPixels
// is the row-major homography from the target's pixels to the plane's units.
func (v *View) GetPlaneFog(l *Lighting, toView *geom.Mat4, fromPixels [9]float64) abi.PlaneFog {
	if l == nil || l.Look.FogDensity == 0 {
		return abi.PlaneFog{}
	}
	fog := abi.PlaneFog{Color: l.Look.FogColor, Density: l.Look.FogDensity, Start: l.Look.FogStart, Orthographic: abi.BoolOf(!v.Perspective)}
	if l.Look.Tone == abi.ToneCompressed {
		fog.Color = geom.Vec3(fog.Color).Mul(1 / (1 + slices.Max(fog.Color[:])))
	}
	toOffset := geom.Translate(-v.eye[0], -v.eye[1], -v.eye[2])
	if !v.Perspective {
		toOffset = geom.Mat4{0: v.depthPlane[0], 4: v.depthPlane[1], 8: v.depthPlane[2], 12: v.depthPlane[3], 15: 1}
	}
	toOffset = toOffset.Mul(*toView)
	scale := 1 / max(math.Abs(fromPixels[6]), math.Abs(fromPixels[7]), math.Abs(fromPixels[8]))
	for column := range fog.FromPixels {
		x, y, w := scale*fromPixels[column], scale*fromPixels[3+column], scale*fromPixels[6+column]
		fog.FromPixels[column] = toOffset.Apply([4]float32{float32(x), float32(y), 0, float32(w)})
	}
	return fog
}
