package render

import (
	"fmt"
	"math"
	"unsafe"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// worldPlane is a plane in 3D whose 2D batches are sorted among a scene's blended draws.
type worldPlane struct {
	batch2d.WorldPlane
	view   *scene3d.View
	toView geom.Mat4
}

// NewPlane returns the plane whose point x, y is at toView·(x, y, 0) in the view's space.
func (s *Renderers) NewPlane(v *scene3d.View, toView geom.Mat4, lighting *scene3d.Lighting) (*batch2d.WorldPlane, error) {
	toClip := v.ToClip.Mul(toView)
	if !mathx.IsFinite(toClip[:]...) {
		return nil, fmt.Errorf("the plane's transform to clip space is %v; origin, right, down and the canvas's transform must not be NaN or infinite", toClip)
	}
	at := func(i int) float64 { return float64(toClip[i]) }
	toClipXY := batch2d.Homography{at(0), at(4), at(12), at(1), at(5), at(13), at(3), at(7), at(15)}
	clipToPixels := batch2d.Affine{A: v.Width / 2, D: -v.Height / 2, TX: float64(v.Width / 2), TY: float64(v.Height / 2)}
	pixelDepth := func(m *geom.Mat4) [4]float32 {
		depth := batch2d.Homography{float64(m[2]), float64(m[6]), float64(m[14])}.Then(toClipXY.Inverse())
		return [4]float32{float32(depth[0]), float32(depth[1]), float32(depth[2])}
	}

	p := s.planes.Add(worldPlane{view: v, toView: toView})
	p.WorldPlane = batch2d.WorldPlane{
		ToClip:     toClip,
		ToPixels:   clipToPixels.Homography().Then(toClipXY),
		PixelDepth: pixelDepth(&toClip),
		Camera:     v.Camera(),
		Index:      len(s.planes) - 1,
	}
	p.Fog = v.GetPlaneFog(lighting, &toView, p.ToPixels.Inverse())
	reversed := v.Reversed.Mul(toView)
	p.Reversed.ToClip, p.Reversed.PixelDepth = reversed, pixelDepth(&reversed)
	return &p.WorldPlane, nil
}

// RelightPlane returns a copy of plane with the fog of lighting.
func (s *Renderers) RelightPlane(plane *batch2d.WorldPlane, lighting *scene3d.Lighting) (*batch2d.WorldPlane, error) {
	return s.NewPlane(s.planes[plane.Index].view, s.planes[plane.Index].toView, lighting)
}

// movePlaneBatches passes the batcher's ended plane batches to the scene.
func (l *Renderer) movePlaneBatches() {
	for i := range l.Batcher.PlaneBatches {
		batch := &l.Batcher.PlaneBatches[i]
		plane := &l.owner.planes[batch.PlaneIndex]
		low, high := plane.getBounds(&batch.Call)
		l.scenes.Get(plane.view).AddPlaneBatch(&scene3d.PlaneBatch{View: plane.view, Run: batch.Run, Call: &batch.Call, ToView: &plane.toView, Low: low, High: high})
	}
	l.Batcher.PlaneBatches = arena.Truncate(l.Batcher.PlaneBatches)
}

// getBounds returns the bounds of call's quads, in the plane's units.
func (p *worldPlane) getBounds(call *record.Call) (low, high [2]float32) {
	low, high = [2]float32{math.MaxFloat32, math.MaxFloat32}, [2]float32{-math.MaxFloat32, -math.MaxFloat32}
	quads := unsafe.Slice((*abi.Quad)(unsafe.Pointer(unsafe.SliceData(call.Buffers[0].Bytes))), call.Instances)
	fromPixels := p.ToPixels.Inverse()
	for i := range quads {
		q, vertexCount := &quads[i], 4
		if q.Kind&abi.KindTriangle != 0 {
			vertexCount = 3
		} else if q.Kind&abi.KindTile != 0 {
			vertexCount = 1
		}
		for vertex := range vertexCount {
			x, y := q.Vertices[2*vertex], q.Vertices[2*vertex+1]
			if q.Kind&abi.KindInPixels != 0 {
				x, y = fromPixels.Apply(x, y)
			}
			low, high = [2]float32{min(low[0], x), min(low[1], y)}, [2]float32{max(high[0], x), max(high[1], y)}
		}
	}
	return low, high
}
