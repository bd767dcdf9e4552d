package compiler

import (
	"regexp"
	"slices"
	"strings"
)

// GLSL has no nested functions, so a type, a name, a parameter list and a brace are always
// a function definition.
var (
	definitionPattern = regexp.MustCompile(`(?:\b(?:highp|mediump|lowp|precise)\s+)*\b\w+(?:\s*\[[^\]]*\]\s*|\s+)(\w+)\s*\([^;{}]*\)\s*\{`)
	prototypePattern  = regexp.MustCompile(`\b\w+\s+\w+\s*\([^;{}=]*\)\s*;`)
	macroPattern      = regexp.MustCompile(`(?m)^\s*#\s*define\s+(\w+)((?:.*\\\n)*.*)`)
	identifierPattern = regexp.MustCompile(`\w+`)
)

// function is a definition's name and its byte range in the joined lines.
type function struct {
	name       string
	start, end int
}

func joinLines(lines []line) string {
	var b strings.Builder
	for _, l := range lines {
		b.WriteString(l.code)
		b.WriteByte('\n')
	}
	return b.String()
}

// blankDirectives returns the joined lines with preprocessor lines replaced by spaces.
// With oneBranch it also blanks #else and #elif branches, so that braces balance.
func blankDirectives(lines []line, oneBranch bool) []byte {
	var text []byte
	var inElse []bool
	continued := false
	for _, l := range lines {
		if m := directivePattern.FindStringSubmatch(l.code); m != nil && !continued {
			switch last := len(inElse) - 1; {
			case strings.HasPrefix(m[1], "if"):
				inElse = append(inElse, false)
			case last >= 0 && m[1] == "endif":
				inElse = inElse[:last]
			case last >= 0 && (m[1] == "else" || m[1] == "elif"):
				inElse[last] = true
			}
		}
		directive := continued || strings.HasPrefix(strings.TrimSpace(l.code), "#")
		continued = directive && strings.HasSuffix(l.code, `\`)
		start := len(text)
		text = append(append(text, l.code...), '\n')
		if directive || oneBranch && slices.Contains(inElse, true) {
			blankText(text[start:])
		}
	}
	return text
}

func findFunctions(lines []line) []function {
	text, balanced := blankDirectives(lines, false), blankDirectives(lines, true)
	var all []function
	for _, m := range definitionPattern.FindAllSubmatchIndex(text, -1) {
		f := function{name: string(text[m[2]:m[3]]), start: m[0]}
		if f.name == "if" || f.name == "for" || f.name == "while" || f.name == "switch" {
			continue
		}
		brace := m[1] - 1
		if balanced[brace] == '{' {
			f.end = findClosingBrace(balanced, brace)
		} else {
			f.end = findClosingBrace(text, brace)
		}
		all = append(all, f)
	}
	return all
}

// findClosingBrace returns the index after the brace that closes text[open], or 0.
func findClosingBrace(text []byte, open int) int {
	depth := 0
	for i := open; i < len(text); i++ {
		if text[i] == '{' {
			depth++
		} else if text[i] == '}' {
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func hasFunction(functions []function, name string) bool {
	return slices.ContainsFunc(functions, func(f function) bool { return f.name == name })
}

// removeUnreachable blanks the functions that entry does not call, since they may use
// built-ins of the other stage.
func removeUnreachable(lines []line, entry string) []line {
	functions := slices.DeleteFunc(findFunctions(lines), func(f function) bool { return f.end == 0 })
	text, code := []byte(joinLines(lines)), blankDirectives(lines, false)

	mentions := map[string][]string{}
	outside := slices.Clone(code)
	for _, f := range functions {
		mentions[f.name] = append(mentions[f.name], identifierPattern.FindAllString(string(code[f.start:f.end]), -1)...)
		blankText(outside[f.start:f.end])
	}
	for _, m := range macroPattern.FindAllStringSubmatch(string(text), -1) {
		mentions[m[1]] = append(mentions[m[1]], identifierPattern.FindAllString(m[2], -1)...)
	}
	// A global's initialiser may call a function, but a prototype does not.
	queue := append(identifierPattern.FindAllString(prototypePattern.ReplaceAllString(string(outside), ""), -1), entry)
	reached := map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = append(queue, mentions[queue[0]]...)
		}
	}

	for _, f := range functions {
		for i := f.start; i < f.end && !reached[f.name]; i++ {
			if code[i] != ' ' && code[i] != '\n' {
				text[i] = ' '
			}
		}
	}
	out := slices.Clone(lines)
	for i, code := range strings.Split(string(text), "\n")[:len(out)] {
		out[i].code = code
	}
	return out
}
