package compiler

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestUnportableCodeIsRejectedAtItsLine(t *testing.T) {
	t.Parallel()
	const texture = "uniform sampler2D s; uniform int n;"
	for _, c := range []struct {
		source, expected string
		webOnly          bool
	}{
		{makeFullScreenShader("", "c = asinh(gl_FragCoord);"), "a.glsl:5: Direct3D has no asinh: write log(", false},
		{makeFullScreenShader("uint k; uint f(uint x) { return uaddCarry(x, x, k); }", "c.x = f(1u);"), "a.glsl:4: Direct3D has no uaddCarry", false},
		{makeFullScreenShader(texture, "int high, low; imulExtended(n, n, high, low);"), "a.glsl:5: Direct3D has no umulExtended", false},
		{makeFullScreenShader(texture, "c.xy = ivec2(n) / ivec2(1, 0);"), "a.glsl:5: an integer is divided by zero", false},
		{makeFullScreenShader(texture, "c.xy = textureQueryLod(s, c.xy);"), "a.glsl:5: not every version of Metal has textureQueryLod", false},
		{makeFullScreenShader("", "c.x = float(gl_HelperInvocation);"), "a.glsl:5: not every version of Metal has gl_HelperInvocation", false},
		{makeFullScreenShader("", "c.x = gl_SampleID;"), "a.glsl:5: uses per-sample shading", false},
		{makeFullScreenShader("", "double d = c.x; c.y = float(d * d);"), "a.glsl:5: uses double precision", false},
		{joinStages("invariant gl_Position; void main() {"+fullScreenTriangle+"}", "void main() {}"), "a.glsl:2: not every version of Metal has an invariant", false},
		{"vec4 effect(vec2 p) {\nreturn atanh(p.xyxy);\n}", "a.glsl:2: Direct3D has no atanh", false},

		{makeFullScreenShader(texture, "switch (n) { case 0: c.x = 1;\ncase 1: c.y = 1; }"), "a.glsl:5: this case falls through", true},
		{makeFullScreenShader(texture, "switch (n) { default: c.x = 1;\ncase 1: c.y = 1; }"), "a.glsl:5: this case falls through", true},
		{makeFullScreenShader("", "int e; c.x = frexp(c.y, e);"), "a.glsl:5: frexp cannot be translated", true},
		{makeFullScreenShader(texture, "c = textureGatherOffset(s, c.xy, ivec2(0, 8));"), "a.glsl:5: WGSL takes a textureGather offset", true},
		{makeFullScreenShader("", "c.x = 0.0 / 0.0;"), "a.glsl:5: a constant evaluates to NaN", true},
		{makeFullScreenShader("layout(constant_id = 0) const int n = 1;", "c.x = n;"), "a.glsl:4: a specialisation constant", true},
		{makeFullScreenShader("layout(early_fragment_tests) in;", ""), "a.glsl:4: WGSL has no early_fragment_tests", true},
		{joinStages("void main() { gl_ClipDistance[0] = 1; }", "void main() {}"), "a.glsl:2: not every browser has gl_ClipDistance", true},
	} {
		t.Run(c.expected, func(t *testing.T) {
			t.Parallel()
			desktop, err := compileForWeb(t, files{"a.glsl": c.source})
			if err == nil || !strings.Contains(err.Error(), c.expected) {
				t.Fatalf("got %v", err)
			}
			expectEqual(t, "compiles for desktops", desktop != nil, c.webOnly)
			expectEqual(t, "advises -desktop", strings.Contains(err.Error(), desktopAdvice), c.webOnly)
		})
	}
}

func TestUserNamesAreEscapedInMSLAndHLSL(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, makeFullScreenShader("struct address { float M_PI_F; }; float log10(address Pass) { return Pass.M_PI_F; }", "c.x = log10(address(c.y));"))
	words := identifierPattern.FindAllString(p.Fragment.MSL+p.Fragment.HLSL, -1)
	for _, word := range []string{"address", "M_PI_F", "log10", "Pass"} {
		if slices.Contains(words, word) || !slices.Contains(words, word+"_") {
			t.Errorf("%s was not renamed", word)
		}
	}
}

func TestColorOutputsHaveFourChannelsInMetal(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, joinStages("void main() {}", "out vec3 a; out float b[2]; void main() { a = vec3(1); b[1] = 1; }"))
	expectEqual(t, "outputs", p.Outputs, 3)
	expectEqual(t, "colours", strings.Count(p.Fragment.MSL, "[[color("), 3)
	expectEqual(t, "colours of four channels", len(wideColorPattern.FindAllString(p.Fragment.MSL, -1)), 3)
}

var wideColorPattern = regexp.MustCompile(`float4 \w+ \[\[color\(`)

func TestWritesDepth(t *testing.T) {
	t.Parallel()
	expectEqual(t, "reading it", mustCompile(t, makeFullScreenShader("", "c.x = gl_FragCoord.z;")).WritesDepth, false)
	expectEqual(t, "setting it", mustCompile(t, makeFullScreenShader("void f() { gl_FragDepth = 0.5; }", "f();")).WritesDepth, true)
}
