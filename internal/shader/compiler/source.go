// Package compiler compiles one GLSL or WGSL file to a Program, with glslang,
// SPIRV-Cross and naga, and keeps bundle files up to date.
package compiler

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/bundle"
	"github.com/onepass/onepass/internal/shader/glsl"
)

// revision is part of every source hash. Increment it when the compiler's output for
// the same source changes, so that the generators rebuild existing files.
const revision = 2

// ErrNoEntry is the error for a file that can only be included by others.
var ErrNoEntry = errors.New("defines none of the functions main, effect, vertex and fragment")

// Source is a file with its includes expanded, and wrapped in the toolkit's GLSL for its kind.
type Source struct {
	Name string // the file's base name, without its extension
	Kind shader.Kind
	// Hash identifies the code of both stages. It ignores comments, indentation, the
	// file's directory and the versions of the tools.
	Hash string

	path   string
	files  []bundle.SourceFile // the user's own, the main file first
	stages [2][]line
	wgsl   *wgslSource // nil for GLSL. Otherwise stages is empty until Compile
}

func newSource(path string) *Source {
	return &Source{Name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), path: path}
}

// Assemble reads the file at path and its includes. It needs no tool.
func Assemble(path string) (*Source, error) { return assemble(path, diskFiles{}, glsl.Files, nil) }

func assembleStored(files storedFiles) (*Source, error) {
	return assemble(files[0].Path, files, glsl.Files, nil)
}

// AssembleBuiltin assembles a file of package glsl as the program name, with each
// of macros defined. A macro is NAME or NAME=VALUE.
func AssembleBuiltin(name, file string, macros []string) (*Source, error) {
	var definitions []line
	for _, macro := range macros {
		definitions = append(definitions, newGeneratedLine("#define %s", strings.Replace(macro, "=", " ", 1)))
	}
	s, err := assemble(file, libraryFiles{glsl.Files}, glsl.Files, definitions)
	if err != nil {
		return nil, err
	}
	s.Name = name
	return s, nil
}

func assemble(path string, files fileSystem, library fs.FS, definitions []line) (*Source, error) {
	path = filepath.Clean(path)
	e := &expander{mainPath: path, files: files, library: library}
	if isWGSL(path) {
		return assembleWGSL(e)
	}
	user, err := e.expand(sourceFile{path: path})
	if err != nil {
		return nil, err
	}
	s := newSource(path)
	s.files = e.userFiles
	if err := s.buildStages(e, user); err != nil {
		return nil, err
	}
	for id := range shader.FragmentStage + 1 {
		preamble := []line{newGeneratedLine("#version 450"), newGeneratedLine("#define %s 1", strings.ToUpper(id.String()))}
		s.stages[id] = slices.Concat(preamble, definitions, s.stages[id])
	}
	s.Hash = hashCode(slices.Concat(s.stages[:]...))
	return s, nil
}

// HasSameFiles reports whether s and other have the same text, comments included. other may be nil.
func (s *Source) HasSameFiles(other *Source) bool {
	return other != nil && reflect.DeepEqual(s.files, other.files)
}

// buildStages sets the kind and the stages from the entry functions that user defines.
func (s *Source) buildStages(e *expander, user []line) error {
	functions := findFunctions(filterUserLines(user))
	switch {
	case hasFunction(functions, "main"):
	case hasFunction(functions, "effect"):
		return s.wrap(shader.Effect, e, user, [2]string{shader.FragmentStage: "effect"})
	case hasFunction(functions, "vertex") || hasFunction(functions, "fragment"):
		return s.wrap(shader.Mesh, e, user, [2]string{"vertex", "fragment"})
	case !hasFunction(findFunctions(user), "main"): // a built-in shader may include its main
		return fmt.Errorf("%s: %w", s.path, ErrNoEntry)
	}
	s.Kind, s.stages = shader.Raw, [2][]line{user, user}
	return nil
}

func hashCode(lines []line) string {
	hash := sha256.New()
	fmt.Fprintln(hash, revision)
	isContinued := false
	for _, l := range lines {
		// After a backslash, an empty line ends the directive.
		code := strings.TrimSpace(l.code)
		if code != "" || isContinued {
			fmt.Fprintln(hash, code)
		}
		isContinued = strings.HasSuffix(code, `\`)
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
