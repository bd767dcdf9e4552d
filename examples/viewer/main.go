// Viewer shows a glTF, OBJ, STL or PLY model and plays its animations.
//
//	viewer [flags] FILE
//
// Drag to rotate, drag with the right button to pan, and scroll to zoom. Drop
// another file on the window to open it; in a browser, drop the files that it
// refers to along with it. The keys are listed in the window.
package main

import (
	"flag"
	"fmt"
	"math"
	"os"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

func main() {
	info := flag.Bool("info", false, "print the model's triangles and bounds, without a GPU, and exit")
	animation := flag.Int("animation", 0, "play animation `N`; -1 is the rest pose")
	seconds := flag.Float64("time", 0, "start this many `seconds` into the animation")
	yaw := flag.Float64("yaw", 30, "look from this many `degrees` to the right of the front")
	pitch := flag.Float64("pitch", 20, "look from this many `degrees` above")
	panorama := flag.String("environment", "", "light the model with the panorama in `FILE.hdr`")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: viewer [flags] FILE")
		flag.PrintDefaults()
	}
	files := ex.Parse(1)
	if len(files) == 1 {
		ex.CheckPath(files[0])
	}
	if *info && len(files) == 0 {
		flag.Usage()
		os.Exit(2)
	}
	if *info {
		ex.Check(printInfo(files[0]))
		return
	}

	var home geom.Orbit
	home.Turn(float32(-*yaw*math.Pi/180), float32(-*pitch*math.Pi/180))
	v := newViewer(home, ex.Samples())
	if *panorama != "" {
		ex.Check(v.openPanorama(*panorama))
	}
	if len(files) == 1 {
		ex.Check(v.open(files[0]))
	}
	if v.model != nil {
		v.play(*animation)
		v.seconds = *seconds
	}
	ex.Run(draw.Options{Title: "viewer", Width: 800, Height: 600}, v.frame)
}

func printInfo(path string) error {
	data, err := loadModel(path)
	if err != nil {
		return err
	}
	printWarnings(data)
	low, high := data.Bounds()
	_, err = fmt.Printf("triangles=%d\nmin=%g,%g,%g\nmax=%g,%g,%g\nanimations=%d\n",
		data.Triangles(), low[0], low[1], low[2], high[0], high[1], high[2], len(data.Animations))
	return err
}
