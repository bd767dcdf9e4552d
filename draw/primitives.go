package draw

import (
	"fmt"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/render/scene3d"
)

// Cube draws an axis-aligned box. Each face has UVs from 0 to 1.
func (c Canvas) Cube(center, size [3]float32, col Color) {
	c.drawSized("Canvas.Cube", scene3d.UnitCube(), center, size, col)
}

// Sphere draws a UV sphere, whose maps wrap around its y axis.
func (c Canvas) Sphere(center [3]float32, radius float32, col Color) {
	c.drawSized("Canvas.Sphere", scene3d.UnitSphere(), center, [3]float32{radius, radius, radius}, col)
}

// Plane draws a horizontal rectangle that faces +y. size is along x and z.
func (c Canvas) Plane(center [3]float32, size [2]float32, col Color) {
	c.drawSized("Canvas.Plane", scene3d.UnitPlane(), center, [3]float32{size[0], 1, size[1]}, col)
}

// Cylinder draws a capped cylinder. from and to are the centers of its caps.
func (c Canvas) Cylinder(from, to [3]float32, radius float32, col Color) {
	c.drawBetween("Canvas.Cylinder", scene3d.UnitCylinder(), from, to, radius, col)
}

// Cone draws a capped cone from the center of its base to its tip.
func (c Canvas) Cone(base, tip [3]float32, radius float32, col Color) {
	c.drawBetween("Canvas.Cone", scene3d.UnitCone(), base, tip, radius, col)
}

// Capsule draws a cylinder with a hemisphere on each end. from and to are the
// centers of the hemispheres.
func (c Canvas) Capsule(from, to [3]float32, radius float32, col Color) {
	const call = "Canvas.Capsule"
	tip := geom.Vec3(to).Sub(from).Normalize().Mul(radius)
	if radius <= 0 || tip == (geom.Vec3{}) {
		c.drawSized(call, scene3d.UnitSphere(), from, [3]float32{radius, radius, radius}, col)
		return
	}
	c.drawBetween(call, scene3d.UnitTube(), from, to, radius, col)
	c.drawAlong(call, scene3d.UnitDome(), to, tip, radius, col)
	c.drawAlong(call, scene3d.UnitDome(), from, tip.Mul(-1), radius, col)
}

// Wireframe returns a canvas whose 3D primitives, meshes and models show only their
// triangles' edges, as [Canvas.Line3D] lines of that width. They use the draw's colour
// and the tint, but no material or mesh shader. A width of 0 restores filled surfaces.
func (c Canvas) Wireframe(width float32) Canvas {
	const call = "Canvas.Wireframe"
	if !c.isValid(call) {
		return Canvas{}
	}
	if !mathx.IsFinite(width) || width < 0 {
		return c.fail(call, fmt.Errorf("width is %v; it must not be negative, NaN or infinite", width))
	}
	c.cloneStyle().style3D.WireWidth = width * c.style.scale
	return c
}

func (c *Canvas) drawSized(call string, m *scene3d.Mesh, center, size [3]float32, col Color) {
	if size[0] <= 0 || size[1] <= 0 || size[2] <= 0 {
		c.getScene(call)
		return
	}
	c.drawMesh(call, m, &geom.Mat4{0: size[0], 5: size[1], 10: size[2], 12: center[0], center[1], center[2], 1}, col)
}

func (c *Canvas) drawBetween(call string, m *scene3d.Mesh, from, to geom.Vec3, radius float32, col Color) {
	y := to.Sub(from)
	if radius <= 0 || y == (geom.Vec3{}) {
		c.getScene(call)
		return
	}
	c.drawAlong(call, m, from, y, radius, col)
}

// drawAlong draws a unit primitive with its y axis mapped to the non-zero vector y.
func (c *Canvas) drawAlong(call string, m *scene3d.Mesh, from, y geom.Vec3, radius float32, col Color) {
	axis, away := y.Normalize(), geom.Vec3{0, 0, 1}
	if mathx.Abs(axis[2]) > 0.9 {
		away = geom.Vec3{0, -1, 0}
	}
	x := axis.Cross(away).Normalize().Mul(radius)
	z := x.Cross(axis)
	c.drawMesh(call, m, &geom.Mat4{x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, from[0], from[1], from[2], 1}, col)
}

// Line3D draws an unlit line whose width is in the pixels, or logical units, of the
// screen or target. It has a depth bias of a few pixels, so that it is visible on a
// coplanar surface. Having no size in the world, it casts no shadow.
func (c Canvas) Line3D(from, to [3]float32, width float32, col Color) {
	if s := c.getScene("Canvas.Line3D"); s != nil {
		s.Line(c.getDrawState3D(), from, to, width*c.style.scale, col.straight)
	}
}

// Grid draws a horizontal grid of cells by cells squares, centered on the origin, in
// lines one pixel wide. cells is at most 100,000.
func (c Canvas) Grid(cells int, spacing float32, col Color) {
	const call = "Canvas.Grid"
	s := c.getScene(call)
	if s == nil || cells <= 0 || spacing <= 0 {
		return
	}
	if cells > 100_000 {
		c.fail(call, fmt.Errorf("cells is %d; it must be at most 100,000", cells))
		return
	}
	state, half := c.getDrawState3D(), float32(cells)*spacing/2
	for i := range cells + 1 {
		at := float32(i)*spacing - half
		s.Line(state, geom.Vec3{at, 0, -half}, geom.Vec3{at, 0, half}, c.style.scale, col.straight)
		s.Line(state, geom.Vec3{-half, 0, at}, geom.Vec3{half, 0, at}, c.style.scale, col.straight)
	}
}

// Billboard draws src as an unlit, blended sprite that faces the camera. size is in
// world units. It uses the canvas's tint, blend and filter. An entire source is
// mipmapped under any filter, and a [Part] only under Mipmapped.
func (c Canvas) Billboard(src Source, center [3]float32, size [2]float32) {
	const call = "Canvas.Billboard"
	var ref paint.Source
	if s := c.getScene(call); s != nil && c.resolveSource(call, src, &ref) {
		s.Billboard(c.getDrawState3D(), &ref, c.state.Filter, center, size)
	}
}
