package draw_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// newNestedModel returns a green triangle that hides a red one of the same primitive, and two
// blue ones of a later primitive.
func newNestedModel(t *testing.T) *draw.Model {
	data := newStackedTriangles([4]float32{0, 1, 0, 1}, [4]float32{1, 0, 0, 1})
	behind := newStackedTriangles([4]float32{0, 0, 1, 1}, [4]float32{0, 0, 1, 1}, [4]float32{0, 0, 1, 1}).Meshes[0].Primitives[0]
	behind.Indices = behind.Indices[3:]
	data.Meshes[0].Primitives = append(data.Meshes[0].Primitives, behind)
	data.Materials[0].Alpha = model.AlphaOpaque
	return newTestModel(t, data)
}

func newTorus(t *testing.T) *draw.Mesh {
	torus, err := draw.NewTorus(1, 0.4)
	gputest.Must(t, err)
	t.Cleanup(torus.Release)
	return torus
}

func TestAFadedDrawIsItsOpaqueImageTimesAlpha(t *testing.T) {
	nested, torus, posed := newNestedModel(t), newTorus(t), newTestModel(t, newTentacleData(6, 12, 8))
	for name, record := range map[string]func(c draw.Canvas){
		"model": func(c draw.Canvas) { c.Model(nested, geom.Identity()) },
		"posed": func(c draw.Canvas) { c.Posed(0, 1).Model(posed, geom.Rotate(1.2, xyz{1, 0, 0})) },
		"torus": func(c draw.Canvas) { c.Mesh(torus, geom.Rotate(0.3, xyz{1, 0, 0}), clayColor) },
		"double-sided": func(c draw.Canvas) {
			c.WithMaterial(draw.Material{DoubleSided: true}).Sphere(xyz{}, 1.5, clayColor)
		},
	} {
		t.Run(name, func(t *testing.T) {
			renderFaded := func(alpha float32) *image.RGBA {
				return render(t, 48, 48, 1, func(c draw.Canvas) { record(c.Viewed(frontCamera).Tinted(draw.White.Faded(alpha))) })
			}
			opaque := renderFaded(1)
			for _, alpha := range []float32{0.99, 0.6, 0.2} {
				gputest.ExpectImage(t, renderFaded(alpha), 2, func(x, y int) color.RGBA {
					c := opaque.RGBAAt(x, y)
					scale := func(v uint8) uint8 { return uint8(float32(v)*alpha + 0.5) }
					return color.RGBA{scale(c.R), scale(c.G), scale(c.B), scale(c.A)}
				})
			}
		})
	}
}

func TestFadedModelsShowThroughEachOther(t *testing.T) {
	nested := newNestedModel(t)
	img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c = c.Tinted(draw.White.Faded(0.5))
		for _, position := range []xyz{{0, 0, 3}, {0, 0, -3}} {
			c.Model(nested, translation(position))
		}
	})
	gputest.ExpectPixel(t, img, 32, 32, color.RGBA{0, 191, 0, 191}, 1)
}

func TestAFaintMeshDoesNotHideWhatIsInsideIt(t *testing.T) {
	white := newImage(t, newTexelImage(255, 255, 255, 255))
	img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c.WithMaterial(draw.Material{Unlit: true, DoubleSided: true}).Sphere(xyz{}, 1.8, draw.Black.Faded(0.2))
		c.Billboard(white, xyz{0, 0, 1}, [2]float32{1, 1})
	})
	gputest.ExpectPixel(t, img, 32, 32, color.RGBA{204, 204, 204, 255}, 1)
}

// Random intersecting draws converge to their opaque image, shadows included, whichever way alpha is given.
func TestAlphaNearOneGivesTheOpaqueImage(t *testing.T) {
	torus, nested := newTorus(t), newNestedModel(t)
	for seed := range gputest.GetSeedCount(6) {
		renderScene := func(alpha uint8) *image.RGBA {
			random := rand.New(rand.NewPCG(seed, 50))
			mapped := draw.Material{Alpha: draw.AlphaBlend, BaseMap: newImage(t, newTexelImage(255, 255, 255, alpha))}
			return render(t, 64, 64, 1, func(c draw.Canvas) {
				c = c.Viewed(geom.Camera{}).Lit(draw.Light{Shadows: true, ShadowSize: 256})
				c.Plane(xyz{0, -1.5, 0}, [2]float32{9, 9}, draw.White)
				faded := c.Tinted(draw.RGBA(255, 255, 255, alpha))
				for range 6 {
					position := xyz{random.Float32() - 0.5, random.Float32() - 0.5, random.Float32() - 0.5}.Mul(2)
					transform := translation(position).Mul(geom.Rotate(3*random.Float32(), position))
					col := draw.RGB(uint8(random.IntN(256)), uint8(random.IntN(256)), 128)
					switch random.IntN(5) {
					case 0:
						faded.Transformed(transform).Cube(xyz{}, xyz{1, 2, 1}, col)
					case 1:
						faded.Transformed(transform).Plane(xyz{}, [2]float32{3, 3}, col)
					case 2:
						faded.Mesh(torus, transform, col)
					case 3:
						faded.Model(nested, transform)
					case 4:
						c.WithMaterial(mapped).Mesh(torus, transform, col)
					}
				}
			})
		}
		expectNearlySame(t, renderScene(253), renderScene(255), 4)
	}
}

