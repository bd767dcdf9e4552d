package draw

import (
	"errors"
	"fmt"
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/scene3d"
)

// Viewed returns a canvas that can also draw in 3D, with a camera whose viewport is
// the canvas's Bounds. 2D draws on it are unaffected.
//
// Consecutive 3D draws under one camera form a run, which is frustum-culled and
// reordered. Opaque draws come first, with one instanced draw call per mesh, material
// and set of lights. Blended draws follow, back to front. Later 2D draws appear on
// top. All cameras on a target share its depth buffer until it is cleared.
//
// A 2D draw ends the run. Instancing and sorting do not cross runs, so draw labels
// after the scene. Shadows do cross runs.
func (c Canvas) Viewed(camera geom.Camera) Canvas {
	const call = "Canvas.Viewed"
	if !c.isValid(call) {
		return Canvas{}
	}
	b := c.Bounds()
	projection := camera.Projection(b.W / b.H)
	// projection[10] is negative if and only if Near < Far.
	if camera.FOV < 0 || camera.FOV >= math.Pi || camera.Height < 0 || camera.Height == 0 && min(camera.Near, camera.Far) < 0 || projection[10] >= 0 {
		return c.fail(call, fmt.Errorf("the camera has FOV=%v, Height=%v, Near=%v and Far=%v; FOV must be from 0 to π, Height not negative, and Near between 0 and Far",
			camera.FOV, camera.Height, camera.Near, camera.Far))
	}
	// Keep the eye position out of the view matrix, where float32 would round it.
	eye := camera.Eye
	camera.Eye, camera.Target = [3]float32{}, geom.Vec3(camera.Target).Sub(eye)
	return c.setCamera(call, &scene3d.Camera{View: camera.View(), Projection: projection, Base: eye, Focus: geom.Vec3(camera.Target).Len()})
}

// Projected is [Canvas.Viewed] for view and projection matrices in OpenGL's convention.
func (c Canvas) Projected(view, projection [16]float32) Canvas {
	if !c.isValid("Canvas.Projected") {
		return Canvas{}
	}
	return c.setCamera("Canvas.Projected", &scene3d.Camera{View: view, Projection: projection})
}

func (c Canvas) setCamera(call string, camera *scene3d.Camera) Canvas {
	if c.style.style2D.Plane != nil {
		return c.fail(call, errors.New("an OnPlane canvas cannot have its own camera; draw to a target, and draw that on the plane"))
	}
	pixelsX, pixelsY := c.style.target.Size()
	width, height, b := float32(pixelsX), float32(pixelsY), c.Bounds()
	clipToCanvas := batch2d.Affine{A: b.W / 2, D: -b.H / 2, TX: float64(b.W / 2), TY: float64(b.H / 2)}
	pixelsToClip := batch2d.Affine{A: 2 / width, D: -2 / height, TX: -1, TY: 1}
	m := pixelsToClip.Then(*c.getTransform()).Then(clipToCanvas)
	onTarget := geom.Mat4{m.A, m.B, 0, 0, m.C, m.D, 0, 0, 0, 0, 0.5, 0, float32(m.TX), float32(m.TY), 0.5, 1}
	view, err := scene3d.NewView(camera, onTarget, width, height)
	if err != nil {
		return c.fail(call, err)
	}
	c.cloneStyle().style3D.View = c.device.engine.Renderers.Scene3D.Views.Get(&view)
	return c
}

// hasCamera is isValid for a call that needs a camera.
func (c *Canvas) hasCamera(call string) bool {
	if !c.isValid(call) {
		return false
	}
	if c.style.style3D.View == nil {
		c.fail(call, errNoCamera)
	}
	return c.style.style3D.View != nil
}

// Transformed returns a canvas whose 3D draws are first transformed by matrix, a
// model matrix. Its bottom row is taken as 0, 0, 0, 1.
func (c Canvas) Transformed(matrix [16]float32) Canvas {
	if !c.isValid("Canvas.Transformed") {
		return Canvas{}
	}
	s := &c.cloneStyle().style3D
	s.Model.Multiply((*geom.Mat4)(&matrix))
	s.Transformed = true
	return c
}

// Project converts a point of this canvas's 3D space to its 2D coordinates (world to
// screen), and reports whether it is in front of the camera. For a point behind the
// camera, x and y are on the side that the camera would turn to, for an off-screen marker.
func (c Canvas) Project(point [3]float32) (x, y float32, inFront bool) {
	if !c.hasCamera("Canvas.Project") {
		return 0, 0, false
	}
	v := c.style.style3D.View
	at := c.style.style3D.Model.Point(v, point)
	clip := v.ToClip.Apply([4]float32{at[0], at[1], at[2], 1})
	w := max(mathx.Abs(clip[3]), 1e-12*(mathx.Abs(clip[0])+mathx.Abs(clip[1])), 1e-30)
	x, y = c.getDrawState().ToPixels().Inverse().Apply((1+clip[0]/w)*v.Width/2, (1-clip[1]/w)*v.Height/2)
	return x, y, clip[2] >= 0
}

// Ray returns the world-space picking ray through x, y of this canvas (screen to
// world). It starts on the near plane, and its Direction has length 1.
func (c Canvas) Ray(x, y float32) geom.Ray {
	if !c.hasCamera("Canvas.Ray") {
		return geom.Ray{}
	}
	v := c.style.style3D.View
	x, y = c.getDrawState().ToPixels().Apply(x, y)
	return v.WorldRay(2*x/v.Width-1, 1-2*y/v.Height)
}

// OnPlane returns a canvas that draws 2D in world space: its point x, y is at
// origin + x·right + y·down. Its draws are unlit, fogged, depth-tested and sorted with
// the blended draws. Its 2D transform is reset to the identity.
func (c Canvas) OnPlane(origin, right, down [3]float32) Canvas {
	const call = "Canvas.OnPlane"
	if !c.hasCamera(call) {
		return Canvas{}
	}
	planeToLocal := geom.Mat4{right[0], right[1], right[2], 0, down[0], down[1], down[2], 0, 12: origin[0], origin[1], origin[2], 1}
	view, inWorld := c.style.style3D.View, c.style.style3D.Model.Times(&planeToLocal)
	plane, err := c.device.engine.Renderers.NewPlane(view, inWorld.Matrix(view), c.style.style3D.Lighting)
	if err != nil {
		return c.fail(call, err)
	}
	c.cloneStyle().style2D.Plane = plane
	c = c.withTransform(batch2d.Affine{A: 1, D: 1})
	return c
}
