package draw_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// obliqueLight moves a shadow one unit right for each unit that it falls along -z.
var obliqueLight = draw.Light{Direction: xyz{1, 0, -1}, Shadows: true, ShadowSize: 256}

// renderOnWall draws casters in front of a clay wall at z = 0, with no ambient light.
func renderOnWall(t *testing.T, light draw.Light, casters func(c draw.Canvas, square *draw.Mesh)) *image.RGBA {
	square := newTestMesh(t, newSquareData())
	return renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c = c.WithMaterial(draw.Material{}).Lit(noAmbient, light)
		c.Mesh(square, geom.Scale(2, 2, 2), clayColor)
		casters(c, square)
	})
}

// expectShadow checks the wall's pixels, except those within two pixels of the shadow's edge.
func expectShadow(t *testing.T, img *image.RGBA, shadow image.Rectangle) {
	t.Helper()
	lit := encodeRadiance(claySurface.evaluate(towardsEye, towardsEye, xyz{-1, 0, 1}, 1))
	gputest.ExpectImage(t, img, 1, func(x, y int) color.RGBA {
		if p := image.Pt(x, y); p.In(shadow.Inset(2)) {
			return gputest.Black
		} else if shadow.Empty() || !p.In(shadow.Inset(-2)) {
			return lit
		}
		return img.RGBAAt(x, y)
	})
}

func TestShadowsFallFromOutsideTheView(t *testing.T) {
	for _, height := range []float32{4, 50} { // beside the view, and behind the camera
		img := renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
			c.Mesh(square, geom.Translate(0.5-height, 0.5, height), red)
		})
		expectShadow(t, img, image.Rect(24, 8, 56, 40))
	}
}

func TestCastersThatShadeNothingSeenAreCulled(t *testing.T) {
	img := renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
		for _, x := range []float32{-90, -4, 90} {
			c.Mesh(square, geom.Translate(x, 0, 4), red)
		}
	})
	expectShadow(t, img, image.Rect(16, 16, 48, 48))
	if got := getInstanceCounts(device(t).Report().Passes[0]); !slices.Equal(got, []int{2}) {
		t.Errorf("the shadow map has %v instances, expected the wall and one caster", got)
	}
}

func TestAWideFloorDoesNotLowerShadowResolution(t *testing.T) {
	// The shadow is the 16 pixels in the center.
	img := renderUnlit3D(t, geom.Camera{Eye: xyz{0, 2, 0}, FOV: math.Pi / 2}, func(c draw.Canvas) {
		c = c.WithMaterial(draw.Material{}).Lit(noAmbient, draw.Light{Direction: xyz{1, -1, 0}, Shadows: true, ShadowSize: 64})
		c.Plane(xyz{}, [2]float32{900, 900}, clayColor)
		c.Plane(xyz{-4, 4, 0}, [2]float32{1, 1}, red)
	})
	for _, p := range []image.Point{{32, 25}, {32, 38}, {26, 32}, {37, 32}} {
		gputest.ExpectPixel(t, img, p.X, p.Y, gputest.Black, 0)
	}
	if above, below := img.RGBAAt(32, 22).R, img.RGBAAt(32, 41).R; min(above, below) < 165 {
		t.Errorf("beside the shadow the floor is %d and %d", above, below)
	}
}

func TestShadowEdgesAreFiltered(t *testing.T) {
	coarse := obliqueLight
	coarse.ShadowSize = 32
	img := renderOnWall(t, coarse, func(c draw.Canvas, square *draw.Mesh) { c.Mesh(square, geom.Translate(-4, 0, 4), red) })
	levels := map[uint8]bool{}
	for y := range 32 {
		levels[img.RGBAAt(32, y).R] = true
		if img.RGBAAt(32, y+1).R > img.RGBAAt(32, y).R {
			t.Errorf("the edge brightens at row %d", y+1)
		}
	}
	if len(levels) < 6 || !levels[0] {
		t.Errorf("the edge has the levels %v", levels)
	}
}

