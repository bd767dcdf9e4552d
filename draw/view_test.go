package draw_test

import (
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestCamerasShrinkAndClipWithDistance(t *testing.T) {
	square := newTestMesh(t, newSquareData())
	scene := func(c draw.Canvas) {
		c.Mesh(square, geom.Translate(-1, 1, 0), red)
		c.Mesh(square, geom.Translate(1, -1, -2), green)
		c.Mesh(square, geom.Translate(1, 1, 9.5), blue)
		c.Mesh(square, geom.Translate(-1, -1, -19), blue)
	}
	corner := pixelBlock{0, 0, 32, 32, gputest.Red}
	expectBlocks(t, renderUnlit3D(t, frontCamera, scene), corner, pixelBlock{32, 32, 64, 64, gputest.Green})
	expectBlocks(t, renderUnlit3D(t, wideCamera, scene), corner, pixelBlock{32, 32, 48, 48, gputest.Green})
}

func TestProjectedTakesAnotherLibrarysMatrices(t *testing.T) {
	// Declared as mathgl declares its own.
	type vec2 [2]float32
	type vec3 [3]float32
	type mat4 [16]float32
	square := newTestMesh(t, newSquareData())
	view := mat4{0: 1, 5: 1, 10: 1, 14: -2, 15: 1}
	endless := mat4{0: 1, 5: 1, 10: -1, 11: -1, 14: -1} // 90°, from 0.5 to infinity
	img := render(t, 64, 64, 1, func(c draw.Canvas) {
		c = c.Projected(view, endless).WithMaterial(unlitMaterial).Lit(draw.Light{Direction: vec3{0, 0, -1}})
		c.Transformed(view).Mesh(square, mat4{0: 1, 5: 1, 10: 1, 15: 1}, red)
		c.Cube(vec3{0, 0, -1500}, vec3{1000, 1000, 1004}, green)
		c.Plane(vec3{0, 1, 0}, vec2{1, 1}, blue)
		expectNearVector(t, c.Ray(32, 32).Direction, xyz{0, 0, -1})
	})
	expectBlocks(t, img, pixelBlock{16, 16, 48, 48, gputest.Green}, pixelBlock{24, 24, 40, 40, gputest.Red})
}

func TestRegionsSplitTheScreen(t *testing.T) {
	img := render(t, 128, 64, 1, func(c draw.Canvas) {
		for i, eye := range []xyz{{0, 0, 5}, {0, 0, -5}} {
			side := c.Region(rect(64*float32(i), 0, 64, 64)).Viewed(geom.Camera{Eye: eye, Height: 4}).WithMaterial(unlitMaterial)
			side.Cube(xyz{5, 1 - float32(i), 0}, xyz{8, 1, 1}, red) // reaches into the other half
		}
	})
	expectBlocks(t, img, pixelBlock{48, 8, 64, 24, gputest.Red}, pixelBlock{64, 24, 80, 40, gputest.Red})
	if passes := device(t).Report().Passes; len(passes) != 1 {
		t.Errorf("%d passes", len(passes))
	}
}

func TestMirrorsKeepFrontFaces(t *testing.T) {
	square, flip := newTestMesh(t, newSquareData()), geom.Scale(-1, 1, 1)
	for name, mirror := range map[string]func(c draw.Canvas) draw.Canvas{
		"canvas":    func(c draw.Canvas) draw.Canvas { return c.Translated(64, 0).Scaled(-1, 1).Viewed(frontCamera) },
		"transform": func(c draw.Canvas) draw.Canvas { return c.Viewed(frontCamera).Transformed(flip) },
		"view": func(c draw.Canvas) draw.Canvas {
			return c.Projected(frontCamera.View().Mul(flip), frontCamera.Projection(1))
		},
		"all three": func(c draw.Canvas) draw.Canvas {
			return c.Translated(64, 0).Scaled(-1, 1).Projected(frontCamera.View().Mul(flip), frontCamera.Projection(1)).Transformed(flip)
		},
		"tiny": func(c draw.Canvas) draw.Canvas {
			return c.Projected(frontCamera.View().Mul(geom.Scale(1e16, 1e16, 1e16)), frontCamera.Projection(1)).Transformed(geom.Scale(-1e-16, 1e-16, 1e-16))
		},
	} {
		t.Run(name, func(t *testing.T) {
			img := render(t, 64, 64, 1, func(c draw.Canvas) {
				c = mirror(c).WithMaterial(unlitMaterial)
				c.Mesh(square, geom.Translate(1, 1, 0), red)
				c.Mesh(square, geom.Translate(-1, -1, 0).Mul(geom.Rotate(math.Pi, xyz{0, 1, 0})), green)
			})
			expectBlocks(t, img, pixelBlock{0, 0, 32, 32, gputest.Red})
		})
	}
}

var cubeLookupEffect = loadShaderOnce("cube_lookup")

func TestCubeViewAgreesWithSamplerCube(t *testing.T) {
	var directions []xyz // one in each quarter of each face
	for i := range 24 {
		d := xyz{float32(i&1) - 0.5, float32(i>>1&1) - 0.5, float32(i>>2&1) - 0.5}
		d[i/8] *= 2
		directions = append(directions, d)
	}
	d, eye := device(t), xyz{3, 4, 5}
	sky := gputest.NewTarget(t, 32, 32, target.Options{Shape: target.Cube, Samples: 1})
	seen := gputest.NewTarget(t, 24, 1, target.Options{Samples: 1})
	frame(t, d, func(f *draw.Frame) {
		for face := range 6 {
			c := f.On(sky.Slice(0, face)).Projected(geom.CubeView(eye, face), geom.Perspective(math.Pi/2, 1, 0.1, 10)).WithMaterial(unlitMaterial)
			c.Cube(eye, xyz{1, 1, 1}, blue) // seen from inside, so culled
			for i, direction := range directions {
				c.Sphere(eye.Add(direction), 0.2, draw.RGB(uint8(10*i), 255, 0))
			}
		}
		for i, direction := range directions {
			f.On(seen).Shaded(cubeLookupEffect(), struct {
				Sky       *target.Target
				Direction [3]float32
			}{sky, direction}).FillRect(rect(float32(i), 0, 1, 1), draw.White)
		}
	})
	gputest.ExpectImage(t, read(t, d, seen), 1, func(x, _ int) color.RGBA { return color.RGBA{uint8(10 * x), 255, 0, 255} })
}

func expectNearVector(t testing.TB, got, expected xyz) {
	t.Helper()
	if !(got.Sub(expected).Len() < 1e-3) {
		t.Errorf("got %v, expected %v", got, expected)
	}
}

func TestProjectAndRay(t *testing.T) {
	render(t, 200, 100, 1, func(screen draw.Canvas) {
		region := screen.Scaled(2, 2).Region(rect(10, 5, 80, 40))
		c := region.Viewed(wideCamera)
		x, y, inFront := c.Transformed(geom.Translate(1, 0, 0)).Project(xyz{1, 1, -2})
		expectNearVector(t, xyz{x, y}, xyz{50, 15})
		if _, _, behind := c.Project(xyz{0, 0, 3}); !inFront || behind {
			t.Errorf("inFront is %v ahead and %v behind", inFront, behind)
		}
		x, y, _ = c.Translated(5, 5).Project(xyz{2, 1, -2})
		expectNearVector(t, xyz{x, y}, xyz{45, 10})

		ray := c.Ray(60, 10)
		expectNearVector(t, ray.Origin, xyz{0.5, 0.25, 1.5})
		expectNearVector(t, ray.Direction, xyz{2, 1, -2}.Mul(1./3))
		ray = region.Viewed(frontCamera).Ray(60, 10)
		expectNearVector(t, ray.Origin, xyz{2, 1, 9})
		expectNearVector(t, ray.Direction, xyz{0, 0, -1})

		// Far from the origin a ray must still pass through what is drawn there.
		far := screen.Viewed(geom.Camera{Eye: xyz{1003, 20, 2005}, Target: xyz{1000, 18, 2000}})
		point := xyz{990, 15, 1970}
		x, y, _ = far.Project(point)
		if _, hit := far.Ray(x, y).HitSphere(point, 0.05); !hit {
			t.Errorf("the ray %v misses %v", far.Ray(x, y), point)
		}
	})
}

func TestOnPlaneDrawsAsA2DCanvasDoes(t *testing.T) {
	sheet := newImage(t, gputest.GenerateImage(2, 2, quadrants(2)))
	var wedge draw.Path
	wedge.MoveTo(34, 4)
	wedge.LineTo(60, 8)
	wedge.QuadTo(60, 30, 40, 28)
	for name, renderImage := range map[string]func(c draw.Canvas){
		"shapes": func(c draw.Canvas) {
			c.FillRect(rect(2, 2, 20, 10), red)
			c.FillCircle(40, 40, 14, green)
			c.StrokeRoundedRect(rect(4, 30, 30, 20), 6, draw.Stroke{Width: 4}, blue)
		},
		"path":  func(c draw.Canvas) { c.FillPath(&wedge, red) },
		"image": func(c draw.Canvas) { c.Filtered(draw.Nearest).Image(sheet, rect(8, 8, 32, 32)) },
		"clips": func(c draw.Canvas) {
			c.Clipped(rect(0, 0, 50, 20)).ClippedPath(&wedge).FillRect(rect(0, 0, 64, 64), red)
		},
		"gradient": func(c draw.Canvas) {
			c.WithLinearGradient(0, 0, 64, 0, draw.Stop{Color: red}, draw.Stop{Offset: 1, Color: blue}).FillRect(rect(0, 8, 64, 8), draw.White)
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := renderUnlit3D(t, wideCamera, func(c draw.Canvas) {
				renderImage(c.OnPlane(xyz{-4, 4, -2}, xyz{0.125, 0, 0}, xyz{0, -0.125, 0}))
			})
			gputest.ExpectSameImage(t, got, render(t, 64, 64, 1, renderImage), 24) // curved edges are smoothed by other means
		})
	}
}

