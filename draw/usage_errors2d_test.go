package draw_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// call2D is a 2D call with valid arguments. sizes are those that must
// be positive for anything to be drawn.
type call2D struct {
	name  string
	good  []float32
	sizes []int
	call  func(c draw.Canvas, v []float32)
}

func getCalls2D(img *draw.Image) []call2D {
	type floats = []float32
	box := func(v floats) draw.Rect { return rect(v[0], v[1], v[2], v[3]) }
	points := func(v floats) [][2]float32 { return [][2]float32{{v[0], v[1]}, {14, 3}, {8, 14}} }
	stroke := func(width float32) draw.Stroke { return draw.Stroke{Width: width} }
	path := func(v floats) *draw.Path {
		p := linesPath(v[0], 1)
		p.QuadTo(v[1], 1, 14, 4)
		p.CubicTo(14, v[2], 9, 14, 5, 14)
		p.ArcTo(1, 14, v[3], 1, v[4])
		p.Arc(8, 8, v[5], v[6], v[7])
		p.RoundedRect(rect(1, 1, v[8], 5), v[9])
		return p
	}
	curves, fill := floats{1, 9, 9, 1, 2, 3, 0, 2, 5, 1}, func(c draw.Canvas) { c.FillRect(rect(0, 0, 16, 16), red) }
	return []call2D{
		{"FillRect", floats{2, 2, 9, 9}, []int{2, 3}, func(c draw.Canvas, v floats) { c.FillRect(box(v), red) }},
		{"StrokeRect", floats{2, 2, 9, 9, 2}, []int{2, 3}, func(c draw.Canvas, v floats) { c.StrokeRect(box(v), stroke(v[4]), red) }},
		{"FillRoundedRect", floats{2, 2, 9, 9, 2}, []int{2, 3}, func(c draw.Canvas, v floats) { c.FillRoundedRect(box(v), v[4], red) }},
		{"StrokeRoundedRect", floats{2, 2, 9, 9, 2, 2}, []int{2, 3}, func(c draw.Canvas, v floats) { c.StrokeRoundedRect(box(v), v[4], stroke(v[5]), red) }},
		{"FillCircle", floats{8, 8, 5}, []int{2}, func(c draw.Canvas, v floats) { c.FillCircle(v[0], v[1], v[2], red) }},
		{"StrokeCircle", floats{8, 8, 5, 2}, []int{2}, func(c draw.Canvas, v floats) { c.StrokeCircle(v[0], v[1], v[2], stroke(v[3]), red) }},
		{"FillEllipse", floats{8, 8, 5, 4}, []int{2, 3}, func(c draw.Canvas, v floats) { c.FillEllipse(v[0], v[1], v[2], v[3], red) }},
		{"StrokeEllipse", floats{8, 8, 5, 4, 2}, []int{2, 3}, func(c draw.Canvas, v floats) { c.StrokeEllipse(v[0], v[1], v[2], v[3], stroke(v[4]), red) }},
		{"FillSector", floats{8, 8, 5, 1, 2}, []int{2}, func(c draw.Canvas, v floats) { c.FillSector(v[0], v[1], v[2], v[3], v[4], red) }},
		{"StrokeSector", floats{8, 8, 5, 1, 2}, []int{2}, func(c draw.Canvas, v floats) { c.StrokeSector(v[0], v[1], v[2], v[3], v[4], stroke(2), red) }},
		{"StrokeArc", floats{8, 8, 5, 1, 2}, []int{2}, func(c draw.Canvas, v floats) { c.StrokeArc(v[0], v[1], v[2], v[3], v[4], stroke(2), red) }},
		{"StrokeLine", floats{2, 2, 9, 9, 2}, nil, func(c draw.Canvas, v floats) { c.StrokeLine(v[0], v[1], v[2], v[3], stroke(v[4]), red) }},
		{"StrokePolyline", floats{2, 2, 4, 3, 1}, nil, func(c draw.Canvas, v floats) {
			c.StrokePolyline(points(v), draw.Stroke{MiterLimit: v[2], Dashes: floats{v[3], 2}, DashOffset: v[4]}, red)
		}},
		{"FillPolygon", floats{2, 2}, nil, func(c draw.Canvas, v floats) { c.FillPolygon(points(v), red) }},
		{"StrokePolygon", floats{2, 2, 2}, nil, func(c draw.Canvas, v floats) { c.StrokePolygon(points(v), stroke(v[2]), red) }},
		{"FillPath", curves, nil, func(c draw.Canvas, v floats) { c.FillPath(path(v), red) }},
		{"StrokePath", curves, nil, func(c draw.Canvas, v floats) { c.StrokePath(path(v), stroke(2), red) }},
		{"Image", floats{2, 2, 9, 9, 1, 1, 2, 2}, []int{2, 3, 6, 7}, func(c draw.Canvas, v floats) { c.Image(draw.Part{Of: img, Rect: box(v[4:])}, box(v)) }},
		{"Image", floats{1, 1, 9, 9}, []int{2, 3}, func(c draw.Canvas, v floats) {
			c.Wrapped(draw.Mirror).Image(draw.Part{Of: draw.Part{Of: img, Rect: rect(1, 1, 2, 2)}, Rect: box(v)}, rect(0, 0, 9, 9))
		}},
		{"NineSlice", floats{2, 2, 9, 9, 1, 1, 2, 2}, []int{2, 3}, func(c draw.Canvas, v floats) { c.NineSlice(img, box(v[4:]), box(v)) }},
		{"Triangles", floats{2, 2, 0, 0}, nil, func(c draw.Canvas, v floats) {
			c.Triangles(img, []draw.Vertex{{X: v[0], Y: v[1], U: v[2], V: v[3]}, {X: 14}, {Y: 14}}, nil)
		}},
		{"Text", floats{2, 2, 9, 30, 1}, nil, func(c draw.Canvas, v floats) {
			c.Text("a b\nc", v[0], v[1], draw.TextStyle{Size: v[2], Width: v[3], LineSpacing: v[4]})
		}},
		{"Clipped", floats{2, 2, 9, 9}, []int{2, 3}, func(c draw.Canvas, v floats) { fill(c.Clipped(box(v))) }},
		{"Clipped", floats{2, 2, 9, 9}, []int{2, 3}, func(c draw.Canvas, v floats) { fill(c.Rotated(0.1).Clipped(box(v))) }},
		{"Region", floats{2, 2, 9, 9}, []int{2, 3}, func(c draw.Canvas, v floats) { fill(c.Region(box(v))) }},
		{"PixelArt", nil, nil, func(c draw.Canvas, _ floats) { fill(c.PixelArt(4, 4)) }},
		{"ClippedPath", curves, nil, func(c draw.Canvas, v floats) { fill(c.ClippedPath(path(v))) }},
		{"", floats{2, 2, 9, 9, 0.5}, nil, func(c draw.Canvas, v floats) {
			fill(c.WithLinearGradient(v[0], v[1], v[2], v[3], draw.Stop{Offset: v[4], Color: red}))
		}},
		{"", floats{2, 2, 9}, nil, func(c draw.Canvas, v floats) { fill(c.WithRadialGradient(v[0], v[1], v[2], draw.Stop{Color: red})) }},
		{"FillRect", floats{2, 2, 1, 1}, nil, func(c draw.Canvas, v floats) {
			fill(c.Viewed2D(draw.Camera2D{X: v[0], Y: v[1], Zoom: v[2], Rotation: v[3]}))
		}},
	}
}

