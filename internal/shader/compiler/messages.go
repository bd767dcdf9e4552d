package compiler

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/shader"
)

var (
	glslangErrorPattern = regexp.MustCompile(`(?m)^ERROR: (?:(?:in|0):(\d+): )?(?:'' : +)?(.*(?:\n    .*)*)`)
	glslangNoisePattern = regexp.MustCompile(`compilation terminated|compilation errors?\.|missing #endif|^\s*$`)
)

// mapGlslangError converts the line numbers in glslang's errors to the user's files and
// lines.
func (s *Source) mapGlslangError(id shader.StageID, err error) error {
	failure, ok := errors.AsType[*toolError](err)
	if !ok {
		return err
	}
	var messages []string
	for _, m := range glslangErrorPattern.FindAllStringSubmatch(failure.output, -1) {
		// A link error has no line, and after another error it is only a consequence.
		if glslangNoisePattern.MatchString(m[2]) || m[1] == "" && messages != nil {
			continue
		}
		number, _ := strconv.Atoi(m[1])
		messages = append(messages, s.formatAtLine(s.stages[id], number, strings.Join(strings.Fields(m[2]), " ")))
	}
	if messages == nil {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	return errors.New(strings.Join(slices.Compact(messages), "\n"))
}

// formatAtLine prefixes message with the source location of the 1-based line number in
// lines.
func (s *Source) formatAtLine(lines []line, number int, message string) string {
	before := lines[:min(number, len(lines))]
	for i, l := range slices.Backward(before) {
		if l.file.path == "" {
			continue
		}
		if !l.file.library {
			return fmt.Sprintf("%s:%d: %s", l.file, l.number, message)
		}
		// The user's code is the likely cause: a wrong signature, or a missing brace.
		if cause, entry := findMismatchedEntry(before[:i], l.code, message); entry != "" {
			return fmt.Sprintf("%s:%d: %s must be declared as %s", cause.file, cause.number, entry, entrySignatures[entry])
		}
		where := s.path
		if cause, ok := findLastUserLine(before); ok {
			where = fmt.Sprintf("%s:%d", cause.file, cause.number)
			if strings.Contains(message, "syntax error") {
				return where + ": syntax error at the end of the file: is a brace or a semicolon missing?"
			}
		}
		return fmt.Sprintf("%s: %s (at %s:%d: %s)", where, message, l.file, l.number, strings.TrimSpace(l.code))
	}
	return fmt.Sprintf("%s: %s", s.path, message)
}

// findMismatchedEntry returns the user's definition of the entry function that code fails
// to call.
func findMismatchedEntry(lines []line, code, message string) (definition line, name string) {
	if strings.Contains(message, "syntax error") {
		return line{}, ""
	}
	words, joined := identifierPattern.FindAllString(code, -1), joinLines(lines)
	for _, f := range findFunctions(lines) {
		if entrySignatures[f.name] != "" && slices.Contains(words, f.name) {
			return lines[strings.Count(joined[:f.start], "\n")], f.name
		}
	}
	return line{}, ""
}

func (l line) isUserCode() bool { return l.file.path != "" && !l.file.library }

func findLastUserLine(lines []line) (line, bool) {
	for _, l := range slices.Backward(lines) {
		if l.isUserCode() {
			return l, true
		}
	}
	return line{}, false
}

// listUserLines returns the lines of the user's files.
func (s *Source) listUserLines() []line {
	if s.wgsl != nil {
		return s.wgsl.lines
	}
	return slices.DeleteFunc(slices.Concat(s.stages[:]...), func(l line) bool { return !l.isUserCode() })
}

// addLocation prefixes err with the file name and, for a DeclarationError, the line that
// first mentions the declaration.
func (s *Source) addLocation(err error) error {
	if declaration, ok := errors.AsType[*shader.DeclarationError](err); ok {
		for _, l := range s.listUserLines() {
			if slices.Contains(identifierPattern.FindAllString(l.code, -1), declaration.Name) {
				return l.errorf("%w", err)
			}
		}
	}
	return fmt.Errorf("%s: %w", s.path, err)
}
