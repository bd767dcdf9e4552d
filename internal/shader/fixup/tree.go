// Package fixup patches SPIRV-Cross's HLSL and MSL output where Microsoft's compiler or
// Metal would reject it. It works on text and needs no tool, so package format1 can apply
// it at load time. It is idempotent.
package fixup

import (
	"regexp"
	"slices"
	"strings"
)

// statement is a line of code, with the braced block that follows it, if any. SPIRV-Cross
// writes each statement and each brace on its own line.
type statement struct {
	indent, text string
	body         []*statement
	end          string // the line that closes the body, such as "}" or "};"
}

// maxDepth is a nesting limit far above that of any compiler.
const maxDepth = 1000

// parse fails if the braces are unbalanced.
func parse(code string) (file *statement, ok bool) {
	file = new(statement)
	open := []*statement{file}
	for line := range strings.SplitSeq(code, "\n") {
		text := strings.TrimLeft(line, " ")
		block := open[len(open)-1]
		switch {
		case text == "{":
			if len(block.body) == 0 || block.last().end != "" {
				block.body = append(block.body, &statement{indent: line[:len(line)-1], text: bareBlock})
			}
			open = append(open, block.last())
		case strings.HasPrefix(text, "}"):
			block.end = text
			open = open[:len(open)-1]
		default:
			block.body = append(block.body, &statement{indent: line[:len(line)-len(text)], text: text})
		}
		if len(open) == 0 || len(open) > maxDepth {
			return nil, false
		}
	}
	return file, len(open) == 1
}

// bareBlock is the text of a block without a header line.
const bareBlock = "\x00"

func (s *statement) String() string {
	var b strings.Builder
	s.writeBody(&b)
	return strings.TrimSuffix(b.String(), "\n")
}

func (s *statement) writeBody(b *strings.Builder) {
	for _, inner := range s.body {
		if inner.text != bareBlock {
			b.WriteString(inner.indent + inner.text + "\n")
		}
		if inner.end != "" {
			b.WriteString(inner.indent + "{\n")
			inner.writeBody(b)
			b.WriteString(inner.indent + inner.end + "\n")
		}
	}
}

// walk visits the statements inside s in pre-order.
func (s *statement) walk(visit func(*statement)) {
	for _, inner := range s.body {
		visit(inner)
		inner.walk(visit)
	}
}

// last returns the last statement of the body, or an empty statement.
func (s *statement) last() *statement {
	if len(s.body) == 0 {
		return new(statement)
	}
	return s.body[len(s.body)-1]
}

// add appends a line to the body.
func (s *statement) add(text string) *statement {
	s.body = append(s.body, &statement{indent: s.indent + "    ", text: text})
	return s.last()
}

// addBlock appends a line that has a body.
func (s *statement) addBlock(text string) *statement {
	block := s.add(text)
	block.end = "}"
	return block
}

// newSibling returns a statement with the indentation of s.
func (s *statement) newSibling(text string) *statement {
	return &statement{indent: s.indent, text: text}
}

func (s *statement) startsWith(prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s.text, prefix) })
}

func (s *statement) isLoop() bool {
	return s.text == "do" && !s.isDefaultOnlySwitch() || s.startsWith("for (", "while (")
}

// function is a top-level function definition.
type function struct {
	*statement
	result, name, parameters string
}

var functionPattern = regexp.MustCompile(`^(.+?) (\w+)\((.*)\)$`)

// listFunctions returns a file's functions. A callee precedes its callers.
func (s *statement) listFunctions() []function {
	var all []function
	for _, top := range s.body {
		if top.end != "}" {
			continue
		}
		if m := functionPattern.FindStringSubmatch(top.text); m != nil {
			all = append(all, function{top, m[1], m[2], m[3]})
		}
	}
	return all
}

// lacksFinalReturn reports whether f has a result but does not end with a return, which
// GLSL allows.
func (f function) lacksFinalReturn() bool {
	return !strings.HasSuffix(" "+f.result, " void") && !f.last().startsWith("return ")
}
