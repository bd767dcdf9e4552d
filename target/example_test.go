package target_test

import (
	"fmt"
	"log"
	"os"

	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

// A target needs no device until it is first used.
func ExampleNew() {
	scene, err := target.New(1280, 720, target.Options{Name: "scene", Format: target.RGBA16F})
	if err != nil {
		log.Fatal(err)
	}
	defer scene.Release()
	fmt.Println(scene.Size())
	// Output: 1280 720
}

func ExampleFrame_Draw() {
	// Its inputs are "in vec3 position" and "in vec4 color".
	flat, err := shaders.Load(os.DirFS("testdata"), "flat.shader")
	if err != nil {
		log.Fatal(err)
	}
	type vertex struct {
		Position [3]float32
		Color    [4]float32
	}
	red := [4]float32{1, 0, 0, 1}
	triangle := []vertex{{[3]float32{-1, -1, 0}, red}, {[3]float32{1, -1, 0}, red}, {[3]float32{0, 1, 0}, red}}

	d, err := target.Open(target.DeviceOptions{Width: 64, Height: 64, Headless: true})
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()
	f, err := d.Begin()
	if err != nil {
		log.Fatal(err)
	}
	f.Clear(d.Screen(), [4]float32{0, 0, 1, 1})
	f.Draw(d.Screen(), target.Draw{Shader: flat, Vertices: target.Stream(triangle)})
	if err := f.End(); err != nil {
		log.Fatal(err)
	}

	screenshot, err := d.Read(d.Screen())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(screenshot.At(32, 32), screenshot.At(0, 0))
	// Output: {255 0 0 255} {0 0 255 255}
}
