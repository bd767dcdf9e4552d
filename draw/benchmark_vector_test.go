package draw_test

import (
	"math"
	"strconv"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// A vectorScene records the frame with the given index on a 1920x1080 canvas.
type vectorScene struct {
	name   string
	record func(c draw.Canvas, frameIndex int)
}

func makeVectorScenes() []vectorScene {
	blobs, charts := makeBlobScene(), makeChartScene(draw.Stroke{Width: 2}, 3)
	zoom := makeZoomScene(100, draw.TextStyle{Size: 24})
	freeze := func(record func(draw.Canvas, int)) func(draw.Canvas, int) {
		return func(c draw.Canvas, frameIndex int) {
			c.FillRect(draw.Rect{X: float32(frameIndex % 2), W: 1, H: 1}, draw.White) // prevents skipping the pass
			record(c, 0)
		}
	}
	return []vectorScene{
		{"ZoomingLabels", zoom},
		{"ZoomingOutlinedLabels", makeZoomScene(100, draw.TextStyle{Size: 24, Outline: 2, Shadow: [2]float32{2, 2}, ShadowBlur: 2})},
		{"ZoomingFadedLabels", makeZoomScene(100, draw.TextStyle{Size: 24, Outline: 2, Color: draw.White.Faded(0.5)})},
		{"ZoomingTitle", makeZoomScene(3, draw.TextStyle{Size: 100, Outline: 4, Shadow: [2]float32{4, 4}})},
		{"ReshapedPaths", blobs},
		{"ScrollingPolylines", charts},
		{"ScrollingSmoothPolylines", makeChartScene(draw.Stroke{Width: 2}, 0)},
		{"ScrollingNoisyPolylines", makeChartScene(draw.Stroke{Width: 2}, 30)},
		{"MovingCurveStrokes", makeWaveScene(draw.Stroke{Width: 4})},
		{"MovingDashes", makeWaveScene(draw.Stroke{Width: 4, Dashes: []float32{10, 6}})},
		{"RotatingStars", makeStarScene()},
		{"ChangingLabels", makeCounterScene(draw.TextStyle{})},
		{"ChangingTranslucentLabels", makeCounterScene(draw.TextStyle{Color: draw.White.Faded(0.5)})},
		{"StaticLabels", freeze(makeCounterScene(draw.TextStyle{}))},
		{"StaticPaths", freeze(blobs)},
		{"StaticPolylines", freeze(charts)},
	}
}

func makeZoomScene(labelCount int, style draw.TextStyle) func(draw.Canvas, int) {
	labels := make([]string, labelCount)
	for i := range labels {
		labels[i] = "Label " + strconv.Itoa(i)
	}
	return func(c draw.Canvas, frameIndex int) {
		for i, label := range labels {
			zoom := float32(2.5 + 1.5*math.Sin(float64(frameIndex)/20+float64(i)))
			c.Translated(float32(i%10*170), float32(i/10*100)).Scaled(zoom, zoom).Text(label, 0, 0, style)
		}
	}
}

func makeCounterScene(style draw.TextStyle) func(draw.Canvas, int) {
	labels := make([]string, 1<<17)
	for i := range labels {
		labels[i] = "Score: " + strconv.Itoa(7*i)
	}
	return func(c draw.Canvas, frameIndex int) {
		for i := range 1000 {
			c.Text(labels[(1000*frameIndex+i)%len(labels)], float32(i%16*120), float32(i/16*17), style)
		}
	}
}

// makeBlobScene fills 300 paths of 7 cubics, whose radii oscillate around 80.
func makeBlobScene() func(draw.Canvas, int) {
	const pointCount = 21
	var directions [pointCount + 1][2]float32
	for i := range directions {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%pointCount) / pointCount)
		directions[i] = [2]float32{float32(cos), float32(sin)}
	}
	var radii [1024]float32
	for i := range radii {
		radii[i] = float32(80 + 12*math.Sin(2*math.Pi*float64(i)/float64(len(radii))))
	}
	var path draw.Path
	return func(c draw.Canvas, frameIndex int) {
		for i := range 300 {
			getPoint := func(index int) (x, y float32) {
				radius := radii[(7*frameIndex+37*i+195*(index%pointCount))%len(radii)]
				return float32(100+i%20*90) + radius*directions[index][0], float32(100+i/20*62) + radius*directions[index][1]
			}
			path.Reset()
			path.MoveTo(getPoint(0))
			for index := 1; index < pointCount; index += 3 {
				x1, y1 := getPoint(index)
				x2, y2 := getPoint(index + 1)
				x3, y3 := getPoint(index + 2)
				path.CubicTo(x1, y1, x2, y2, x3, y3)
			}
			c.FillPath(&path, draw.RGBA(uint8(i), 120, 200, 160))
		}
	}
}

// makeChartScene strokes 10 polylines of 2,000 points: a sine wave plus noise of the given amplitude.
func makeChartScene(stroke draw.Stroke, noise float64) func(draw.Canvas, int) {
	samples := make([]float32, 1<<14)
	for i := range samples {
		samples[i] = float32(40*math.Sin(float64(i)/30) + noise*math.Sin(float64(i*i)))
	}
	points := make([][2]float32, 2000)
	return func(c draw.Canvas, frameIndex int) {
		for line := range 10 {
			for i := range points {
				points[i] = [2]float32{0.96 * float32(i), float32(60+105*line) + samples[(i+frameIndex+999*line)%len(samples)]}
			}
			c.StrokePolyline(points, stroke, draw.White)
		}
	}
}

func makeWaveScene(stroke draw.Stroke) func(draw.Canvas, int) {
	var path draw.Path
	path.MoveTo(0, 0)
	path.CubicTo(60, -60, 100, 60, 160, 0)
	return func(c draw.Canvas, frameIndex int) {
		for i := range 200 {
			c.Translated(float32(i%10*180)+float32(frameIndex)/64, float32(30+i/10*52)).StrokePath(&path, stroke, draw.White)
		}
	}
}

// makeStarScene fills 1,000 self-intersecting pentagrams.
func makeStarScene() func(draw.Canvas, int) {
	var path draw.Path
	for i := range 5 {
		sin, cos := math.Sincos(4 * math.Pi * float64(i) / 5)
		path.LineTo(float32(20*cos), float32(20*sin))
	}
	return func(c draw.Canvas, frameIndex int) {
		for i := range 1000 {
			c.Translated(float32(24+i%40*47), float32(24+i/40*42)).Rotated(float32(i+frameIndex)/99).FillPath(&path, draw.White)
		}
	}
}

// BenchmarkVector measures the CPU time to record and submit paths and text, on the fake driver.
func BenchmarkVector(b *testing.B) {
	for _, scene := range makeVectorScenes() {
		b.Run(scene.name, func(b *testing.B) {
			d, _ := gputest.OpenFake(b, draw.Options{Headless: true, Width: 1920, Height: 1080})
			frameIndex := 0
			record := func(f *draw.Frame) { scene.record(f.Screen(), frameIndex) }
			for ; frameIndex < 10; frameIndex++ {
				frame(b, d, record)
			}
			b.ReportAllocs()
			for b.Loop() {
				frame(b, d, record)
				frameIndex++
			}
		})
	}
}
