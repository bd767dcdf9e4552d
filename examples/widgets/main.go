// Widgets shows every widget of package ui, steering a ring of shapes. Drag
// outside the panels to rotate it. Tab gives the widgets the keyboard. While the
// ring is still, no frames are drawn.
package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/ui"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

var counts = []string{"Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Eleven", "Twelve"}

type ring struct {
	name         string
	shape, count int
	size, angle  float32
	color        draw.Color
	spins        bool
}

func main() {
	var gui ui.UI
	start := ring{name: "Carousel", count: 4, size: 26, color: ex.Mint, spins: true}
	r, heights := start, make([]float32, 100)
	ex.Run(draw.Options{Title: "widgets", Width: 900, Height: 480, InlineComposing: true}, func(f *draw.Frame) error {
		if dx, _ := f.Input().MouseDelta(); f.Input().Held(target.MouseLeft) && !gui.TookPointer(f) {
			r.angle += dx / 100
		} else if r.spins {
			r.angle += f.Delta()
		} else {
			f.Device().Idle(0)
		}
		for i := range heights {
			heights[i] = float32(math.Sin(float64(r.angle) + float64(i)/8))
		}
		r.draw(f.Screen())

		gui.Panel(f, "Ring", draw.Rect{X: 16, Y: 16}, func(p ui.Panel) {
			p.TextField("Name", &r.name)
			p.Choice("Shape", &r.shape, "Circle", "Square")
			p.Slider("Size", &r.size, 4, 48)
			p.Color("Colour", &r.color)
			p.List(&r.count, counts, 5)
			p.Row(2)
			p.Checkbox("Spin", &r.spins)
			if p.Button("Reset") {
				r = start
			}
		})
		gui.Panel(f, "Motion", draw.Rect{X: -16, Y: -16, W: 220}, func(p ui.Panel) {
			p.Plot("Height", heights)
			p.Label("Drag a title to move its panel, or click it to fold it away.")
			if p.Button("Open the inspector") {
				f.Device().SetInspector(true)
			}
		})
		return nil
	})
}

func (r *ring) draw(c draw.Canvas) {
	c.Clear(ex.Night)
	c = c.Translated(c.Bounds().Center())
	c.Text(r.name, 0, -14, draw.TextStyle{Size: 24, Align: draw.AlignCenter})
	count, corner := r.count+3, r.size
	if r.shape == 1 {
		corner = 3
	}
	for i := range count {
		spoke := c.Rotated(r.angle + 2*math.Pi*float32(i)/float32(count))
		spoke.FillRoundedRect(draw.Rect{X: 120 - r.size, Y: -r.size, W: 2 * r.size, H: 2 * r.size}, corner, r.color)
	}
}
