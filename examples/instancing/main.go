// Instancing draws 10,000 cubes and spheres in alternation, each with its own
// transform and colour. onepass culls them and makes one draw call for each
// mesh. Drag to rotate the field.
package main

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

const gridSize = 100

func main() {
	orbit := geom.Orbit{Target: geom.Vec3{0, -3, 0}, Yaw: -0.6, Pitch: -0.62, Distance: 42}
	ex.Run(draw.Options{Title: "instancing", Width: 800, Height: 500}, func(f *draw.Frame) error {
		ex.ControlOrbit(&orbit, f.Input())
		c := f.Screen().Viewed(orbit.Camera())
		c.Clear(ex.Night)
		for i := range gridSize * gridSize {
			column, row := i%gridSize, i/gridSize
			x, z := float32(column-gridSize/2), float32(row-gridSize/2)
			wave := float32(math.Sin(math.Hypot(float64(x), float64(z))/3 - 2*f.Time()))
			here := c.Transformed(geom.Translate(x, 1.5*wave, z).Mul(geom.Rotate(wave, geom.Vec3{z, 0, -x})))
			color := ex.Sky.Lerp(ex.Violet, float32(column)/gridSize).Lerp(ex.Orange, wave)
			if (column+row)%2 == 0 {
				here.Cube(geom.Vec3{}, geom.Vec3{0.65, 0.65, 0.65}, color)
			} else {
				here.Sphere(geom.Vec3{}, 0.4, color)
			}
		}

		label := fmt.Sprint(gridSize*gridSize, " cubes and spheres")
		if calls := f.Device().Report().DrawCalls(); calls > 0 {
			label += fmt.Sprintf(" and this label: %d draw calls", calls)
		}
		width, _ := draw.MeasureText(label, draw.TextStyle{})
		c.FillRoundedRect(draw.Rect{X: 12, Y: 12, W: width + 24, H: 34}, 8, ex.Night.Faded(0.85))
		c.Text(label, 24, 20, draw.TextStyle{})
		return nil
	})
}
