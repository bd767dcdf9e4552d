package shaders_test

import (
	"embed"
	"fmt"
	"log"

	"github.com/onepass/onepass/shaders"
)

//go:embed testdata/lit.shader
var files embed.FS

func ExampleLoad() {
	lit, err := shaders.Load(files, "testdata/lit.shader")
	if err != nil {
		log.Fatal(err)
	}
	defer lit.Release()
	fmt.Println(lit.Err())
	// Output: <nil>
}

func ExampleWatch() {
	lit, err := shaders.Watch("testdata/lit.glsl")
	if err != nil {
		log.Fatal(err)
	}
	defer lit.Release()

	// In each frame, draw with lit and display the error of the latest edit.
	if err := lit.Err(); err != nil {
		fmt.Println(err)
	}
}
