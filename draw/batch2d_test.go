package draw_test

import (
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestMixedDrawsShareACallAndAllocateNothing(t *testing.T) {
	var sprites [16]*draw.Image
	for i := range sprites {
		sprites[i] = newImage(t, gputest.GenerateImage(4+i, 20-i, numbered))
	}
	var path draw.Path
	path.Ellipse(4, 4, 3, 2)
	round := func(c draw.Canvas, i int) {
		x, y := float32(i%60), float32(i/17)
		c.FillRect(rect(x, y, 2, 2), red)
		c.FillCircle(x, y, 1.5, green)
		c.Image(sprites[i%16], rect(x, y, 2, 2))
		c.Text("ok", x, y, draw.TextStyle{Size: 4})
	}
	rotation, tile := float32(0), &draw.Part{Of: sprites[0], Rect: rect(1, 1, 3, 3)}
	for name, s := range map[string]struct {
		rounds int
		record func(c draw.Canvas, i int)
	}{
		"plain":   {1000, round},
		"nearest": {50, func(c draw.Canvas, i int) { round(c.Filtered(draw.Nearest), i) }},
		"rotated": {50, func(c draw.Canvas, i int) { round(c.Rotated(float32(i)/99).Tinted(draw.RGBA(255, 9, 9, uint8(i))), i) }},
		"clipped": {50, func(c draw.Canvas, i int) { round(c.Clipped(rect(1, 1, 50, 50)), i) }},
		"gradient": {50, func(c draw.Canvas, i int) {
			round(c.WithLinearGradient(0, 0, 9, 9, draw.Stop{Color: red}, draw.Stop{Offset: 1, Color: blue}), i)
		}},
		"parts": {50, func(c draw.Canvas, i int) {
			part := draw.Part{Of: sprites[i%16], Rect: rect(1, 1, 3, 3), FlipX: true}
			c.Image(part, rect(0, 0, 4, 4))
			c.Image(draw.Part{Of: tile, Rect: rect(0, 0, 9, 2)}, rect(0, 0, 4, 4))
			c.NineSlice(part, rect(1, 1, 1, 1), rect(0, 0, 5, 5))
			c.Triangles(part, []draw.Vertex{{}, {X: 4, U: 1}, {Y: 4, V: 1}}, nil)
			round(c, i)
		}},
		"paths": {50, func(c draw.Canvas, i int) {
			c.FillPath(&path, red)
			c.StrokePath(&path, draw.Stroke{Dashes: []float32{2, 1}}, blue)
			c.StrokePolyline([][2]float32{{0, 0}, {5, 1}, {2, 7}}, draw.Stroke{}, red)
			c.StrokeCircle(4, 4, 3, draw.Stroke{}, red)
			c.FillSector(4, 4, 3, 0, 1, red)
			round(c, i)
		}},
		"huge text": {1, func(c draw.Canvas, _ int) { c.Text("g", -30, -200, draw.TextStyle{Size: 300}) }},
		"rotating clip": {1, func(c draw.Canvas, i int) {
			rotation += 0.5
			c.Translated(32, 32).Rotated(rotation).Clipped(rect(-30, -4, 60, 8)).ClippedPath(&path).FillCircle(0, 0, 9, red)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			d := device(t)
			step := func() {
				f, err := d.Begin()
				gputest.Must(t, err)
				for i := range s.rounds {
					s.record(f.Screen(), i)
				}
				gputest.Must(t, f.End())
			}
			if n := gputest.MeasureSteadyAllocations(5, step); n != 0 {
				t.Errorf("a frame allocates %v times", n)
			}
			if d.Report().DrawCalls() != 1 {
				t.Errorf("expected one draw call, got\n%v", d.Report())
			}
		})
	}
}
