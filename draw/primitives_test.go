package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestPrimitiveSilhouettes(t *testing.T) {
	// Each function approximates a signed distance near the edge, and is negative inside.
	for name, drawPrimitive := range map[string]struct {
		draw    func(c draw.Canvas)
		outside func(x, y float64) float64
	}{
		"cube": {func(c draw.Canvas) { c.Cube(xyz{0.5, 0, 0}, xyz{2, 1, 3}, red) },
			func(x, y float64) float64 { return max(math.Abs(x-0.5)-1, math.Abs(y)-0.5) }},
		"sphere": {func(c draw.Canvas) { c.Sphere(xyz{0, 0.25, 0}, 1.5, red) },
			func(x, y float64) float64 { return math.Hypot(x, y-0.25) - 1.5 }},
		"slanted cylinder": {func(c draw.Canvas) { c.Cylinder(xyz{-0.6, -0.8, 0}, xyz{0.6, 0.8, 0}, 0.5, red) },
			func(x, y float64) float64 { return max(math.Abs(0.6*x+0.8*y)-1, math.Abs(0.8*x-0.6*y)-0.5) }},
		"cylinder's top": {func(c draw.Canvas) { c.Cylinder(xyz{}, xyz{0, 0, 1}, 1, red) },
			func(x, y float64) float64 { return math.Hypot(x, y) - 1 }},
		"cylinder's bottom": {func(c draw.Canvas) { c.Cylinder(xyz{}, xyz{0, 0, -1}, 1, red) },
			func(x, y float64) float64 { return math.Hypot(x, y) - 1 }},
		"cone": {func(c draw.Canvas) { c.Cone(xyz{0, -1, 0}, xyz{0, 1, 0}, 1.5, red) },
			func(x, y float64) float64 { return max(-1-y, 0.8*math.Abs(x)+0.6*(y-1)) }},
		"cone's base": {func(c draw.Canvas) { c.Cone(xyz{}, xyz{0, 0, -1}, 1, red) },
			func(x, y float64) float64 { return math.Hypot(x, y) - 1 }},
	} {
		t.Run(name, func(t *testing.T) {
			img := renderUnlit3D(t, frontCamera, drawPrimitive.draw)
			gputest.ExpectImage(t, img, 0, func(x, y int) color.RGBA {
				if d := drawPrimitive.outside(getFrontPoint(x, y)); d > 0.005 {
					return gputest.Transparent
				} else if d < -0.02 {
					return gputest.Red
				}
				return img.RGBAAt(x, y)
			})
		})
	}
}

func TestPrimitivesShowOnlyTheirOutsides(t *testing.T) {
	for _, eye := range []xyz{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}} {
		expectBlocks(t, renderUnlit3D(t, geom.Camera{Eye: eye.Mul(0.1), FOV: 2}, func(c draw.Canvas) {
			c.Cube(xyz{}, xyz{4, 4, 4}, red)
			c.Sphere(xyz{}, 2, red)
			c.Cylinder(xyz{0, -2, 0}, xyz{0, 2, 0}, 2, red)
			c.Cone(xyz{0, -2, 0}, xyz{0, 4, 0}, 3, red)
			c.Plane(xyz{0, 1, 0}, [2]float32{9, 9}, red)
		}))
	}
}

