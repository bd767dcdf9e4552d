package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestShapesMatchAnotherRasteriser(t *testing.T) {
	// Analytic shapes approximate a pixel's coverage; paths compute it exactly.
	const estimated, measured = 64, 12
	w, stroke := draw.White, draw.Stroke{Width: 4}
	ring := func(radius, half float64) []contour {
		return []contour{discContour(0, 0, radius+half), discContour(0, 0, radius-half).reversed()}
	}
	frameOf := func(outer contour, radius float64) []contour {
		return []contour{outer, boxContour(-12, -8, 12, 8, radius).reversed()}
	}
	var ellipseOut, ellipseIn contour
	for _, p := range arcContour(0, 0, 16, 10, 0, 2*math.Pi) {
		nx, ny := p[0]/256, p[1]/100
		k := 2 / math.Hypot(nx, ny)
		ellipseOut, ellipseIn = append(ellipseOut, [2]float64{p[0] + k*nx, p[1] + k*ny}), append(ellipseIn, [2]float64{p[0] - k*nx, p[1] - k*ny})
	}
	outerAngle, innerAngle := math.Asin(2.0/18), math.Asin(2.0/14)
	box, corner := rect(-14, -10, 28, 20), [][2]float32{{-12, -10}, {10, -10}, {10, 12}}
	shapes := []struct {
		name      string
		tolerance int
		draw      func(c draw.Canvas)
		expected  []contour
	}{
		{"circle", estimated, func(c draw.Canvas) { c.FillCircle(1, 2, 15, w) }, []contour{discContour(1, 2, 15)}},
		{"ring", estimated, func(c draw.Canvas) { c.StrokeCircle(0, 0, 14, stroke, w) }, ring(14, 2)},
		{"hairline ring", estimated, func(c draw.Canvas) { c.StrokeCircle(0, 0, 14, draw.Stroke{Width: 0.25}, w) }, ring(14, 0.125)},
		{"ring with no hole", estimated, func(c draw.Canvas) { c.StrokeCircle(0, 0, 4, draw.Stroke{Width: 12}, w) }, []contour{discContour(0, 0, 10)}},
		{"ellipse", estimated, func(c draw.Canvas) { c.FillEllipse(0, 0, 17, 9, w) }, []contour{arcContour(0, 0, 17, 9, 0, 2*math.Pi)}},
		{"needle", measured, func(c draw.Canvas) { c.FillEllipse(0, 0, 17, 0.4, w) }, []contour{arcContour(0, 0, 17, 0.4, 0, 2*math.Pi)}},
		{"ellipse outline", measured, func(c draw.Canvas) { c.StrokeEllipse(0, 0, 16, 10, stroke, w) }, []contour{ellipseOut, ellipseIn.reversed()}},
		{"rounded", estimated, func(c draw.Canvas) { c.FillRoundedRect(box, 6, w) }, []contour{boxContour(-14, -10, 14, 10, 6)}},
		{"capsule", estimated, func(c draw.Canvas) { c.FillRoundedRect(box, 99, w) }, []contour{boxContour(-14, -10, 14, 10, 10)}},
		{"rounded outline", estimated, func(c draw.Canvas) { c.StrokeRoundedRect(box, 6, stroke, w) }, frameOf(boxContour(-16, -12, 16, 12, 8), 4)},
		{"outline", estimated, func(c draw.Canvas) { c.StrokeRect(box, stroke, w) }, frameOf(boxContour(-16, -12, 16, 12, 0), 0)},
		{"outline with round joins", estimated, func(c draw.Canvas) { c.StrokeRect(box, draw.Stroke{Width: 4, Join: draw.RoundJoin}, w) },
			frameOf(boxContour(-16, -12, 16, 12, 2), 0)},
		{"outline with bevels", measured, func(c draw.Canvas) { c.StrokeRect(box, draw.Stroke{Width: 4, Join: draw.BevelJoin}, w) },
			frameOf(contour{{-14, -12}, {14, -12}, {16, -10}, {16, 10}, {14, 12}, {-14, 12}, {-16, 10}, {-16, -10}}, 0)},
		{"sector", measured, func(c draw.Canvas) { c.FillSector(0, 0, 16, 1, -4, w) }, []contour{append(arcContour(0, 0, 16, 16, 1, -4), [2]float64{})}},
		{"full sector", measured, func(c draw.Canvas) { c.StrokeSector(0, 0, 14, 1, 7, stroke, w) }, ring(14, 2)},
		{"half disc outline", measured, func(c draw.Canvas) {
			c.StrokeSector(0, 0, 16, 0, math.Pi, draw.Stroke{Width: 4, Join: draw.RoundJoin}, w)
		},
			[]contour{
				slices.Concat(arcContour(0, 0, 18, 18, 0, math.Pi), arcContour(-16, 0, 2, 2, math.Pi, math.Pi/2), arcContour(16, 0, 2, 2, -math.Pi/2, math.Pi/2)),
				arcContour(0, 0, 14, 14, innerAngle, math.Pi-2*innerAngle).reversed(),
			}},
		{"arc", measured, func(c draw.Canvas) { c.StrokeArc(0, 0, 16, float32(outerAngle), 4, stroke, w) },
			[]contour{slices.Concat(arcContour(0, 0, 18, 18, outerAngle, 4), arcContour(0, 0, 14, 14, outerAngle, 4).reversed())}},
		{"line", estimated, func(c draw.Canvas) { c.StrokeLine(-12, -9, 12, 9, draw.Stroke{Width: 5}, w) },
			[]contour{{{-10.5, -11}, {13.5, 7}, {10.5, 11}, {-13.5, -7}}}},
		{"hairline", estimated, func(c draw.Canvas) { c.StrokeLine(-15, 0, 15, 0, draw.Stroke{Width: 0.25}, w) }, []contour{boxContour(-15, -0.125, 15, 0.125, 0)}},
		{"round line", estimated, func(c draw.Canvas) { c.StrokeLine(0, -10, 0, 10, draw.Stroke{Width: 8, Cap: draw.RoundCap}, w) }, []contour{boxContour(-4, -14, 4, 14, 4)}},
		{"square line", estimated, func(c draw.Canvas) { c.StrokeLine(0, -10, 0, 10, draw.Stroke{Width: 8, Cap: draw.SquareCap}, w) }, []contour{boxContour(-4, -14, 4, 14, 0)}},
		{"dot", measured, func(c draw.Canvas) { c.StrokeLine(1, 1, 1, 1, draw.Stroke{Width: 12, Cap: draw.RoundCap}, w) }, []contour{discContour(1, 1, 6)}},
		{"polyline", measured, func(c draw.Canvas) { c.StrokePolyline(corner, stroke, w) }, []contour{{{-12, -12}, {12, -12}, {12, 12}, {8, 12}, {8, -8}, {-12, -8}}}},
		{"concave polygon", measured, func(c draw.Canvas) { c.FillPolygon(append(corner, [2]float32{4, -4}), w) }, []contour{{{-12, -10}, {10, -10}, {10, 12}, {4, -4}}}},
		{"polygon outline", measured, func(c draw.Canvas) {
			c.StrokePolygon([][2]float32{{-14, -10}, {14, -10}, {14, 10}, {-14, 10}}, stroke, w)
		},
			frameOf(boxContour(-16, -12, 16, 12, 0), 0)},
	}
	for name, position := range map[string]testTransform{
		"axis-aligned": {32.3, 31.6, 1, 1, 0}, "rotated": {32, 32, 1.3, 1.3, 0.5}, "mirrored": {32, 32.2, -1, 1, 2},
		"stretched": {32, 32.4, 1.5, 0.8, 0}, "sheared": {32, 32, 1.4, 0.3, 0.7},
	} {
		for _, s := range shapes {
			t.Run(name+"/"+s.name, func(t *testing.T) {
				expected := position.rasterize(64, s.expected...)
				atBothCounts(t, func(t *testing.T, samples int) {
					expectCoverage(t, render(t, 64, 64, samples, func(c draw.Canvas) { s.draw(position.apply(c)) }), expected, s.tolerance, map[int]float64{estimated: 0.05, measured: 0.02}[s.tolerance])
				})
			})
		}
	}
}

