// Shapes draws every shape, filled and outlined, in one draw call.
package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

func main() {
	box, stroke := draw.Rect{X: -52, Y: -36, W: 104, H: 72}, draw.Stroke{Width: 3, Join: draw.RoundJoin}
	star := make([][2]float32, 10)
	for i := range star {
		sin, cos := math.Sincos(float64(i) * math.Pi / 5)
		radius := []float64{50, 22}[i%2]
		star[i] = [2]float32{float32(radius * sin), float32(4 - radius*cos)}
	}
	checker := ex.NewCheckerboard(6, 16, ex.Sky, draw.White)

	ex.Run(draw.Options{Title: "shapes", Width: 720, Height: 480}, func(f *draw.Frame) error {
		screen, t := f.Screen(), float32(f.Time())
		screen.Clear(ex.Night)
		index := -1
		next := func(label string) (c draw.Canvas, fill, line draw.Color) {
			index++
			line = ex.Bright[index%len(ex.Bright)]
			return ex.GetCell(screen, index, 4, 3, label), line.Faded(0.35), line
		}

		c, fill, line := next("Rect")
		c.FillRect(box, fill)
		c.StrokeRect(box, draw.Stroke{Width: 4}, line)

		c, fill, line = next("RoundedRect")
		c.FillRoundedRect(box, 18, fill)
		c.StrokeRoundedRect(box, 18, stroke, line)

		c, fill, line = next("Circle")
		c.FillCircle(0, 0, 44, fill)
		c.StrokeCircle(0, 0, 44, stroke, line)

		c, fill, line = next("Ellipse")
		c = c.Rotated(t/2 - 0.4)
		c.FillEllipse(0, 0, 56, 30, fill)
		c.StrokeEllipse(0, 0, 56, 30, stroke, line)

		c, fill, line = next("Sector")
		c.FillSector(0, 0, 44, 0.6, 2*math.Pi-1.2, fill)
		c.StrokeSector(0, 0, 44, 0.6, 2*math.Pi-1.2, stroke, line)

		c, _, line = next("Arc")
		c.StrokeCircle(0, 0, 40, draw.Stroke{Width: 12}, ex.Slate)
		c.StrokeArc(0, 0, 40, 3*t-math.Pi/2, 4, draw.Stroke{Width: 12, Cap: draw.RoundCap}, line)

		c, _, line = next("Line")
		for i, width := range []float32{0.25, 0.5, 1, 2, 4, 8} {
			x := float32(i*18 - 56)
			c.StrokeLine(x, 40, x+22, -40, draw.Stroke{Width: width, Cap: draw.RoundCap}, line)
		}

		c, _, line = next("Polyline")
		c.StrokePolyline([][2]float32{{-56, 32}, {-30, -8}, {-10, 22}, {16, -36}, {32, 4}, {56, -26}}, draw.Stroke{Width: 6}, line)

		c, fill, line = next("Polygon")
		c.FillPolygon(star, fill)
		c.StrokePolygon(star, stroke, line)

		c, _, _ = next("coloured Triangles")
		c.Triangles(nil, []draw.Vertex{{Y: -44, Color: ex.Coral}, {X: 52, Y: 42, Color: ex.Mint}, {X: -52, Y: 42, Color: ex.Sky}}, nil)

		c, _, _ = next("textured Triangles")
		c.Triangles(checker, []draw.Vertex{
			{X: -36, Y: -40}, {X: 58, Y: -30, U: 1}, {X: -58, Y: 30, V: 1}, {X: 36, Y: 40, U: 1, V: 1},
		}, []uint32{0, 1, 2, 2, 1, 3})

		c, fill, line = next("a tiny circle, zoomed")
		c = c.Scaled(40000, 40000)
		c.FillCircle(0, 0, 0.001, fill)
		c.StrokeCircle(0, 0, 0.001, draw.Stroke{Width: 0.0001, Dashes: []float32{math.Pi / 10000}}, line)
		return nil
	})
}