func TestWhatCastsShadows(t *testing.T) {
	half := newImage(t, &image.NRGBA{Pix: []uint8{0, 0, 0, 0, 0, 0, 0, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	at := geom.Translate(-4, 0, 4)
	expectShadow(t, renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
		c.WithMaterial(draw.Material{BaseMap: half, Alpha: draw.AlphaMask, Filter: draw.Nearest}).Mesh(square, at, red)
	}), image.Rect(32, 16, 48, 48))
	expectShadow(t, renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
		c.WithMaterial(unlitMaterial).Mesh(square, at.Mul(geom.Rotate(math.Pi, xyz{0, 1, 0})), red)
	}), image.Rect(16, 16, 48, 48))
	expectShadow(t, renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
		c.Mesh(square, at, red.Faded(0))
		c.Blended(draw.BlendAdd).Mesh(square, at, red)
		c.Lit().Mesh(square, at, red)
		c.Line3D(xyz{-4, -1, 4}, xyz{-4, 1, 4}, 20, red)
	}), image.Rectangle{})
}

func TestShadowsLeaveNoAcne(t *testing.T) {
	for _, direction := range []xyz{{0, -1, 0}, {-1, -1, -1}, {1, -0.15, 0.2}} {
		for _, scale := range []float32{0.01, 1, 10} {
			for name, drawPrimitive := range map[string]func(c draw.Canvas){
				"plane": func(c draw.Canvas) {
					c.Plane(xyz{}, [2]float32{30, 30}, clayColor)
					c.Plane(xyz{0, -0.5, 0}, [2]float32{20, 20}, clayColor) // a lone floor would get no map
				},
				"sphere": func(c draw.Canvas) { c.Sphere(xyz{}, 2.4, clayColor) },
				"cube":   func(c draw.Canvas) { c.Cube(xyz{}, xyz{3, 3, 3}, clayColor) },
			} {
				renderImage := func(shadows bool) *image.RGBA {
					return render(t, 64, 64, 1, func(c draw.Canvas) {
						c = c.Viewed(geom.Camera{Eye: xyz{3, 3, 5}.Mul(scale), Near: scale / 10}).Transformed(geom.Scale(scale, scale, scale))
						drawPrimitive(c.Lit(draw.Light{Direction: direction, Shadows: shadows, ShadowSize: 256}))
					})
				}
				gputest.ExpectSameImage(t, renderImage(true), renderImage(false), 3)
				if t.Failed() {
					t.Fatalf("a %s at scale %v shades itself under a light along %v", name, scale, direction)
				}
			}
		}
	}
}

func TestShadowMapIsAnOrdinaryPass(t *testing.T) {
	d := device(t)
	scene := func(c draw.Canvas) {
		c = c.Viewed(geom.Camera{}).Lit(obliqueLight)
		c.Cube(xyz{}, xyz{1, 1, 1}, red)
		c.Cube(xyz{1, 0, 0}, xyz{1, 1, 1}, red)
	}
	frame(t, d, func(f *draw.Frame) { scene(f.Screen()) })
	r := d.Report()
	if len(r.Passes) != 2 || r.Passes[0].Target != "shadow map" || r.DrawCalls() != 2 || len(r.Passes[0].Attachments) != 1 ||
		r.Passes[0].Attachments[0].Load != msaa.Clear || r.Passes[0].Attachments[0].Store != msaa.Store {
		t.Errorf("expected a cleared and stored shadow map, then the screen:\n%v", r)
	}
	unread := gputest.NewTarget(t, 8, 8, target.Options{Keep: target.KeepNothing})
	frame(t, d, func(f *draw.Frame) {
		scene(f.On(unread))
		scene(f.Screen())
		f.Screen().Clear(blue)
	})
	if r := d.Report(); len(r.Passes) != 1 || r.DrawCalls() != 0 {
		t.Errorf("unseen shadows were drawn:\n%v", r)
	}
}