func TestPixelAlignedRectanglesAreExact(t *testing.T) {
	expected, r := image.Rect(3, 5, 13, 11), rect(3, 5, 10, 6)
	atBothCounts(t, func(t *testing.T, samples int) {
		for name, record := range map[string]func(c draw.Canvas){
			"plain":        func(c draw.Canvas) { c.FillRect(r, red) },
			"rounded by 0": func(c draw.Canvas) { c.FillRoundedRect(r, 0, red) },
			"path":         func(c draw.Canvas) { c.FillPath(linesPath(3, 5, 13, 5, 13, 11, 3, 11), red) },
			"line":         func(c draw.Canvas) { c.StrokeLine(3, 8, 13, 8, draw.Stroke{Width: 6}, red) },
			"mirrored":     func(c draw.Canvas) { c.Translated(16, 0).Scaled(-1, 1).FillRect(r, red) },
			"quarter turn": func(c draw.Canvas) { c.Rotated(math.Pi/2).FillRect(rect(5, -13, 6, 10), red) },
			"triangles":    func(c draw.Canvas) { c.Tinted(red).Triangles(nil, quadVertices(r, 1), quadIndices) },
			"outline": func(c draw.Canvas) {
				c.StrokeRect(rect(3.5, 5.5, 9, 5), draw.Stroke{}, red)
				c.FillRect(rect(4, 6, 8, 4), red)
			},
		} {
			t.Run(name, func(t *testing.T) {
				gputest.ExpectImage(t, render(t, 16, 16, samples, record), 0, filledBox(expected, gputest.Red))
			})
		}
		vast := render(t, 16, 16, samples, func(c draw.Canvas) { c.FillRect(rect(3, 5, 1e20, 1e20), red) })
		gputest.ExpectImage(t, vast, 0, filledBox(image.Rect(3, 5, 16, 16), gputest.Red))
	})
}

