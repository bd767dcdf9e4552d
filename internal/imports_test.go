// Package internal_test checks the import direction that docs/architecture.md describes.
package internal_test

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/onepass/onepass/"

// stages lists the pipeline stages from the top. A package may import its own
// stage and those below it. It belongs to the longest path that contains it.
var stages = [][]string{
	{"draw"},
	{"internal/diagnostics/inspector", "internal/diagnostics/widget"},
	{"target"},
	{"shaders"},
	{"internal/engine"},
	{"internal/render"},
	{"internal/render/batch2d", "internal/render/scene3d"},
	{"internal/render/blur"},
	{"internal/render/paint"},
	{"internal/framegraph/execute"},
	{"internal/diagnostics/advice"},
	{"internal/framegraph/record"},
	{"internal/framegraph/resource"},
	{"internal/framegraph/plan"},
	{"internal/gpu/driver"},
	{"internal/shader"},
	{"internal/gpu"},
	{"draw/model"},
	{"internal/asset", "internal/diagnostics"},
	{"draw/geom", "msaa", "internal/mathx", "internal/arena"},
}

// importers lists the only paths that may import a package, where stages is not strict enough.
var importers = map[string][]string{
	"internal/framegraph/execute":    {"internal/engine"},
	"internal/gpu/driver":            {"target", "internal/engine", "internal/framegraph/execute", "internal/gpu/driver"},
	"internal/gpu/driver/backend":    {"target"},
	"internal/gpu/driver/fake":       {},
	"internal/gpu/driver/sdl":        {"internal/gpu/driver/backend"},
	"internal/gpu/driver/sdl/libsdl": {"internal/gpu/driver/sdl"},
	"internal/gpu/driver/webgpu":     {"internal/gpu/driver/backend"},
	"github.com/ebitengine/purego":   {"internal/gpu/driver/sdl/libsdl"},
	"syscall/js":                     {"internal/gpu/driver/webgpu"},
}

func isWithin(name, directory string) bool { return strings.HasPrefix(name+"/", directory+"/") }

// findStage returns the index and the path of a package's stage, or -1 and "".
func findStage(name string) (index int, path string) {
	index = -1
	for i, paths := range stages {
		for _, candidate := range paths {
			if isWithin(name, candidate) && len(candidate) > len(path) {
				index, path = i, candidate
			}
		}
	}
	return index, path
}

// checkImport returns why the package from may not import the package to, or "".
func checkImport(from, to string) string {
	allowed, restricted := importers[to]
	if restricted && !slices.ContainsFunc(allowed, func(path string) bool { return isWithin(from, path) }) {
		return "only [" + strings.Join(allowed, ", ") + "] may import it"
	}
	fromIndex, fromPath := findStage(from)
	toIndex, toPath := findStage(to)
	switch {
	case fromIndex < 0:
		return "the importer is in no stage"
	case toIndex < 0 || toIndex > fromIndex || toPath == fromPath:
		return ""
	case toIndex == fromIndex && !isWithin(from, "internal/render"):
		return ""
	}
	return "it is not in a lower stage"
}

// listImports maps each package of the library to its imports on one platform.
func listImports(t *testing.T, goos, goarch string) map[string][]string {
	list := exec.Command("go", "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "../draw/...", "./gpu/driver/fake")
	list.Env = append(os.Environ(), "GOOS="+goos, "GOARCH="+goarch)
	output, err := list.CombinedOutput()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, output)
	}
	imports := map[string][]string{}
	for line := range strings.Lines(string(output)) {
		if strings.HasPrefix(line, module) {
			names := strings.Fields(strings.ReplaceAll(line, module, ""))
			imports[names[0]] = names[1:]
		}
	}
	return imports
}

func TestImportsGoOneWay(t *testing.T) {
	populated := map[string]bool{}
	for goos, goarch := range map[string]string{"linux": "amd64", "windows": "amd64", "darwin": "arm64", "js": "wasm"} {
		for from, imports := range listImports(t, goos, goarch) {
			_, stage := findStage(from)
			populated[stage] = true
			for _, to := range imports {
				if problem := checkImport(from, to); problem != "" {
					t.Errorf("on %s, %s imports %s: %s", goos, from, to, problem)
				}
			}
		}
	}
	for _, stage := range slices.Concat(stages...) {
		if !populated[stage] {
			t.Errorf("stage %s has no package", stage)
		}
	}
}

func TestCheckImportRejectsWrongImports(t *testing.T) {
	for _, edge := range [][2]string{
		{"internal/render/batch2d", "internal/render/scene3d"},
		{"internal/framegraph/record", "internal/render/batch2d"},
		{"internal/render/scene3d", "internal/gpu/driver"},
		{"internal/framegraph/execute", "internal/gpu/driver/sdl"},
		{"internal/asset/text", "internal/gpu"},
		{"draw", "syscall/js"},
		{"msaa", "internal/framegraph/plan"},
	} {
		if checkImport(edge[0], edge[1]) == "" {
			t.Errorf("checkImport(%q, %q) accepts the import", edge[0], edge[1])
		}
	}
}
