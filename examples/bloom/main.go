// Bloom draws 3D primitives that are brighter than white, in a group whose bloom makes
// them glow. Hold Space to see the scene without it, and drag to rotate it.
package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

func main() {
	orbit := geom.Orbit{Target: geom.Vec3{0, 0.1, 0}, Pitch: -0.4, Distance: 8.5}
	ex.Run(draw.Options{Title: "bloom", Width: 800, Height: 500}, func(f *draw.Frame) error {
		ex.ControlOrbit(&orbit, f.Input())
		style := draw.GroupStyle{Bloom: 1, BloomBlur: 24, BloomThreshold: 1}
		if f.Input().Held(target.KeySpace) {
			style.Bloom = 0
		}
		c := f.Screen()
		c.Group(style, func(c draw.Canvas) { drawScene(c.Viewed(orbit.Camera()), float32(f.Time())) })
		ex.DrawCaption(c, "Hold Space for no glow", c.Bounds().W/2, c.Bounds().H-26)
		return nil
	})
}

func drawScene(c draw.Canvas, t float32) {
	c.Clear(ex.Night.Lerp(draw.Black, 0.5))
	lights := []draw.Light{{Kind: draw.Ambient, Color: ex.Slate}}
	for i, col := range ex.Bright {
		sin, cos := math.Sincos(float64(t/3+0.3) + float64(i)*math.Pi/3)
		position := geom.Vec3{2.6 * float32(cos), 0.8 + 0.3*float32(math.Sin(float64(t)+2*float64(i))), 2.6 * float32(sin)}
		lights = append(lights, draw.Light{Kind: draw.Point, Position: position, Color: col, Intensity: 1.5})
		c.WithMaterial(draw.Material{Emissive: col, Glow: 3}).Sphere(position, 0.25, draw.Black)
	}
	c = c.Lit(lights...)
	c.WithMaterial(draw.Material{Roughness: 0.6}).Cylinder(geom.Vec3{0, -0.2, 0}, geom.Vec3{}, 3.8, ex.Slate)
	tower := c.Transformed(geom.Rotate(0.6-t/4, geom.Vec3{0, 1, 0}))
	tower.Cube(geom.Vec3{0, 1, 0}, geom.Vec3{1.1, 2, 1.1}, ex.Mist)
	for i := range 3 {
		tower.WithMaterial(draw.Material{Emissive: ex.Sky, Glow: 4}).Cube(geom.Vec3{0, 0.5 + float32(i)/2, 0}, geom.Vec3{1.14, 0.05, 1.14}, draw.Black)
	}
}
