package draw_test

import (
	"math"
	"testing"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// A scalingFeature draws the item with index i inside the given rectangle.
type scalingFeature struct {
	name         string
	typicalCount int
	item         func(f *draw.Frame, c draw.Canvas, i int, bounds draw.Rect)
}

func make2DFeatures(img *draw.Image) []scalingFeature {
	stops := []draw.Stop{{Color: red}, {Offset: 0.5, Color: green}, {Offset: 1, Color: blue}}
	dashed, gain := draw.Stroke{Dashes: []float32{2, 2}}, new(gainUniforms)
	var path draw.Path
	return []scalingFeature{
		{"clips", 200, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			c.Clipped(bounds).Image(img, bounds.Inset(-2))
		}},
		{"path clips", 50, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			path.Reset()
			path.RoundedRect(bounds, 3)
			c.ClippedPath(&path).Image(img, bounds)
		}},
		{"gradients", 200, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			c.WithLinearGradient(bounds.X, 0, bounds.X+bounds.W, 0, stops...).FillRect(bounds, draw.White)
		}},
		{"dashes", 200, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) { c.StrokeRect(bounds, dashed, red) }},
		{"nine-slices", 200, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			c.NineSlice(img, rect(2, 2, 4, 4), bounds)
		}},
		{"uniforms", 100, func(_ *draw.Frame, c draw.Canvas, i int, bounds draw.Rect) {
			gain.Gain[0] = float32(i)
			c.Shaded(colorizeEffect(), gain).Image(img, bounds)
		}},
		{"flashes", 100, func(_ *draw.Frame, c draw.Canvas, i int, bounds draw.Rect) {
			c.Flashed(red, float32(i%9)/9).Image(img, bounds)
		}},
		{"shadows", 200, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) { c.FillShadow(bounds, 2, 2, red) }},
		{"groups", 50, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			c.Group(draw.GroupStyle{Blur: 2}, func(g draw.Canvas) { g.Image(img, bounds) })
		}},
		{"backdrop blurs", 20, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) { c.BlurBehind(bounds, 2, 2) }},
		{"scratch targets", 50, func(f *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			scratch := f.Scratch(8, 8, target.Options{})
			f.On(scratch).Image(img, rect(0, 0, 8, 8))
			c.Image(scratch, bounds)
		}},
	}
}

func make3DFeatures() []scalingFeature {
	cube := func(c draw.Canvas, bounds draw.Rect) {
		c.Cube(geom.Vec3{bounds.X/640 - 1, bounds.Y/360 - 1, 0}, geom.Vec3{0.01, 0.01, 0.01}, red)
	}
	return []scalingFeature{
		{"materials", 100, func(_ *draw.Frame, c draw.Canvas, i int, bounds draw.Rect) {
			cube(c.WithMaterial(draw.Material{Roughness: 1 / float32(1+i)}), bounds)
		}},
		{"lightings", 50, func(_ *draw.Frame, c draw.Canvas, i int, bounds draw.Rect) {
			cube(c.Lit(draw.Light{Kind: draw.Point, Position: geom.Vec3{float32(i), 1, 1}}), bounds)
		}},
		{"translucent meshes", 500, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) { cube(c.Tinted(red.Faded(0.5)), bounds) }},
		{"labelled meshes", 100, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			cube(c, bounds)
			c.FillRect(bounds, red)
		}},
		{"planes", 100, func(_ *draw.Frame, c draw.Canvas, _ int, bounds draw.Rect) {
			c.OnPlane(geom.Vec3{bounds.X / 1280, bounds.Y / 720, 0}, geom.Vec3{0.01, 0, 0}, geom.Vec3{0, -0.01, 0}).FillRect(rect(0, 0, 9, 9), red)
		}},
	}
}

// BenchmarkTenfold draws each feature at a typical count and at ten times that, on
// the fake driver. A growth well over 10 indicates superlinear cost.
func BenchmarkTenfold(b *testing.B) {
	img := newImage(b, gputest.GenerateImage(8, 8, quadrants(8)))
	for _, feature := range append(make2DFeatures(img), make3DFeatures()...) {
		b.Run(feature.name, func(b *testing.B) {
			d, gpu := gputest.OpenFake(b, draw.Options{Headless: true, Width: 1280, Height: 720})
			cpuTime := func(count int) time.Duration {
				gpu.Log = gpu.Log[:0]
				frame(b, d, func(f *draw.Frame) {
					c := f.Screen().Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 3}})
					for i := range count {
						feature.item(f, c, i, rect(float32(i%100*12), float32(i/100*12), 10, 10))
					}
				})
				return d.Report().CPUTime
			}
			few, many := time.Duration(math.MaxInt64), time.Duration(math.MaxInt64)
			for b.Loop() {
				few = min(few, cpuTime(feature.typicalCount), cpuTime(feature.typicalCount))
				many = min(many, cpuTime(10*feature.typicalCount), cpuTime(10*feature.typicalCount))
			}
			b.ReportMetric(float64(many)/float64(few), "growth")
			b.ReportMetric(float64(many)/float64(10*feature.typicalCount), "ns/item")
		})
	}
}