func TestSplitScreensHaveTheirOwnShadowsInOnePass(t *testing.T) {
	square := newTestMesh(t, newSquareData())
	img := render(t, 128, 64, 1, func(c draw.Canvas) {
		for i := range 2 {
			side := c.Region(rect(64*float32(i), 0, 64, 64)).Viewed(frontCamera).Lit(noAmbient, obliqueLight)
			side.Mesh(square, geom.Scale(2, 2, 2), clayColor)
			side.Mesh(square, geom.Translate(-7, float32(i)-0.5, 7), red)
		}
	})
	expectShadow(t, gputest.GenerateImage(64, 64, img.RGBAAt), image.Rect(16, 24, 48, 56))
	expectShadow(t, gputest.GenerateImage(64, 64, func(x, y int) color.RGBA { return img.RGBAAt(64+x, y) }), image.Rect(16, 8, 48, 40))
	if r := device(t).Report(); len(r.Passes) != 3 {
		t.Errorf("expected two shadow maps and one pass for the target:\n%v", r)
	}
}

func TestAMaterialCanCastNoShadow(t *testing.T) {
	img := renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
		c.Mesh(square, geom.Translate(-3.5, 0.5, 4), red)
		c.WithMaterial(draw.Material{NoShadow: true}).Mesh(square, geom.Translate(-4.5, -0.5, 4), red)
	})
	expectShadow(t, img, image.Rect(24, 8, 56, 40))
}

// Both runs use one shadow map, and writing the target makes the run that reads
// it go first.
func TestShadowsSurviveARunThatReadsTheirTarget(t *testing.T) {
	d, square := device(t), newTestMesh(t, newSquareData())
	monitor, scene := gputest.NewTarget(t, 64, 64, target.Options{Samples: 1}), gputest.NewTarget(t, 64, 64, target.Options{Samples: 1})
	wallAndCaster := func(c draw.Canvas, m draw.Material, caster geom.Mat4) {
		c = c.Viewed(frontCamera).WithMaterial(m).Lit(noAmbient, obliqueLight)
		c.Mesh(square, geom.Scale(2, 2, 2), clayColor)
		c.Mesh(square, caster, red)
	}
	frame(t, d, func(f *draw.Frame) {
		shown := f.On(monitor)
		wallAndCaster(f.On(scene), draw.Material{BaseMap: monitor}, geom.Translate(-9, 0, 9))
		wallAndCaster(shown, draw.Material{}, geom.Translate(-3.5, 0.5, 4))
	})
	expectShadow(t, read(t, d, monitor), image.Rect(24, 8, 56, 40))
}

func TestShadowsCarryOnPast2DDraws(t *testing.T) {
	img := renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
		c.FillRect(rect(0, 56, 16, 8), green)
		c.Blended(draw.BlendAdd).FillRect(rect(0, 56, 4, 8), red)
		c.Mesh(square, geom.Translate(-3.5, 0.5, 4), red)
		c.WithMaterial(draw.Material{Unlit: true, NoShadow: true}).Mesh(square, geom.Translate(-1.25, -2.5, 0.1).Mul(geom.Scale(0.25, 1, 1)), blue)
		c.FillRect(rect(14, 56, 2, 8), draw.White)
	})
	for x, expected := range map[int]color.RGBA{1: {255, 255, 0, 255}, 6: gputest.Green, 12: gputest.Blue, 15: gputest.White} {
		gputest.ExpectPixel(t, img, x, 60, expected, 0)
	}
	expectShadow(t, img.SubImage(image.Rect(0, 0, 64, 50)).(*image.RGBA), image.Rect(24, 8, 56, 40))
	r := device(t).Report()
	if len(r.Passes) != 2 {
		t.Fatalf("expected a shadow map and one pass, got\n%v", r)
	}
	for i, expected := range []string{"the first of its pass", "2D follows 3D", "the blend changed", "3D follows 2D", "2D follows 3D"} {
		if draws := r.Passes[1].Draws; len(draws) != 5 || draws[i].Reason != expected {
			t.Fatalf("call %d should say %q:\n%v", i+1, expected, r)
		}
	}
}
