// Cubemap draws a scene into the six faces of a cube target in every frame, and
// reflects it in a ball with a mesh shader. Drag to rotate the view.
package main

import (
	"embed"
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

//go:generate go run github.com/onepass/onepass/shaders/gen mirror.glsl
//go:embed mirror.shader
var files embed.FS

var (
	ball  = geom.Vec3{0, 1.5, 0}
	floor = draw.Material{BaseMap: ex.NewCheckerboard(12, 32, ex.Mist, ex.Slate), Roughness: 0.9}
)

func main() {
	mirror := ex.Must(shaders.Load(files, "mirror.shader"))
	cube := ex.Must(target.New(256, 256, target.Options{
		Name: "surroundings", Shape: target.Cube, Format: target.RGBA8SRGB, Mipmaps: true, Samples: ex.Samples(),
	}))
	uniforms := struct{ Surroundings *target.Target }{cube}
	orbit := geom.Orbit{Target: geom.Vec3{0, 0.9, 0}, Yaw: 0.3, Pitch: -0.35, Distance: 9}

	ex.Run(draw.Options{Title: "cubemap", Width: 800, Height: 500}, func(f *draw.Frame) error {
		t := float32(f.Time())
		for face := range 6 {
			drawSurroundings(f.On(cube.Slice(0, face)).Projected(geom.CubeView(ball, face), geom.Perspective(math.Pi/2, 1, 0.1, 50)), t)
		}

		ex.ControlOrbit(&orbit, f.Input())
		c := f.Screen().Viewed(orbit.Camera())
		drawSurroundings(c, t)
		c.Shaded(mirror, &uniforms).Sphere(ball, 1.4, draw.RGB(225, 225, 230))

		for face, name := range []string{"+x", "-x", "+y", "-y", "+z", "-z"} {
			r := draw.Rect{X: 10 + 62*float32(face), Y: 10, W: 56, H: 56}
			c.Image(cube.Slice(0, face), r)
			c.StrokeRect(r, draw.Stroke{Width: 2}, ex.Night)
			c.Text(name, r.X+r.W/2, r.Y+r.H+2, draw.TextStyle{Size: 14, Color: ex.Night, Align: draw.AlignCenter})
		}
		return nil
	})
}

func drawSurroundings(c draw.Canvas, t float32) {
	c.Clear(ex.Sky.Lerp(draw.White, 0.4))
	c.WithMaterial(floor).Plane(geom.Vec3{}, [2]float32{14, 14}, draw.White)
	for i, col := range ex.Bright {
		arm := c.Transformed(geom.Rotate(t/4+float32(i)*math.Pi/3+0.2, geom.Vec3{0, 1, 0}))
		switch i % 3 {
		case 0:
			arm.Cube(geom.Vec3{3.4, 0.6, 0}, geom.Vec3{1.2, 1.2, 1.2}, col)
		case 1:
			arm.Sphere(geom.Vec3{3.4, 0.6, 0}, 0.6, col)
		default:
			arm.Cone(geom.Vec3{3.4, 0, 0}, geom.Vec3{3.4, 1.6, 0}, 0.6, col)
		}
	}
}
