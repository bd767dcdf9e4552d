package compiler

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader/bundle"
)

// maxLines limits the expanded source, which nested includes can grow exponentially.
const maxLines = 200_000

// line is a line of code and its origin. A generated line has no file.
type line struct {
	code   string // without comments
	raw    string
	file   sourceFile
	number int
}

func (l line) errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", l.file, l.number, fmt.Errorf(format, args...))
}

func newGeneratedLine(format string, args ...any) line {
	text := fmt.Sprintf(format, args...)
	return line{code: text, raw: text}
}

// sourceFile is a user's file, or a toolkit file that #include <name> refers to.
type sourceFile struct {
	path    string
	library bool
}

func (f sourceFile) String() string {
	if f.library {
		return "<" + f.path + ">"
	}
	return f.path
}

// expander replaces #include lines with the files they name.
type expander struct {
	mainPath  string
	files     fileSystem
	library   fs.FS
	userFiles storedFiles  // those read so far, as a bundle stores them
	seen      []sourceFile // a file's index is the suffix of its include guard
	open      []sourceFile
	lines     int
}

var (
	directivePattern = regexp.MustCompile(`^\s*#\s*(\w+)\s*(.*?)\s*$`)
	includePattern   = regexp.MustCompile(`^(?:"([^"]+)"|<([^>]+)>)$`)
	versionPattern   = regexp.MustCompile(`^450(\s+core)?$`)
)

// readText decodes f, and adds it to userFiles if it is the user's.
func (e *expander) readText(f sourceFile) (string, error) {
	if f.library {
		data, err := fs.ReadFile(e.library, f.path)
		return strings.TrimRight(newlines.Replace(string(data)), "\n"), err
	}
	data, err := e.files.ReadFile(f.path)
	if err != nil {
		return "", err
	}
	text, err := decodeText(data)
	if err != nil {
		return "", fmt.Errorf("%s: %w", f, err)
	}
	if path := getStoredPath(e.mainPath, f.path); e.userFiles.find(path) == nil {
		e.userFiles = append(e.userFiles, bundle.SourceFile{Path: path, Lines: strings.Split(text, "\n")})
	}
	return text, nil
}

// resolveUserInclude returns the file that #include "name" refers to in from, and records it for the bundle.
func (e *expander) resolveUserInclude(from sourceFile, name string) sourceFile {
	path := e.files.resolveInclude(from.path, name)
	includer := e.userFiles.find(getStoredPath(e.mainPath, from.path))
	if includer.Includes == nil {
		includer.Includes = map[string]string{}
	}
	includer.Includes[name] = getStoredPath(e.mainPath, path)
	return sourceFile{path: path}
}

// expand returns the lines of f with its includes expanded. A repeated include is wrapped
// in an include guard and not omitted, since the first may be in an inactive #if branch.
func (e *expander) expand(f sourceFile) ([]line, error) {
	if slices.Contains(e.open, f) {
		return nil, nil
	}
	if !slices.Contains(e.seen, f) {
		e.seen = append(e.seen, f)
	}
	e.open = append(e.open, f)
	defer func() { e.open = e.open[:len(e.open)-1] }()

	lines, err := e.loadLines(f)
	if err != nil {
		return nil, err
	}
	guard := fmt.Sprintf("ONEPASS_INCLUDED_%d", slices.Index(e.seen, f))
	out := []line{newGeneratedLine("#ifndef %s", guard), newGeneratedLine("#define %s", guard)}
	for _, l := range lines {
		included, err := e.processDirective(&l)
		if err != nil {
			return nil, err
		}
		out = append(append(out, l), included...)
	}
	// The empty line terminates a last line that ends with a backslash.
	return append(out, newGeneratedLine(""), newGeneratedLine("#endif")), nil
}

func (e *expander) loadLines(f sourceFile) ([]line, error) {
	text, err := e.readText(f)
	if err != nil {
		return nil, err
	}
	code, unclosed := stripComments(text)
	if unclosed > 0 {
		return nil, line{file: f, number: unclosed}.errorf("unterminated block comment")
	}
	raw := strings.Split(text, "\n")
	if e.lines += len(raw); e.lines > maxLines {
		return nil, fmt.Errorf("%s: more than %d lines with its includes", e.open[0], maxLines)
	}
	lines := make([]line, len(raw))
	for i, code := range strings.Split(code, "\n") {
		lines[i] = line{code, raw[i], f, i + 1}
	}
	return lines, checkConditionals(lines)
}

// checkConditionals rejects an unbalanced #if or #endif, which would otherwise match an
// include guard.
func checkConditionals(lines []line) error {
	var open []line
	for _, l := range lines {
		m := directivePattern.FindStringSubmatch(l.code)
		switch {
		case m == nil:
		case strings.HasPrefix(m[1], "if"):
			open = append(open, l)
		case (m[1] == "endif" || m[1] == "else" || m[1] == "elif") && len(open) == 0:
			return l.errorf("#%s without #if", m[1])
		case m[1] == "endif":
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return open[len(open)-1].errorf("#if without #endif")
	}
	return nil
}

// processDirective blanks l if glslang must not see it, and returns the lines that it
// includes.
func (e *expander) processDirective(l *line) ([]line, error) {
	m := directivePattern.FindStringSubmatch(l.code)
	if m == nil {
		return nil, nil
	}
	switch m[1] {
	case "version":
		if !versionPattern.MatchString(m[2]) {
			return nil, l.errorf("#version %s is not supported: write #version 450, or omit it", m[2])
		}
		l.code = ""
	case "line":
		l.code = ""
	case "include":
		l.code = ""
		return e.expandInclude(*l, m[2])
	}
	return nil, nil
}

func (e *expander) expandInclude(from line, argument string) ([]line, error) {
	m := includePattern.FindStringSubmatch(argument)
	if m == nil {
		return nil, from.errorf(`#include needs "relative.glsl" or <name.glsl>`)
	}
	var f sourceFile
	switch {
	case m[2] != "":
		f = sourceFile{m[2], true}
	case from.file.library:
		f = sourceFile{path.Join(path.Dir(from.file.path), m[1]), true}
	default:
		f = e.resolveUserInclude(from.file, m[1])
	}
	lines, err := e.expand(f)
	if unreadable, ok := err.(*fs.PathError); ok {
		if f.library {
			err = errors.New(`onepass has no such file; write "name" for a file of your own`)
		} else {
			err = unreadable
		}
		return nil, from.errorf("cannot include %s: %w", argument, err)
	}
	return lines, err
}
