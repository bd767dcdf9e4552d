package draw_test

import (
	"fmt"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// supersample returns the grey image whose pixels are the fraction of their area in which isWhite holds.
func supersample(isWhite func(x, y float64) bool) func(x, y int) color.RGBA {
	const grid = 16
	return func(x, y int) color.RGBA {
		count := 0
		for i := range grid * grid {
			if isWhite(float64(x)+(float64(i%grid)+0.5)/grid, float64(y)+(float64(i/grid)+0.5)/grid) {
				count++
			}
		}
		level := uint8(255 * count / (grid * grid))
		return color.RGBA{level, level, level, 255}
	}
}

func TestHardGradientStopsAreAntialiased(t *testing.T) {
	const centerX, centerY = 16.3, 15.8
	shapes := map[string]struct {
		apply     func(c draw.Canvas, stops []draw.Stop) draw.Canvas
		getOffset func(x, y float64) float64
		tolerance int
	}{
		"linear": {
			func(c draw.Canvas, stops []draw.Stop) draw.Canvas {
				return c.WithLinearGradient(0, 0, 30, 10, stops...)
			},
			func(x, y float64) float64 { return (30*x + 10*y) / 1000 }, 24,
		},
		"elliptical": {
			func(c draw.Canvas, stops []draw.Stop) draw.Canvas {
				return c.Scaled(2, 1).WithRadialGradient(centerX/2, centerY, 12, stops...).Scaled(0.5, 1)
			},
			func(x, y float64) float64 { return math.Hypot((x-centerX)/2, y-centerY) / 12 }, 24,
		},
		"conic": {
			func(c draw.Canvas, stops []draw.Stop) draw.Canvas {
				return c.WithConicGradient(centerX, centerY, 0.2, stops...)
			},
			func(x, y float64) float64 { return math.Mod((math.Atan2(y-centerY, x-centerX)-0.2)/(2*math.Pi)+1, 1) }, 64,
		},
	}
	patterns := map[string]struct {
		stops   []draw.Stop
		isWhite func(offset float64) bool
	}{
		"halves": {[]draw.Stop{{Offset: 0.5, Color: draw.White}, {Offset: 0.5, Color: draw.Black}}, func(offset float64) bool { return offset < 0.5 }},
		"thin stripe": {
			[]draw.Stop{{Offset: 0.6, Color: draw.Black}, {Offset: 0.6, Color: draw.White}, {Offset: 0.62, Color: draw.White}, {Offset: 0.62, Color: draw.Black}},
			func(offset float64) bool { return offset > 0.6 && offset < 0.62 },
		},
	}
	for shapeName, shape := range shapes {
		for patternName, pattern := range patterns {
			// A few quads carry their own gradient, and many share a uniform one.
			for _, cellSize := range []int{32, 1} {
				t.Run(fmt.Sprint(shapeName, "/", patternName, "/", cellSize), func(t *testing.T) {
					actual := render(t, 32, 32, 4, func(c draw.Canvas) {
						c = shape.apply(c, pattern.stops)
						for i := range 32 * 32 / (cellSize * cellSize) {
							c.FillRect(rect(float32(i%32), float32(i/32), float32(cellSize), float32(cellSize)), draw.White)
						}
					})
					expected := supersample(func(x, y float64) bool { return pattern.isWhite(shape.getOffset(x, y)) })
					gputest.ExpectImage(t, actual, shape.tolerance, expected)
				})
			}
		}
	}
}
