//go:build !js

package main

import (
	"errors"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
)

var styleLimits = limits{heap: mib / 2, resident: 8 * mib, objects: 0}

// checkStyles draws the same frame repeatedly, with each built-in shader that
// branches on a uniform. A driver that specializes those shaders can leak on every
// draw call, which only process memory reveals.
func checkStyles(t *trial) error {
	a, err := loadAssets(0, true)
	if err != nil {
		return err
	}
	sky, err := draw.NewEnvironment(2, 1, [][3]float32{{1, 1, 1}, {0, 0, 2}})
	if err != nil {
		return err
	}
	return t.withDevice(true, func(d *draw.Device) error {
		err := t.repeat(styleLimits, func(int) error {
			return runFrame(d, func(f *draw.Frame) error {
				c, size := f.Screen().Viewed(frontCamera), [3]float32{0.1, 0.1, 0.1}
				for _, m := range []draw.Material{
					{}, {Unlit: true}, {BaseMap: a.image}, {NormalMap: a.image}, {Alpha: draw.AlphaMask}, {Alpha: draw.AlphaMask, Unlit: true},
				} {
					c.WithMaterial(m).Cube([3]float32{}, size, red)
				}
				c.Lit(draw.Light{Shadows: true, ShadowSize: 16}).Cube([3]float32{}, size, red)
				c.Grid(2, 1, red)
				drawLighting(c, a, sky)
				drawEffects(f.Screen())
				c = c.WithLinearGradient(0, 0, cellSize, 0, draw.Stop{Color: red}, draw.Stop{Offset: 1, Color: green})
				c.FillCircle(8, 8, 8, draw.White)
				c.Shaded(a.shader, &unitGain).Image(a.image, cellRect(0))
				return nil
			})
		})
		return errors.Join(err, a.drawAndVerify(d))
	})
}

func drawLighting(c draw.Canvas, a *assets, sky *draw.Environment) {
	c = c.WithLook(draw.Look{Tone: draw.ToneNeutral, FogDensity: 0.1, SmoothCutouts: true, SmoothHighlights: true})
	c = c.Lit(
		draw.Light{Shadows: true, Cascades: 2, ShadowSize: 16},
		draw.Light{Kind: draw.Point, Position: [3]float32{0, 1, 1}, Shadows: true, ShadowSize: 16},
		draw.Light{Kind: draw.Ambient, Environment: sky},
	)
	c.Sky(0)
	c.ModelWith(a.model, geom.Scale(0.1, 0.1, 0.1), draw.ModelOptions{Extensions: true})
}

func drawEffects(c draw.Canvas) {
	c.Group(draw.GroupStyle{Blur: 1, Bloom: 1, BloomBlur: 2}, func(g draw.Canvas) { g.FillShadow(cellRect(0), 4, 2, red) })
	c.BlurBehind(cellRect(1), 4, 2)
	conic := c.WithConicGradient(8, 8, 0, draw.Stop{Color: red}, draw.Stop{Offset: 1, Color: green})
	conic.Flashed(red, 0.5).Blended(draw.BlendDarken).FillShadow(cellRect(2), 4, 2, draw.White)
}