func TestPrimitivesShowMapsWithoutFlipping(t *testing.T) {
	material := newQuadrantMaterial(t)
	from := func(eye, up xyz) geom.Camera { return geom.Camera{Eye: eye, Up: up, Height: 4} }
	above := from(xyz{0, 5, 0}, xyz{0, 0, -1})
	for _, camera := range []geom.Camera{
		frontCamera, from(xyz{5, 0, 0}, xyz{}), from(xyz{-5, 0, 0}, xyz{}), from(xyz{0, 0, -5}, xyz{}), above, from(xyz{0, -5, 0}, xyz{0, 0, 1}),
	} {
		img := renderUnlit3D(t, camera, func(c draw.Canvas) { c.WithMaterial(material).Cube(xyz{}, xyz{2, 2, 2}, draw.White) })
		expectBlocks(t, img, getQuadrantBlocks(16, 16, 32)...)
	}
	img := renderUnlit3D(t, above, func(c draw.Canvas) {
		c.WithMaterial(material).Plane(xyz{1, 0, -1}, [2]float32{2, 2}, draw.White)
		c.Plane(xyz{-1, 0, 1}, [2]float32{1, 0.5}, red)
	})
	expectBlocks(t, img, append(getQuadrantBlocks(32, 0, 32), pixelBlock{8, 44, 24, 52, gputest.Red})...)

	for _, round := range []func(c draw.Canvas){
		func(c draw.Canvas) { c.Sphere(xyz{}, 1, draw.White) },
		func(c draw.Canvas) { c.Cylinder(xyz{0, -1, 0}, xyz{0, 1, 0}, 1, draw.White) },
		func(c draw.Canvas) { c.Cone(xyz{0, -1, 0}, xyz{0, 1, 0}, 2, draw.White) },
	} {
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) { round(c.WithMaterial(material)) })
		for _, b := range getQuadrantBlocks(24, 24, 16) {
			gputest.ExpectPixel(t, img, b.x0+4, b.y0+4, b.color, 0)
		}
	}
}

func TestLine3DKeepsItsWidthInPixels(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		img := render(t, 128, 64, samples, func(c draw.Canvas) {
			c = c.Viewed(wideCamera)
			c.Line3D(xyz{-1, 1, 0}, xyz{4, 4, -6}, 4, red) // recedes to a quarter of the size
			c.Transformed(geom.Scale(2, 2, 2)).Line3D(xyz{1, 0, 0}, xyz{1, -0.5, 0}, 6, green)
		})
		expectBlocks(t, img, pixelBlock{48, 14, 80, 18, gputest.Red}, pixelBlock{93, 32, 99, 48, gputest.Green})
	})
}

func TestLine3DIsCutAtTheNearPlane(t *testing.T) {
	// It is 2 away at y = 36 and crosses the near plane, 0.5 away, at y = 48.
	ahead, behind := xyz{0, -0.25, 0}, xyz{0, -0.25, 9}
	for _, ends := range [][2]xyz{{ahead, behind}, {behind, ahead}} {
		img := renderUnlit3D(t, wideCamera, func(c draw.Canvas) {
			c.Line3D(ends[0], ends[1], 4, red)
			c.Line3D(xyz{-1, 0, 3}, xyz{1, 0, 4}, 4, green)
			c.Line3D(xyz{1, 1, 0}, xyz{1, 1, 0}, 4, green)
		})
		expectBlocks(t, img, pixelBlock{30, 36, 34, 48, gputest.Red})
	}
}

func TestLine3DIsHiddenAndBlended(t *testing.T) {
	img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c.Line3D(xyz{-2, 0, -3}, xyz{2, 0, -3}, 2, draw.RGBA(255, 0, 0, 128))
		c.Cube(xyz{}, xyz{1, 1, 1}, blue)
	})
	expectBlocks(t, img, pixelBlock{0, 31, 64, 33, color.RGBA{128, 0, 0, 128}}, pixelBlock{24, 24, 40, 40, gputest.Blue})
}

func TestGridShowsOnAPlaneButNotThroughIt(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		renderImage := func(floor float32) *image.RGBA {
			return render(t, 64, 64, samples, func(c draw.Canvas) {
				c = c.Viewed(geom.Camera{}).WithMaterial(unlitMaterial)
				c.Clear(blue)
				c.Grid(4, 1, red)
				c.Plane(xyz{0, floor, 0}, [2]float32{40, 40}, blue)
			})
		}
		gputest.ExpectSameImage(t, renderImage(0), renderImage(-5), 0)
		gputest.ExpectImage(t, renderImage(0.5), 0, gputest.MakeUniform(gputest.Blue))
	})
}

