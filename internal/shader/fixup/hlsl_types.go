package fixup

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// hlslType is a scalar, vector, matrix or struct, or arrays of one.
type hlslType struct {
	base    string
	lengths []int // outermost first
}

func (t hlslType) formatDimensions() string {
	var b strings.Builder
	for _, n := range t.lengths {
		fmt.Fprintf(&b, "[%d]", n)
	}
	return b.String()
}

var numericPattern = regexp.MustCompile(`^(float|int|uint|bool)([2-4])(?:x([2-4]))?$`)

// getElement returns the element type of t and the element count, which is 0 if t cannot
// be indexed.
func (t hlslType) getElement() (hlslType, int) {
	if len(t.lengths) > 0 {
		return hlslType{t.base, t.lengths[1:]}, t.lengths[0]
	}
	m := numericPattern.FindStringSubmatch(t.base)
	if m == nil {
		return hlslType{}, 0
	}
	return hlslType{base: m[1] + m[3]}, int(m[2][0] - '0')
}

// declaration is a variable, a parameter or a member.
type declaration struct {
	name string
	hlslType
}

var qualifiers = newTokenSet("static const precise in out inout row_major column_major")

// parseDeclaration reads the declaration that text starts with, if there is one.
func parseDeclaration(text string) (d declaration, ok bool) {
	d.base, text = cutToken(text)
	for qualifiers[d.base] {
		d.base, text = cutToken(strings.TrimPrefix(text, " "))
	}
	text, spaced := strings.CutPrefix(text, " ")
	d.name, text = cutToken(text)
	if !spaced || d.base == "" || d.name == "" || d.base == "return" || d.base == "case" {
		return d, false
	}
	for strings.HasPrefix(text, "[") {
		digits, rest, _ := strings.Cut(text[1:], "]")
		n, err := strconv.Atoi(digits)
		if err != nil {
			return d, false
		}
		d.lengths = append(d.lengths, n)
		text = rest
	}
	return d, text == "" || text == ";" || strings.HasPrefix(text, " = ") || strings.HasPrefix(text, " : ")
}

func cutToken(text string) (word, rest string) {
	n := 0
	for n < len(text) && isWordByte(text[n]) {
		n++
	}
	return text[:n], text[n:]
}

// scope maps the names declared so far to their types. SPIRV-Cross never shadows a name.
type scope struct {
	variables map[string]hlslType
	structs   map[string][]declaration
}

func (s *scope) declare(text string) {
	if d, ok := parseDeclaration(text); ok {
		s.variables[d.name] = d.hlslType
	}
}

func (s *scope) declareStruct(name string, members []*statement) {
	for _, member := range members {
		if d, ok := parseDeclaration(member.text); ok {
			s.structs[name] = append(s.structs[name], d)
		}
	}
}

// getMemberType returns the type of a struct's member, or of a vector's swizzle.
func (s *scope) getMemberType(t hlslType, name string) (hlslType, bool) {
	members := s.structs[t.base]
	if at := slices.IndexFunc(members, func(d declaration) bool { return d.name == name }); at >= 0 {
		return members[at].hlslType, true
	}
	component, n := t.getElement()
	if len(name) > 1 {
		component.base += strconv.Itoa(len(name))
	}
	return component, n > 0
}
