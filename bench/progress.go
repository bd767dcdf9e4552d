package main

import (
	"fmt"
	"io"
)

// progress receives the progress of a run.
type progress interface {
	warn(message string)
	// begin starts the scene with the given zero-based index.
	begin(name string, index, scenes int)
	// advance reports the completed fraction of that scene, from 0 to 1.
	advance(done float64)
	end()
}

// terminalProgress prints a line of dots per scene.
type terminalProgress struct {
	out   io.Writer
	shown int
}

func (d *terminalProgress) warn(message string) { fmt.Fprintln(d.out, "bench:", message) }

func (d *terminalProgress) begin(name string, index, scenes int) {
	d.shown = 0
	fmt.Fprintf(d.out, "[%d/%d] %s ", index+1, scenes, name)
}

func (d *terminalProgress) advance(done float64) {
	const dotsPerScene = 20
	for ; d.shown < int(done*dotsPerScene); d.shown++ {
		fmt.Fprint(d.out, ".")
	}
}

func (d *terminalProgress) end() { fmt.Fprintln(d.out) }