func TestOnPlaneTextFollowsPerspective(t *testing.T) {
	// The plane is a floor, on which the letter lies from 2 to 4 units away.
	img := renderUnlit3D(t, wideCamera, func(c draw.Canvas) {
		floor := c.OnPlane(xyz{0, -1.5, -2.6}, xyz{0.04, 0, 0}, xyz{0, 0, 0.028})
		floor.Text("H", 0, 0, draw.TextStyle{Size: 100, Align: draw.AlignCenter})
		x, y := floor.FromScreen(48, 48)
		expectNearVector(t, xyz{x, y}, xyz{37.5, 1.6 / 0.028})
	})
	width := func(y int) int {
		first, last := 64, -1
		for x := range 64 {
			if img.RGBAAt(x, y).A > 127 {
				first, last = min(first, x), x
			}
		}
		return max(last-first+1, 0)
	}
	// On a floor, size goes with the distance below the horizon: 22.5 to 13.5.
	if far, near := width(45), width(54); far < 15 || math.Abs(float64(near)/float64(far)-22.5/13.5) > 0.15 || width(42) != 0 {
		t.Errorf("the letter is %d, %d and %d pixels wide", width(42), far, near)
	}
}

func TestOnPlaneIsHiddenAndSorted(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		img := render(t, 64, 64, samples, func(c draw.Canvas) {
			c = c.Viewed(frontCamera).WithMaterial(unlitMaterial)
			at := func(z float32) draw.Canvas { return c.OnPlane(xyz{-2, 2, z}, xyz{1. / 16, 0, 0}, xyz{0, -1. / 16, 0}) }
			at(2).FillRect(rect(0, 0, 64, 16), draw.RGBA(255, 0, 0, 128))
			at(-2).FillRect(rect(0, 0, 64, 48), blue)
			at(0.5).FillRect(rect(28, 28, 8, 8), red) // lies on the cube
			c.Cube(xyz{}, xyz{1, 1, 1}, green)
		})
		expectBlocks(t, img, pixelBlock{0, 0, 64, 48, gputest.Blue}, pixelBlock{0, 0, 64, 16, color.RGBA{128, 0, 127, 255}},
			pixelBlock{24, 24, 40, 40, gputest.Green}, pixelBlock{28, 28, 36, 36, gputest.Red})
	})
}

func TestOnPlaneMayPassBehindTheCamera(t *testing.T) {
	var strip draw.Path
	strip.Rect(rect(-50, -2, 100, 50))
	for _, fill := range []func(c draw.Canvas){
		func(c draw.Canvas) { c.FillRect(rect(-50, -2, 100, 50), red) },
		func(c draw.Canvas) { c.FillRoundedRect(rect(-50, -2, 100, 50), 1, red) },
		func(c draw.Canvas) { c.FillPath(&strip, red) },
		func(c draw.Canvas) { c.ClippedPath(&strip).FillRect(rect(-60, -9, 120, 70), red) },
	} {
		img := renderUnlit3D(t, wideCamera, func(c draw.Canvas) { fill(c.OnPlane(xyz{0, -1, 0}, xyz{1, 0, 0}, xyz{0, 0, 1})) })
		gputest.ExpectImage(t, img, 12, func(_, y int) color.RGBA {
			if y >= 40 {
				return gputest.Red
			}
			return gputest.Transparent
		})
	}
}
