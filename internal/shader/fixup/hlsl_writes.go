package fixup

import (
	"fmt"
	"strconv"
	"strings"
)

// replaceIndexedWrites rewrites each assignment through a dynamic index into a vector, a
// matrix or an array in a struct (X3500, and X3511 in a loop). It calls a generated
// helper, which compares the index with each possible constant.
func replaceIndexedWrites(file *statement) {
	r := writeReplacer{scope: scope{variables: map[string]hlslType{}, structs: map[string][]declaration{}}}
	var body []*statement
	for _, top := range file.body {
		if name, isStruct := strings.CutPrefix(top.text, "struct "); isStruct {
			r.declareStruct(name, top.body)
		} else if top.end == "" {
			r.declare(top.text)
		} else if m := functionPattern.FindStringSubmatch(top.text); m != nil && !strings.HasPrefix(m[2], writeHelperPrefix) {
			known := len(r.helpers)
			r.rewriteFunction(top, m[3])
			for _, helper := range r.helpers[known:] {
				body = append(body, helper, new(statement))
			}
		}
		body = append(body, top)
	}
	file.body = body
}

const writeHelperPrefix = "onepass_store"

type writeReplacer struct {
	scope
	helpers []*statement
}

func (r *writeReplacer) rewriteFunction(f *statement, parameters string) {
	for _, parameter := range strings.Split(parameters, ", ") {
		r.declare(parameter)
	}
	f.walk(func(s *statement) {
		r.declare(s.text)
		if s.startsWith("for (") {
			s.text = r.rewriteForHeader(s.text)
		} else if expression, ok := strings.CutSuffix(s.text, ";"); ok {
			s.text = r.rewriteAssignment(expression) + ";"
		}
	})
}

// rewriteForHeader handles "for (declarations; condition; assignments)".
func (r *writeReplacer) rewriteForHeader(text string) string {
	clauses := strings.Split(strings.TrimSuffix(strings.TrimPrefix(text, "for ("), ")"), "; ")
	if len(clauses) != 3 {
		return text
	}
	typeName, declarators, _ := strings.Cut(clauses[0], " ")
	for _, declarator := range splitList(declarators) {
		r.declare(typeName + " " + declarator)
	}
	steps := splitList(clauses[2])
	for i, step := range steps {
		steps[i] = r.rewriteAssignment(step)
	}
	return fmt.Sprintf("for (%s; %s; %s)", clauses[0], clauses[1], strings.Join(steps, ", "))
}

// indexedWrite is the left side of an assignment, split at the first index that FXC cannot
// address.
type indexedWrite struct {
	aggregate     string // the expression before that index
	aggregateType hlslType
	indices       []string // the dynamic indices
	counts        []int    // the range of each
	path          string   // the rest, with k0, k1 and so on for those indices
	valueType     hlslType
}

// rewriteAssignment returns text unchanged, unless it is an assignment that needs a
// helper.
func (r *writeReplacer) rewriteAssignment(text string) string {
	s, rest, ok := r.parseWrite(text)
	if !ok || s.indices == nil {
		return text
	}
	left := strings.TrimSuffix(text, rest)
	operator, value, assigns := strings.Cut(strings.TrimPrefix(rest, " "), "= ")
	switch {
	case rest == "++" || rest == "--":
		value = fmt.Sprintf("%s %c 1", left, rest[0])
	case !assigns:
		return text
	case operator != "":
		value = fmt.Sprintf("%s %s (%s)", left, operator, value)
	}
	return fmt.Sprintf("%s(%s, %s, %s)", r.addHelper(s), s.aggregate, strings.Join(s.indices, ", "), value)
}

func (r *writeReplacer) parseWrite(text string) (s indexedWrite, rest string, ok bool) {
	name, rest := cutToken(text)
	s.valueType, ok = r.variables[name]
	inStruct := false
	for ok && (strings.HasPrefix(rest, ".") || strings.HasPrefix(rest, "[")) {
		if rest[0] == '.' {
			name, rest = cutToken(rest[1:])
			s.valueType, ok = r.getMemberType(s.valueType, name)
			s.path += "." + name
			inStruct = true
			continue
		}
		end := 1 + indexOutsideBrackets(rest[1:], ']')
		element, count := s.valueType.getElement()
		if end == 0 || count == 0 {
			return s, rest, false
		}
		index := rest[1:end]
		_, notConstant := strconv.Atoi(strings.TrimSuffix(index, "u"))
		addressable := len(s.valueType.lengths) > 0 && !inStruct
		if notConstant != nil && !addressable {
			if s.indices == nil {
				s = indexedWrite{aggregate: strings.TrimSuffix(text, rest), aggregateType: s.valueType}
			}
			s.indices = append(s.indices, index)
			s.counts = append(s.counts, count)
			index = fmt.Sprintf("k%d", len(s.indices)-1)
		}
		s.path += "[" + index + "]"
		s.valueType = element
		rest = rest[end+1:]
	}
	return s, rest, ok
}

func (r *writeReplacer) addHelper(s indexedWrite) (name string) {
	name = fmt.Sprint(writeHelperPrefix, len(r.helpers))
	helper := &statement{end: "}"}
	parameters := []string{fmt.Sprintf("inout %s whole%s", s.aggregateType.base, s.aggregateType.formatDimensions())}
	block := helper
	for i, count := range s.counts {
		parameters = append(parameters, fmt.Sprintf("int index%d", i))
		block = block.addBlock(fmt.Sprintf("[unroll] for (int k%d = 0; k%[1]d < %d; k%[1]d++)", i, count))
		block = block.addBlock(fmt.Sprintf("if (k%d == index%[1]d)", i))
	}
	block.add("whole" + s.path + " = value;")
	parameters = append(parameters, s.valueType.base+" value"+s.valueType.formatDimensions())
	helper.text = fmt.Sprintf("void %s(%s)", name, strings.Join(parameters, ", "))
	r.helpers = append(r.helpers, helper)
	return name
}

// indexOutsideBrackets returns the index of the first c in text that is outside all
// brackets, or -1.
func indexOutsideBrackets(text string, c byte) int {
	depth := 0
	for i := range len(text) {
		switch {
		case depth == 0 && text[i] == c:
			return i
		case text[i] == '(' || text[i] == '[':
			depth++
		case text[i] == ')' || text[i] == ']':
			depth--
		}
	}
	return -1
}

func splitList(text string) []string {
	var items []string
	for {
		comma := indexOutsideBrackets(text, ',')
		if comma < 0 {
			return append(items, text)
		}
		items = append(items, text[:comma])
		text = strings.TrimPrefix(text[comma+1:], " ")
	}
}
