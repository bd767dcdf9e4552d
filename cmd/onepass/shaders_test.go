package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/internal/shader/bundle"
	. "github.com/onepass/onepass/internal/testutil/gputest"
)

func TestUnusableShaderBundlesAreNotShipped(t *testing.T) {
	readFile := func(path string) []byte {
		data, err := os.ReadFile(path)
		Must(t, err)
		return data
	}
	source, current := readFile("../../target/testdata/flat.glsl"), readFile("../../target/testdata/flat.shader")
	format1 := readFile("../../draw/testdata/frozen/format1_effect_wgsl.shader")
	decoded, err := bundle.Decode(current)
	Must(t, err)
	decoded.Program.Vertex.WGSL, decoded.Program.Fragment.WGSL = "", ""
	desktopOnly, err := decoded.Encode()
	Must(t, err)

	tool := BuildProgram(t)
	for name, c := range map[string]struct {
		source, bundle      []byte
		webError, packError string
	}{
		"current":                {source, current, "", ""},
		"format 1":               {source, format1, "", ""},
		"another program's file": {nil, []byte("shader_type spatial;"), "", ""},
		"stale":                  {append(source, "void unused() {}\n"...), current, "is stale", "is stale"},
		"no WGSL":                {nil, desktopOnly, "has no WGSL", ""},
		"truncated":              {nil, current[:len(current)/2], "flat.shader", "flat.shader"},
		"Git LFS pointer":        {source, []byte("version https://git-lfs.github.com/spec/v1"), "not a shader bundle", "not a shader bundle"},
	} {
		t.Run(name, func(t *testing.T) {
			files := fstest.MapFS{
				"go.mod":           {Data: []byte("module game\n")},
				"main.go":          {Data: []byte("package main\nimport _ \"game/data\"\nfunc main() {}\n")},
				"bare/main.go":     {Data: []byte("package main\nfunc main() {}\n")},
				"data/data.go":     {Data: []byte("package data\nimport _ \"embed\"\n//go:embed flat.shader\nvar Flat []byte\n")},
				"data/flat.shader": {Data: c.bundle},
			}
			if c.source != nil {
				files["data/flat.glsl"] = &fstest.MapFile{Data: c.source}
			}
			directory := t.TempDir()
			Must(t, os.CopyFS(directory, files))
			for args, expectedError := range map[string]string{
				"web -o out/site":                                 c.webError,
				"pack -sdl none -o out/a.zip":                     c.packError,
				"pack -sdl none -o out/b.zip -assets data ./bare": c.packError,
			} {
				expectText(t, runCommand(t, min(len(expectedError), 1), directory, tool, strings.Fields(args)...), expectedError)
			}
			if _, err := os.Stat(filepath.Join(directory, "out/site")); (err == nil) != (c.webError == "") {
				t.Errorf("checking for the site gives %v", err)
			}
		})
	}
}
