//go:build !js

package libsdl

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

type noImports struct{}

func (noImports) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	return nil, errors.New("not needed for layouts")
}

// listCChecks parses this package's source, so that no declaration is missed, and returns
// a C condition for each size, offset, constant and function.
func listCChecks(t *testing.T) []string {
	listing, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	positions := token.NewFileSet()
	var files []*ast.File
	for _, name := range listing.GoFiles {
		file, err := parser.ParseFile(positions, name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	config := types.Config{Importer: noImports{}, Error: func(error) {}}
	checked, _ := config.Check("sdl", positions, files, nil)

	var checks []string
	for _, file := range files {
		for _, declaration := range file.Decls {
			group, ok := declaration.(*ast.GenDecl)
			if !ok {
				continue
			}
			for _, spec := range group.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					checks = append(checks, structChecks(checked.Scope().Lookup(spec.Name.Name), group.Doc.Text())...)
				case *ast.ValueSpec:
					if constant, ok := checked.Scope().Lookup(spec.Names[0].Name).(*types.Const); ok {
						checks = append(checks, constantChecks(t, constant, spec.Comment.Text())...)
					}
				}
			}
		}
	}
	for _, p := range procs {
		checks = append(checks, fmt.Sprintf("\n#if SDL_VERSION >= %d\nsizeof &%s\n#else\n1\n#endif\n", p.since, p.name))
	}
	return checks
}

var (
	structName = regexp.MustCompile(`^\w+ is (SDL_\w+)\.`)
	wordStart  = regexp.MustCompile(`([a-z0-9])([A-Z])`)
)

// structChecks expects C's snake_case field names, or a tag `c:"name"`.
func structChecks(object types.Object, doc string) []string {
	layout, isStruct := object.Type().Underlying().(*types.Struct)
	match := structName.FindStringSubmatch(doc)
	if !isStruct || match == nil {
		return nil
	}
	sizes := types.SizesFor("gc", runtime.GOARCH)
	checks := []string{fmt.Sprintf("sizeof(%s) == %d", match[1], sizes.Sizeof(layout))}
	var fields []*types.Var
	for field := range layout.Fields() {
		fields = append(fields, field)
	}
	for i, offset := range sizes.Offsetsof(fields) {
		name := strings.ToLower(wordStart.ReplaceAllString(fields[i].Name(), "${1}_$2"))
		if tagged, ok := strings.CutPrefix(layout.Tag(i), "c:"); ok {
			name = strings.Trim(tagged, `"`)
		}
		if name != "_" {
			checks = append(checks, fmt.Sprintf("offsetof(%s, %s) == %d && sizeof(((%[1]s *)0)->%[2]s) == %[4]d",
				match[1], name, offset, sizes.Sizeof(fields[i].Type())))
		}
	}
	return checks
}

// ownConstants are the ones that no SDL header defines.
var ownConstants = map[string]bool{"PathVariable": true, "Own": true, "Callers": true, "MaxUniformBytes": true, "blobRelease": true, "rtldNoLoad": true}

func constantChecks(t *testing.T, constant *types.Const, comment string) []string {
	cName, value := strings.TrimSpace(comment), constant.Val().ExactString()
	switch {
	case ownConstants[constant.Name()]:
		return nil
	case !strings.HasPrefix(cName, "SDL"):
		t.Errorf("constant %s does not give its C name", constant.Name())
		return nil
	case strings.HasPrefix(value, `"`):
		return []string{fmt.Sprintf("strcmp(%s, %s) == 0", cName, value)}
	}
	return []string{cName + " == " + value}
}

func TestBindingMatchesSDLHeaders(t *testing.T) {
	checks := listCChecks(t)
	if len(checks) < 300 {
		t.Fatalf("only %d checks were found in the source", len(checks))
	}
	var source strings.Builder
	source.WriteString(`#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <SDL3/SDL.h>
#if !SDL_VERSION_ATLEAST(3, 2, 12)
#define SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_STENCIL_NUMBER SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_STENCIL_UINT8
#endif
int main(void) {
`)
	for _, check := range checks {
		fmt.Fprintf(&source, "if (!(%s)) puts(%q);\n", check, check)
	}
	source.WriteString("return 0;\n}\n")

	dir := t.TempDir()
	file, program := filepath.Join(dir, "abi.c"), filepath.Join(dir, "abi")
	if err := os.WriteFile(file, []byte(source.String()), 0o644); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("cc", "-I/usr/local/include", "-I/opt/homebrew/include", "-o", program, file).CombinedOutput(); err != nil {
		t.Fatalf("%v; `make setup` installs a C compiler and SDL's headers\n%s", err, out)
	}
	if out, err := exec.Command(program).CombinedOutput(); err != nil || len(out) > 0 {
		t.Errorf("these conditions are false (%v):\n%s", err, out)
	}
}
