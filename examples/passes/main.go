// Passes shows the plan of its own frames as they run. Choose a policy: the
// images are the same under each, while the passes, their ops and the traffic
// change. Space steps through the policies, and 1 to 4 pick one.
//
// A frame shows the plan of the one before, so use -frames 2 with -o.
package main

import (
	"fmt"
	"strings"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/ui"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

const imageWidth, imageHeight = 280, 244

var policies = []string{msaa.Auto.String(), msaa.StoreAll.String(), msaa.PerSwitch.String(), msaa.SeparateResolve.String()}

// controls is what the panels remember.
type controls struct {
	gui        ui.UI
	pass       int
	inspecting bool
	megabytes  [120]float32 // of the latest frames
}

func main() {
	var panels controls
	ex.Run(draw.Options{Title: "passes", Width: 960, Height: 540}, func(f *draw.Frame) error {
		cubes := f.Scratch(imageWidth, imageHeight, target.Options{Name: "solids", Samples: ex.Samples()})
		shapes := f.Scratch(imageWidth, imageHeight, target.Options{Name: "shapes", Samples: ex.Samples()})
		drawTargets(f.On(cubes), f.On(shapes), float32(f.Time()))
		c, report := f.Screen(), f.Device().Report()
		c.Clear(ex.Night)
		c.Image(cubes, draw.Rect{X: 16, Y: 16, W: imageWidth, H: imageHeight})
		c.Image(shapes, draw.Rect{X: 16, Y: 32 + imageHeight, W: imageWidth, H: imageHeight})
		panels.showPlan(f, report)
		return panels.choosePolicy(f, report)
	})
}

// drawTargets goes back and forth between two targets.
func drawTargets(cubes, shapes draw.Canvas, t float32) {
	cubes.Clear(ex.Slate)
	cubes = cubes.Viewed(geom.Camera{Eye: geom.Vec3{0, 2.5, 4}})
	for i, color := range []draw.Color{ex.Coral, ex.Gold, ex.Sky} {
		angle := t/2 + 2.094*float32(i)
		cubes.Transformed(geom.Rotate(angle, geom.Vec3{0, 1, 0})).Cube(geom.Vec3{1.1, 0, 0}, geom.Vec3{1, 1, 1}, color)
		if i == 0 {
			shapes.Clear(ex.Slate)
		}
		shapes.Translated(imageWidth/2, imageHeight/2).Rotated(angle).FillRect(draw.Rect{X: 20, Y: -25, W: 70, H: 50}, color)
	}
}

func toMegabytes(t msaa.Traffic) float32 { return float32(t.Read+t.Written) / 1e6 }

func (c *controls) choosePolicy(f *draw.Frame, r msaa.Report) error {
	policy := int(r.Policy)
	if !c.gui.TookKeyboard(f) {
		in := f.Input()
		if in.Pressed(target.KeySpace) {
			policy = (policy + 1) % len(policies)
		}
		for i := range policies {
			if in.Pressed(target.Key1 + target.Key(i)) {
				policy = i
			}
		}
	}
	copy(c.megabytes[:], c.megabytes[1:])
	c.megabytes[len(c.megabytes)-1] = toMegabytes(r.Traffic())
	c.gui.Panel(f, "Policy", draw.Rect{X: 312, Y: 16, W: 270}, func(p ui.Panel) {
		p.Choice("", &policy, policies...)
		p.Plot("Modelled traffic, MB a frame", c.megabytes[:])
		p.Label(fmt.Sprintf("%d passes, %d draw calls\n%.2f GB/s at 60 fps", len(r.Passes), r.DrawCalls(), r.Traffic().GBPerSecond(60)))
		if p.Checkbox("Inspector", &c.inspecting) {
			f.Device().SetInspector(c.inspecting)
		}
	})
	if policy == int(r.Policy) {
		return nil
	}
	return f.Device().SetPolicy(msaa.Policy(policy))
}

func (c *controls) showPlan(f *draw.Frame, r msaa.Report) {
	c.gui.Panel(f, "The last frame's passes", draw.Rect{X: -16, Y: 16, W: 346}, func(p ui.Panel) {
		if len(r.Passes) == 0 {
			p.Label("The plan appears when the first frame has ended.")
			return
		}
		var names []string
		for i, pass := range r.Passes {
			names = append(names, fmt.Sprintf("%d  %s, %dx, %.1f MB", i+1, pass.Target, pass.Samples, toMegabytes(pass.Traffic())))
		}
		c.pass = min(c.pass, len(names)-1)
		p.List(&c.pass, names, 7)
		p.Label(describePass(r.Passes[c.pass]))
	})
}

func describePass(p msaa.Pass) string {
	paragraphs := []string{"Why: " + p.Reason}
	for _, a := range p.Attachments {
		paragraphs = append(paragraphs, fmt.Sprintf("%v\n%v: %s\n%v: %s", a.Aspect, a.Load, a.LoadReason, a.Store, a.StoreReason))
	}
	return strings.Join(paragraphs, "\n\n")
}
