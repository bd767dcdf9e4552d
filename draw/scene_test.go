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
	"github.com/onepass/onepass/target"
)

func TestBlendedPrimitivesAreSorted(t *testing.T) {
	square := newTestMesh(t, newSquareData())
	draws := []func(c draw.Canvas){
		func(c draw.Canvas) { c.Mesh(square, geom.Translate(0, 0, 1), draw.RGBA(255, 0, 0, 128)) },
		func(c draw.Canvas) { c.Mesh(square, geom.Scale(2, 2, 2), draw.RGBA(0, 0, 255, 128)) },
		func(c draw.Canvas) { c.Cube(xyz{0, 0, -6}, xyz{99, 99, 1}, draw.Black) },
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, camera := range []geom.Camera{frontCamera, wideCamera} {
			for _, order := range [][]int{{0, 1, 2}, {1, 0, 2}, {2, 0, 1}, {0, 2, 1}} {
				img := render(t, 64, 64, samples, func(c draw.Canvas) {
					for _, i := range order {
						draws[i](c.Viewed(camera).WithMaterial(unlitMaterial))
					}
				})
				gputest.ExpectPixel(t, img, 30, 32, color.RGBA{128, 0, 64, 255}, 1)
			}
		}
	})
}

func TestHolesShowWhatIsDrawnLater(t *testing.T) {
	square := newTestMesh(t, newSquareData())
	half := newImage(t, &image.NRGBA{Pix: []uint8{255, 0, 0, 0, 255, 0, 0, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	for _, cutout := range []func(c draw.Canvas){
		func(c draw.Canvas) {
			c.WithMaterial(draw.Material{Unlit: true, BaseMap: half, Alpha: draw.AlphaMask, Filter: draw.Nearest}).Mesh(square, geom.Identity(), draw.White)
		},
		func(c draw.Canvas) { c.Filtered(draw.Nearest).Billboard(half, xyz{}, [2]float32{2, 2}) },
	} {
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
			cutout(c)
			c.Mesh(square, geom.Translate(0, 0, -1), green)
		})
		expectBlocks(t, img, pixelBlock{16, 16, 32, 48, gputest.Green}, pixelBlock{32, 16, 48, 48, gputest.Red})
	}
}

func Test2DAnd3DDrawsShareOnePass(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		img := render(t, 64, 64, samples, func(c draw.Canvas) {
			c = c.Viewed(frontCamera).WithMaterial(unlitMaterial)
			c.FillRect(rect(0, 0, 64, 32), blue)
			c.Cube(xyz{0, 0, 7}, xyz{2, 2, 2}, red)
			c.Cube(xyz{0, -1.5, 7}, xyz{1, 1, 1}, red.Faded(0.5))
			c.FillRect(rect(28, 0, 8, 64), green)
			c.Cube(xyz{}, xyz{4, 1, 1}, draw.White) // still behind the first cube
		})
		expectBlocks(t, img, pixelBlock{0, 0, 64, 32, gputest.Blue}, pixelBlock{0, 24, 64, 40, gputest.White}, pixelBlock{16, 16, 48, 48, gputest.Red},
			pixelBlock{24, 48, 40, 64, color.RGBA{128, 0, 0, 128}}, pixelBlock{28, 0, 36, 64, gputest.Green})
		if r := device(t).Report(); len(r.Passes) != 1 {
			t.Errorf("expected one pass:\n%v", r)
		}
	})
}

func TestPathsClipPrimitivesAndTheirDepth(t *testing.T) {
	var corner draw.Path // an L
	for _, p := range [][2]float32{{8, 8}, {24, 8}, {24, 40}, {56, 40}, {56, 56}, {8, 56}} {
		corner.LineTo(p[0], p[1])
	}
	for _, drawPrimitive := range []func(c draw.Canvas){
		func(c draw.Canvas) { c.Cube(xyz{}, xyz{4, 4, 4}, red) },
		func(c draw.Canvas) {
			c.WithMaterial(draw.Material{Emissive: red}).Lit(noAmbient).Cube(xyz{}, xyz{4, 4, 4}, red)
		},
		func(c draw.Canvas) { c.Line3D(xyz{-2, 0, 0}, xyz{2, 0, 0}, 64, red) },
	} {
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
			drawPrimitive(c.ClippedPath(&corner))
			c.Cube(xyz{0, 0, -5}, xyz{4, 4, 1}, blue)
		})
		expectBlocks(t, img, pixelBlock{0, 0, 64, 64, gputest.Blue}, pixelBlock{8, 8, 24, 56, gputest.Red}, pixelBlock{8, 40, 56, 56, gputest.Red})
	}
}

