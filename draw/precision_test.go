package draw_test

import (
	"fmt"
	"image"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestEvery2DCallIsTheSameFarFromTheOrigin(t *testing.T) {
	sprite := newImage(t, gputest.GenerateImage(8, 8, numbered))
	cell := draw.Part{Of: sprite, Rect: rect(1, 1, 3, 3)}
	stroke := draw.Stroke{Width: 0.07}
	dashed := draw.Stroke{Width: 0.07, Dashes: []float32{0.11, 0.05}}
	stops := []draw.Stop{{Color: red}, {Offset: 1, Color: blue}}
	// Positions are multiples of 1/8, which float32 holds at every offset. Sizes need not be.
	scenes := map[string]func(c draw.Canvas, x, y float32){
		"rectangle": func(c draw.Canvas, x, y float32) { c.FillRect(rect(x-0.375, y-0.25, 0.625, 0.5), red) },
		"boxes": func(c draw.Canvas, x, y float32) {
			c.FillShadow(rect(x-0.375, y-0.375, 0.6, 0.6), 0.1, 0.03, blue)
			c.FillRoundedRect(rect(x-0.375, y-0.25, 0.63, 0.41), 0.13, red)
			c.StrokeRect(rect(x-0.25, y-0.5, 0.33, 0.9), stroke, green)
			c.StrokeRoundedRect(rect(x-0.5, y, 0.93, 0.41), 0.13, dashed, draw.White)
		},
		"curves": func(c draw.Canvas, x, y float32) {
			c.FillCircle(x, y, 0.33, red)
			c.StrokeCircle(x, y, 0.53, dashed, green)
			c.FillEllipse(x, y, 0.43, 0.03, blue)
			c.StrokeEllipse(x, y, 0.17, 0.41, stroke, draw.White)
			c.FillSector(x+0.25, y+0.25, 0.3, 0.2, 1, green)
			c.StrokeArc(x, y, 0.6, 3, 1, stroke, red)
		},
		"line": func(c draw.Canvas, x, y float32) { c.StrokeLine(x-0.5, y-0.25, x+0.375, y+0.5, stroke, red) },
		"polygons": func(c draw.Canvas, x, y float32) {
			points := [][2]float32{{x - 0.5, y}, {x + 0.25, y - 0.375}, {x + 0.375, y + 0.5}}
			c.FillPolygon(points, red)
			c.StrokePolygon(points, stroke, green)
			c.StrokeLine(x-0.5, y-0.25, x+0.375, y+0.5, dashed, blue)
		},
		"sprites": func(c draw.Canvas, x, y float32) {
			c.Image(sprite, rect(x-0.5, y-0.5, 0.5, 0.5))
			c.Translated(x+0.5, y-0.5).Scaled(-1, 1).Filtered(draw.Nearest).Image(cell, rect(0, 0, 0.5, 0.5))
			c.NineSlice(sprite, rect(3, 3, 1, 1), rect(x-0.5, y, 0.5, 0.5))
			c.Filtered(draw.Nearest).Wrapped(draw.Mirror).Image(draw.Part{Of: cell, Rect: rect(0, 0, 7, 7)}, rect(x, y, 0.5, 0.5))
		},
		"triangles": func(c draw.Canvas, x, y float32) {
			c.Triangles(sprite, quadVertices(rect(x-0.5, y-0.25, 0.875, 0.5), 1), quadIndices)
		},
		"clip": func(c draw.Canvas, x, y float32) {
			c.Clipped(rect(x-0.375, y-0.25, 0.625, 0.5)).FillCircle(x, y, 1, red)
		},
		"gradients": func(c draw.Canvas, x, y float32) {
			c.WithLinearGradient(x-0.25, y, x+0.25, y+0.125, stops...).FillRect(rect(x-1, y-1, 2, 1), draw.White)
			c.WithConicGradient(x, y+0.25, 1, stops...).FillRect(rect(x-1, y, 2, 1), draw.White)
		},
		"text": func(c draw.Canvas, x, y float32) {
			c.Text("far", x, y-0.25, draw.TextStyle{Size: 0.5, Align: draw.AlignCenter})
		},
	}
	for name, scene := range scenes {
		for _, rotation := range []float32{0, 0.4} {
			t.Run(fmt.Sprint(name, "/", rotation), func(t *testing.T) {
				renderAt := func(x, y float32) *image.RGBA {
					return render(t, 48, 48, 4, func(c draw.Canvas) {
						scene(c.Viewed2D(draw.Camera2D{X: x, Y: y, Zoom: 37.3, Rotation: rotation}), x, y)
					})
				}
				expected := renderAt(0, 0)
				if countVisiblePixels(expected) == 0 {
					t.Fatal("the scene is empty")
				}
				gputest.ExpectSameImage(t, renderAt(1_000_000, -700_000), expected, 2)
			})
		}
	}
}

func countVisiblePixels(img *image.RGBA) (count int) {
	for i := 3; i < len(img.Pix); i += 4 {
		if img.Pix[i] != 0 {
			count++
		}
	}
	return count
}

func TestAFarScrolledTextureKeepsItsPrecision(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(6, 6, numbered))
	for _, src := range []draw.Source{img, draw.Part{Of: img, Rect: rect(1, 1, 3, 3)}} {
		renderAt := func(offset float32) *image.RGBA {
			return render(t, 32, 32, 1, func(c draw.Canvas) {
				c.Wrapped(draw.Repeat).Image(draw.Part{Of: src, Rect: rect(offset+0.5, 0, 7.3, 7)}, c.Bounds())
			})
		}
		gputest.ExpectSameImage(t, renderAt(6_000_000), renderAt(0), 2)
	}
}

