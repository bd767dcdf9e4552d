package fixup

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// formatCode indents code as SPIRV-Cross does. Each " | " is a line break.
func formatCode(code string) string {
	var b strings.Builder
	depth := 0
	for _, line := range strings.Split(code, " | ") {
		if strings.HasPrefix(line, "}") {
			depth--
		}
		if line != "" {
			b.WriteString(strings.Repeat("    ", depth) + line)
		}
		b.WriteString("\n")
		if line == "{" {
			depth++
		}
	}
	return b.String()
}

// fixupCase is code, and sequences of lines that the output must contain. If expected is
// nil, the code must not change.
type fixupCase struct {
	name, code string
	expected   []string
}

func wrapInFunction(statements string) string {
	return "struct S | { | float3 a; | float b[5]; | }; | static float4 c; | void f(inout float2x3 m, int i) | { | " + statements + " | }"
}

var hlslCases = []fixupCase{
	{"texture read in a loop", wrapInFunction("for (;;) | { | if (i > 0) | { | c = t.Sample(s, c.xy); | } | }"), []string{"[loop] | for (;;)"}},
	{"derivative in a called function", "float g(float x) | { | return ddx(x); | } | " + wrapInFunction("do | { | i++; | } while (g(c.x) > 0.0f);"), []string{"[loop] | do"}},
	{"loop without a derivative", wrapInFunction("while (i > 0) | { | c = t.SampleLevel(s, c.xy, 0.0f); | }"), nil},
	{"hints", wrapInFunction("i++; | [unroll] | for (;;) | { | [branch] | if (i > 0) | { | break; | } | }"), []string{"i++; | for (;;) | { | if (i > 0)"}},
	{"component", wrapInFunction("c[i + 1] = 2.0f;"), []string{
		"void onepass_store0(inout float4 whole, int index0, float value) | { | [unroll] for (int k0 = 0; k0 < 4; k0++) | { | if (k0 == index0) | { | whole[k0] = value;",
		"onepass_store0(c, i + 1, 2.0f);"}},
	{"compound assignment", wrapInFunction("c[i] *= 1.0f + c.x;"), []string{"onepass_store0(c, i, c[i] * (1.0f + c.x));"}},
	{"step of a for", wrapInFunction("for (int3 n = 0; i < 3; n[max(i, 0)]--, i++) | { | }"), []string{
		"for (int3 n = 0; i < 3; onepass_store0(n, max(i, 0), n[max(i, 0)] - 1), i++)"}},
	{"matrix", wrapInFunction("m[i][i] = 1.0f; | m[i].yz = c.xy; | m[1][i] = 2.0f;"), []string{
		"k0 < 2; k0++) | { | if (k0 == index0) | { | [unroll] for (int k1 = 0; k1 < 3;", "float2 value)", "whole[k0].yz = value;",
		"onepass_store0(m, i, i, 1.0f); | onepass_store1(m, i, c.xy); | onepass_store2(m[1], i, 2.0f);"}},
	{"array in a struct", wrapInFunction("S q[2] = r; | q[i].b[i] = 1.0f;"), []string{"inout float whole[5]", "onepass_store0(q[i].b, i, 1.0f);"}},
	{"addressable stores", wrapInFunction("S q[2] = r; | q[i].a.x = c[i]; | q[i].b[1] = 1.0f; | c[2u] = m[i][i];"), nil},
	{"continue in a switch", wrapInFunction("switch (i) | { | case 0: | { | for (;;) | { | continue; | } | continue; | } | }"), []string{
		"bool onepass_continue0 = false; | switch (i)",
		"{ | continue; | } | onepass_continue0 = true; break; | } | } | if (onepass_continue0) | { | continue; | }"}},
	{"case that discards", wrapInFunction("switch (i) | { | case 0: | case 1: | { | discard; | } | }"), []string{"case 0: | case 1: | { | discard; | break; | }"}},
	{"no final return", "float2 g() | { | discard; | }", []string{"discard; | return (float2)0;"}},
	{"no initial value", wrapInFunction("S param[2];"), []string{"S param[2] = (S[2])0;"}},
	{"reserved name", wrapInFunction("float Texture = Textures;"), []string{"float onepass_user_Texture = Textures;"}},
}

func makeMSLWithOutputs(members string) string {
	return "struct main0_out | { | " + members + " | }; | fragment main0_out main0() | { | main0_out out = {}; | if (x) | { | return out; | } | return out; | }"
}

var mslCases = []fixupCase{
	{"narrow colours", makeMSLWithOutputs("float3 a [[color(0)]]; | float b [[color(1)]]; | float depth [[depth(any)]];"), []string{
		"struct main0_out | { | float3 a; | float b; | float depth; | };",
		"struct onepass_out | { | float4 a [[color(0)]]; | float4 b [[color(1)]]; | float depth [[depth(any)]]; | };",
		"wide.a = float4(narrow.a, 1.0); | wide.b = float4(narrow.b, 0.0, 0.0, 1.0); | wide.depth = narrow.depth;",
		"fragment onepass_out main0()", "return onepass_widen(out); | } | return onepass_widen(out); | }"}},
	{"four-channel colours", makeMSLWithOutputs("float4 a [[color(0)]]; | float depth [[depth(any)]];"), nil},
	{"Metal's function and type", "struct filter | { | }; | float log10(filter x) | { | return log10(x) + log1(x); | }", []string{
		"struct onepass_user_filter", "float onepass_user_log10(onepass_user_filter x) | { | return onepass_user_log10(x) + log1(x);"}},
	{"variable that shadows Metal's name", "void f(thread float& max3) | { | float log10 = max3; | }", nil},
	{"no final return", "float2 g() | { | discard_fragment(); | }", []string{"discard_fragment(); | return {};"}},
	{"continue in a switch with only a default", "void f() | { | do | { | continue; | } while(false); | }", []string{"} while(false); | if (onepass_continue0)"}},
	{"continue in a real loop", "void f() | { | do | { | continue; | } while (false); | }", nil},
}

func checkCases(t *testing.T, applyFixup func(string) string, cases []fixupCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			code := formatCode(c.code)
			got := applyFixup(code)
			if c.expected == nil && got != code {
				t.Errorf("changed to\n%s", got)
			}
			lines := strings.Split(got, "\n")
			for i := range lines {
				lines[i] = strings.TrimSpace(lines[i])
			}
			for _, expected := range c.expected {
				if !strings.Contains(strings.Join(lines, " | "), expected) {
					t.Errorf("lacks %s in\n%s", expected, got)
				}
			}
			if again := applyFixup(got); again != got {
				t.Errorf("a second fix-up changed it to\n%s", again)
			}
		})
	}
}

func TestHLSL(t *testing.T) { checkCases(t, HLSL, hlslCases) }

func TestMSL(t *testing.T) { checkCases(t, MSL, mslCases) }

func TestUnbalancedCodeIsUnchanged(t *testing.T) {
	for _, code := range []string{"", "}", "float g()\n{\n", strings.Repeat("{\n", 1<<20)} {
		if HLSL(code) != code || MSL(code) != code {
			t.Errorf("%.20q was changed", code)
		}
	}
}

func TestCorruptCodeDoesNotPanic(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	const marks = "[](){};,. =\n"
	for _, c := range slices.Concat(hlslCases, mslCases) {
		for range 500 {
			code := []byte(formatCode(c.code))
			for range 3 {
				code[random.IntN(len(code))] = marks[random.IntN(len(marks))]
			}
			HLSL(string(code))
			MSL(string(code))
		}
	}
}
