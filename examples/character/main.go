// Character shows skinned figures that blend from a walk to a run, each carrying a
// lantern in an arm that has an animation of its own. Drag to rotate the scene.
package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	ex "github.com/onepass/onepass/examples/example"
)

type vec = geom.Vec3

func main() {
	data := buildFigure()
	body, pose := ex.Must(draw.NewModel(data)), ex.Must(model.NewPose(data))
	walk, run, carry := data.FindAnimation("walk"), data.FindAnimation("run"), data.FindAnimation("carry")
	arm, forearm := data.FindNode("right arm"), data.FindNode("right forearm")
	shirts := []map[int]draw.Color{{0: ex.Coral}, {0: ex.Gold}, {0: ex.Mint}, {0: ex.Sky}, {0: ex.Violet}}
	gaitTimes := []float32{0.2, 0.8, 0.3, 0.7, 0.25}

	orbit := geom.Orbit{Target: vec{0, 0.9, 0}, Yaw: 0.9, Pitch: -0.2, Distance: 5.5}
	ex.Run(draw.Options{Title: "character", Width: 800, Height: 500}, func(f *draw.Frame) error {
		ex.ControlOrbit(&orbit, f.Input())
		c := f.Screen().Viewed(orbit.Camera()).Lit(draw.Light{Shadows: true, Intensity: 1.2})
		c = c.WithLook(draw.Look{Tone: draw.ToneNeutral, Fog: ex.Slate, FogStart: 6, FogDensity: 0.2})
		c.Clear(ex.Slate)
		c.Plane(vec{}, [2]float32{200, 200}, draw.RGB(140, 142, 156))
		for i, shirt := range shirts {
			runWeight := float32(1-math.Cos(f.Time()/2+0.8*float64(i))) / 2
			// Both gaits take the same time, so that the feet agree as they are blended.
			gaitTimes[i] = data.Loop(walk, gaitTimes[i]+f.Delta()*(0.9+0.7*runWeight))
			pose.Animate(walk, gaitTimes[i])
			pose.Blend(run, gaitTimes[i], runWeight)
			pose.BlendBranch(arm, carry, 0, 0.9)

			transform := geom.Translate(1.1*float32(i-2), 0, 0.5*float32(i-2))
			c.ModelWith(body, transform, draw.ModelOptions{Pose: pose, Colors: shirt})
			hand := c.Transformed(transform).Transformed(pose.NodeMatrix(forearm))
			hand.Cylinder(vec{0, -0.3, -0.1}, vec{0, -0.3, 0.35}, 0.015, ex.Night)
			hand.WithMaterial(draw.Material{Emissive: ex.Gold, Glow: 2}).Sphere(vec{0, -0.3, 0.4}, 0.08, ex.Gold)
		}
		return nil
	})
}