func TestInvalidNumbersInEvery2DCall(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(4, 4, gputest.MakeUniform(gputest.Red)))
	to := gputest.NewTarget(t, 16, 16, target.Options{})
	nan, infinity := float32(math.NaN()), float32(math.Inf(1))
	for _, fc := range getCalls2D(img) {
		t.Run(fc.name, func(t *testing.T) {
			d := device(t)
			// The arguments are followed by those of a transform.
			good, sizes := append(slices.Clone(fc.good), 0, 1, 0), append(slices.Clone(fc.sizes), len(fc.good)+1)
			record := func(c draw.Canvas, i int, value float32) {
				v := slices.Clone(good)
				v[i] = value
				m := v[len(fc.good):]
				fc.call(c.Translated(m[0], 0).Scaled(m[1], 1).Rotated(m[2]), v)
			}
			clean := func() { frame(t, d, func(f *draw.Frame) { f.On(to).Clear(draw.Color{}) }) }

			clean()
			for i := range good {
				for _, value := range []float32{nan, infinity, -infinity} {
					err := frameError(t, d, func(f *draw.Frame) { record(f.On(to), i, value) })
					t.Run(fmt.Sprint(i, value), func(t *testing.T) { gputest.ExpectError(t, err, "Canvas."+fc.name) })
				}
			}
			frame(t, d, func(f *draw.Frame) {
				for _, i := range sizes {
					record(f.On(to), i, 0)
					if i < len(fc.good) {
						record(f.On(to), i, -3)
					}
				}
			})
			gputest.ExpectImage(t, read(t, d, to), 0, gputest.MakeUniform(gputest.Transparent))

			// These may be rejected or drawn, but must leave the device working.
			_ = frameError(t, d, func(f *draw.Frame) {
				for i := range good {
					for _, value := range []float32{0, -3, 1e-40, 1e-20, 1e9, -1e9, 1e20, math.MaxFloat32, -math.MaxFloat32} {
						record(f.On(to), i, value)
					}
				}
			})
			clean()
			frame(t, d, func(f *draw.Frame) { record(f.On(to), 0, good[0]) })
			if area := sumCoverage(read(t, d, to)); area < 4 {
				t.Errorf("valid arguments cover only %v pixels", area)
			}
		})
	}
}

