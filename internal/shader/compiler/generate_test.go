package compiler

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/bundle"
)

func mustWrite(t *testing.T, path, text string) {
	t.Helper()
	if err := writeFileAtomically(path, []byte(text)); err != nil {
		t.Fatal(err)
	}
}

func mustRead(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func expectError(t *testing.T, err error, substring string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), substring) {
		t.Errorf("got error %v, expected one with %q", err, substring)
	}
}

// generateBundle compiles the file at sourcePath, and returns the path of its bundle.
func generateBundle(t *testing.T, sourcePath string, platforms Platforms) string {
	t.Helper()
	source, err := Assemble(sourcePath)
	if err != nil {
		t.Fatal(err)
	}
	path := strings.TrimSuffix(sourcePath, filepath.Ext(sourcePath)) + shader.Extension
	if _, err := source.UpdateBundle(path, platforms); err != nil {
		t.Fatal(err)
	}
	return path
}

// copyWithOldABI writes the bundle at path to an empty directory, as an earlier release would have compiled it.
func copyWithOldABI(t *testing.T, path string) string {
	t.Helper()
	b, err := readBundle(path)
	if err != nil {
		t.Fatal(err)
	}
	b.ABIVersion--
	b.Program.Fragment.HLSL = "other code"
	data, err := b.Encode()
	if err != nil {
		t.Fatal(err)
	}
	oldPath := filepath.Join(t.TempDir(), filepath.Base(path))
	mustWrite(t, oldPath, string(data))
	return oldPath
}

func TestMigrationNeedsOnlyTheBundle(t *testing.T) {
	t.Parallel()
	directory := t.TempDir()
	absolute := filepath.ToSlash(filepath.Join(t.TempDir(), "absolute.glsl"))
	mustWrite(t, absolute, "const float b = 2.0;")
	for name, text := range map[string]string{
		"game/effect.glsl": "\uFEFF#include \"..\\lib\\common.glsl\"\r\n#include \"local.glsl\" // caf\xe9\r\nvec4 effect(vec4 color, vec2 uv) { return color * a * b; }\r\n",
		"game/local.glsl":  "#include \"" + absolute + "\"\nuniform float a;",
		"lib/common.glsl":  "#include \"../game/local.glsl\"\n#include <color.glsl>",
		"game/raw.wgsl":    makeWGSL("", "return p;"),
	} {
		mustWrite(t, filepath.Join(directory, name), text)
	}
	for name, platforms := range map[string]Platforms{"effect.glsl": DesktopOnly, "raw.wgsl": WebRequired} {
		path := generateBundle(t, filepath.Join(directory, "game", name), platforms)
		oldPath := copyWithOldABI(t, path)
		expectError(t, CheckBundleFile(oldPath, platforms), "-migrate")
		if err := MigrateBundle(oldPath, WebIfPossible); err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(mustRead(t, oldPath), mustRead(t, path)) {
			t.Errorf("the migrated bundle of %s differs from a newly generated one", name)
		}
	}
}

func TestFailedMigrationLeavesTheBundleUnchanged(t *testing.T) {
	sourcePath := filepath.Join(t.TempDir(), "a.glsl")
	mustWrite(t, sourcePath, "void main() {}")
	path := copyWithOldABI(t, generateBundle(t, sourcePath, DesktopOnly))
	before := mustRead(t, path)
	t.Setenv("PATH", "")
	if err := MigrateBundle(path, WebIfPossible); !errors.Is(err, ErrMissingTool) {
		t.Errorf("got error %v, expected a missing tool", err)
	}
	expectEqual(t, "the bundle", mustRead(t, path), before)
	expectError(t, MigrateBundle("../format1/testdata/format1.shader", WebIfPossible), "contains no source")
}

