package draw_test

import (
	"image"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// forceMultisampling makes a pass multisampled, and changes no pixel of a black image.
func forceMultisampling(c draw.Canvas) {
	c.FillRect(rect(0.5, 0.5, 1, 1), draw.Black)
}

func TestOnlyEdgesInsidePixelsAreMultisampled(t *testing.T) {
	d, sprite := device(t), newImage(t, gputest.GenerateImage(8, 8, quadrants(8)))
	triangle := [][2]float32{{3.3, 4}, {28, 9.5}, {11, 27}}
	stops := []draw.Stop{{Color: red}, {Offset: 1, Color: blue}}
	for _, c := range []struct {
		name    string
		samples int
		draw    func(draw.Canvas)
	}{
		{"pixel-aligned rectangle", 1, func(c draw.Canvas) { c.FillRect(rect(3, 4, 20, 9), red.Faded(0.6)) }},
		{"edges outside", 1, func(c draw.Canvas) { c.FillRect(rect(-0.5, 4, 40.2, 9), red) }},
		{"stretched sprite", 1, func(c draw.Canvas) { c.Image(sprite, rect(3, 4, 21, 13)) }},
		{"Nearest, anywhere", 1, func(c draw.Canvas) { c.Filtered(draw.Nearest).Image(sprite, rect(3.3, 4.6, 21.2, 13)) }},
		{"90 degree rotation", 1, func(c draw.Canvas) {
			c.Transformed([16]float32{1: 1, 4: -1, 10: 1, 12: 20, 15: 1}).FillRect(rect(3, 4, 8, 8), red)
		}},
		{"circle", 1, func(c draw.Canvas) { c.Blended(draw.BlendAdd).FillCircle(15.3, 14.8, 9.1, red) }},
		{"line", 1, func(c draw.Canvas) { c.StrokeLine(2.2, 3, 29, 21.7, draw.Stroke{Width: 2.5}, red) }},
		{"path", 1, func(c draw.Canvas) { c.FillPolygon(triangle, red) }},
		{"text", 1, func(c draw.Canvas) { c.Text("Wag", 1.3, 2.6, draw.TextStyle{}) }},
		{"gradient in a clip", 1, func(c draw.Canvas) {
			c.Clipped(rect(2, 3, 25, 20)).WithLinearGradient(0, 0, 32, 9, stops...).FillRect(c.Bounds(), draw.White)
		}},
		{"half-pixel x offset", 4, func(c draw.Canvas) { c.FillRect(rect(3.5, 4, 20, 9), red) }},
		{"fractional height", 4, func(c draw.Canvas) { c.Image(sprite, rect(3, 4, 8, 8.25)) }},
		{"rotated sprite", 4, func(c draw.Canvas) { c.Rotated(0.2).Image(sprite, rect(9, 4, 8, 8)) }},
		{"rotated text", 4, func(c draw.Canvas) { c.Rotated(0.2).Text("Wag", 4, 2, draw.TextStyle{}) }},
		{"triangle", 4, func(c draw.Canvas) {
			c.Triangles(nil, []draw.Vertex{{Color: red}, {X: 20, Color: red}, {Y: 20, Color: red}}, nil)
		}},
		{"3D", 4, func(c draw.Canvas) { drawAtDepth(c, rect(3, 4, 20, 9), 0.5, red) }},
	} {
		t.Run(c.name, func(t *testing.T) {
			var images [2]*image.RGBA
			for forced, expected := range []int{c.samples, 4} {
				images[forced] = render(t, 32, 32, 4, func(canvas draw.Canvas) {
					canvas.Clear(draw.Black)
					if forced == 1 {
						forceMultisampling(canvas)
					}
					c.draw(canvas)
				})
				if p := d.Report().Passes[0]; p.Samples != expected || p.SamplesReason == "" {
					t.Errorf("expected %d samples, and a reason:\n%v", expected, d.Report())
				}
			}
			gputest.ExpectSameImage(t, images[0], images[1], 1)
		})
	}
}

// Adding white to half of a pixel's samples and grey to all saturates only that half.
func TestBlendingOverDifferingSamplesPreservesThem(t *testing.T) {
	d, grey := device(t), draw.RGB(128, 128, 128)
	drawEdge := func(c draw.Canvas) {
		c.Clear(draw.Black)
		c.FillRect(rect(0, 0, 1.5, 4), draw.White)
	}
	addGrey := func(c draw.Canvas) { c.Blended(draw.BlendAdd).FillRect(c.Bounds(), grey) }
	for name, interrupt := range map[string]func(*draw.Frame, *target.Target){
		"a draw reads it": func(f *draw.Frame, to *target.Target) { f.Screen().Image(to, rect(0, 0, 4, 4)) },
		"Read":            func(_ *draw.Frame, to *target.Target) { read(t, d, to) },
		"the frame ends":  nil,
	} {
		to := gputest.NewTarget(t, 4, 4, target.Options{Keep: target.KeepSamples})
		frame(t, d, func(f *draw.Frame) {
			drawEdge(f.On(to))
			if interrupt != nil {
				interrupt(f, to)
				addGrey(f.On(to))
			}
		})
		if interrupt == nil {
			frame(t, d, func(f *draw.Frame) { addGrey(f.On(to)) })
		}
		if actual := read(t, d, to).RGBAAt(1, 1).R; actual != 191 && actual != 192 {
			t.Errorf("%s: the edge is %d, expected the mean of 255 and 128", name, actual)
		}
	}
}

func TestASingleSamplePassPreservesRetainedDepth(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 4, 4, target.Options{Name: "a", Keep: target.KeepDepth})
	frame(t, d, func(f *draw.Frame) { drawAtDepth(f.On(to), rect(0, 0, 2, 4), 0.2, red) })
	frame(t, d, func(f *draw.Frame) { f.On(to).FillRect(rect(0, 0, 4, 3), green) })
	checkPasses(t, d, "a LOAD/STORE")
	frame(t, d, func(f *draw.Frame) { drawAtDepth(f.On(to), rect(0, 0, 4, 4), 0.5, blue) })
	img := read(t, d, to)
	gputest.ExpectPixel(t, img, 0, 0, gputest.Green, 0)
	gputest.ExpectPixel(t, img, 3, 0, gputest.Blue, 0)
}
