package compiler

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler/lower"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// wgslSource is a raw shader written in WGSL. naga translates it to GLSL, which is then
// compiled like any other source, so that it gets the same bindings and layouts.
type wgslSource struct {
	lines []line
	names wgslNames // set by translateWGSLStages
}

// IsSource reports whether a file's name has the extension of a shader's source.
func IsSource(path string) bool {
	return strings.EqualFold(filepath.Ext(path), ".glsl") || isWGSL(path)
}

func isWGSL(path string) bool { return strings.EqualFold(filepath.Ext(path), ".wgsl") }

func assembleWGSL(e *expander) (*Source, error) {
	path := e.mainPath
	text, err := e.readText(sourceFile{path: path})
	if err != nil {
		return nil, err
	}
	s := newSource(path)
	s.files = e.userFiles
	s.Kind = shader.Raw
	s.wgsl = new(wgslSource)
	for i, raw := range strings.Split(text, "\n") {
		code, _, _ := strings.Cut(raw, "//")
		s.wgsl.lines = append(s.wgsl.lines, line{code, raw, sourceFile{path: path}, i + 1})
	}
	s.Hash = fmt.Sprintf("%x", sha256.Sum256(fmt.Appendln(nil, revision, text)))
	return s, nil
}

func (w *wgslSource) text() string {
	var b strings.Builder
	for _, l := range w.lines {
		b.WriteString(l.raw + "\n")
	}
	// Code pasted from a web page often has no-break spaces.
	return strings.ReplaceAll(b.String(), "\u00a0", " ")
}

// naga writes GLSL for OpenGL, whose built-in names differ from Vulkan's.
var vulkanNameReplacer = strings.NewReplacer(
	"uniform uint naga_vs_first_instance;", "const uint naga_vs_first_instance = 0u;",
	"gl_VertexID", "gl_VertexIndex",
	"gl_InstanceID", "gl_InstanceIndex",
)

// translateWGSLStages sets the GLSL of both stages.
func (s *Source) translateWGSLStages() error {
	reply, err := runNaga(nagaRequest{WGSL: s.wgsl.text()})
	if err != nil {
		return s.mapNagaError(err)
	}
	s.wgsl.names, err = readWGSLNames(reply.SPIRV)
	if err != nil {
		return s.addLocation(err)
	}
	reply, err = runNaga(nagaRequest{WGSL: s.wgsl.text(), Entries: s.wgsl.names.entries[:]})
	if err != nil {
		return s.mapNagaError(err)
	}
	for id, glsl := range reply.Stages {
		s.stages[id] = nil
		for _, text := range strings.Split(vulkanNameReplacer.Replace(glsl), "\n") {
			s.stages[id] = append(s.stages[id], newGeneratedLine("%s", text))
		}
	}
	return nil
}

var (
	nagaLocationPattern = regexp.MustCompile(`┌─ wgsl:(\d+):`)
	nagaCaretPattern    = regexp.MustCompile(`(?m)^ *(\d+) │.*\n *│[ │]* \^`)
	nagaMessagePattern  = regexp.MustCompile(`(?m)^(?:error:| *=) (.*)`)
)

// mapNagaError converts naga's diagnostic on the user's WGSL to "file:line: message".
func (s *Source) mapNagaError(err error) error {
	refusal, ok := errors.AsType[nagaError](err)
	if !ok {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	report := string(refusal)
	var messages []string
	for _, m := range nagaMessagePattern.FindAllStringSubmatch(report, -1) {
		messages = append(messages, m[1])
	}
	// The location in the heading may be the whole function, whereas a caret marks the
	// expression.
	location := nagaCaretPattern.FindStringSubmatch(report)
	if location == nil {
		location = nagaLocationPattern.FindStringSubmatch(report)
	}
	if location == nil {
		return s.rejectFeature(findWGSLFeature(report))
	}
	number, _ := strconv.Atoi(location[1])
	return fmt.Errorf("%s:%d: %s", s.path, number, strings.Join(messages, ": "))
}

// findWGSLFeature returns the reason why naga could not translate valid WGSL to GLSL.
func findWGSLFeature(report string) feature {
	switch report = strings.TrimSpace(report); {
	case strings.Contains(report, "multiple samplers"):
		return feature{"a texture is read with more than one sampler: use one, since its filter and wrap come from Go", `textureSample`}
	case strings.Contains(report, "depth textures"):
		return feature{"depth textures are not supported: a texture_2d<f32> reads the depth as red", `texture_depth`}
	case strings.Contains(strings.ToLower(report), "override"):
		return feature{"onepass never sets an override: make it a const, or a uniform", `override\b`}
	}
	return feature{report, `enable\b`}
}

// restoreSemantics gives a stage that was compiled from naga's GLSL the names and the
// remainder semantics of the WGSL.
func (w *wgslSource) restoreSemantics(m *spirv.Module) {
	written := identifierPattern.FindAllString(joinLines(w.lines), -1)
	m.RenameAll(func(name string) string { return w.names.getOriginalName(name, written) })
	for _, v := range m.Variables() {
		// Each uniform is the only member of a block, which is named after it.
		if v.Storage == spirv.Uniform && v.Type.Op == spirv.OpTypeStruct {
			m.Rename(v.Type.Args[0], m.MemberName(v.Type.Args[0], 0))
		}
	}
	lower.TruncateRemainders(m)
}

// listUnused returns the uniforms and textures that neither stage reads, which naga has
// removed.
func (w *wgslSource) listUnused(p *shader.Program) []string {
	var names []string
	for _, name := range w.names.resources {
		if !hasBinding(&p.Vertex, name) && !hasBinding(&p.Fragment, name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func hasBinding(stage *shader.Stage, name string) bool {
	return slices.ContainsFunc(stage.Samplers, func(s shader.Sampler) bool { return s.Name == name }) ||
		slices.ContainsFunc(stage.Blocks, func(b shader.Block) bool { return b.Name == name })
}