func TestPrimitivesDrawOnADepthOnlyTarget(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 4, 4, target.Options{Format: target.DepthOnly, Keep: target.KeepDepth})
	frame(t, d, func(f *draw.Frame) {
		c := f.On(to).Viewed(frontCamera)
		c.Cube(xyz{-1, 0, 0}, xyz{2, 4, 2}, red)
		c.Line3D(xyz{0.5, -2, 4}, xyz{0.5, 2, 4}, 1, red)
		c.Cube(xyz{}, xyz{9, 9, 9}, red.Faded(0.5))
	})
	values, err := d.ReadValues(to)
	gputest.Must(t, err)
	// The line comes three pixels forward, which here are three units.
	expectNearVector(t, xyz{values[1][0], values[2][0], values[3][0]}, xyz{8. / 19, 2. / 19, 1})
}

func TestPrimitivesOutsideTheViewAreCulled(t *testing.T) {
	renderUnlit3D(t, wideCamera, func(c draw.Canvas) {
		// At z = -2 the view reaches 4 to each side; each pair straddles one of its planes.
		for _, pair := range [][2]xyz{
			{{4.1, 0, -2}, {4.3, 0, -2}}, {{-4.1, 0, -2}, {-4.3, 0, -2}}, {{0, 4.1, -2}, {0, 4.3, -2}}, {{0, -4.1, -2}, {0, -4.3, -2}},
			{{0, 0, 1.55}, {0, 0, 1.65}}, {{0, 0, -18.05}, {0, 0, -18.15}},
		} {
			c.Cube(pair[0], xyz{0.2, 0.2, 0.2}, red)
			c.Cube(pair[1], xyz{0.2, 0.2, 0.2}, red)
		}
		c.Transformed(geom.Translate(0, 30, 0).Mul(geom.Rotate(math.Pi/2, towardsEye))).Cube(xyz{}, xyz{70, 1, 1}, red)
		c.Sphere(xyz{0, 0, 9}, 1, red.Faded(0.5))
	})
	if got := getInstanceCounts(device(t).Report().Passes[0]); !slices.Equal(got, []int{7}) {
		t.Errorf("the calls have %v instances, expected one with 7", got)
	}
}

func TestInterleavedMaterialsAreInstanced(t *testing.T) {
	renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		for i := range 12 {
			c.Viewed(frontCamera).Lit(draw.Light{}).WithMaterial(draw.Material{Metallic: float32(i % 2)}).Cube(xyz{}, xyz{1, 1, 1}, red)
			c.Line3D(xyz{}, xyz{1, 1, 1}, float32(i+1), red)
		}
	})
	if got := getInstanceCounts(device(t).Report().Passes[0]); !slices.Equal(got, []int{6, 12, 6}) {
		t.Errorf("the calls have %v instances, expected 6, 12 and 6", got)
	}
}

// drawPrimitiveField puts a cube or a sphere on each pixel of 100x100, centered on the origin.
func drawPrimitiveField(c draw.Canvas, camera geom.Camera) {
	c = c.Viewed(camera).WithMaterial(unlitMaterial)
	for i := range 10_000 {
		x, y := i%100, i/100
		here := c.Transformed(geom.Translate(float32(x)-49.5, 49.5-float32(y), 0).Mul(geom.Rotate(float32(i), xyz{1, 2, 3})))
		if col := draw.RGB(uint8(2*x), uint8(2*y), 0); i%2 == 0 {
			here.Cube(xyz{}, xyz{0.5, 0.5, 0.5}, col)
		} else {
			here.Sphere(xyz{}, 0.4, col)
		}
	}
}

func TestTenThousandPrimitivesTakeTwoCalls(t *testing.T) {
	img := render(t, 100, 100, 1, func(c draw.Canvas) { drawPrimitiveField(c, geom.Camera{Eye: xyz{0, 0, 9}, Height: 100}) })
	gputest.ExpectImage(t, img, 1, func(x, y int) color.RGBA { return color.RGBA{uint8(2 * x), uint8(2 * y), 0, 255} })
	if got := getInstanceCounts(device(t).Report().Passes[0]); !slices.Equal(got, []int{5000, 5000}) {
		t.Errorf("the calls have %v instances", got)
	}
}

