// Paths shows curves, holes, fill rules, joins, caps and dashes, and a
// translucent stroke that blends once where it crosses itself.
package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

func main() {
	var heart, gear, star, knot draw.Path
	heart.MoveTo(0, -26)
	heart.CubicTo(24, -76, 104, -20, 0, 54)
	heart.CubicTo(-104, -20, -24, -76, 0, -26)
	heart.Close()

	for i := range 20 {
		gear.Arc(0, 0, []float32{58, 45}[i%2], float32(i)*math.Pi/10, 0.22)
	}
	gear.Close()
	gear.MoveTo(20, 0)
	gear.Arc(0, 0, 20, 0, -2*math.Pi) // winding the other way makes a hole

	for i := range 7 {
		sin, cos := math.Sincos(float64(i) * 6 * math.Pi / 7)
		star.LineTo(float32(62*sin), float32(-62*cos))
	}
	star.Close()

	knot.MoveTo(-58, 40)
	knot.CubicTo(150, -80, -150, -80, 58, 40)

	ex.Run(draw.Options{Title: "paths", Width: 720, Height: 400}, func(f *draw.Frame) error {
		screen, t := f.Screen(), float32(f.Time())
		screen.Clear(ex.Night)
		cell := func(index int, label string) draw.Canvas { return ex.GetCell(screen, index, 4, 2, label) }

		cell(0, "curves").FillPath(&heart, ex.Coral)
		cell(1, "arcs and a hole").Rotated(t/2).FillPath(&gear, ex.Orange)
		star.Rule = draw.NonZero
		cell(2, "NonZero").FillPath(&star, ex.Gold)
		star.Rule = draw.EvenOdd
		cell(3, "EvenOdd").FillPath(&star, ex.Gold)

		joins, caps := cell(4, "miter, round, bevel"), cell(5, "butt, round, square")
		for i := range 3 {
			y := float32(i*40 - 40)
			joins.StrokePolyline([][2]float32{{-40, y + 18}, {0, y - 14}, {40, y + 18}}, draw.Stroke{Width: 16, Join: draw.Join(i)}, ex.Mint)
			caps.StrokeLine(-44, y, 44, y, draw.Stroke{Width: 22, Cap: draw.Cap(i)}, ex.Sky)
			caps.StrokeLine(-44, y, 44, y, draw.Stroke{Width: 2}, ex.Night)
		}

		cell(6, "dashes").StrokePath(&heart, draw.Stroke{
			Width: 5, Cap: draw.RoundCap, Join: draw.RoundJoin, Dashes: []float32{14, 10, 0, 10}, DashOffset: -30 * t,
		}, ex.Violet)

		c := cell(7, "blends once")
		c.FillRect(draw.Rect{X: -64, Y: -4, W: 128, H: 12}, ex.Mist)
		c.StrokePath(&knot, draw.Stroke{Width: 20, Cap: draw.RoundCap}, ex.Coral.Faded(0.6))
		return nil
	})
}
