package main

import (
	"io"
	"os"
)

const inBrowser = true

// main shows a page, unless the flags are invalid or select text or file output.
func main() {
	s, err := parseFlags(os.Args[1:], allScenes, io.Discard)
	if err != nil || s.choosesOutput {
		os.Exit(run(os.Args[1:], allScenes, os.Stdout, os.Stderr))
	}
	page := openWebPage()
	// If a scene fails, as when a phone runs out of memory, the earlier scenes are still shown.
	rows, err := measureAll(s, page)
	page.finish(rows, err)
}
