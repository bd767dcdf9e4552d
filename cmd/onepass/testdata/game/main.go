// Game draws the color stored in its asset, and prints the pixel that it reads back.
package main

import (
	"fmt"
	"image/color"
	"log"
	"os"
	"path/filepath"
	"regexp"

	"github.com/onepass/onepass/draw"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	beside := filepath.Dir(must(os.Executable()))
	asset := must(os.ReadFile(filepath.Join(beside, "assets", "colors", "sky.rgb")))
	device := must(draw.Open(draw.Options{Headless: true, Width: 8, Height: 8}))
	defer device.Close()
	frame := must(device.Begin())
	frame.Screen().FillCircle(4, 4, 3, draw.ColorOf(color.RGBA{asset[0], asset[1], asset[2], 255}))
	must(0, frame.End())
	fmt.Println("drew", must(device.Read(device.Screen())).RGBAAt(4, 4), "on", device.Info().Backend)

	maps, _ := os.ReadFile("/proc/self/maps")
	fmt.Printf("loaded %s\n", regexp.MustCompile(`/.*libSDL3.*`).Find(maps))
}