func TestCheckAndRegenerateBundleFile(t *testing.T) {
	t.Parallel()
	sourcePath := filepath.Join(t.TempDir(), "a.glsl")
	mustWrite(t, sourcePath, "void main() {}")
	path := generateBundle(t, sourcePath, DesktopOnly)
	expectEqual(t, "check for desktops", CheckBundleFile(path, WebIfPossible), nil)
	expectError(t, CheckBundleFile(path, WebRequired), "no WGSL")

	mustWrite(t, sourcePath, "void main() {} // edited")
	expectError(t, CheckBundleFile(path, WebIfPossible), "stale")
	expectEqual(t, "regeneration", RegenerateBundleFile(path, DesktopOnly), nil)
	expectEqual(t, "check after it", CheckBundleFile(path, WebIfPossible), nil)

	expectEqual(t, "removal of the source", os.Remove(sourcePath), nil)
	expectError(t, CheckBundleFile(path, WebRequired), "no WGSL")
	expectEqual(t, "regeneration without the source", RegenerateBundleFile(path, WebRequired), nil)
	expectEqual(t, "check for the web", CheckBundleFile(path, WebRequired), nil)
}

// generateRandomShader returns a shader of the given kind with a random subset of the statements that affect a Program.
func generateRandomShader(random *rand.Rand, kind shader.Kind, includeAll bool) string {
	selectSome := func(statements ...string) (text string) {
		for _, statement := range statements {
			if includeAll || random.IntN(2) == 0 {
				text += statement + "\n"
			}
		}
		return text
	}
	const uniforms = "uniform float gain, spare; uniform sampler2D noise; uniform Block { mat3 m[2]; };\n"
	fragment := "vec4 c = vec4(1.0);\n" + selectSome(
		"gl_SampleMask[0] = 1;", "c.r = float(gl_SampleMaskIn[0]);", "if (gl_FragCoord.x < 1.0) discard;", "c.g = gl_FragCoord.z;",
		"gl_FragDepth = 0.5;", "c *= gain;", "c *= texture(noise, c.xy);", "c.rgb *= m[1];", "c[int(gl_FragCoord.y)] = 0.0;") + "return c;"
	vertex := "vec4 p = vec4(1.0);\n" + selectSome("gl_PointSize = 2.0;", "p *= gain;", "p *= textureLod(noise, p.xy, 0.0);") + "return p;"
	switch kind {
	case shader.Effect:
		return uniforms + "vec4 effect(vec4 color, vec2 uv) {" + fragment + "}"
	case shader.Mesh:
		return uniforms + "vec4 fragment(Surface s) {" + fragment + "}\n" + selectSome("vec4 vertex(inout Vertex v) {"+vertex+"}")
	}
	return uniforms + joinStages(
		"in mat2 turn; vec4 f() {"+vertex+"} void main() { gl_Position = f() * turn[1].x; }",
		"out vec3 narrow; out float list[2]; vec4 f() {"+fragment+"} void main() { narrow = f().rgb; list[1] = 1.0; }")
}

// shaders.Watch draws with the result of Compile, and shaders.Load with that of bundle.DecodeProgram.
func TestLoadedProgramEqualsCompiledProgram(t *testing.T) {
	t.Parallel()
	const seedCount = 9
	for seed := range uint64(seedCount) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			kind, includeAll := shader.Kind(seed%3), seed < 3
			text := generateRandomShader(rand.New(rand.NewPCG(seed, 52)), kind, includeAll)
			sourcePath := filepath.Join(t.TempDir(), "a.glsl")
			mustWrite(t, sourcePath, text)
			source, err := Assemble(sourcePath)
			if err != nil {
				t.Fatal(err)
			}
			path := sourcePath + shader.Extension
			compiled, err := source.UpdateBundle(path, DesktopOnly)
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			loaded, err := bundle.DecodeProgram(mustRead(t, path), path)
			if err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(loaded, compiled) {
				t.Errorf("the loaded program differs, with traits %+v for %+v:\n%s", loaded.Traits, compiled.Traits, text)
			}
			if includeAll && kind == shader.Mesh {
				for field, value := range reflect.ValueOf(loaded.Traits).Fields() {
					if value.IsZero() {
						t.Errorf("generateRandomShader has no statement that sets %s", field.Name)
					}
				}
			}
		})
	}
}