func TestVisibleContainsTheViewFarFromTheOrigin(t *testing.T) {
	frame(t, device(t), func(f *draw.Frame) {
		const center, zoom = 1_000_000, 39
		const halfWidth, float32Step = 32.0 / zoom, 1.0 / 16
		visible := f.Screen().Viewed2D(draw.Camera2D{X: center, Y: center, Zoom: zoom}).Visible()
		for _, extent := range []float32{center - visible.X, visible.X + visible.W - center} {
			if extent < halfWidth || extent > halfWidth+float32Step {
				t.Errorf("Visible extends %v from the camera, expected %v rounded up", extent, halfWidth)
			}
		}
	})
}

func TestASpriteThatASnappedCameraFollowsIsSteady(t *testing.T) {
	sprite := newImage(t, gputest.GenerateImage(8, 8, numbered))
	for _, size := range []int{64, 65} {
		for _, zoom := range []float32{3, 2.5, 0.75} {
			for _, filter := range []draw.Filter{draw.Nearest, draw.Linear} {
				t.Run(fmt.Sprint(size, "/", zoom, "/", filter), func(t *testing.T) {
					renderAt := func(x float32) *image.RGBA {
						return render(t, size, size, 4, func(c draw.Canvas) {
							c = c.Filtered(filter).Viewed2D(draw.Camera2D{X: x, Y: -x, Zoom: zoom, Snap: true})
							c.Image(sprite, rect(x-4, -x-4, 8, 8))
							c.FillRect(rect(x-4, -x+4, 8, 4), green)
							c.FillCircle(x-8, -x, 1.5, red)
							c.StrokeCircle(x-8, -x-8, 1.5, draw.Stroke{Width: 0.5}, red)
							c.FillRoundedRect(rect(x+4, -x-8, 4, 4), 1, blue)
							c.Text("Hi", x-8, -x+4, draw.TextStyle{Size: 4})
							c.Translated(x+8, -x).Rotated(0.3).Image(sprite, rect(-2, -2, 4, 4))
						})
					}
					expected := renderAt(0)
					for _, x := range []float32{0.1, 0.25, 0.5, 0.9, 100.3} {
						gputest.ExpectSameImage(t, renderAt(x), expected, 0)
					}
				})
			}
		}
	}
}