func TestDrawsAreSortedAgainstLargeTranslucentSurfaces(t *testing.T) {
	white, water := newImage(t, newTexelImage(255, 255, 255, 255)), draw.RGBA(0, 0, 255, 128)
	waves, err := draw.NewHeightField(3, []float32{0, 0.1, 0, 0.1, 0, 0.1, 0, 0.1, 0})
	gputest.Must(t, err)
	defer waves.Release()
	surfaces := map[string]func(c draw.Canvas){
		"plane": func(c draw.Canvas) { c.Plane(xyz{}, [2]float32{100, 100}, water) },
		"tiles": func(c draw.Canvas) {
			for i := range 16 {
				c.Plane(xyz{float32(i%4)*25 - 30, 0, float32(i/4)*25 - 37.5}, [2]float32{25, 25}, water)
			}
		},
		"box":          func(c draw.Canvas) { c.WithMaterial(unlitMaterial).Cube(xyz{}, xyz{100, 0.2, 100}, water) },
		"height field": func(c draw.Canvas) { c.Mesh(waves, geom.Translate(-50, 0, -50).Mul(geom.Scale(50, 1, 50)), water) },
		"2D": func(c draw.Canvas) {
			c.OnPlane(xyz{}, xyz{1, 0, 0}, xyz{0, 0, 1}).FillRect(rect(-50, -50, 100, 100), water)
		},
	}
	markers := map[string]func(c draw.Canvas, center xyz){
		"billboard": func(c draw.Canvas, center xyz) { c.Tinted(red).Billboard(white, center, [2]float32{1, 1}) },
		"2D": func(c draw.Canvas, center xyz) {
			c.OnPlane(center, xyz{1, 0, 0}, xyz{0, -1, 0}).FillRect(rect(-0.5, -0.5, 1, 1), red)
		},
	}
	for surfaceName, drawSurface := range surfaces {
		for markerName, drawMarker := range markers {
			t.Run(surfaceName+"/"+markerName, func(t *testing.T) {
				// The marker is on the camera's side, or on the other; before the surface's center, or beyond it.
				for i := range 8 {
					cameraSide, markerSide, z := float32(i&1*2-1), float32(i&2-1), float32(i&4-2)*6
					center := xyz{0, markerSide, z}
					img := render(t, 17, 17, 1, func(c draw.Canvas) {
						c = c.Viewed(geom.Camera{Eye: xyz{0, 10 * cameraSide, 30}, Target: center, FOV: 0.1})
						c = c.WithMaterial(draw.Material{Unlit: true, DoubleSided: true})
						drawMarker(c, center)
						drawSurface(c)
					})
					expected := gputest.Red
					if cameraSide != markerSide {
						expected = color.RGBA{127, 0, 128, 255}
					}
					gputest.ExpectPixel(t, img, 8, 8, expected, 1)
				}
			})
		}
	}
}

func TestSeparateFadedMeshesShareTheirCalls(t *testing.T) {
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 64, Height: 64})
	nested := newNestedModel(t)
	frame(t, d, func(f *draw.Frame) {
		c := f.Screen().Viewed(geom.Camera{Eye: xyz{0, 0, 9}, Height: 20}).Tinted(draw.White.Faded(0.5))
		for i := range 25 {
			c.Model(nested, geom.Translate(float32(i%5*4-8), float32(i/5*4-8), 0))
		}
	})
	if got := getInstanceCounts(d.Report().Passes[0]); !slices.Equal(got, []int{25, 25, 25, 25}) {
		t.Errorf("the calls have %v instances, expected a depth call and a colour call of 25 for each of two parts", got)
	}
}

func TestAFadedMeshShowsWhatIsDrawnBehindItAfterA2DDraw(t *testing.T) {
	nested, d := newNestedModel(t), device(t)
	to, snapshot := gputest.NewTarget(t, 64, 64, target.Options{Samples: 1}), gputest.NewTarget(t, 64, 64, target.Options{Samples: 1})
	for _, takesSnapshot := range []bool{false, true} {
		frame(t, d, func(f *draw.Frame) {
			c := f.On(to).Viewed(frontCamera).WithMaterial(unlitMaterial)
			c.Clear(draw.Black)
			c.Tinted(draw.White.Faded(0.25)).Model(nested, geom.Identity())
			c.FillRect(rect(0, 0, 8, 8), draw.White)
			if takesSnapshot {
				f.On(snapshot).Image(to, rect(0, 0, 64, 64))
			}
			c.Cube(xyz{0, 0, -5}, xyz{4, 4, 1}, red)
		})
		if takesSnapshot {
			gputest.ExpectPixel(t, read(t, d, snapshot), 32, 32, color.RGBA{0, 64, 0, 255}, 1)
			continue
		}
		gputest.ExpectPixel(t, read(t, d, to), 32, 32, color.RGBA{191, 64, 0, 255}, 1)
		gputest.ExpectPixel(t, read(t, d, to), 4, 4, gputest.Red, 0)
	}
}
