package modelfile

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/asset/readfile"
)

// A Loader contains the state that the readers of all formats share while they build one Model.
type Loader struct {
	Budget
	Model     *Model
	Directory string // of the model file
	Resolver  *readfile.Resolver

	fsys   fs.FS
	name   string
	images map[ImageKey]*Image
}

// NewLoader returns a Loader for the model file name in fsys.
func NewLoader(fsys fs.FS, name string, limits Budget) *Loader {
	return &Loader{
		Budget: limits, Model: &Model{}, Directory: path.Dir(name), Resolver: readfile.NewResolver(fsys),
		fsys: fsys, name: name, images: map[ImageKey]*Image{},
	}
}

// ReadFile reads a file, and adds its size to the input that the budget is proportional to.
func (l *Loader) ReadFile(name string) ([]byte, error) {
	data, err := readfile.Read(l.fsys, name, maxFileBytes)
	if err != nil {
		return nil, err
	}
	return data, l.addInput(len(data))
}

// CopyName returns a name from the file as valid UTF-8, in a string that does not retain the file.
func (l *Loader) CopyName(name string) string {
	if !utf8.ValidString(name) {
		l.Warn("the name %.80q is not valid UTF-8, so some of its characters are lost; %s", name, readfile.EncodingHint)
	}
	return strings.Clone(strings.ToValidUTF8(name, "\ufffd"))
}

// Warn adds a warning, unless it is a duplicate. Text from the file cannot add line breaks to it.
func (l *Loader) Warn(format string, args ...any) {
	warnings := &l.Model.Warnings
	switch {
	case len(*warnings) == MaxWarnings:
		*warnings = append(*warnings, l.name+": further warnings are omitted")
	case len(*warnings) < MaxWarnings:
		line := ReplaceControls(l.name + ": " + fmt.Sprintf(format, args...))
		if !slices.Contains(*warnings, line) {
			*warnings = append(*warnings, line)
		}
	}
}

// ReplaceControls replaces the control characters in text by spaces.
func ReplaceControls(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
