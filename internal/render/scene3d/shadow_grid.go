package scene3d

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/shader/abi"
)

// shadowWindow is the square that a directional light's tile covers, in light space.
type shadowWindow struct {
	center  [2]float32
	size    float32
	isExact bool // it contains every caster, so it needs no fade at its edge
}

// newSceneWindow rounds its size up to a power of 2^(1/4), so that it seldom changes as casters move.
func newSceneWindow(scene *extent) shadowWindow {
	box := scene.toBox()
	size := float64(2 * max(box.halfSize[0], box.halfSize[1]))
	// The offset keeps round sizes away from the steps, where rounding errors would choose the step.
	size = math.Exp2((math.Ceil(4*math.Log2(size)-0.1) + 0.1) / 4)
	return shadowWindow{center: [2]float32(box.center[:2]), size: float32(size), isExact: true}
}

// pad adds a border for the PCF kernel, for snapping, and for any fade.
func (w shadowWindow) pad(tileSize int) shadowWindow {
	border := 4 / float32(tileSize)
	if !w.isExact {
		border += cascadeFade
	}
	w.size /= 1 - 2*border
	return w
}

// snap moves the window onto the texel grid through anchor, in steps of the dither's period.
func (w shadowWindow) snap(tileSize int, anchor geom.Vec3) shadowWindow {
	step := abi.DitherPeriod * float64(w.size) / float64(tileSize)
	for axis, center := range w.center {
		w.center[axis] = float32(float64(anchor[axis]) + math.Round(float64(center-anchor[axis])/step)*step)
	}
	return w
}

// landmarks is the view-space centers of the largest, the first and the last caster.
type landmarks struct {
	centers     [3]geom.Vec3
	largestSize float32
	nonEmpty    bool
}

func (l *landmarks) add(bounds *aabb) {
	// The factor breaks ties in favour of the earlier caster, despite rounding errors.
	if size := bounds.halfSize.Dot(bounds.halfSize); size > 1.01*l.largestSize || !l.nonEmpty {
		l.centers[0], l.largestSize = bounds.center, size
	}
	if !l.nonEmpty {
		l.centers[1], l.nonEmpty = bounds.center, true
	}
	l.centers[2] = bounds.center
}

// gridAnchors positions the texel grid of each of a frame's directional shadow maps.
//
// A grid that is fixed in the world would change the image when a scene is translated
// together with its camera. One that is attached to a caster would shimmer when that
// caster moves. So the grid stays where it was in the previous frame if any landmark
// did too, and otherwise passes through the largest caster.
type gridAnchors struct {
	previous, current []gridAnchor
}

// gridAnchor has positions in world space.
type gridAnchor struct {
	surface   *resource.Surface // so that a scene on another target cannot move this one's grid
	position  [3]float64
	landmarks [3][3]float64
}

// update returns the view-space anchor for a scene with landmarks l.
func (g *gridAnchors) update(surface *resource.Surface, v *View, l *landmarks) (position geom.Vec3) {
	anchor := gridAnchor{surface: surface}
	for i, center := range l.centers {
		for axis, value := range center {
			anchor.landmarks[i][axis] = float64(v.origin[axis]) + float64(value)
		}
	}
	anchor.position = anchor.landmarks[0]
	for i := range g.previous {
		if previous := &g.previous[i]; previous.surface == surface && anchor.sharesLandmark(previous, l) {
			anchor.position = previous.position
			break
		}
	}
	g.current = append(g.current, anchor)
	for axis, value := range anchor.position {
		position[axis] = float32(value - float64(v.origin[axis]))
	}
	return position
}

func (a *gridAnchor) sharesLandmark(previous *gridAnchor, l *landmarks) bool {
	for i, p := range a.landmarks {
		q := previous.landmarks[i]
		epsilon := 1e-6 * float64(l.centers[i].Len()) // the rounding error of view space
		if max(math.Abs(p[0]-q[0]), math.Abs(p[1]-q[1]), math.Abs(p[2]-q[2])) <= epsilon {
			return true
		}
	}
	return false
}

// reset ends the frame.
func (g *gridAnchors) reset() { g.previous, g.current = g.current, arena.Truncate(g.previous) }
