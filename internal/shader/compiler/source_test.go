package compiler

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/onepass/onepass/internal/shader"
)

func mustAssemble(t *testing.T, all files) *Source {
	t.Helper()
	s, err := assembleFiles(t, all)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func encodeUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEncodingsAssembleIdentically(t *testing.T) {
	clean := "#version 450\n// café\n" + makeRawShader("", "1")
	expected := mustAssemble(t, files{"a.glsl": clean})
	for name, text := range map[string]string{
		"BOM":              "\uFEFF" + clean,
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"no final newline": strings.TrimSpace(clean),
		"UTF-16LE":         encodeUTF16(binary.LittleEndian, "\uFEFF"+clean),
		"UTF-16BE":         encodeUTF16(binary.BigEndian, "\uFEFF"+clean),
	} {
		got := mustAssemble(t, files{"a.glsl": text})
		expectEqual(t, name+" hash", got.Hash, expected.Hash)
		expectEqual(t, name+" text", joinLines(got.stages[0]), joinLines(expected.stages[0]))
	}
}

func TestHashCoversIncludes(t *testing.T) {
	hash := func(inner string) string {
		return mustAssemble(t, files{"a.glsl": makeRawShader(`#include "b.glsl"`, "x"), "b.glsl": inner}).Hash
	}
	if hash("float x = 1;") == hash("float x = 2;") {
		t.Error("the hash ignores an included file")
	}
}

func TestKindIgnoresCommentsCallsAndPrototypes(t *testing.T) {
	for source, expected := range map[string]shader.Kind{
		"/* void main() {} */ vec4 effect(vec2 p) { return vec4(0); }":       shader.Effect,
		"// continued \\\nvoid main() {}\nvec4\nvertex\n(\n)\n{ return v; }": shader.Mesh,
		"vec4 effect(vec2 p); vec4 fragment() { return effect(vec2(0)); }":   shader.Mesh,
		"vec4 effect() { return vec4(0); } void main() {}":                   shader.Raw,
		"void domain() {} vec4 side_effect() {} vec4 fragment() {}":          shader.Mesh,
	} {
		expectEqual(t, source, mustAssemble(t, files{"a.glsl": source}).Kind, expected)
	}
}

func TestFilesAreIncludedOnce(t *testing.T) {
	t.Parallel()
	p, err := compileFiles(t, files{
		"a.glsl": "#ifdef VERTEX\n#include \"lib//b.glsl\"\n#endif\n// #include \"absent.glsl\"\n" +
			makeRawShader("#include \"lib/b.glsl\"\n  #  include \"lib\\..\\lib\\b.glsl\" // again", "x"),
		"lib/b.glsl": "#include \"../a.glsl\"\nuniform float x;",
	})
	if err != nil {
		t.Fatal(err)
	}
	expectEqual(t, "uniform", p.Fragment.Blocks[0].Members[0].Name, "x")
}
