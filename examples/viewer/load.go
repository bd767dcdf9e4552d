package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/onepass/onepass/draw/model"
)

// loadModel reads a model, whose references may go up one directory, as ../textures does.
func loadModel(path string) (*model.Model, error) {
	absolutePath, err := filepath.Abs(path)
	if err != nil {
		return nil, sanitizeError(err)
	}
	directory, name := filepath.Dir(absolutePath), filepath.Base(absolutePath)
	if above := filepath.Base(directory) + "/" + name; fs.ValidPath(above) && filepath.Dir(directory) != directory {
		directory, name = filepath.Dir(directory), above
	}
	data, err := model.Load(os.DirFS(directory), name)
	if err != nil {
		return nil, sanitizeError(err)
	}
	return data, nil
}

// findModelFile tells a model from the textures and buffers that were dropped with it.
func findModelFile(paths []string) string {
	for _, path := range paths {
		switch strings.ToLower(filepath.Ext(path)) {
		case ".gltf", ".glb", ".obj", ".stl", ".ply":
			return path
		}
	}
	return paths[0]
}

func printWarnings(data *model.Model) {
	for _, warning := range data.Warnings {
		fmt.Fprintln(os.Stderr, "warning:", sanitizeLine(warning))
	}
}

func sanitizeError(err error) error { return errors.New(sanitizeLine(err.Error())) }

// sanitizeLine keeps a name from adding line breaks or terminal control sequences.
func sanitizeLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
