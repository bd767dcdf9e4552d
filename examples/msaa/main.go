// Msaa draws one scene without and with multisampling, and magnifies the pixels
// under the mouse. Beside it are three kinds of shading aliasing, each
// without and with its fix, and its error against a 4x4 supersampled reference.
package main

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

const size, zoom = 320, 10

func main() {
	sides := []*target.Target{
		ex.Must(target.New(size, size, target.Options{Name: "left", Samples: 1})),
		ex.Must(target.New(size, size, target.Options{Name: "right", Samples: ex.Samples()})),
	}
	lens := draw.Rect{X: 188, Y: 96, W: size / zoom, H: 16}
	comparisons := newComparisons(ex.Samples())
	ex.Run(draw.Options{Title: "msaa", Width: 2*size + comparisonsWidth, Height: size + 16*zoom}, func(f *draw.Frame) error {
		for _, h := range comparisons {
			if err := h.update(f); err != nil {
				return err
			}
		}
		x, y := f.Input().Mouse()
		if dx, dy := f.Input().MouseDelta(); (dx != 0 || dy != 0) && x < 2*size {
			lens.X, lens.Y = float32(int(x)%size)-lens.W/2, float32(int(y))-lens.H/2
		}
		f.Screen().Clear(ex.Night)
		for i, side := range sides {
			drawScene(f.On(side), float32(f.Time()))
			c := f.Screen().Translated(float32(i*size), 0)
			c.Image(side, draw.Rect{W: size, H: size})
			c.Filtered(draw.Nearest).Image(draw.Part{Of: side, Rect: lens}, draw.Rect{Y: size, W: lens.W * zoom, H: lens.H * zoom})
			c.StrokeRect(lens, draw.Stroke{Width: 2}, draw.White)
			c.Text(fmt.Sprintf("%dx", f.Device().Samples(side)), 12, 8, draw.TextStyle{Size: 24})
		}
		for i, h := range comparisons {
			h.show(f.Screen().Translated(2*size, float32(i*comparisonHeight)))
		}
		return nil
	})
}

func drawScene(c draw.Canvas, t float32) {
	c.Clear(ex.Night)
	for i := range 24 {
		c.Translated(size/2, size/2).Rotated(float32(i)*math.Pi/12+0.05+t/20).FillRect(draw.Rect{X: 40, W: 110, H: 1.5}, ex.Sky)
	}
	c.Viewed(geom.Camera{}).Transformed(geom.Rotate(t/4, geom.Vec3{0, 1, 0})).Cube(geom.Vec3{}, geom.Vec3{1.8, 1.8, 1.8}, ex.Orange)
}
