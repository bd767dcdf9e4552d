package draw_test

import (
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// list3DCalls returns each 3D call, with one coordinate and one size as parameters.
func list3DCalls(t *testing.T) map[string]func(c draw.Canvas, x, size float32) {
	sheet, square, m := newImage(t, newTexelImage(255, 0, 0, 255)), newTestMesh(t, newSquareData()), newTestModel(t, newAnimatedSquare())
	at := func(x, size float32) geom.Mat4 { return geom.Translate(x, 0, 0).Mul(geom.Scale(max(size, 0), 1, 1)) }
	return map[string]func(c draw.Canvas, x, size float32){
		"Cube":      func(c draw.Canvas, x, size float32) { c.Cube(xyz{x}, xyz{1, size, 1}, red) },
		"Sphere":    func(c draw.Canvas, x, size float32) { c.Sphere(xyz{x}, size, red) },
		"Plane":     func(c draw.Canvas, x, size float32) { c.Plane(xyz{x}, [2]float32{1, size}, red) },
		"Cylinder":  func(c draw.Canvas, x, size float32) { c.Cylinder(xyz{x}, xyz{0, 1}, size, red) },
		"Cone":      func(c draw.Canvas, x, size float32) { c.Cone(xyz{0, 1}, xyz{x}, size, red) },
		"Line3D":    func(c draw.Canvas, x, size float32) { c.Line3D(xyz{0, 1}, xyz{x}, size, red) },
		"Grid":      func(c draw.Canvas, x, size float32) { c.Transformed(at(x, 1)).Grid(2, size, red) },
		"Billboard": func(c draw.Canvas, x, size float32) { c.Billboard(sheet, xyz{x}, [2]float32{size, 1}) },
		"Mesh":      func(c draw.Canvas, x, size float32) { c.Mesh(square, at(x, size), red) },
		"Model":     func(c draw.Canvas, x, size float32) { c.Model(m, at(x, size)) },
		"OnPlane": func(c draw.Canvas, x, size float32) {
			c.OnPlane(xyz{x}, xyz{max(size, 0)}, xyz{0, 1}).FillCircle(0, 0, 1, red)
		},
	}
}

func TestPrimitiveCallsCheckTheirNumbers(t *testing.T) {
	notANumber, infinite := float32(math.NaN()), float32(math.Inf(1))
	for name, call := range list3DCalls(t) {
		t.Run(name, func(t *testing.T) {
			d := device(t)
			for _, bad := range [][2]float32{{notANumber, 1}, {infinite, 1}, {0, notANumber}, {0, infinite}} {
				err := frameError(t, d, func(f *draw.Frame) { call(f.Screen().Viewed(geom.Camera{}), bad[0], bad[1]) })
				gputest.ExpectError(t, err, "Canvas."+name, "NaN")
			}
			gputest.ExpectError(t, frameError(t, d, func(f *draw.Frame) { call(f.Screen(), 0, 1) }), "Canvas."+name, "needs a camera")
			expectBlocks(t, renderUnlit3D(t, geom.Camera{}, func(c draw.Canvas) {
				call(c, 0, 0)
				call(c, 0, -1)
				call(c.Clipped(rect(0, 0, 0, 0)), 0, 1)
				call(draw.Canvas{}, 0, 1)
			}))
			// Huge numbers may be refused, but must leave the device working.
			var stale draw.Canvas
			_ = frameError(t, d, func(f *draw.Frame) {
				stale = f.Screen().Viewed(geom.Camera{}).Lit(obliqueLight)
				call(stale, 0, 1)
				call(stale, 3e38, 3e38)
				call(stale, 0, 1e-44)
			})
			gputest.ExpectError(t, frameError(t, d, func(*draw.Frame) { call(stale, 0, 1) }), "frame has ended")
		})
	}
}

func TestPrimitiveUsageErrorIsNamed(t *testing.T) {
	notANumber, one := float32(math.NaN()), xyz{1, 1, 1}
	goneMesh, goneModel, goneImage := newTestMesh(t, newSquareData()), newTestModel(t, newSquareModelData(model.Material{})), newImage(t, newTexelImage(0, 0, 0, 0))
	goneMesh.Release()
	goneModel.Release()
	goneImage.Release()
	cubeMap := gputest.NewTarget(t, 4, 4, target.Options{Shape: target.Cube, Samples: 1})
	viewed := func(camera geom.Camera) func(draw.Canvas) {
		return func(c draw.Canvas) { c.Viewed(camera).Cube(xyz{}, one, red) }
	}
	lit := func(lights ...draw.Light) func(draw.Canvas) {
		return func(c draw.Canvas) { c.Lit(lights...).Cube(xyz{}, one, red) }
	}
	made := func(m draw.Material) func(draw.Canvas) {
		return func(c draw.Canvas) { c.WithMaterial(m).Cube(xyz{}, one, red) }
	}
	d, to := device(t), gputest.NewTarget(t, 64, 64, target.Options{Samples: 1})
	for _, c := range []struct {
		call, phrase string
		record       func(c draw.Canvas)
	}{
		{"Viewed", "FOV", viewed(geom.Camera{FOV: 45})},
		{"Viewed", "Near", viewed(geom.Camera{Near: 5, Far: 5})},
		{"Viewed", "Near", viewed(geom.Camera{Near: -1})},
		{"Viewed", "Near", viewed(geom.Camera{Height: 1, Near: 5, Far: 1})},
		{"Viewed", "Height", viewed(geom.Camera{Height: -1})},
		{"Viewed", "NaN", viewed(geom.Camera{Eye: xyz{notANumber}})},
		{"Viewed", "plane", func(c draw.Canvas) { c.OnPlane(xyz{}, xyz{1}, xyz{0, 1}).Viewed(frontCamera) }},
		{"Projected", "singular", func(c draw.Canvas) { c.Projected(geom.Mat4{}, geom.Identity()) }},
		{"Projected", "singular", func(c draw.Canvas) { c.Projected(geom.Identity(), geom.Mat4{}) }},
		{"Lit", "at most 8", lit(make([]draw.Light, 9)...)},
		{"Lit", "light 1: only one", lit(obliqueLight, obliqueLight)},
		{"Lit", "Ambient light cannot", lit(draw.Light{Kind: draw.Ambient, Shadows: true})},
		{"Lit", "Cascades", lit(draw.Light{Cascades: 5})},
		{"Lit", "Cascades", lit(draw.Light{Kind: draw.Spot, Cascades: 2})},
		{"Lit", "negative", lit(draw.Light{Intensity: -1})},
		{"Lit", "8192", lit(draw.Light{ShadowSize: 9000})},
		{"Lit", "NaN", lit(draw.Light{Direction: xyz{notANumber}})},
		{"Lit", "constant", lit(draw.Light{Kind: 9})},
		{"WithMaterial", "over 1", made(draw.Material{Metallic: 2})},
		{"WithMaterial", "NaN", made(draw.Material{Glow: notANumber})},
		{"WithMaterial", "constant", made(draw.Material{Alpha: 9})},
		{"WithMaterial", "nil", made(draw.Material{NormalMap: (*draw.Image)(nil)})},
		{"Cube", "released", made(draw.Material{BaseMap: goneImage})},
		{"Cube", "", made(draw.Material{BaseMap: cubeMap})},
		{"Billboard", "nil", func(c draw.Canvas) { c.Billboard(nil, xyz{}, [2]float32{1, 1}) }},
		{"Grid", "100,000", func(c draw.Canvas) { c.Grid(math.MaxInt, 1, red) }},
		{"Mesh", "nil", func(c draw.Canvas) { c.Mesh(nil, geom.Identity(), red) }},
		{"Mesh", "nil", func(c draw.Canvas) { c.Mesh(new(draw.Mesh), geom.Identity(), red) }},
		{"Mesh", "released", func(c draw.Canvas) { c.Mesh(goneMesh, geom.Identity(), red) }},
		{"Model", "nil", func(c draw.Canvas) { c.Model(nil, geom.Identity()) }},
		{"Model", "nil", func(c draw.Canvas) { c.Model(new(draw.Model), geom.Identity()) }},
		{"Model", "released", func(c draw.Canvas) { c.Model(goneModel, geom.Identity()) }},
		{"Posed", "NaN", func(c draw.Canvas) { c.Posed(0, notANumber) }},
	} {
		err := frameError(t, d, func(f *draw.Frame) {
			canvas := f.On(to).Viewed(frontCamera).WithMaterial(unlitMaterial)
			canvas.Clear(draw.Color{})
			c.record(canvas)
			canvas.Cube(xyz{1, 1, 0}, one, green)
		})
		gputest.ExpectError(t, err, "Canvas."+c.call, c.phrase)
		expectBlocks(t, read(t, d, to), pixelBlock{40, 8, 56, 24, gputest.Green})
	}
	gputest.ExpectError(t, frameError(t, d, func(f *draw.Frame) { f.Screen().Project(one) }), "Canvas.Project", "needs a camera")
	gputest.ExpectError(t, frameError(t, d, func(f *draw.Frame) { f.Screen().Ray(0, 0) }), "Canvas.Ray", "needs a camera")
}

func TestBadMeshDataIsRejected(t *testing.T) {
	for phrase, corrupt := range map[string]func(d *draw.MeshData){
		"0 vertices":    func(d *draw.MeshData) { d.Positions = nil },
		"multiple of 3": func(d *draw.MeshData) { d.Indices = nil },
		"index 4":       func(d *draw.MeshData) { d.Indices[2] = 4 },
		"1 of another":  func(d *draw.MeshData) { d.Colors = []draw.Color{red} },
		"UV [NaN":       func(d *draw.MeshData) { d.UVs[2][0] = float32(math.NaN()) },
	} {
		data := newSquareData()
		corrupt(&data)
		_, err := draw.NewMesh(data)
		gputest.ExpectError(t, err, "draw.NewMesh", phrase)
	}
	gputest.ExpectError(t, (*draw.Mesh)(nil).Upload(newSquareData()), "nil")
}
