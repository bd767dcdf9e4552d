package scene3d

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

const (
	// cascadeGrowth is the ratio of the far depths of consecutive cascades.
	cascadeGrowth = 2.5
	// cascadeFade is the fraction of a tile's width over which it cross-fades to the next.
	cascadeFade = 1.0 / 16
	// maxTelephotoSlope is the tangent of the widest half-angle that counts as a telephoto projection.
	maxTelephotoSlope = 0.5
)

// cascadePlan is the tiles of a directional light, from the finest.
type cascadePlan struct {
	windows      [abi.MaxCascades]shadowWindow
	cascadeCount int
	tileSize     int
}

func (p *cascadePlan) addWindow(w shadowWindow) {
	p.windows[p.cascadeCount] = w
	p.cascadeCount++
}

// planCascades chooses the tiles. It returns false if no shadow can be visible.
func (d *directionalShadow) planCascades(v *View) bool {
	d.cascadePlan = cascadePlan{tileSize: d.size}
	if d.hasUnboundedReceiver {
		d.nearest = min(d.nearest, d.farthest)
		d.farthest = max(d.farthest, d.nearest+d.distance)
	}
	scene := d.getSceneExtent()
	if !scene.nonEmpty || d.nearest > d.farthest {
		return false
	}
	f := newFrustumEdges(v.projection)
	if d.cascades > 0 {
		d.planFixedCascades(v, &f)
		return true
	}
	sceneWindow := newSceneWindow(&scene)
	maxSceneSize := d.distance
	if !v.Perspective {
		maxSceneSize = d.getSliceWindow(v, &f, 0, f.getDiagonal()/2).size
	}
	switch {
	case sceneWindow.size <= maxSceneSize && d.hasUnboundedCaster:
		// A second tile catches whatever a vertex function moves out of the first.
		d.addWindow(sceneWindow)
		d.addWindow(d.getCatchAllWindow(v, &f))
	case sceneWindow.size <= maxSceneSize:
		d.addWindow(sceneWindow)
	case v.Perspective:
		d.tileSize = max(d.size/2, minTileSize)
		d.planPerspectiveCascades(v, &f, sceneWindow)
	default:
		visible := d.getVisibleExtent(v)
		visible = visible.intersectXY(&scene)
		box := visible.toBox()
		d.addWindow(shadowWindow{center: [2]float32(box.center[:2]), size: maxSceneSize})
		if 2*max(box.halfSize[0], box.halfSize[1]) > maxSceneSize || d.hasUnboundedCaster {
			d.addWindow(d.getCatchAllWindow(v, &f))
		}
	}
	return true
}

// planFixedCascades splits the shadow distance into the number of cascades that the light sets.
func (d *directionalShadow) planFixedCascades(v *View, f *frustumEdges) {
	for i := range d.cascades {
		if v.Perspective {
			d.addWindow(d.getSliceWindow(v, f, 0, d.getSplitDepth(cascadeGrowth, i+1-d.cascades+d.getLastSplitIndex())))
		} else {
			length := d.distance / float32(d.cascades)
			d.addWindow(d.getSliceWindow(v, f, d.nearest+float32(i)*length, length))
		}
	}
}

// planPerspectiveCascades takes consecutive slices from a fixed geometric series of
// depths, so that the texel size at a given depth does not depend on what is visible.
func (d *directionalShadow) planPerspectiveCascades(v *View, f *frustumEdges, sceneWindow shadowWindow) {
	growth, index, start := float32(cascadeGrowth), d.getLastSplitIndex()+1-abi.MaxCascades, float32(0)
	isTelephoto := f.getSlope() < maxTelephotoSlope && d.nearest > d.distance/2
	if isTelephoto {
		// A narrow frustum far from the scene needs slices about as long as they are wide.
		growth = 1 + 2*f.getSlope()
		index = int(mathx.Floor(logBase(growth, d.nearest/d.distance))) + 1
		start = d.getSplitDepth(growth, index-1)
	}
	for ; d.cascadeCount < abi.MaxCascades && start < d.farthest; index++ {
		end := d.getSplitDepth(growth, index)
		if !isTelephoto {
			start = 0 // for a wide frustum, nesting the cascades barely enlarges them
		} else if d.cascadeCount == abi.MaxCascades-1 {
			end = max(end, start+d.distance)
		}
		window := d.getSliceWindow(v, f, start, end-start)
		if window.size >= sceneWindow.size && !d.hasUnboundedCaster {
			sceneWindow.isExact = d.cascadeCount == 0
			d.addWindow(sceneWindow)
			return
		}
		d.addWindow(window)
		start = end
	}
	if d.cascadeCount == 0 {
		d.addWindow(sceneWindow)
	}
}

