package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
)

var (
	backgroundColor = draw.RGB(24, 24, 40)
	palette         = []draw.Color{
		draw.RGB(240, 84, 84), draw.RGB(255, 206, 84), draw.RGB(72, 207, 173),
		draw.RGB(79, 164, 255), draw.RGB(172, 122, 255), draw.RGB(255, 140, 0),
	}
)

const layoutWidth, layoutHeight = 960, 540

// layout scales c so that its bounds are layoutWidth by layoutHeight.
func layout(c draw.Canvas) draw.Canvas {
	b := c.Bounds()
	return c.Scaled(b.W/layoutWidth, b.H/layoutHeight)
}

// drawFullscreen stretches src over the bounds of c.
func drawFullscreen(c draw.Canvas, src draw.Source) { c.Image(src, c.Bounds()) }

// blur applies a five-tap box filter to src, with taps dx, dy pixels apart.
func blur(c draw.Canvas, src draw.Source, dx, dy float32) {
	c.Clear(draw.Black)
	c = c.Blended(draw.BlendAdd).Tinted(draw.White.Faded(0.2))
	for tap := float32(-2); tap <= 2; tap++ {
		drawFullscreen(c.Translated(tap*dx, tap*dy), src)
	}
}

// drawWorld draws the 3D scene and returns c with its camera. Shadows are off,
// because a shadow map would add a pass.
func drawWorld(c draw.Canvas, n int) draw.Canvas {
	c.Clear(draw.RGB(38, 48, 92))
	c = c.Viewed(geom.Camera{Eye: geom.Vec3{2.5, 4, 9}, Target: geom.Vec3{0, 0.9, 0}})
	c.Cylinder(geom.Vec3{0, -0.2, 0}, geom.Vec3{}, 3.4, draw.RGB(120, 126, 152))
	c.Sphere(geom.Vec3{0, 1, 0}, 1, palette[1])
	for i := range 12 {
		angle := float32(i)*math.Pi/6 + float32(n)/60
		spot := c.Transformed(geom.Rotate(angle, geom.Vec3{0, 1, 0}).Mul(geom.Translate(2.6, 0, 0)))
		if color := palette[i%len(palette)]; i%2 == 0 {
			spot.Cube(geom.Vec3{0, 0.35, 0}, geom.Vec3{0.7, 0.7, 0.7}, color)
		} else {
			spot.Cone(geom.Vec3{}, geom.Vec3{0, 1.2, 0}, 0.4, color)
		}
	}
	return c
}

func drawOverlay(c draw.Canvas, title string, n int) {
	c = layout(c)
	c.FillRoundedRect(draw.Rect{X: 20, Y: 20, W: 220, H: 84}, 12, backgroundColor.Faded(0.7))
	c.Text(title, 36, 30, draw.TextStyle{Size: 28})
	c.FillRoundedRect(draw.Rect{X: 36, Y: 76, W: float32(128 + n%60), H: 12}, 6, palette[2])
}

// drawWedges adds a triangle to each of six fans. It shares an antialiased edge with
// the previous frame's triangle, where redrawing the resolve differs from KeepSamples.
func drawWedges(c draw.Canvas, n int) {
	const wedgesPerTurn, radius = 20, 120
	rim := func(wedge int, color draw.Color) draw.Vertex {
		sin, cos := math.Sincos(2 * math.Pi * float64(wedge%wedgesPerTurn) / wedgesPerTurn)
		return draw.Vertex{X: radius * float32(cos), Y: radius * float32(sin), Color: color}
	}
	for fan, color := range palette {
		color = color.Lerp(backgroundColor, float32(n%7)/12)
		at := c.Translated(float32(170+310*(fan%3)), float32(140+260*(fan/3))).Rotated(float32(fan) + 0.1)
		at.Triangles(nil, []draw.Vertex{{Color: color}, rim(n, color), rim(n+1, color)}, nil)
	}
}

// drawSpinner draws a rotated square, whose edges make the pass multisampled.
func drawSpinner(c draw.Canvas, n int) {
	c = layout(c).Translated(layoutWidth-40, 40).Rotated(0.3 + float32(n)/30)
	c.FillRect(draw.Rect{X: -12, Y: -12, W: 24, H: 24}, draw.White)
}

func drawDiscs(c draw.Canvas, n int) {
	c = layout(c)
	for i, color := range palette {
		c.FillCircle(float32(80+160*i), float32(240+n%60), 90, color)
	}
}
