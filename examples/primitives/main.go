// Primitives draws each 3D shape under the default light, with lines, a
// billboard and 2D drawing placed in the world. Drag to rotate the scene, and
// point at the floor to see where the mouse's ray meets it.
package main

import (
	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

type vec = geom.Vec3

func main() {
	orbit := geom.Orbit{Target: vec{0, 0.2, 0.4}, Yaw: -0.25, Pitch: -0.45, Distance: 8.5}
	tree := ex.ParsePixelArt(map[byte]draw.Color{'#': ex.Mint, '|': ex.Orange},
		"   #   ", "  ###  ", " ##### ", "  ###  ", " ##### ", "#######", "   |   ", "   |   ")
	ex.Run(draw.Options{Title: "primitives", Width: 800, Height: 500}, func(f *draw.Frame) error {
		ex.ControlOrbit(&orbit, f.Input())
		c := f.Screen().Viewed(orbit.Camera())
		c.Clear(ex.Night)
		c.Grid(8, 1, ex.Slate)

		c.Cube(vec{-3, 0.6, -1}, vec{1.2, 1.2, 1.2}, ex.Orange)
		c.WithMaterial(draw.Material{Metallic: 1, Roughness: 0.25}).Sphere(vec{-1, 0.75, -1}, 0.75, ex.Gold)
		c.Cylinder(vec{1, 0, -1}, vec{1, 1.4, -1}, 0.6, ex.Sky)
		c.Cone(vec{3, 0, -1}, vec{3, 1.6, -1}, 0.7, ex.Coral)
		c.Plane(vec{-3, 0.15, 2}, [2]float32{1.4, 1.4}, ex.Violet)
		for i, axis := range []vec{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
			from := vec{-1.4, 0.02, 1.6}
			c.Line3D(from, from.Add(axis), 4, []draw.Color{ex.Coral, ex.Mint, ex.Sky}[i])
		}
		c.Filtered(draw.Nearest).Billboard(tree, vec{0.9, 0.48, 2.2}, [2]float32{0.84, 0.96})

		sign := c.OnPlane(vec{2.1, 1, 2}, vec{0.01, 0, 0}, vec{0, -0.01, 0})
		sign.FillRoundedRect(draw.Rect{W: 180, H: 100}, 16, ex.Slate.Faded(0.9))
		sign.Text("2D in 3D", 90, 28, draw.TextStyle{Size: 36, Align: draw.AlignCenter})

		ray := c.Ray(f.Input().Mouse())
		if t, hit := ray.HitPlane(vec{}, vec{0, 1, 0}); hit {
			c.OnPlane(ray.At(t), vec{1, 0, 0}, vec{0, 0, 1}).StrokeCircle(0, 0, 0.25, draw.Stroke{Width: 0.05}, draw.White)
		}
		for _, label := range labels {
			if x, y, inFront := c.Project(label.position); inFront {
				ex.DrawCaption(c, label.text, x, y)
			}
		}
		return nil
	})
}

var labels = []struct {
	text     string
	position vec
}{
	{"Cube", vec{-3, 2, -1}}, {"Sphere", vec{-1, 2, -1}}, {"Cylinder", vec{1, 2.1, -1}}, {"Cone", vec{3, 2.1, -1}},
	{"Plane", vec{-3, 0, 2.9}}, {"Line3D", vec{-1, 0, 2.9}}, {"Billboard", vec{1, 0, 2.6}}, {"OnPlane", vec{3, 0, 2.3}},
}