func TestSteadyPrimitivesAllocateNothing(t *testing.T) {
	d, textured, bending := device(t), newQuadrantMaterial(t), newTestModel(t, newAnimatedSquare())
	data := newSquareData()
	square := newTestMesh(t, data)
	varnished := newClearcoatSquare(t)
	for name, record := range map[string]func(c draw.Canvas){
		"10,000": func(c draw.Canvas) { drawPrimitiveField(c, frontCamera) },
		"10,000 in view": func(c draw.Canvas) {
			drawPrimitiveField(c, geom.Camera{Eye: xyz{0, 0, 9}, Height: 100})
			c.Clear(red) // spares the driver, once they are recorded
		},
		"everything": func(c draw.Canvas) {
			c = c.Viewed(frontCamera).Lit(obliqueLight, draw.Light{Kind: draw.Point})
			gputest.Must(t, square.Upload(data))
			c.WithMaterial(textured).Mesh(square, geom.Identity(), red)
			c.Cone(xyz{}, xyz{1, 1, 1}, 1, red.Faded(0.5))
			c.Grid(4, 1, red)
			c.Billboard(draw.Part{Of: textured.BaseMap, Rect: rect(0, 0, 1, 1)}, xyz{}, [2]float32{1, 1})
			c.OnPlane(xyz{}, xyz{1, 0, 0}, xyz{0, -1, 0}).FillCircle(0, 0, 1, red)
			c.Posed(0, 0.5).Model(bending, geom.Identity())
		},
		"cascades, punctual lights and layers": func(c draw.Canvas) {
			lights := [3]draw.Light{{Shadows: true, Cascades: 3, ShadowSize: 16}, {Kind: draw.Point, Shadows: true, ShadowSize: 16}}
			c = c.Viewed(geom.Camera{}).Lit(varnished.AppendLights(lights[:2], geom.Identity(), nil)...)
			c.Cube(xyz{1, 0, 0}, xyz{1, 1, 1}, red)
			c.Model(varnished, geom.Identity())
		},
	} {
		step := func() {
			f, err := d.Begin()
			gputest.Must(t, err)
			record(f.Screen())
			gputest.Must(t, f.End())
		}
		if got := gputest.MeasureSteadyAllocations(5, step); got != 0 {
			t.Errorf("%s: a frame allocates %v times", name, got)
		}
	}
}

// BenchmarkPrimitives measures recording alone: the final Clear drops the draws.
func BenchmarkPrimitives(b *testing.B) {
	d := device(b)
	for b.Loop() {
		frame(b, d, func(f *draw.Frame) {
			drawPrimitiveField(f.Screen(), geom.Camera{Eye: xyz{0, 0, 9}, Height: 100})
			f.Screen().Clear(red)
		})
	}
}

func TestMeshDrawsKeepTheTrianglesOfTheirCall(t *testing.T) {
	moved := func(x, y float32) draw.MeshData {
		data := newSquareData()
		for i, p := range data.Positions {
			data.Positions[i] = xyz(p).Add(xyz{x, y, 0})
		}
		return data
	}
	m := newTestMesh(t, moved(9, 9))
	for _, last := range []bool{false, false, true} {
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
			gputest.Must(t, m.Upload(moved(-1, 1)))
			c.Mesh(m, geom.Identity(), red)
			gputest.Must(t, m.Upload(moved(1, 1)))
			c.Mesh(m, geom.Identity(), green)
			gputest.ExpectError(t, m.Upload(draw.MeshData{}), "Mesh.Upload", "0 vertices")
			c.Mesh(m, geom.Translate(0, -2, 0), blue)
			gputest.Must(t, m.Upload(draw.MeshData{Positions: [][3]float32{{-9, 0, 0}, {0, -9, 0}, {0, 0, 0}}}))
			c.Mesh(m, geom.Identity(), draw.White)
			if last {
				m.Release()
			}
		})
		expectBlocks(t, img, pixelBlock{0, 0, 32, 32, gputest.Red}, pixelBlock{32, 0, 64, 32, gputest.Green},
			pixelBlock{32, 32, 64, 64, gputest.Blue}, pixelBlock{0, 32, 32, 64, gputest.White})
	}
	gputest.ExpectError(t, m.Upload(newSquareData()), "released")
}

func TestMeshesAreUploadedOnce(t *testing.T) {
	m := newTestMesh(t, draw.MeshData{Positions: slices.Repeat([][3]float32{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, 100)})
	var uploaded [2]int64
	for i := range uploaded {
		renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.Mesh(m, geom.Identity(), red) })
		uploaded[i] = device(t).Report().Uploaded
	}
	if uploaded[0] < 300*12 || uploaded[1] > 256 {
		t.Errorf("two frames uploaded %v bytes", uploaded)
	}
}
