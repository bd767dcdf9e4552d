// Paint shows gradients, tint, six blends, nested clips, a 2D camera that
// finds the mouse in its world, and pixel-art scaling.
package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

var box = draw.Rect{X: -70, Y: -52, W: 140, H: 104}

func main() {
	blendTarget := ex.Must(target.New(140, 104, target.Options{Name: "blends", Samples: ex.Samples()}))
	tiny := ex.Must(target.New(34, 25, target.Options{Name: "pixel art", Samples: 1}))
	checker := ex.NewCheckerboard(8, 8, draw.White, draw.RGB(150, 150, 150))
	var disc draw.Path
	disc.Ellipse(0, 0, 56, 56)

	ex.Run(draw.Options{Title: "paint", Width: 720, Height: 510}, func(f *draw.Frame) error {
		screen, t := f.Screen(), float32(f.Time())
		screen.Clear(ex.Night)
		cell := func(index int, label string) draw.Canvas { return ex.GetCell(screen, index, 4, 3, label) }

		sunset := []draw.Stop{{Offset: 0, Color: ex.Gold}, {Offset: 0.5, Color: ex.Coral}, {Offset: 1, Color: ex.Violet}}
		cell(0, "linear gradient").WithLinearGradient(-70, -52, 70, 52, sunset...).FillRoundedRect(box, 14, draw.White)
		cell(1, "radial gradient").WithRadialGradient(-20, -20, 84, sunset...).FillCircle(0, 0, 54, draw.White)

		c := cell(2, "tint")
		for i, col := range ex.Bright {
			c.Tinted(col).Image(checker, draw.Rect{X: float32(i%3*48 - 70), Y: float32(i/3*48 - 46), W: 44, H: 44})
		}

		c = cell(3, "nested clips").ClippedPath(&disc)
		c.FillRect(draw.Rect{X: -60, Y: -60, W: 120, H: 120}, ex.Slate)
		c = c.Rotated(t/2 - 0.4).Clipped(draw.Rect{X: -70, Y: -24, W: 140, H: 48})
		c.FillCircle(0, 0, 99, ex.Mint)
		c.Text("clipped", 0, -24, draw.TextStyle{Size: 40, Color: ex.Night, Align: draw.AlignCenter})

		for i, name := range []string{"Alpha", "Add", "Multiply", "Screen", "Replace", "Erase"} {
			drawBlend(f.On(blendTarget), draw.Blend(i))
			cell(4+i, "Blend"+name).Image(blendTarget, box)
		}

		drawWorld(cell(10, "Viewed2D").Region(box), f.Input(), t)

		c = f.On(tiny)
		c.Clear(ex.Sky)
		c.FillCircle(24, 8+2*float32(math.Sin(float64(t))), 4, ex.Gold)
		c.Triangles(nil, []draw.Vertex{{X: -4, Y: 25, Color: ex.Slate}, {X: 11, Y: 7}, {X: 28, Y: 25, Color: ex.Slate}}, nil)
		c.FillRect(draw.Rect{Y: 21, W: 34, H: 4}, ex.Mint)
		c = cell(11, "PixelArt").Region(box).PixelArt(tiny.Size())
		c.Image(tiny, c.Bounds())
		return nil
	})
}

func drawBlend(c draw.Canvas, blend draw.Blend) {
	c.Clear(draw.Color{})
	c.WithLinearGradient(0, 0, 140, 0, draw.Stop{Color: ex.Slate}, draw.Stop{Offset: 1, Color: ex.Sky}).FillRoundedRect(c.Bounds(), 14, draw.White)
	c.Blended(blend).FillCircle(52, 52, 34, ex.Coral.Faded(0.8))
	c.Blended(blend).FillCircle(88, 52, 34, ex.Gold.Faded(0.8))
}

// drawWorld lights the tile under the mouse.
func drawWorld(c draw.Canvas, in *target.Input, t float32) {
	c.Clear(ex.Slate)
	c = c.Viewed2D(draw.Camera2D{X: 4, Y: 4, Zoom: 22, Rotation: 0.4 + t/4})
	x, y := c.FromScreen(in.Mouse())
	for i := range 64 {
		tile, col := draw.Rect{X: float32(i % 8), Y: float32(i / 8), W: 0.9, H: 0.9}, ex.Mint.Lerp(ex.Violet, float32(i)/63)
		if tile.Contains(x, y) {
			col = draw.White
		}
		c.FillRoundedRect(tile, 0.2, col)
	}
}
