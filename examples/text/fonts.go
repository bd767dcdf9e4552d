package main

import (
	"flag"
	"os"
	"path/filepath"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

// loadFonts returns the built-in font with fallbacks. A game would embed its own.
func loadFonts() (*draw.Font, error) {
	var paths []string
	flag.Func("font", "add `FILE` as a fallback font; may be repeated", func(path string) error {
		paths = append(paths, path)
		return nil
	})
	search := flag.Bool("installed", true, "fall back to the installed fonts")
	ex.Parse(0)
	for _, path := range paths {
		ex.CheckPath(path)
	}
	var font *draw.Font
	if *search {
		font = font.WithSystemFallbacks()
	}
	return addFallbacks(font, paths)
}

// addFallbacks returns as much as it has added, even with an error.
func addFallbacks(font *draw.Font, paths []string) (*draw.Font, error) {
	for _, path := range paths {
		fallback, err := draw.LoadFont(os.DirFS(filepath.Dir(path)), filepath.Base(path), 0)
		if err != nil {
			return font, err
		}
		font = font.WithFallbacks(fallback)
	}
	return font, nil
}