func Test2DUsageErrorsNameTheCallAndCause(t *testing.T) {
	img, box := newImage(t, gputest.GenerateImage(4, 4, numbered)), rect(0, 0, 9, 9)
	endless := new(draw.Part)
	endless.Of = endless
	for _, s := range []struct {
		call, cause string
		record      func(c draw.Canvas)
	}{
		{"Image", "source is nil", func(c draw.Canvas) { c.Image(nil, box) }},
		{"Image", "source is nil", func(c draw.Canvas) { c.Image(new(draw.Image), box) }},
		{"Image", "source is nil", func(c draw.Canvas) { c.Image(endless, box) }},
		{"Image", "1e12 pixels", func(c draw.Canvas) { c.Image(img, rect(0, 0, 1e13, 1)) }},
		{"NineSlice", "must be inside", func(c draw.Canvas) { c.NineSlice(img, rect(1, 1, 4, 1), box) }},
		{"Triangles", "multiple of three", func(c draw.Canvas) { c.Triangles(nil, quadVertices(box, 1), nil) }},
		{"Triangles", "indices[2] is 4", func(c draw.Canvas) { c.Triangles(nil, quadVertices(box, 1), []uint32{0, 1, 4}) }},
		{"FillPath", "p is nil", func(c draw.Canvas) { c.FillPath(nil, red) }},
		{"ClippedPath", "Path.Rule is 2", func(c draw.Canvas) { c.ClippedPath(&draw.Path{Rule: 2}).Clear(red) }},
		{"StrokeLine", "Stroke.Cap is 3", func(c draw.Canvas) { c.StrokeLine(0, 0, 9, 9, draw.Stroke{Cap: 3}, red) }},
		{"StrokeRect", "negative", func(c draw.Canvas) { c.StrokeRect(box, draw.Stroke{Dashes: []float32{1, -1}}, red) }},
		{"StrokeRect", "dashes", func(c draw.Canvas) { c.StrokeRect(box, draw.Stroke{Dashes: []float32{1e-6}}, red) }},
		{"Text", "TextStyle.Align is 4", func(c draw.Canvas) { c.Text("a", 0, 0, draw.TextStyle{Align: 4}) }},
		{"Blended", "constants", func(c draw.Canvas) { c.Blended(draw.BlendDarken + 1).Clear(red) }},
		{"Filtered", "filter is 3", func(c draw.Canvas) { c.Filtered(3).Clear(red) }},
		{"FillCircle", "radius is -Inf", func(c draw.Canvas) { c.FillCircle(1, 1, float32(math.Inf(-1)), red) }},
		{"Text", "TextStyle.Shadow[1] is +Inf", func(c draw.Canvas) { c.Text("a", 0, 0, draw.TextStyle{Shadow: [2]float32{1: float32(math.Inf(1))}}) }},
		{"Wrapped", "wrap is 3", func(c draw.Canvas) { c.Wrapped(3).Clear(red) }},
		{"PixelArt", "at least 1x1", func(c draw.Canvas) { c.PixelArt(0, 9).Clear(red) }},
		{"WithLinearGradient", "0 stops", func(c draw.Canvas) { c.WithLinearGradient(0, 0, 9, 9).Clear(red) }},
		{"WithRadialGradient", "17 stops", func(c draw.Canvas) { c.WithRadialGradient(0, 0, 9, make([]draw.Stop, 17)...).Clear(red) }},
		{"WithRadialGradient", "in order", func(c draw.Canvas) { c.WithRadialGradient(0, 0, 9, draw.Stop{Offset: 1}, draw.Stop{}).Clear(red) }},
	} {
		d := device(t)
		gputest.ExpectError(t, frameError(t, d, func(f *draw.Frame) { s.record(f.Screen()) }), "Canvas."+s.call, s.cause)
		gputest.ExpectImage(t, read(t, d, d.Screen()), 0, gputest.MakeUniform(gputest.Black))
	}
	for _, p := range []draw.Part{{}, *endless, {Of: (*draw.Part)(nil)}, {Of: img, Rect: rect(0, 0, -4, 4)}} {
		if w, h := p.Size(); w != 0 || h != 0 {
			t.Errorf("a part that cannot be drawn is %dx%d", w, h)
		}
	}
	actual := render(t, 16, 16, 1, func(c draw.Canvas) {
		c.Text("a", 0, 0, draw.TextStyle{Size: -9})
		c.StrokeLine(0, 0, 9, 9, draw.Stroke{Width: -2}, red)
		c.FillPolygon(nil, red)
		c.Triangles(nil, nil, nil)
		for _, fc := range getCalls2D(img) {
			fc.call(draw.Canvas{}, fc.good)
		}
	})
	gputest.ExpectImage(t, actual, 0, gputest.MakeUniform(gputest.Transparent))
}