func TestRotatedRectanglesLeaveNoSeam(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		actual := render(t, 32, 32, samples, func(c draw.Canvas) {
			for i := range 400 {
				c.Translated(16, 16).Rotated(0.4).Scaled(1.1, 0.9).FillRect(rect(float32(i%20*3-30), float32(i/20*3-30), 3, 3), draw.RGBA(255, 255, 255, 128))
			}
		})
		gputest.ExpectImage(t, actual, 1, gputest.MakeUniform(premultipliedWhite(128)))
	})
}

func TestCirclesStayRoundUnderZoom(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, zoom := range []float64{20, 300, 4000, 1e5, 1e6} {
			for _, angle := range []float64{0, 0.3, 2.2, 4} {
				// The edge of a unit circle crosses the center of the image.
				x, y := float32(16-zoom*math.Cos(angle)), float32(16-zoom*math.Sin(angle))
				for name, record := range map[string]func(c draw.Canvas){
					"circle":  func(c draw.Canvas) { c.FillCircle(0, 0, 1, draw.White) },
					"ellipse": func(c draw.Canvas) { c.FillEllipse(0, 0, 1, 1, draw.White) },
					"sector":  func(c draw.Canvas) { c.FillSector(0, 0, 1, float32(angle)-2, 4, draw.White) },
					"ring":    func(c draw.Canvas) { c.StrokeCircle(0, 0, 0.75, draw.Stroke{Width: 0.5}, draw.White) },
				} {
					if zoom < 50 && (name == "ring" || name == "sector") {
						continue // their other edges would show
					}
					t.Run(fmt.Sprint(name, zoom, angle), func(t *testing.T) {
						actual := render(t, 32, 32, samples, func(c draw.Canvas) { record(c.Translated(x, y).Scaled(float32(zoom), float32(zoom))) })
						gputest.ExpectImage(t, actual, 28, func(px, py int) color.RGBA {
							inside := zoom - math.Hypot(float64(px)+0.5-float64(x), float64(py)+0.5-float64(y))
							return premultipliedWhite(uint8(255 * min(max(inside+0.5, 0), 1)))
						})
					})
				}
			}
		}
	})
}

func TestSubpixelCirclesKeepTheirArea(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, radius := range []float64{0.15, 0.3, 0.5, 0.8, 1.2, 2} {
			for _, at := range [][2]float32{{4, 4}, {4.5, 4.5}, {4.25, 4.5}, {4.3, 4.8}} {
				actual := sumCoverage(render(t, 8, 8, samples, func(c draw.Canvas) { c.FillCircle(at[0], at[1], float32(radius), draw.White) }))
				if expected := math.Pi * radius * radius; math.Abs(actual-expected) > 0.2*expected {
					t.Errorf("radius %v at %v covers %.3f, expected %.3f", radius, at, actual, expected)
				}
			}
		}
	})
}

func TestTriangleColoursAreInterpolated(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		actual := render(t, 16, 16, samples, func(c draw.Canvas) {
			c.Triangles(nil, []draw.Vertex{{Color: red}, {X: 40, Color: green}, {Y: 40, Color: draw.RGBA(0, 0, 255, 0)}}, nil)
		})
		gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA {
			u, v := (float64(x)+0.5)/40, (float64(y)+0.5)/40
			return color.RGBA{uint8(255*(1-u-v) + 0.5), uint8(255*u + 0.5), 0, uint8(255*(1-v) + 0.5)}
		})
	})
}
