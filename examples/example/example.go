// Package example gives every example the same flags and the same loop. It is
// importable so that a copied example builds, and may change in any release.
//
//	-headless     open no window
//	-frames N     stop after N frames; the default is 1 when headless or with -o
//	-samples N    samples for each pixel; 1 turns MSAA off
//	-o FILE.png   write the last frame, then exit
//	-report       print the passes and ops of the last frame, or of the second if there is no last
//
// With no display an example runs headless, and prints the path of its image.
// In a browser, -o offers the image as a download link.
package example

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"runtime"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/target"
)

var (
	headless = flag.Bool("headless", false, "open no window")
	frames   = flag.Int("frames", 0, "stop after `N` frames (default 1 when headless or with -o, otherwise never)")
	samples  = flag.Int("samples", 0, "`N` samples for each pixel; 1 turns MSAA off (default 4)")
	output   = flag.String("o", "", "write the last frame to `FILE.png`, then exit")
	// Report is the -report flag.
	Report = flag.Bool("report", false, "print the passes and ops of the last frame, or of the second if there is no last")
)

// Samples returns the -samples flag, for an example's own targets.
func Samples() int {
	parseFlagsOnce()
	return *samples
}

func parseFlagsOnce() {
	if !flag.Parsed() {
		Parse(0)
	}
}

// Parse is for an example with flags or arguments of its own. It reads flags
// wherever they stand, and returns the other arguments, of which there may be
// at most limit.
func Parse(limit int) (args []string) {
	for flag.Parse(); flag.NArg() > 0; flag.CommandLine.Parse(flag.Args()[1:]) {
		if args = append(args, flag.Arg(0)); len(args) > limit {
			fmt.Fprintf(os.Stderr, "unexpected argument %q; -h lists the flags\n", flag.Arg(0))
			os.Exit(2)
		}
	}
	return args
}

// Check ends the program with one line if there is an error.
func Check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// CheckPath ends the program if the platform cannot open files by path.
func CheckPath(path string) {
	if InBrowser {
		Check(fmt.Errorf("a browser cannot open %q by name; leave it out, and drop it on the page", path))
	}
}

// Must returns a value, or ends the program as Check does.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Run is [draw.Run] under the shared flags. It ends the program on an error.
func Run(opts draw.Options, frame func(*draw.Frame) error) {
	d := Must(draw.Open(withFlags(opts)))
	Check(runLoop(d.Device, d.Begin, frame))
}

// RunRaw is Run for a program that uses package target alone.
func RunRaw(opts target.DeviceOptions, frame func(*target.Device, *target.Frame) error) {
	d := Must(target.Open(withFlags(opts)))
	Check(runLoop(d, d.Begin, func(f *target.Frame) error { return frame(d, f) }))
}

func withFlags(opts target.DeviceOptions) target.DeviceOptions {
	parseFlagsOnce()
	if *frames < 0 {
		Check(fmt.Errorf("-frames is %d; it must be 1 or more", *frames))
	}
	if !*headless && runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		*headless = true
		if *output == "" {
			*output = filepath.Join(Must(os.MkdirTemp("", "onepass-")), filepath.Base(os.Args[0])+".png")
			*frames = cmp.Or(*frames, 2) // some examples show the previous frame's report
			fmt.Fprintln(os.Stderr, "There is no display, so the image is written to", *output)
		}
	}
	if *frames == 0 && (*headless || *output != "") {
		*frames = 1
	}
	opts.Headless = *headless
	if *samples != 0 {
		opts.Samples = *samples
	}
	return opts
}

func runLoop[F interface{ End() error }](d *target.Device, begin func() (F, error), frame func(F) error) (err error) {
	defer func() { err = errors.Join(err, d.Close()) }()
	if got := d.Samples(d.Screen()); got < *samples {
		fmt.Fprintf(os.Stderr, "This GPU has no %dx MSAA, so it uses %dx.\n", *samples, got)
	}
	for n, last := 1, false; !last; n++ {
		f, err := begin()
		if err != nil {
			return err
		}
		if err = frame(f); err != nil && !errors.Is(err, draw.Quit) {
			return err
		}
		last = err != nil || n == *frames || d.CloseRequested()
		if err := endFrame(d, f, last && *output != ""); err != nil {
			return err
		}
		if n < cmp.Or(*frames, 2) {
			d.Wake() // an example that idles must still reach that frame
		}
		// A window that stays open reports at once, not when it is closed.
		if reportAt := cmp.Or(*frames, 2); *Report && (n == reportAt || last && n < reportAt) {
			printReport(d)
		}
	}
	if InBrowser {
		fmt.Println("The example has ended. Reload the page to run it again.")
	}
	return nil
}

// endFrame ends a frame, and saves its image if save is set. A window must be read
// before it is presented. A headless screen is read afterwards, which keeps the frame's ops.
func endFrame(d *target.Device, f interface{ End() error }, save bool) error {
	if save && !*headless {
		if err := saveScreenshot(d, *output); err != nil {
			return err
		}
	}
	if err := f.End(); err != nil || !save || !*headless {
		return err
	}
	return saveScreenshot(d, *output)
}

func printReport(d *target.Device) {
	info := d.Info()
	description := cmp.Or(info.GPU, "an unnamed GPU") + ", " + info.Backend
	if info.SDL != "" {
		description += ", SDL " + info.SDL
	}
	fmt.Printf("%s\n%v", description, d.Report())
}

func saveScreenshot(d *target.Device, path string) error {
	img, err := d.Read(d.Screen())
	if err != nil {
		return err
	}
	return writePNG(path, img)
}

func writePNG(path string, img image.Image) error {
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		return err
	}
	return writeFile(path, file.Bytes())
}
