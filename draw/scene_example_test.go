package draw_test

import (
	"log"
	"math"
	"os"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
)

func ExampleCanvas_Viewed() {
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		c := f.Screen().Viewed(geom.Camera{Eye: geom.Vec3{3, 3, 5}})
		c.Grid(10, 1, draw.RGB(80, 80, 80))
		c.Cube(geom.Vec3{0, 0.5, 0}, geom.Vec3{1, 1, 1}, draw.RGB(255, 140, 0))
		c.Text("on top", 20, 20, draw.TextStyle{})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleCanvas_Lit() {
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		c := f.Screen().Viewed(geom.Camera{}).Lit(draw.Light{Shadows: true})
		c.Plane(geom.Vec3{}, [2]float32{6, 6}, draw.RGB(160, 160, 160))
		c.WithMaterial(draw.Material{Metallic: 1, Roughness: 0.3}).Sphere(geom.Vec3{0, 1, 0}, 1, draw.RGB(255, 206, 84))
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleCanvas_Ray() {
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		c, color := f.Screen().Viewed(geom.Camera{}), draw.White
		if _, hit := c.Ray(f.Input().Mouse()).HitSphere(geom.Vec3{}, 1); hit {
			color = draw.RGB(255, 140, 0)
		}
		c.Sphere(geom.Vec3{}, 1, color)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleCanvas_OnPlane() {
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		// One world unit is 100 units of the sign's canvas.
		sign := f.Screen().Viewed(geom.Camera{}).OnPlane(geom.Vec3{-1, 1, 0}, geom.Vec3{0.01, 0, 0}, geom.Vec3{0, -0.01, 0})
		sign.FillRoundedRect(draw.Rect{W: 200, H: 100}, 12, draw.RGB(20, 90, 60))
		sign.Text("Exit", 40, 15, draw.TextStyle{Size: 60})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleNewMesh() {
	triangle, err := draw.NewMesh(draw.MeshData{Positions: [][3]float32{{-1, 0, 0}, {1, 0, 0}, {0, 1.5, 0}}})
	if err != nil {
		log.Fatal(err)
	}
	err = draw.Run(draw.Options{}, func(f *draw.Frame) error {
		c := f.Screen().Viewed(geom.Camera{}).WithMaterial(draw.Material{DoubleSided: true})
		c.Mesh(triangle, geom.Rotate(float32(f.Time()), geom.Vec3{0, 1, 0}), draw.White)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleCanvas_Posed() {
	fox, err := draw.LoadModel(os.DirFS("assets"), "fox.glb")
	if err != nil {
		log.Fatal(err)
	}
	walk := fox.Data().Animations[0]
	err = draw.Run(draw.Options{}, func(f *draw.Frame) error {
		seconds := float32(math.Mod(f.Time(), float64(walk.Duration)))
		f.Screen().Viewed(geom.Camera{}).Posed(0, seconds).Model(fox, geom.Identity())
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}
