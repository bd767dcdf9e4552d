package compiler

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/bundle"
	"github.com/onepass/onepass/internal/shader/spirv"
)

var testLibrary = fstest.MapFS{
	"shared.glsl":      {Data: []byte("float twice(float x) { return 2 * x; }")},
	"effect_head.glsl": {Data: []byte("#include <shared.glsl>\nuniform sampler2D onepassSource;")},
	"effect_tail.glsl": {Data: []byte("#ifdef VERTEX\nvoid main() { gl_Position = vec4(0); }\n#else\nout vec4 c;\nvoid main() { c = effect(vec2(0)); }\n#endif")},
	"mesh_head.glsl":   {Data: []byte("")},
	"mesh_tail.glsl": {Data: []byte(`#if defined(VERTEX) && defined(USER_VERTEX)
void main() { gl_Position = vertex(); }
#elif defined(VERTEX)
void main() { gl_Position = vec4(0); }
#elif defined(USER_FRAGMENT)
out vec4 c;
void main() { c = fragment(); }
#else
void main() {}
#endif`)},
}

type files map[string]string

// assembleFiles writes the files to a temporary directory, and assembles a.wgsl if it
// exists, or else a.glsl.
func assembleFiles(t *testing.T, all files) (*Source, error) {
	t.Helper()
	dir := t.TempDir()
	for name, text := range all {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	if _, ok := all["a.wgsl"]; ok {
		return Assemble(filepath.Join(dir, "a.wgsl"))
	}
	return assemble(filepath.Join(dir, "a.glsl"), diskFiles{}, testLibrary, nil)
}

func compileFiles(t *testing.T, all files) (*shader.Program, error) {
	t.Helper()
	if err := CheckTools(); err != nil {
		t.Skip(err)
	}
	s, err := assembleFiles(t, all)
	if err != nil {
		return nil, err
	}
	return s.Compile()
}

// reloadProgram returns p as a bundle would store and load it.
func reloadProgram(p *shader.Program) (*shader.Program, error) {
	stored := bundle.Bundle{Program: p, ABIVersion: abi.GetVersion(p.Kind), Sources: []bundle.SourceFile{{}}}
	data, err := stored.Encode()
	if err != nil {
		return nil, err
	}
	return bundle.DecodeProgram(data, p.Name)
}

// checkedHLSL avoids running glslang again on the vertex stage that most tests share.
var checkedHLSL sync.Map

// mustCompile returns the program after a round trip through a bundle, and checks its HLSL
// with glslang.
func mustCompile(t *testing.T, text string) *shader.Program {
	t.Helper()
	p, err := compileFiles(t, files{"a.glsl": text})
	if err == nil {
		p, err = reloadProgram(p)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	for id := range shader.FragmentStage + 1 {
		if _, seen := checkedHLSL.LoadOrStore(p.Stage(id).HLSL, true); seen {
			continue
		}
		if err := CheckHLSL(p, id); err != nil {
			t.Errorf("%v\n%s", err, p.Stage(id).HLSL)
		}
	}
	return p
}

// makeRawShader returns a shader whose fragment stage has declarations on line 2 and
// outputs expression.
func makeRawShader(declarations, expression string) string {
	return "#ifdef FRAGMENT\n" + declarations + "\nout vec4 c;\nvoid main() { c = vec4(" + expression + "); }\n#else\nvoid main() { gl_Position = vec4(0); }\n#endif\n"
}

// joinStages returns a shader with the vertex stage on line 2 and the fragment stage on
// line 4.
func joinStages(vertex, fragment string) string {
	return "#ifdef VERTEX\n" + vertex + "\n#else\n" + fragment + "\n#endif\n"
}

func repeatFormat(n int, format string) (text string) {
	for i := range n {
		text += fmt.Sprintf(format, i)
	}
	return text
}

func expectEqual[T any](t *testing.T, what string, got, expected T) {
	t.Helper()
	if !reflect.DeepEqual(got, expected) {
		t.Errorf("%s: got %+v, expected %+v", what, got, expected)
	}
}

func TestErrors(t *testing.T) {
	t.Parallel()
	const empty = "void main() {}"
	for _, c := range []struct{ source, expected string }{
		{makeRawShader("", "oops"), "a.glsl:4: 'oops' : undeclared identifier"},
		{"#version 450\n/* two\nlines */\n#line 90\n" + makeRawShader("", "oops"), "a.glsl:8: 'oops'"},
		{makeRawShader(`#include "lib/outer.glsl"`, "1"), "inner.glsl:2: 'oops'"},
		{"#include <shared.glsl>\n" + makeRawShader("", "oops"), "a.glsl:5: 'oops'"},
		{makeRawShader(`#include "absent.glsl"`, "1"), `a.glsl:2: cannot include "absent.glsl"`},
		{makeRawShader(`#include <absent.glsl>`, "1"), "a.glsl:2: cannot include <absent.glsl>"},
		{makeRawShader(`#include absent`, "1"), "a.glsl:2: #include needs"},
		{"#version 300 es\n" + empty, "a.glsl:1: #version 300 es is not supported"},
		{empty + "\n/* open", "a.glsl:2: unterminated block comment"},
		{"\n#ifdef VERTEX\n" + empty, "a.glsl:2: #if without #endif"},
		{empty + "\n#endif", "a.glsl:2: #endif without #if"},
		{"// void main() {}\nfloat f() { return 1; }", "a.glsl: defines none"},
		{makeRawShader("float f();", "f()"), "No function definition (body) found: f("},
		{"\nvec4 effect(vec2 p) { return oops; }", "a.glsl:2: 'oops'"},
		{"\nvec4 effect(int n) {\nreturn vec4(n);\n}", "a.glsl:2: effect must be declared as vec4 effect(vec4 color, vec2 uv)"},
		{"vec4 fragment() {\nreturn vec4(1);\n}\nvec4 vertex() {\nreturn oops;\n}", "a.glsl:5: 'oops'"},
		{makeRawShader("buffer B { float x; };", "x"), "a.glsl:2: B: storage buffers"},
		{makeRawShader("layout(rgba8) uniform image2D im;", "imageLoad(im, ivec2(0))"), "a.glsl:2: im: storage images"},
		{makeRawShader("layout(push_constant) uniform P { float x; };", "x"), "a.glsl:2: P: push constants"},
		{makeRawShader("uniform sampler2DShadow s;", "1"), "a.glsl:2: s: shadow samplers"},
		{makeRawShader("uniform sampler2DMS s;", "1"), "a.glsl:2: s: multisample samplers"},
		{makeRawShader("uniform usampler2D s;", "1"), "a.glsl:2: s: integer samplers"},
		{makeRawShader("uniform sampler2D s[2];", "1"), "a.glsl:2: s: sampler arrays"},
		{makeRawShader("uniform samplerCubeArray s;", "1"), "a.glsl:2: s: this sampler type"},
		{makeRawShader("uniform texture2D s;", "1"), "a.glsl:2: s: separate textures"},
		{makeRawShader("uniform B { float x; } b[2];", "b[0].x"), "a.glsl:2: b: arrays of blocks"},
		{makeRawShader("uniform B { vec4 v[256]; float x; };", "x"), "a.glsl:2: B: takes 4112 bytes"},
		{makeRawShader("uniform B { double x; };", "x"), "a.glsl:2: B: only 32-bit"},
		{makeRawShader("uniform float OnePassTime;", "1"), "a.glsl:2: OnePassTime: names that start with onepass"},
		{makeRawShader("", "gl_SampleID"), "per-sample shading"},
		{makeRawShader(repeatFormat(5, "uniform B%d { float x%[1]d; };"), repeatFormat(5, "+x%d")), "fragment stage uses 5 uniform blocks"},
		{makeRawShader(repeatFormat(17, "uniform sampler2D s%d;"), repeatFormat(17, "+texture(s%d, vec2(0))")), "fragment stage uses 17 samplers"},
		{makeRawShader(repeatFormat(4, "out vec4 o%d;"), "1"), "a.glsl:3: c: is past the limit of 4 colour outputs"},
		{makeRawShader("out ivec4 o;", "1"), "a.glsl:2: o: a colour output must be"},
		{joinStages(empty, "layout(location = 1) out vec4 o;"+empty), "a.glsl:4: o: has location 1 where 0 is next"},
		{makeRawShader("in vec4 v;", "v"), "a.glsl:2: v: the fragment stage reads it"},
		{joinStages("out vec2 v;"+empty, "in vec3 v;"+empty), "v: is vec2 in the vertex stage but vec3"},
		{joinStages(repeatFormat(17, "out float v%d;")+empty, empty), "v16: is past the limit of 16 vectors"},
		{joinStages(repeatFormat(17, "in vec4 a%d;")+"void main() { gl_Position = "+repeatFormat(17, "+a%d")+"; }", empty), "a16: is past the limit of 16 attributes"},
		{joinStages("in vec4 a; layout(location = 0) in vec4 b; void main() { gl_Position = a + b; }", empty), "shares a location"},
	} {
		t.Run(c.expected, func(t *testing.T) {
			t.Parallel()
			_, err := compileFiles(t, files{"a.glsl": c.source, "lib/outer.glsl": `#include "inner.glsl"`, "lib/inner.glsl": "\nfloat f() { return oops; }"})
			if err == nil || !strings.Contains(err.Error(), c.expected) || strings.Contains(err.Error(), "entry point") {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestLimitsAreInclusive(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, joinStages(
		repeatFormat(4, "in mat4 a%d; out mat4 v%[1]d;")+"void main() { gl_Position = ("+repeatFormat(4, "+a%d")+")[0]; }",
		repeatFormat(4, "uniform B%d { vec4 x%[1]d[256]; }; out vec4 o%[1]d;")+repeatFormat(20, "uniform sampler2D s%d;")+
			"void main() { o0 = "+repeatFormat(4, "+x%d[255]")+repeatFormat(16, "+texture(s%d, vec2(0))")+"; }"))
	expectEqual(t, "inputs, outputs, samplers, blocks, bytes",
		[]int{len(p.Inputs), p.Outputs, len(p.Fragment.Samplers), len(p.Fragment.Blocks), p.Fragment.Blocks[3].Size}, []int{16, 4, 16, 4, 4096})
}

func TestBindingsFollowDeclarationsAndUse(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, makeRawShader(`layout(set = 5, binding = 9) uniform sampler2D first;
uniform sampler2D dead;
layout(binding = 0) uniform sampler3D second;
vec4 uncalled() { return texture(dead, vec2(0)); }
vec4 read(sampler2D s) { return texture(s, vec2(0)); }`, "texture(second, vec3(0)) + read(first)"))
	expectEqual(t, "samplers", p.Fragment.Samplers, []shader.Sampler{{Name: "first", Dim: shader.Dim2D}, {Name: "second", Dim: shader.Dim3D}})
	expectEqual(t, "unused", p.Unused, []string{"dead"})
}

func TestVaryingsMatchByName(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, joinStages(
		"out mat2 m; out float a; layout(location = 9) out vec2 b; out Pair { vec3 x; float y; } o; void main() { gl_Position = vec4(0); }",
		"in Pair { vec3 x; float y; } i; in vec4 stray; flat in vec2 b; in float a; out vec4 c; void main() { c = vec4(b, i.y, gl_FrontFacing) + gl_FragCoord; }"))
	locations := func(code []byte, storage spirv.Storage) map[string]int {
		m, err := spirv.Parse(code)
		if err != nil {
			t.Fatal(err)
		}
		all := map[string]int{}
		for _, v := range m.Variables() {
			if at, ok := m.Decoration(v.ID, spirv.Location); ok && v.Storage == storage {
				all[shader.DeclaredName(m, v)] = at
			}
		}
		return all
	}
	expectEqual(t, "outputs", locations(p.Vertex.SPIRV, spirv.Output), map[string]int{"m": 0, "a": 2, "Pair": 3, "b": 5})
	expectEqual(t, "inputs", locations(p.Fragment.SPIRV, spirv.Input), map[string]int{"a": 2, "Pair": 3, "b": 5})

	spell := func(elements []element) (all []string) {
		for _, e := range elements {
			all = append(all, e.qualifiers+e.typ+" "+e.semantic)
		}
		return all
	}
	expected := []string{"float2x2 TEXCOORD0", "float TEXCOORD2", "float3 TEXCOORD3", "float TEXCOORD4", "nointerpolation float2 TEXCOORD5", "float4 SV_Position"}
	expectEqual(t, "HLSL outputs", spell(parseSignature(outputStructPattern, p.Vertex.HLSL)), expected)
	expectEqual(t, "HLSL inputs", spell(parseSignature(inputStructPattern, p.Fragment.HLSL)), append(expected, "bool SV_IsFrontFace"))
}

func TestEffectDoesNotChangeTheVertexStage(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, "#include <shared.glsl>\nuniform float time;\nvec4 effect(vec2 p) { if (time < 0) discard; return texture(onepassSource, p) * twice(time); }")
	expectEqual(t, "kind", p.Kind, shader.Effect)
	expectEqual(t, "vertex blocks, fragment blocks and samplers", []int{len(p.Vertex.Blocks), len(p.Fragment.Blocks), len(p.Fragment.Samplers)}, []int{0, 1, 1})
}

func TestMeshStagesContainOnlyReachableFunctions(t *testing.T) {
	t.Parallel()
	const shared = "uniform sampler2D heights, paint;\nfloat both(float x) { return x; }\n"
	const vertex = "vec4 vertex() { return textureLod(heights, vec2(both(gl_VertexIndex)), 0); }\n"
	const fragment = `float slope(float x) { return dFdx(x); }
void cut(float x) { if (slope(x) > 1) discard; }
highp vec4 fragment()
{
#if 1
	if (gl_FrontFacing) {
#else
	if (true) {
#endif
		cut(both(gl_FragCoord.x)); // }
	}
	return texture(paint, vec2(0));
}
`
	for source, expected := range map[string][]int{vertex: {1, 0}, fragment: {0, 1}, fragment + vertex: {1, 1}} {
		p := mustCompile(t, shared+source)
		expectEqual(t, "kind", p.Kind, shader.Mesh)
		expectEqual(t, "samplers in each stage", []int{len(p.Vertex.Samplers), len(p.Fragment.Samplers)}, expected)
	}
}

func TestForeignKeywordsAreRenamed(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, makeRawShader("struct S { float new; }; uniform S s; uniform sampler2D pass;\nfloat lerp(float device) { float float3 = device; return mix(float3, 1, device); }", "texture(pass, vec2(lerp(s.new)))"))
	expectEqual(t, "sampler", p.Fragment.Samplers[0].Name, "pass")
	words := identifierPattern.FindAllString(p.Fragment.MSL+p.Fragment.HLSL, -1)
	for _, word := range []string{"new", "pass", "device", "float3"} {
		if slices.Contains(words, word) {
			t.Errorf("translated code still has the name %s", word)
		}
	}
}

func TestMissingToolSaysWhatToInstall(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	s, err := assembleFiles(t, files{"a.glsl": makeRawShader("", "1")})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := s.Compile(); !errors.Is(err, ErrMissingTool) || !strings.Contains(err.Error(), "glslang-tools") {
		t.Errorf("got %v", err)
	}
}
