// Effects shows groups, blurs, bloom, soft shadows, colour matrices and a conic
// gradient, none of which needs a target or a shader.
package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

var card = draw.Rect{X: -55, Y: -35, W: 110, H: 70}

func main() {
	ex.Run(draw.Options{Title: "effects", Width: 800, Height: 480}, func(f *draw.Frame) error {
		screen, t := f.Screen(), float32(f.Time())
		pulse := 0.6 + 0.4*float32(math.Sin(2*float64(t)))
		screen.Clear(ex.Night)
		cell := func(index int, label string) draw.Canvas { return ex.GetCell(screen, index, 4, 3, label) }
		half := draw.White.Faded(0.5)

		drawDiscs(cell(0, "each faded").Tinted(half))
		cell(1, "faded as a Group").Tinted(half).Group(draw.GroupStyle{}, drawDiscs)
		cell(2, "Blur").Group(draw.GroupStyle{Blur: 8 * pulse}, drawDiscs)
		cell(3, "Bloom").Group(draw.GroupStyle{Bloom: 2 * pulse, BloomBlur: 12}, drawNeonSign)

		drawDiscs(cell(4, "Flashed").Flashed(draw.White, pulse))
		drawDiscs(cell(5, "Saturation").Recolored(draw.Saturation(1 - pulse)))
		drawDiscs(cell(6, "HueRotation").Recolored(draw.HueRotation(t + 1)))
		wheel := []draw.Stop{{Color: ex.Coral}, {Offset: 0.33, Color: ex.Gold}, {Offset: 0.67, Color: ex.Sky}, {Offset: 1, Color: ex.Coral}}
		cell(7, "a conic gradient").WithConicGradient(0, 0, t, wheel...).FillCircle(0, 0, 50, draw.White)

		for i, name := range []string{"BlendLighten", "BlendDarken"} {
			c := cell(8+i, name)
			c.FillRoundedRect(card, 8, draw.RGB(130, 130, 130))
			c.Blended(draw.BlendLighten+draw.Blend(i)).Group(draw.GroupStyle{}, drawDiscs)
		}
		c := cell(10, "FillShadow")
		c.FillRoundedRect(card.Inset(-22), 8, ex.Mist)
		c.Translated(0, 5).FillShadow(card, 12, 8*pulse, draw.Black.Faded(0.7))
		c.FillRoundedRect(card, 12, draw.White)

		c = cell(11, "BlurBehind")
		drawDiscs(c.Translated(-25, -10))
		c.BlurBehind(card, 12, 6)
		c.FillRoundedRect(card, 12, draw.White.Faded(0.15))
		return nil
	})
}

func drawDiscs(c draw.Canvas) {
	c.FillCircle(-20, 12, 30, ex.Coral)
	c.FillCircle(20, 12, 30, ex.Sky)
	c.FillCircle(0, -18, 30, ex.Gold)
}

func drawNeonSign(c draw.Canvas) {
	c.StrokeRoundedRect(card, 16, draw.Stroke{Width: 4}, ex.Violet)
	c.Text("OPEN", 0, -17, draw.TextStyle{Size: 28, Color: ex.Mint, Align: draw.AlignCenter})
}
