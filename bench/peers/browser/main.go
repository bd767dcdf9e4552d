//go:build js

// Command browser times the recording of 20,000 sprites by onepass and by
// Ebitengine, which draw in turn in one page. From bench/peers:
//
//	GOOS=js GOARCH=wasm go run -exec ../../scripts/browser.sh ./browser
//
// A missed goal is reported, and an image that differs is an error.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/onepass/onepass/bench/peers/internal/scene"
)

const (
	sprites = 20_000
	goal    = 5 // times faster than Ebitengine
	// tolerance is in levels of 255, and allows for rounding in blends.
	tolerance = 4
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("browser: ")
	frames := flag.Int("frames", 40, "timed frames for each library")
	warmup := flag.Int("warmup", 10, "frames before those, in which the browser optimises the code")
	flag.Parse()
	if min(*frames, *warmup) < 1 || flag.NArg() > 0 {
		log.Fatal("it takes only -frames and -warmup, which must be at least 1")
	}
	if err := run(*warmup, *frames); err != nil {
		log.Fatal(err)
	}
}

func run(warmup, frames int) (err error) {
	s := scene.NewSprites(sprites, 1)
	library, err := openOnepass(s)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, library.device.Close()) }()
	g := newGame(s, library, warmup+frames)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false) // the scene fills it, and once is enough
	if err := ebiten.RunGame(g); err != nil {
		return err
	}
	img, err := library.readPixels()
	if err != nil {
		return err
	}
	levels, err := compareImages(img, g.pixels)
	if err != nil {
		return err
	}

	fmt.Printf("%d sprites, %d frames each, on %s. The images differ by at most %d of 255 levels.\n\n",
		sprites, frames, library.device.Info().GPU, levels)
	fmt.Println("| Recording | Median ms | Quartiles | Fastest |\n|---|--:|--:|--:|")
	peer := printRow("Ebitengine, its `Draw` callback", g.drawMS[warmup:])
	planned := printRow("onepass, until the frame is planned and staged", library.plannedMS[warmup:])
	ended := printRow("onepass, until `End` has handed it to WebGPU", library.endedMS[warmup:])
	verdict := "met"
	if peer/ended < goal {
		verdict = "MISSED"
	}
	fmt.Printf("\nonepass is %.1fx faster to the first point, and %.1fx to the second. The goal of %dx, to the second, is %s.\n",
		peer/planned, peer/ended, goal, verdict)
	return nil
}

func printRow(name string, times []float64) (median float64) {
	sorted := slices.Sorted(slices.Values(times))
	median = sorted[len(sorted)/2]
	fmt.Printf("| %s | %.1f | %.1f-%.1f | %.1f |\n", name, median, sorted[len(sorted)/4], sorted[len(sorted)*3/4], sorted[0])
	return median
}

// compareImages returns the largest difference in any channel of two RGBA images.
func compareImages(a, b []byte) (levels int, err error) {
	if len(a) != len(b) {
		return 0, fmt.Errorf("the images have %d and %d bytes", len(a), len(b))
	}
	drawn := false
	for i := range a {
		levels = max(levels, int(max(a[i], b[i])-min(a[i], b[i])))
		drawn = drawn || a[i] != a[i%4]
	}
	switch {
	case !drawn:
		return 0, errors.New("onepass's image is blank")
	case levels > tolerance:
		return 0, fmt.Errorf("the images differ by %d of 255 levels, and the tolerance is %d", levels, tolerance)
	}
	return levels, nil
}

func toMilliseconds(d time.Duration) float64 { return 1e3 * d.Seconds() }