// getCatchAllWindow returns one window that covers the entire shadow distance.
func (d *directionalShadow) getCatchAllWindow(v *View, f *frustumEdges) shadowWindow {
	if v.Perspective {
		return d.getSliceWindow(v, f, 0, d.getSplitDepth(cascadeGrowth, d.getLastSplitIndex()))
	}
	return d.getSliceWindow(v, f, max(d.nearest, d.getStartDepth()-d.distance/2), d.distance)
}

// getSplitDepth returns term index of the geometric series whose term 0 is the shadow distance.
func (d *directionalShadow) getSplitDepth(growth float32, index int) float32 {
	return d.distance * float32(math.Pow(float64(growth), float64(index)))
}

// getStartDepth returns the view depth at which shadows begin to matter. It skips
// empty ground in front of every tall caster.
func (d *directionalShadow) getStartDepth() float32 {
	if d.nearestTall < d.farthest {
		return max(d.nearest, d.nearestTall)
	}
	return d.nearest
}

// getLastSplitIndex returns 0, or for a camera that is far from everything it sees, the
// first index whose depth is at least twice the start depth.
func (d *directionalShadow) getLastSplitIndex() int {
	depth := max(2*d.getStartDepth(), d.distance)
	return -int(mathx.Floor(-logBase(cascadeGrowth, depth/d.distance)))
}

func logBase(base, value float32) float32 {
	return float32(math.Log(float64(value)) / math.Log(float64(base)))
}

// getSliceWindow bounds a depth range of the frustum by a sphere, whose size does not
// change as the camera rotates.
func (d *directionalShadow) getSliceWindow(v *View, f *frustumEdges, start, length float32) shadowWindow {
	var shift float32
	if !v.Perspective {
		start, shift = 0, start // the size must not pick up rounding errors from start
	}
	center, radius := f.getBoundingSphere(start, start+length)
	center[2] -= shift
	// The view matrix may scale. Quantizing removes the rounding errors of its rotation.
	scale := math.Exp2(math.Round(32*math.Log2(float64(geom.Vec3(v.fromCamera[:3]).Len()))) / 32)
	center = transformPoint(&d.toLight, v.fromCamera.Point(center))
	return shadowWindow{center: [2]float32(center[:2]), size: 2 * radius * float32(scale)}
}

// frustumEdges is the four side edges of a frustum in camera space, where they do not
// depend on the camera's position. Edge i is at start[i] + depth·step[i].
type frustumEdges struct{ start, step [4]geom.Vec3 }

func newFrustumEdges(projection geom.Mat4) (f frustumEdges) {
	fromClip, _ := projection.Inverse()
	for i := range f.start {
		x, y := float32(i&1*2-1), float32(i&2-1)
		near, farther := fromClip.Point(geom.Vec3{x, y, -1}), fromClip.Point(geom.Vec3{x, y, 0})
		f.step[i] = farther.Sub(near).Mul(1 / (near[2] - farther[2]))
		f.start[i] = near.Add(f.step[i].Mul(near[2]))
	}
	return f
}

// getDiagonal returns the diagonal of an orthographic view.
func (f *frustumEdges) getDiagonal() float32 { return f.start[3].Sub(f.start[0]).Len() }

// getSlope returns the tangent of half of a perspective view's diagonal angle.
func (f *frustumEdges) getSlope() float32 { return f.step[3].Sub(f.step[0]).Len() / 2 }

// getBoundingSphere bounds the frustum between two depths.
func (f *frustumEdges) getBoundingSphere(near, far float32) (center geom.Vec3, radius float32) {
	// At this depth, the near and the far corners are equally distant.
	depth := min((near+far)/2*(1+f.getSlope()*f.getSlope()), far)
	center = f.start[0].Lerp(f.start[3], 0.5).Add(f.step[0].Lerp(f.step[3], 0.5).Mul(depth))
	for i := range f.start {
		for _, cornerDepth := range [...]float32{near, far} {
			radius = max(radius, f.start[i].Add(f.step[i].Mul(cornerDepth)).Sub(center).Len())
		}
	}
	return center, radius
}