func TestGridIsOneCallOfThinLines(t *testing.T) {
	// Half a pixel aside, the lines run through the centers of rows and columns 16, 32 and 48.
	camera := geom.Camera{Eye: xyz{-1. / 32, 5, -1. / 32}, Target: xyz{-1. / 32, 0, -1. / 32}, Height: 4}
	img := renderUnlit3D(t, camera, func(c draw.Canvas) { c.Grid(2, 1, red) })
	gputest.ExpectImage(t, img, 0, func(x, y int) color.RGBA {
		if (x == 16 || x == 48) && (y == 16 || y == 48) {
			return img.RGBAAt(x, y) // two ends meet at its centre
		} else if min(x, y) >= 16 && max(x, y) <= 48 && (x%16 == 0 || y%16 == 0) {
			return gputest.Red
		}
		return gputest.Transparent
	})
	if calls := device(t).Report().DrawCalls(); calls != 1 {
		t.Errorf("%d draw calls", calls)
	}
}

func TestBillboardsFaceTheCamera(t *testing.T) {
	sheet := newImage(t, gputest.GenerateImage(2, 2, quadrants(2)))
	for _, eye := range []xyz{{0, 0, 5}, {-3, 4, 1}, {0, -5, 0}} {
		img := renderUnlit3D(t, geom.Camera{Eye: eye, Height: 4}, func(c draw.Canvas) {
			c.Transformed(geom.Rotate(1, xyz{1, 2, 3})).Filtered(draw.Nearest).Billboard(sheet, xyz{}, [2]float32{2, 2})
		})
		expectBlocks(t, img, getQuadrantBlocks(16, 16, 32)...)
	}
}

func TestBillboardPartsDoNotBleed(t *testing.T) {
	// The center of the sheet is red beside green, with blue all round.
	sheet := newImage(t, gputest.GenerateImage(128, 128, func(x, y int) color.RGBA {
		if min(x, y) < 3 || max(x, y) >= 125 {
			return gputest.Blue
		}
		return [...]color.RGBA{gputest.Red, gputest.Green}[x/64]
	}))
	for _, filter := range []draw.Filter{draw.Linear, draw.Nearest} {
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
			c = c.Filtered(filter)
			c.Billboard(draw.Part{Of: sheet, Rect: rect(3, 3, 2, 2)}, xyz{-1, 1, 0}, [2]float32{2, 1})
			c.Billboard(draw.Part{Of: sheet, Rect: rect(3, 3, 122, 122), FlipX: true}, xyz{1, -1, 0}, [2]float32{0.25, 0.25})
			c.Tinted(draw.White.Faded(0.5)).Billboard(draw.Part{Of: sheet, Rect: rect(64, 3, 61, 61)}, xyz{1, 1, 0}, [2]float32{1, 1})
		})
		expectBlocks(t, img, pixelBlock{0, 8, 32, 24, gputest.Red}, pixelBlock{46, 46, 48, 50, gputest.Green},
			pixelBlock{48, 46, 50, 50, gputest.Red}, pixelBlock{40, 8, 56, 24, color.RGBA{0, 128, 0, 128}})
		if calls := device(t).Report().DrawCalls(); calls != 1 {
			t.Errorf("parts of one sheet took %d draw calls", calls)
		}
	}
}

func TestAMipmappedBillboardShowsOnlyItsPart(t *testing.T) {
	part := draw.Part{Of: newOneCellSheet(t, image.Rect(20, 12, 44, 36)), Rect: rect(20, 12, 24, 24)}
	for _, size := range []float32{0.15, 0.4, 0.7, 3} {
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.Filtered(draw.Mipmapped).Billboard(part, xyz{}, [2]float32{size, size}) })
		gputest.ExpectPixel(t, img, 32, 32, gputest.Green, 1)
		if count := countPixels(img, hasRed); count > 0 {
			t.Errorf("at size %v, %d pixels show the part's neighbours", size, count)
		}
	}
}
