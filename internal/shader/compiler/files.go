package compiler

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader/bundle"
)

// fileSystem provides the user's source files.
type fileSystem interface {
	ReadFile(path string) ([]byte, error)
	// resolveInclude returns the path of the file that #include "name" refers to in the file from.
	resolveInclude(from, name string) string
}

// diskFiles has paths of the operating system.
type diskFiles struct{}

func (diskFiles) ReadFile(path string) ([]byte, error) { return os.ReadFile(path) }

func (diskFiles) resolveInclude(from, name string) string {
	name = strings.ReplaceAll(name, `\`, "/")
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(filepath.Dir(from), name)
}

// libraryFiles presents the toolkit's GLSL as a user's files, to compile a built-in shader.
type libraryFiles struct{ fs.ReadFileFS }

func (libraryFiles) resolveInclude(_, name string) string { return name }

// storedFiles are the sources inside a bundle.
type storedFiles []bundle.SourceFile

func (files storedFiles) find(path string) *bundle.SourceFile {
	index := slices.IndexFunc(files, func(f bundle.SourceFile) bool { return f.Path == filepath.ToSlash(path) })
	if index < 0 {
		return nil
	}
	return &files[index]
}

func (files storedFiles) ReadFile(path string) ([]byte, error) {
	file := files.find(path)
	if file == nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: errors.New("the bundle has no such source")}
	}
	return []byte(strings.Join(file.Lines, "\n")), nil
}

func (files storedFiles) resolveInclude(from, name string) string {
	return filepath.FromSlash(files.find(from).Includes[name])
}

// getStoredPath returns the Path that a bundle of mainPath has for the file at path.
func getStoredPath(mainPath, path string) string {
	directory := filepath.Dir(mainPath)
	if filepath.IsAbs(path) {
		directory, _ = filepath.Abs(directory)
	}
	if relative, err := filepath.Rel(directory, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// writeFileAtomically renames a temporary file, so that a failed write cannot destroy
// the sources in a bundle, and another process never reads a partial file.
func writeFileAtomically(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	directory, err := os.MkdirTemp(filepath.Dir(path), ".partial-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(directory)
	temporary := filepath.Join(directory, filepath.Base(path))
	if err := os.WriteFile(temporary, data, 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
