package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/onepass/onepass/internal/shader/builtin/pack"
)

func TestPacksAreUpToDate(t *testing.T) {
	files, err := assembleFiles()
	if err != nil {
		t.Fatal(err)
	}
	for _, language := range pack.Languages {
		data, err := os.ReadFile(filepath.Join("..", language.FileName()))
		if err != nil {
			t.Fatal(err)
		}
		stored, err := pack.Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		if len(stored.Sections) != len(files) {
			t.Errorf("%s has %d sections, expected %d", language.FileName(), len(stored.Sections), len(files))
		}
		for _, f := range files {
			if section := stored.FindSection(f.name); section == nil || section.SourceHash != f.hash {
				t.Errorf("%s is stale for %s: run go generate ./internal/shader/builtin", language.FileName(), f.name)
			}
		}
	}
}
