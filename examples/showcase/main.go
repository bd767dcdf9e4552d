// Showcase draws a lit 3D scene and a 2D chart in offscreen MSAA targets,
// composes them with 2D on the screen, and prints the passes that onepass chose.
// Drag to rotate the scene.
package main

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

type showcase struct {
	orbit geom.Orbit
	floor *draw.Image
	path  draw.Path
}

func main() {
	*ex.Report = true
	s := showcase{
		orbit: geom.Orbit{Target: geom.Vec3{0, 0.5, 0}, Yaw: -0.5, Pitch: -0.42, Distance: 10.5},
		floor: ex.NewCheckerboard(12, 32, draw.RGB(150, 156, 180), draw.RGB(128, 134, 160)),
	}
	ex.Run(draw.Options{Title: "onepass", Width: 960, Height: 540}, s.frame)
}

func (s *showcase) frame(f *draw.Frame) error {
	ex.ControlOrbit(&s.orbit, f.Input())
	s.orbit.Turn(f.Delta()/8, 0)
	c, t := f.Screen(), float32(f.Time())
	b := c.Bounds()
	sidebar := draw.Rect{X: b.W - 290, Y: 20, W: 270, H: b.H - 40}
	scene := draw.Rect{X: 20, Y: 20, W: max(sidebar.X-40, 1), H: max(sidebar.H, 1)}
	chart := draw.Rect{X: sidebar.X + 16, Y: 150, W: sidebar.W - 32, H: 130}

	// The screen is begun first and finished last. It is still one pass.
	c.Clear(ex.Night)
	c.FillRoundedRect(sidebar, 14, ex.Slate.Faded(0.6))
	for _, panel := range []struct {
		name     string
		position draw.Rect
		draw     func(draw.Canvas, float32)
	}{{"scene", scene, s.drawScene}, {"chart", chart, s.drawChart}} {
		scale := f.Device().Scale()
		img := f.Scratch(int(panel.position.W*scale), int(panel.position.H*scale), target.Options{Name: panel.name, Samples: ex.Samples()})
		panel.draw(f.On(img).Scaled(scale, scale).Region(draw.Rect{W: panel.position.W, H: panel.position.H}), t)
		c.Image(img, panel.position)
		c.StrokeRoundedRect(panel.position, 3, draw.Stroke{Width: 2}, ex.Slate)
	}
	drawLegend(c.Translated(sidebar.X+16, sidebar.Y), f.Device(), t)
	return nil
}

func (s *showcase) drawScene(c draw.Canvas, t float32) {
	c.Clear(ex.Night)
	b := c.Bounds()
	c.WithLinearGradient(0, 0, 0, b.H, draw.Stop{Color: draw.RGB(38, 52, 110)}, draw.Stop{Offset: 0.7, Color: draw.RGB(232, 150, 120)}).FillRect(b, draw.White)

	c = c.Viewed(s.orbit.Camera()).Lit(
		draw.Light{Direction: geom.Vec3{0.7, -0.8, -0.35}, Color: draw.RGB(255, 240, 220), Shadows: true, ShadowSize: 1024},
	)
	c.WithMaterial(draw.Material{BaseMap: s.floor, Roughness: 0.9}).Cube(geom.Vec3{0, -0.15, 0}, geom.Vec3{7, 0.3, 7}, draw.White)
	c.WithMaterial(draw.Material{Metallic: 1, Roughness: 0.3}).Sphere(geom.Vec3{0, 1.1, 0}, 1.1, ex.Gold)
	for i := range 12 {
		angle := float32(i) * math.Pi / 6
		spot := c.Transformed(geom.Rotate(angle, geom.Vec3{0, 1, 0}).Mul(geom.Translate(2.6, 0, 0)))
		color, bob := ex.Bright[i%len(ex.Bright)], 0.2*sin(2*t+2*angle)
		switch i % 3 {
		case 0:
			spot.Transformed(geom.Translate(0, 0.75+bob, 0).Mul(geom.Rotate(t+angle+0.6, geom.Vec3{1, 1, 0}))).Cube(geom.Vec3{}, geom.Vec3{0.65, 0.65, 0.65}, color)
		case 1:
			spot.Cone(geom.Vec3{}, geom.Vec3{0, 1.1 + bob, 0}, 0.38, color)
		default:
			spot.Cylinder(geom.Vec3{}, geom.Vec3{0, 0.35, 0}, 0.36, color)
			spot.Sphere(geom.Vec3{0, 0.7, 0}, 0.35, draw.White.Faded(0.5))
		}
	}
}

func (s *showcase) drawChart(c draw.Canvas, t float32) {
	c.Clear(ex.Night)
	b := c.Bounds()
	for i, color := range []draw.Color{ex.Violet, ex.Mint} {
		s.path.Reset()
		for x := float32(-4); x < b.W+4; x += 4 {
			phase := x/30 + t + 2*float32(i)
			s.path.LineTo(x, b.H*(0.42+0.18*float32(i)+0.16*sin(phase)+0.08*sin(2.3*phase)))
		}
		s.path.LineTo(b.W+4, b.H+4)
		s.path.LineTo(-4, b.H+4)
		c.FillPath(&s.path, color.Faded(0.3))
		c.StrokePath(&s.path, draw.Stroke{Width: 2.5, Join: draw.RoundJoin}, color)
	}
}

func drawLegend(c draw.Canvas, d *draw.Device, t float32) {
	c.Text("onepass", 0, 10, draw.TextStyle{Size: 40})
	c.Text("Draw in any order, to any target. Each gets one pass.", 0, 64, draw.TextStyle{Color: ex.Mist, Width: 238})
	for i, color := range ex.Bright[:4] {
		x, level := 29+float32(i)*60, 0.6+0.3*sin(t+1.3*float32(i))
		c.StrokeCircle(x, 310, 22, draw.Stroke{Width: 6}, ex.Night)
		c.StrokeArc(x, 310, 22, -math.Pi/2, 2*math.Pi*level, draw.Stroke{Width: 6, Cap: draw.RoundCap}, color)
		ex.DrawCaption(c, fmt.Sprintf("%.0f", 100*level), x, 302)
	}
	for i, p := range d.Report().Passes {
		y := 356 + 32*float32(i)
		c.FillRoundedRect(draw.Rect{Y: y, W: 238, H: 26}, 6, ex.Night)
		c.Text(fmt.Sprintf("%s %dx", p.Target, p.Samples), 10, y+5, draw.TextStyle{Size: 13})
		c.Text(fmt.Sprintf("%v / %v", p.Attachments[0].Load, p.Attachments[0].Store), 228, y+6, draw.TextStyle{Size: 11, Color: ex.Mint, Align: draw.AlignRight})
	}
}

func sin(x float32) float32 { return float32(math.Sin(float64(x))) }
