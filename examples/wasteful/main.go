// Wasteful draws a small scene with three common inefficiencies, and captures its tenth
// frame to the page that -capture names, to show the report's advice.
package main

import (
	"flag"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

var page = flag.String("capture", "", "write the tenth frame's report to `FILE.html`")

func main() {
	// Inefficiency: no later frame tests against this depth.
	world := ex.Must(target.New(640, 400, target.Options{Name: "world", Samples: ex.Samples(), Keep: target.KeepDepth}))
	small := ex.Must(target.New(320, 200, target.Options{Name: "inset"}))
	frames := 0

	ex.Run(draw.Options{Title: "wasteful", Width: 640, Height: 400}, func(f *draw.Frame) error {
		drawWorld(f.On(world), float32(f.Time()))

		// Inefficiency: the previous contents are loaded, though this draw hides it.
		c := f.On(small).Tinted(draw.RGB(150, 170, 255))
		c.Image(world, c.Bounds())

		c = f.Screen()
		c.Image(world, c.Bounds())
		c.Image(small, draw.Rect{X: 464, Y: 16, W: 160, H: 100})
		drawPips(c)

		if frames++; frames == 9 && *page != "" {
			return f.Device().Capture(*page)
		}
		return nil
	})
}

func drawWorld(c draw.Canvas, seconds float32) {
	c.Clear(ex.Night.Faded(0.99))
	c = c.Viewed(geom.Camera{Eye: geom.Vec3{0, 4, 7}}).Lit(draw.Light{Direction: geom.Vec3{1, -2, -1}, Shadows: true, ShadowSize: 512})
	c.Cylinder(geom.Vec3{0, -0.2, 0}, geom.Vec3{}, 3.4, ex.Mist)
	for i, col := range ex.Bright {
		c.Transformed(geom.Rotate(seconds+float32(i), geom.Vec3{0, 1, 0})).Cube(geom.Vec3{2, 0.5, 0}, geom.Vec3{1, 1, 1}, col)
	}
}

// drawPips has the third inefficiency: each pip changes the blend twice.
func drawPips(c draw.Canvas) {
	for i := range 38 {
		x := float32(24 + 16*i)
		c.Blended(draw.BlendMultiply).FillCircle(x+2, 378, 6, ex.Slate)
		c.FillCircle(x, 376, 6, ex.Bright[i%len(ex.Bright)])
	}
}
