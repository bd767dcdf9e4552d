package compiler

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// entrySignatures are the functions that an effect or a mesh shader may define.
var entrySignatures = map[string]string{
	"effect":   "vec4 effect(vec4 color, vec2 uv)",
	"vertex":   "vec4 vertex(inout Vertex v)",
	"fragment": "vec4 fragment(Surface s)",
}

// renamePrefix is prepended to a toolkit name that collides with one of the user's.
const renamePrefix = "onepass_"

var (
	privateNamePattern = regexp.MustCompile(`^[oO]p[A-Z]`)
	uniformPattern     = regexp.MustCompile(`\buniform\b[^;{]*(?:\{[^}]*\}\s*)?;`)
)

// wrap places the user's code between the toolkit's head and tail files for kind. entries
// has each stage's function name; a stage whose function is not defined gets no user code.
func (s *Source) wrap(kind shader.Kind, e *expander, user []line, entries [2]string) error {
	head, err := e.expand(sourceFile{kind.String() + "_head.glsl", true})
	if err != nil {
		return err
	}
	tail, err := e.expand(sourceFile{kind.String() + "_tail.glsl", true})
	if err != nil {
		return err
	}
	s.Kind, head = kind, isolateNames(head, filterUserLines(user))
	for id, entry := range entries {
		if !hasFunction(findFunctions(user), entry) {
			s.stages[id] = slices.Concat(head, tail)
			continue
		}
		own := user
		if hasFunction(findFunctions(user), entries[1-id]) {
			own = removeUnreachable(user, entry)
		}
		s.stages[id] = slices.Concat([]line{newGeneratedLine("#define USER_%s 1", strings.ToUpper(entry))}, head, own, tail)
	}
	return nil
}

// samplerSavingMacros has, for each stage of a mesh shader, the macro that omits the toolkit's optional samplers.
var samplerSavingMacros = [2]string{shader.VertexStage: "ONEPASS_NO_POSES", shader.FragmentStage: "ONEPASS_NO_ENVIRONMENT"}

// omitOptionalSamplers handles err if it is a mesh shader's first sampler limit error in
// that stage. It reports whether it changed the source, which must then be compiled again.
func (s *Source) omitOptionalSamplers(err error) bool {
	exceeded, ok := errors.AsType[*shader.SamplerLimitError](err)
	if !ok || s.Kind != shader.Mesh {
		return false
	}
	definition := newGeneratedLine("#define %s", samplerSavingMacros[exceeded.Stage])
	if slices.Contains(s.stages[exceeded.Stage], definition) {
		return false
	}
	for id := range s.stages {
		s.stages[id] = slices.Insert(s.stages[id], 1, definition) // after #version
	}
	return true
}

func filterUserLines(lines []line) []line {
	return slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return l.file.library })
}

// isolateNames prevents collisions between head and user. It undefines head's macros after
// it, and renames each private name that user mentions, and each function whose name user
// declares as a function or a uniform.
func isolateNames(head, user []line) []line {
	code := joinLines(user)
	taken := identifierPattern.FindAllString(strings.Join(uniformPattern.FindAllString(code, -1), " "), -1)
	for _, f := range findFunctions(user) {
		taken = append(taken, f.name)
	}
	headWords, headFunctions := identifierPattern.FindAllString(joinLines(head), -1), findFunctions(head)

	var before, after []line
	for _, word := range slices.Compact(slices.Sorted(slices.Values(identifierPattern.FindAllString(code, -1)))) {
		if privateNamePattern.MatchString(word) && slices.Contains(headWords, word) ||
			hasFunction(headFunctions, word) && slices.Contains(taken, word) {
			before = append(before, newGeneratedLine("#define %s %s%[1]s", word, renamePrefix))
			after = append(after, newGeneratedLine("#undef %s", word))
		}
	}
	for _, l := range head {
		if m := directivePattern.FindStringSubmatch(l.code); m != nil && m[1] == "define" && l.file.library {
			if strings.Contains(m[2], "gl_FragCoord") {
				continue // this macro is meant for the user's code
			}
			after = append(after, newGeneratedLine("#undef %s", identifierPattern.FindString(m[2])))
		}
	}
	return slices.Concat(before, head, after)
}

// restoreAttributes undoes isolateNames for attributes, which the renderer binds by name.
func restoreAttributes(vertex *spirv.Module) {
	for _, v := range vertex.Variables() {
		if name, moved := strings.CutPrefix(v.Name, renamePrefix); moved && v.Storage == spirv.Input {
			vertex.Rename(v.ID, name)
		}
	}
}
