package compiler

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/glsl"
)

// compileWrapped compiles text with the real toolkit GLSL.
func compileWrapped(t *testing.T, text string) (*shader.Program, error) {
	t.Helper()
	if err := CheckTools(); err != nil {
		t.Skip(err)
	}
	path := filepath.Join(t.TempDir(), "a.glsl")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := Assemble(path)
	if err != nil {
		return nil, err
	}
	return s.Compile()
}

const (
	plainEffect   = "vec4 effect(vec4 c, vec2 p) { return c; }"
	plainVertex   = "vec4 vertex(inout Vertex v) { return vec4(0); }"
	plainFragment = "vec4 fragment(Surface s) { return vec4(0); }"
)

func TestWrappedErrorsNameTheUsersLine(t *testing.T) {
	t.Parallel()
	for source, expected := range map[string]string{
		"\nvec3 effect(vec4 c, vec2 p) { return c.rgb; }":   "a.glsl:2: effect must be declared as vec4 effect(vec4 color, vec2 uv)",
		"\nvoid vertex(inout Vertex v) {}":                  "a.glsl:2: vertex must be declared as vec4 vertex(inout Vertex v)",
		"vec4 effect(vec4 c, vec2 p) {\nreturn c;":          "a.glsl:2: syntax error at the end of the file",
		"\nvec4 effect(vec4 c, vec2 p) { return opColor; }": "a.glsl:2: 'opColor' : undeclared",
		"\nstruct Vertex { float x; };\n" + plainFragment:   "a.glsl:2: 'Vertex' : redefinition",
		"\nfloat source;\n" + plainEffect:                   "a.glsl:2: 'source' : redefinition",
	} {
		t.Run(expected, func(t *testing.T) {
			t.Parallel()
			if _, err := compileWrapped(t, source); err == nil || !strings.Contains(err.Error(), expected) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestUserSamplersDisplaceOptionalToolkitSamplers(t *testing.T) {
	t.Parallel()
	withSamplers := func(count int, function string) *shader.Program {
		var names, reads []string
		for i := range count {
			names = append(names, fmt.Sprint("map", i))
			reads = append(reads, fmt.Sprintf("textureLod(map%d, vec2(0), 0.0)", i))
		}
		p, err := compileWrapped(t, "uniform sampler2D "+strings.Join(names, ", ")+";\n"+function+strings.Join(reads, " + ")+"; }")
		if err != nil {
			t.Fatalf("%d samplers: %v", count, err)
		}
		return p
	}
	for _, count := range []int{7, 9} {
		p := withSamplers(count, "vec4 fragment(Surface s) { return shade(s) + ")
		if len(p.Fragment.Samplers) != shader.MaxSamplers || len(p.Vertex.Samplers) != 2 {
			t.Errorf("with %d of the user's, the samplers are %v and %v", count, p.Vertex.Samplers, p.Fragment.Samplers)
		}
	}
	hasSampler := func(stage shader.Stage, name string) bool {
		return slices.Contains(stage.Samplers, shader.Sampler{Name: name})
	}
	p := withSamplers(shader.MaxSamplers, "vec4 vertex(inout Vertex v) { return ")
	expectEqual(t, "poses with 16 vertex samplers", hasSampler(p.Vertex, abi.PoseSampler), false)
	expectEqual(t, "environment with 16 vertex samplers", hasSampler(p.Fragment, abi.RadianceSampler), true)
}

// Each file-scope name of the toolkit's GLSL is declared as a user uniform.
func TestToolkitNamesDoNotCollideWithUserNames(t *testing.T) {
	t.Parallel()
	declared := regexp.MustCompile(`(?m)^(?:#define (\w+)|struct (\w+)|\} (\w+);|[a-zA-Z][^;{\n]*? (\w+)(?:;| =|\([^\n]*\{))`)
	for kind, entries := range map[string]string{"effect": plainEffect, "mesh": plainVertex + plainFragment} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			head, err := (&expander{library: glsl.Files}).expand(sourceFile{kind + "_head.glsl", true})
			if err != nil {
				t.Fatal(err)
			}
			var names []string
			for _, m := range declared.FindAllStringSubmatch(joinLines(head), -1) {
				name := m[1] + m[2] + m[3] + m[4]
				if !shader.Reserved(name) && entrySignatures[name] == "" && !slices.Contains([]string{"main", "Vertex", "Surface", "gl_FragCoord"}, name) {
					names = append(names, name)
				}
			}
			names = slices.Compact(slices.Sorted(slices.Values(names)))
			if !slices.Contains(names, "toLinear") || !slices.Contains(names, "opColor") {
				t.Fatalf("found only %v", names)
			}
			p, err := compileWrapped(t, "uniform float "+strings.Join(names, ", ")+";\n"+entries)
			if err != nil {
				t.Fatal(err)
			}
			expectEqual(t, "the user's uniforms", p.Unused, names)
			for _, input := range p.Inputs {
				if shader.Reserved(input.Name) {
					t.Errorf("an attribute was renamed to %s", input.Name)
				}
			}
		})
	}
}

func TestSampleMaskCountsAsDiscard(t *testing.T) {
	t.Parallel()
	p, err := compileWrapped(t, "vec4 effect(vec4 c, vec2 p) { gl_SampleMask[0] = 1; return c; }")
	if err != nil {
		t.Fatal(err)
	}
	expectEqual(t, "UserDiscards", p.UserDiscards, true)
}

func TestDocumentedShadersCompile(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../../docs/shaders.md")
	if err != nil {
		t.Fatal(err)
	}
	var kinds []shader.Kind
	for _, m := range regexp.MustCompile("(?s)```glsl(.*?)```").FindAllSubmatch(page, -1) {
		p, err := compileWrapped(t, string(m[1]))
		if err != nil {
			t.Fatal(err)
		}
		kinds = append(kinds, p.Kind)
	}
	expectEqual(t, "kinds", kinds, []shader.Kind{shader.Effect, shader.Mesh, shader.Raw})
}
