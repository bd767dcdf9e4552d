package main

import (
	"cmp"
	"fmt"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/draw/ui"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

const (
	margin        = 14
	shownWarnings = 3
	panelWidth    = 200
	// In a window narrower than this, the panel is along the bottom.
	narrowWindow = 480
)

// column writes paragraphs one below another.
type column struct {
	canvas   draw.Canvas
	y, width float32
}

func (c *column) write(s string, size float32, color draw.Color) {
	style := draw.TextStyle{Size: size, Color: color, Width: max(c.width, 1)}
	c.canvas.Text(s, margin, c.y, style)
	_, height := draw.MeasureText(s, style)
	c.y += height + 3
}

func (v *viewer) drawOverlay(c draw.Canvas, d *draw.Device) {
	b := c.Bounds()
	text := column{canvas: c, y: margin, width: b.W - 2*margin}
	if b.W >= narrowWindow {
		text.width -= panelWidth + margin
	}
	if v.showReport {
		c.FillRect(b, ex.Night.Faded(0.6))
	}
	if v.model == nil {
		text.write("Drop a model or an .hdr panorama here", 20, draw.White)
	} else {
		v.describeModel(&text)
	}
	if v.loadError != nil {
		text.write(v.loadError.Error(), 15, ex.Coral)
	}
	if v.showReport {
		text.write(d.Report().String(), 12, draw.White)
	}
	keys := fmt.Sprintf("M  MSAA (%dx)      R  report      W  wires      Space  pause      F  frame      Esc  quit", d.Samples(d.Screen()))
	c.Text(keys, margin, b.H-margin-14, draw.TextStyle{Size: 13, Color: ex.Mist})
}

func (v *viewer) describeModel(text *column) {
	data := v.model.Data()
	text.write(v.name, 20, draw.White)
	text.write(fmt.Sprint("Triangles: ", v.triangles), 13, ex.Mist)
	if v.animation != restPose {
		seconds, duration := v.playhead()
		name := cmp.Or(sanitizeLine(data.Animations[v.animation].Name), "Animation")
		text.write(fmt.Sprintf("%s (%d of %d): %.2f of %.2f s", name, v.animation+1, len(data.Animations), seconds, duration), 13, ex.Mint)
	} else if len(data.Animations) > 0 {
		text.write("Rest pose", 13, ex.Mint)
	}
	listChoices(text, "N  animations", len(data.Animations), v.animation, func(i int) string { return data.Animations[i].Name })
	listChoices(text, "C  cameras", len(data.Cameras), v.camera, func(i int) string { return data.Cameras[i].Name })
	listChoices(text, "V  variants", len(data.Variants), v.variant, func(i int) string { return data.Variants[i] })
	if len(data.Lights) > 0 {
		lights, chosen := [...]string{"studio", "the file's"}, 0
		if v.usesFileLights {
			chosen = 1
		}
		listChoices(text, "L  lights", len(lights), chosen, func(i int) string { return lights[i] })
	}
	for i, warning := range data.Warnings {
		if i == shownWarnings {
			text.write(fmt.Sprintf("and %d more in the terminal", len(data.Warnings)-i), 13, ex.Gold)
			break
		}
		text.write(sanitizeLine(warning), 13, ex.Gold)
	}
}

// controls is the state of the panel.
type controls struct {
	gui ui.UI
	// poses names the rest pose, then each animation of posesOf.
	poses   []string
	posesOf *model.Model
}

var noInput target.Input

// getUnconsumedInput returns the input of the pointer and of the keys, or none where the
// panel took it.
func (c *controls) getUnconsumedInput(f *draw.Frame) (pointer, keys *target.Input) {
	pointer, keys = f.Input(), f.Input()
	if c.gui.TookPointer(f) {
		pointer = &noInput
	}
	if c.gui.TookKeyboard(f) {
		keys = &noInput
	}
	return pointer, keys
}

func (v *viewer) drawControls(f *draw.Frame) {
	transform := draw.Rect{X: -margin, Y: margin, W: panelWidth}
	if b := f.Screen().Bounds(); b.W < narrowWindow {
		transform = draw.Rect{X: margin, Y: -2.5 * margin, W: max(b.W-2*margin, 1), H: b.H / 4}
	}
	v.controls.gui.Panel(f, "View", transform, func(p ui.Panel) {
		smooth := f.Device().Samples(f.Device().Screen()) > 1
		p.Row(2)
		if p.Checkbox("MSAA", &smooth) {
			v.toggleMSAA(f.Device())
		}
		p.Checkbox("Report", &v.showReport)
		if p.Button("Frame the model") {
			v.orbit = v.home
		}
		if v.model != nil && len(v.model.Data().Animations) > 0 {
			v.animationControls(p)
		}
	})
}

func (v *viewer) animationControls(p ui.Panel) {
	c := &v.controls
	if data := v.model.Data(); data != c.posesOf {
		c.poses, c.posesOf = []string{"Rest pose"}, data
		for i, animation := range data.Animations {
			c.poses = append(c.poses, cmp.Or(sanitizeLine(animation.Name), fmt.Sprint("Animation ", i+1)))
		}
	}
	pose := v.animation - restPose
	if p.List(&pose, c.poses, min(len(c.poses), 6)) {
		v.play(pose + restPose)
	}
	if v.animation == restPose {
		return
	}
	p.Checkbox("Paused", &v.paused)
	seconds, duration := v.playhead()
	if p.Slider("Time", &seconds, 0, duration) {
		// At its very end an animation has looped.
		v.seconds, v.paused = float64(min(seconds, duration*0.9999)), true
	}
}
