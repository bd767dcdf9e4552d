// Bench shows what each choice of load and store ops costs.
//
// It draws typical frames under each [msaa.Policy], checks that their pixels are
// equal, and reports attachment traffic, modelled from the executed passes,
// and frame time, which is measured. Run it with -help for its
// flags; docs/store-op-benchmark.md explains the output. In a browser it is a page, and
// also measures the GPU's time for each pass:
//
//	go run ./cmd/onepass web ./bench
//
// The exit status is 1 if a run fails or a policy's pixels differ, and 2 for an
// invalid flag.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/diagnostics/reportpage"
)

func run(args []string, available []scene, stdout, stderr io.Writer) (status int) {
	s, err := parseFlags(args, available, stdout)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		fmt.Fprintln(stderr, "bench:", err)
		return 2
	case s.list:
		_, err = io.WriteString(stdout, formatListing(available))
	default:
		err = writeReport(s, stdout, stderr)
	}
	if err != nil {
		fmt.Fprintln(stderr, "bench:", err)
		return 1
	}
	return 0
}

func writeReport(s settings, stdout, stderr io.Writer) (err error) {
	if s.html != "" {
		if err := reportpage.CheckWritable(s.html); err != nil {
			return fmt.Errorf("-html: %w", err)
		}
	}
	var rows []row
	if s.inputPath != "" {
		rows, err = readRows(s.inputPath)
	} else {
		rows, err = measureAll(s, &terminalProgress{out: stderr})
	}
	if err != nil {
		return err
	}
	text, err := s.format(rows)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(stdout, text); err != nil {
		return err
	}
	if s.html != "" {
		html, err := makePage(rows).HTML()
		if err == nil {
			err = os.WriteFile(s.html, html, 0o666)
		}
		if err != nil {
			return fmt.Errorf("-html: %w", err)
		}
	}
	return checkPixels(rows)
}

// measureAll measures every scene. On error, it also returns the rows measured so far.
func measureAll(s settings, p progress) (rows []row, err error) {
	// These would change the policy, or add work to the timed frames.
	for _, name := range []string{"ONEPASS_POLICY", "ONEPASS_POISON", "ONEPASS_DEBUG", "ONEPASS_REPORT", "ONEPASS_INSPECTOR"} {
		if os.Getenv(name) != "" {
			p.warn("ignoring " + name + ", which would invalidate the comparison")
			os.Unsetenv(name)
		}
	}
	d, err := draw.Open(draw.Options{
		Headless: true, Width: s.width, Height: s.height, Samples: s.samples, Backend: s.backend, TimePasses: true,
	})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, d.Close()) }()
	if got := d.Samples(d.Screen()); got != s.samples {
		p.warn(fmt.Sprintf("the device has no %dx MSAA, so this run is at %dx", s.samples, got))
	}
	for i, sc := range s.scenes {
		p.begin(sc.name, i, len(s.scenes))
		measured, err := measureScene(d, sc, s, p.advance)
		p.end()
		rows = append(rows, measured...)
		if err != nil {
			return rows, fmt.Errorf("%s: %w", sc.name, err)
		}
	}
	return rows, nil
}

func measureScene(d *draw.Device, sc scene, s settings, advance func(done float64)) ([]row, error) {
	if sc.name != rampScene.name {
		return measure(d, sc, s, advance)
	}
	const beforeWindow = 0.1 // of the scene's progress
	rows, err := measure(d, sc, s, func(done float64) { advance(beforeWindow * done) })
	if err != nil {
		return nil, err
	}
	return rows, addLimits(rows, s, func(done float64) { advance(1 - (1-beforeWindow)*(1-done)) })
}
