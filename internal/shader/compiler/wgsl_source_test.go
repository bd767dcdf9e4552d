package compiler

import (
	"encoding/binary"
	"strings"
	"testing"
)

const wgslVertex = "@vertex fn v() -> @builtin(position) vec4f { return vec4f(); }\n"

// makeWGSL returns a shader with declarations on line 2, and the fragment function's
// statements on line 4.
func makeWGSL(declarations, statements string) string {
	return wgslVertex + declarations + "\n@fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f {\n" + statements + "\n}\n"
}

func TestWGSLErrors(t *testing.T) {
	t.Parallel()
	const first, second, third = "@group(0) @binding(0) var", "@group(0) @binding(1) var", "@group(0) @binding(2) var"
	for _, c := range []struct{ source, expected string }{
		{makeWGSL("", "return oops;"), "a.wgsl:4: no definition in scope for identifier: `oops`"},
		{makeWGSL("", "let a = 1; return a;"), "a.wgsl:4: Entry point main at Fragment is invalid: The `return` expression"},
		{makeWGSL("", "return asinh(p);"), "a.wgsl:4: Direct3D has no asinh"},
		{makeWGSL("override k: f32 = 1;", "return p * k;"), "a.wgsl:2: onepass never sets an override"},
		{makeWGSL(first+"<storage> data: array<vec4f>;", "return data[0];"), "a.wgsl:2: data: storage buffers"},
		{makeWGSL(first+"<uniform> many: array<vec4f, 300>;", "return many[0];"), "a.wgsl:2: many: takes 4800 bytes"},
		{makeWGSL(first+" t: texture_2d<u32>;", "return vec4f(textureLoad(t, vec2i(), 0));"), "a.wgsl:2: t: integer samplers"},
		{makeWGSL(first+" t: texture_depth_2d;", "return p * textureLoad(t, vec2i(), 0);"), "a.wgsl:2: depth textures are not supported"},
		{makeWGSL(first+"<uniform> a: f32;"+first+"<uniform> b: f32;", "return p * a;"), "a.wgsl:2: b: has the same @group and @binding as a"},
		{makeWGSL(first+" t: texture_2d<f32>;"+second+" a: sampler;"+third+" b: sampler;", "return textureSample(t, a, p.xy) + textureSample(t, b, p.xy);"),
			"a.wgsl:4: a texture is read with more than one sampler"},
		{"", "a.wgsl: has 0 @vertex functions"},
		{makeWGSL("@fragment fn other() {}", "return p;"), "a.wgsl: has 2 @fragment functions"},
		{"\x00\x00\x00", "a.wgsl: the file contains NUL bytes"},
	} {
		t.Run(c.expected, func(t *testing.T) {
			t.Parallel()
			if _, err := compileForWeb(t, files{"a.wgsl": c.source}); err == nil || !strings.Contains(err.Error(), c.expected) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestWGSLEncodingsHashIdentically(t *testing.T) {
	hash := func(text string) string { return mustAssemble(t, files{"a.wgsl": text}).Hash }
	clean := makeWGSL("// café", "return p;")
	expectEqual(t, "BOM and CRLF", hash("\uFEFF"+strings.ReplaceAll(clean, "\n", "\r\n")), hash(clean))
	expectEqual(t, "UTF-16", hash(encodeUTF16(binary.LittleEndian, "\uFEFF"+clean)), hash(clean))
	if hash(makeWGSL("// café", "return -p;")) == hash(clean) {
		t.Error("the hash ignores an edit")
	}
}
