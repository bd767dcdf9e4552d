package draw_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func countPixels(img *image.RGBA, counts func(c color.RGBA) bool) (count int) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if counts(img.RGBAAt(x, y)) {
				count++
			}
		}
	}
	return count
}

func hasRed(c color.RGBA) bool { return c.R > 4 }

// expectNearlySame allows a few pixels to differ, for edges that round the other way.
func expectNearlySame(t *testing.T, got, expected *image.RGBA, allowed int) {
	t.Helper()
	changed := 0
	for y := range got.Rect.Dy() {
		for x := range got.Rect.Dx() {
			if gputest.GetColorDistance(got.RGBAAt(x, y), expected.RGBAAt(x, y)) > 4 {
				changed++
			}
		}
	}
	if changed > allowed {
		t.Errorf("%d pixels changed, expected at most %d; see %s and %s", changed, allowed, gputest.SaveImage(t, "got", got), gputest.SaveImage(t, "expected", expected))
	}
}

func translation(by xyz) geom.Mat4 { return geom.Translate(by[0], by[1], by[2]) }

func TestShadowsReachADistantCamera(t *testing.T) {
	shaded := func(camera geom.Camera, slab bool) int {
		img := render(t, 128, 128, 1, func(c draw.Canvas) {
			c = c.Viewed(camera).Lit(draw.Light{Direction: xyz{1, -1, 0}, Shadows: true}, draw.Light{Kind: draw.Ambient, Color: draw.Black})
			if slab {
				c.Cube(xyz{0, -0.5, 0}, xyz{2000, 1, 2000}, draw.White)
			} else {
				c.Plane(xyz{}, [2]float32{200, 200}, draw.White)
			}
			c.WithMaterial(draw.Material{Emissive: red}).Cube(xyz{0, 1, 0}, xyz{2, 2, 2}, red)
		})
		return countPixels(img, func(c color.RGBA) bool { return c.A == 255 && c.R < 150 })
	}
	// The shadow is 2 by 2, and the cube hides none of it.
	expected := 4 / math.Sqrt(3) * 16 * 16
	for _, at := range []float32{50, 400} {
		telephoto := float32(2 * math.Atan(4/(float64(at)*math.Sqrt(3))))
		for _, camera := range []geom.Camera{{Eye: xyz{at, at, at}, Height: 8}, {Eye: xyz{at, at, at}, FOV: telephoto}} {
			for _, slab := range []bool{false, true} {
				if got := shaded(camera, slab); math.Abs(float64(got)/expected-1) > 0.15 {
					t.Errorf("%+v, slab %v: the shadow has %d pixels, expected about %.0f", camera, slab, got, expected)
				}
			}
		}
	}
}

// newMovableScene draws every kind of 3D content around a point. Its offsets are multiples
// of 1/8, which float32 represents exactly at every position that is tested.
func newMovableScene(t *testing.T, seed uint64, height float32) func(c draw.Canvas, at xyz) {
	bumps := newImage(t, gputest.GenerateImage(8, 8, func(x, y int) color.RGBA { return color.RGBA{uint8(90 + 10*x), uint8(160 - 9*y), 240, 255} }))
	flatShaded := newTestMesh(t, newSquareData())
	return func(c draw.Canvas, at xyz) {
		random := rand.New(rand.NewPCG(seed, 1))
		near := func() xyz {
			return at.Add(xyz{float32(random.IntN(9)-4) / 8, float32(random.IntN(3)) / 8, float32(random.IntN(9)-4) / 8})
		}
		getRotation := func() geom.Mat4 {
			return geom.Rotate(random.Float32()-1, xyz{1, 0.3, 0}).Mul(geom.Scale(0.2, 0.2, 0.2))
		}
		c = c.Viewed(geom.Camera{Eye: at.Add(xyz{0.5, 1, 1.25}), Target: at, Height: height})
		c = c.Lit(draw.Light{Shadows: true}, draw.Light{Kind: draw.Point, Position: at.Add(xyz{0, 0.5, 0}), Intensity: 0.1})
		c.WithMaterial(draw.Material{NormalMap: bumps}).Plane(at, [2]float32{2, 2}, draw.White)
		c.Mesh(flatShaded, translation(near()).Mul(getRotation()), green)
		c.Shaded(loadShaderOnce("mesh_probe")(), probeShade).Mesh(flatShaded, translation(near()).Mul(getRotation()), red)
		c.Transformed(translation(at)).Transformed(getRotation()).Sphere(xyz{0.3, 0.7, 0.1}, 0.5, blue)
		c.Line3D(near(), near(), 2, red)
		c.Billboard(bumps, near(), [2]float32{0.2, 0.2})
		c.OnPlane(near(), xyz{0.01, 0, 0.002}, xyz{0, -0.01, 0}).FillRect(rect(0, 0, 15, 10), draw.RGBA(255, 255, 0, 128))
		x, y, _ := c.Transformed(translation(at)).Project(xyz{0.11, 0.23, 0.07})
		c.FillCircle(x, y, 4, draw.White)
	}
}

func TestMovingASceneWithItsCameraChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 23))
	for seed := range gputest.GetSeedCount(6) {
		scene := newMovableScene(t, seed, float32(seed%2)*1.5)
		const samples = 4
		extent := 2000 << seed
		offset := xyz{float32(extent), float32(random.IntN(extent)), -float32(random.IntN(extent))}
		expected := render(t, 96, 96, samples, func(c draw.Canvas) { scene(c, xyz{}) })
		got := render(t, 96, 96, samples, func(c draw.Canvas) { scene(c, offset) })
		expectNearlySame(t, got, expected, 96*96/500)
	}
}

func TestRaysFarFromTheOrigin(t *testing.T) {
	at := xyz{100_000, 3000, -70_000}
	render(t, 64, 64, 1, func(c draw.Canvas) {
		here := c.Viewed(geom.Camera{Eye: xyz{1, 2, 3}}).Ray(10, 50)
		there := c.Viewed(geom.Camera{Eye: at.Add(xyz{1, 2, 3}), Target: at}).Ray(10, 50)
		if off := xyz(here.Direction).Sub(there.Direction).Len(); off > 1e-5 {
			t.Errorf("the direction is off by %v", off)
		}
		if off := xyz(there.Origin).Sub(at).Sub(here.Origin).Len(); off > 0.01 {
			t.Errorf("the origin is off by %v", off)
		}
	})
}

func TestMeshShadersSeeTheWorldFromADistantCamera(t *testing.T) {
	for _, name := range []string{"mesh_probe", "frozen/format1_mesh_wgsl"} {
		img := render(t, 64, 64, 1, func(c draw.Canvas) {
			camera := geom.Camera{Eye: xyz{0, 0, 400}, FOV: float32(2 * math.Atan(2.0/400))}
			c.Viewed(camera).Shaded(loadShaderOnce(name)(), struct{ Show int32 }{1}).Mesh(newTestMesh(t, newSquareData()), geom.Scale(2, 2, 2), draw.White)
		})
		gputest.ExpectImage(t, img, 1, func(x, y int) color.RGBA {
			worldX, worldY := getFrontPoint(x, y)
			return color.RGBA{uint8(128 + 255*worldX/8), uint8(128 + 255*worldY/8), 128, 255}
		})
	}
}
