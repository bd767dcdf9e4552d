// Lights shows a directional light, two point lights and a spot light, which all cast shadows, on
// plastic and metal from polished to rough. Drag to rotate the scene.
package main

import (
	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

type vec = geom.Vec3

func main() {
	orbit := geom.Orbit{Target: vec{0, 0, 0.4}, Yaw: -0.25, Pitch: -0.5, Distance: 9.5}
	ex.Run(draw.Options{Title: "lights", Width: 800, Height: 500}, func(f *draw.Frame) error {
		ex.ControlOrbit(&orbit, f.Input())
		rotation := geom.Rotate(float32(f.Time())/2, vec{0, 1, 0})
		lights := []draw.Light{
			{Kind: draw.Point, Position: rotation.Point(vec{-3.4, 1.3, 2.2}), Color: ex.Coral, Intensity: 4, Range: 7, Shadows: true},
			{Kind: draw.Point, Position: rotation.Point(vec{3.6, 1.3, -2.2}), Color: ex.Sky, Intensity: 4, Range: 7, Shadows: true},
			{Kind: draw.Spot, Position: vec{2.5, 4, 3}, Direction: vec{-0.1, -1, -0.4}, Angle: 0.35, Color: ex.Mint, Intensity: 16, Shadows: true},
			{Direction: vec{0.8, -0.7, -0.3}, Color: draw.RGB(255, 236, 210), Intensity: 0.5, Shadows: true, Cascades: 2, Range: 25},
			{Kind: draw.Ambient, Color: draw.RGB(120, 128, 160), Ground: draw.RGB(60, 56, 62)},
		}
		c := f.Screen().Viewed(orbit.Camera()).Lit(lights...)
		c.Clear(ex.Night)
		c.WithMaterial(draw.Material{Roughness: 0.9}).Cube(vec{0, -0.1, 0}, vec{9, 0.2, 8}, draw.RGB(140, 142, 156))
		for i := range 5 {
			x, roughness := 1.3*float32(i-2), 0.15+0.2*float32(i)
			c.WithMaterial(draw.Material{Roughness: roughness}).Sphere(vec{x, 0.5, 0.9}, 0.5, ex.Violet)
			c.Cylinder(vec{x, 0, -0.9}, vec{x, 0.8, -0.9}, 0.3, ex.Mist)
			c.WithMaterial(draw.Material{Metallic: 1, Roughness: roughness}).Sphere(vec{x, 1.3, -0.9}, 0.5, ex.Gold)
		}
		markers := c.WithMaterial(draw.Material{Unlit: true, NoShadow: true})
		for _, light := range lights[:2] {
			markers.Sphere(light.Position, 0.09, light.Color.Lerp(draw.White, 0.5))
		}
		return nil
	})
}
