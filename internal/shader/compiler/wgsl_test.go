package compiler

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/testutil/browsertest"
)

// compileForWeb returns the program with the error if only the translation to WGSL fails.
func compileForWeb(t *testing.T, all files) (*shader.Program, error) {
	t.Helper()
	if err := errors.Join(CheckTools(), CheckNaga()); err != nil {
		t.Skip(err)
	}
	s, err := assembleFiles(t, all)
	if err != nil {
		return nil, err
	}
	p, err := s.Compile()
	if err != nil {
		return nil, err
	}
	return p, s.AddWGSL(p)
}

// fullScreenTriangle is a statement that makes three vertices cover the target.
const fullScreenTriangle = "gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0.25, 1);"

// makeFullScreenShader returns a shader with declarations on line 4, and on line 5
// statements that set the output c.
func makeFullScreenShader(declarations, statements string) string {
	return joinStages("void main() {"+fullScreenTriangle+"}", declarations+"\nout vec4 c; void main() {"+statements+"}")
}

// webCase is a shader and the expected value of the top left pixel.
type webCase struct {
	name, source string
	uniforms     any
	expected     [4]float32
}

var webCases = []webCase{
	{name: "y is up and depth is kept", expected: [4]float32{-0.75, 0.75, 0.25, 0.5}, source: joinStages(
		"out vec2 clip; void main() {"+fullScreenTriangle+"clip = gl_Position.xy; gl_PointSize = 4; }",
		"in vec2 clip; out vec4 c; void main() { c = vec4(clip, gl_FragCoord.zy); }")},
	{name: "matrix attribute", expected: [4]float32{2, 3, 4, 5}, source: joinStages(
		"in float unread; in mat3 m; in ivec2 n; out vec4 v; void main() {"+fullScreenTriangle+"v = vec4(m[0].z, m[1].y, m[2].x, n.y); }",
		"in vec4 v; out vec4 c; void main() { c = v; }")},
	{name: "composite varyings", expected: [4]float32{3, 6, 7, 8}, source: joinStages(
		"out mat2 m; out float a[2]; out int unread; out Pair { int i; vec2 v; } o;"+
			"void main() {"+fullScreenTriangle+"m = mat2(1, 2, 3, 4); a = float[](5, 6); unread = 0; o.i = 7; if (a[0] > 0) { o.v = vec2(8); return; } }",
		"flat in mat2 m; noperspective in float a[2]; in Pair { flat int i; centroid vec2 v; } p; out vec4 c;"+
			"void main() { c = vec4(m[1].x, a[int(gl_FragCoord.x) + 1], p.i, p.v.y); }")},
	{name: "narrow output", expected: [4]float32{2, 3, 0, 1}, source: joinStages(
		"void main() {"+fullScreenTriangle+"}", "out vec2 c[1]; void main() { c[0] = vec2(2, 3); }")},
	{name: "small matrices and arrays", expected: [4]float32{3, 7, 11, 16},
		source: makeFullScreenShader("uniform B { mat2 m; float w[3]; vec2 p[2]; layout(row_major) mat3x2 r; int one; };",
			"c = vec4(m[one][one - 1], w[one + 1], p[one][one], r[one + 1][one - 1]);"),
		uniforms: struct {
			M   [4]float32
			W   [3]float32
			P   [2][2]float32
			R   [6]float32
			One int32
		}{[4]float32{1, 2, 3, 4}, [3]float32{5, 6, 7}, [2][2]float32{{8, 9}, {10, 11}}, [6]float32{12, 13, 14, 15, 16, 17}, 1}},
	{name: "arrays and structs by value", expected: [4]float32{2, 3, 5, 1},
		source:   makeFullScreenShader("struct S { float w[2]; bool on; mat2 m; }; uniform S s; vec4 f(S v) { return vec4(v.w[1], v.m[0].x, v.m[1].x, v.on); }", "c = f(s);"),
		uniforms: struct{ S smallStruct }{smallStruct{[2]float32{1, 2}, true, [4]float32{3, 4, 5, 6}}}},
	{name: "samplers as arguments, and the nearest layer", expected: [4]float32{1, 2, 2, 3},
		source: makeFullScreenShader("uniform sampler2D a; uniform sampler2DArray b; uniform samplerCube d;"+
			"vec2 f(sampler2DArray s, float layer) { return texture(s, vec3(0, 0, layer)).rg; }",
			"c = round(255 * vec4(texelFetch(a, textureSize(a, 0) - 1, 0).r, f(b, 1.9), textureLod(d, vec3(1), 0).r));")},
	{name: "inverse", expected: [4]float32{-2, 1.5, 0.25, -1},
		source: makeFullScreenShader("", "float one = 2 * gl_FragCoord.x; mat2 m = inverse(mat2(one, 2, 3, 4)); mat4 n = mat4(one); n[3].x = 1;"+
			"c = vec4(m[0].x, m[1].x, inverse(mat3(4 * one))[2].z, inverse(n)[3].x);")},
	{name: "isnan and isinf", expected: [4]float32{1, 0, 2, 0},
		source:   makeFullScreenShader("uniform vec4 v;", "c = vec4(isnan(v)) + 2 * vec4(isinf(v));"),
		uniforms: struct{ V [4]float32 }{[4]float32{float32(math.NaN()), math.MaxFloat32, float32(math.Inf(-1)), 0}}},
	{name: "infinite constant", expected: [4]float32{0.5, 1, 0, 0},
		source: makeFullScreenShader("", "float far = 1.0 / 0.0, most = 3.402823466e38; c = vec4(min(far, gl_FragCoord.x), isinf(far), isinf(most), isnan(far));")},
	{name: "remainders", expected: [4]float32{-0.5, -2, 0.5, 1},
		source: makeFullScreenShader("", "float x = gl_FragCoord.x - 3; float whole; float part = modf(x, whole); c = vec4(part, whole, mod(x, 3.0), int(7.5 - x) % 3);")},
	{name: "built-in inputs and outputs", expected: [4]float32{0.5, 0.5, 1, 1},
		source: makeFullScreenShader("", "gl_SampleMask[0] = 1; c = vec4(gl_PointCoord, gl_FrontFacing, gl_FragCoord.w);")},
	{name: "bit counts", expected: [4]float32{3, -1, -1, 2},
		source: makeFullScreenShader("", "uint zero = uint(gl_FragCoord.x); int n = bitCount(zero + 7u); c = vec4(n, findMSB(zero), findLSB(zero), findMSB(n + 1));")},
	{name: "integer remainders are exact", expected: [4]float32{1, 2, 3, 0},
		source: makeFullScreenShader("", "int big = 1000000001 + int(gl_FragCoord.x); c = vec4(big % 10, ivec2(big + 1, big + 2) % 10, 0);")},
	{name: "outer product and scalar geometry", expected: [4]float32{4, 1.5, -1, -0.5},
		source: makeFullScreenShader("", "float x = gl_FragCoord.x; mat3x2 m = outerProduct(vec2(x, 1), vec3(2, 3, 4)); c = vec4(m[2].y, m[1].x, normalize(-x), reflect(x, 1.0));")},
	{name: "size of an array texture", expected: [4]float32{1, 1, 6, 1},
		source: makeFullScreenShader("uniform sampler2DArray a;", "c = vec4(textureSize(a, 0), textureQueryLevels(a));")},
	{name: "constants that WGSL rejects", expected: [4]float32{1, 1, 0, 0},
		source: makeFullScreenShader("", "float x = gl_FragCoord.x; c = vec4(isinf(uintBitsToFloat(0x7f800000u)), 1, 0, 0);"+
			"if (x < 0) { c = vec4(clamp(x, 1.0, 0.0), smoothstep(0.5, 0.5, vec2(x)), int(x) << 32); }")},
	{name: "returns on every path", expected: [4]float32{2, 3, 0, 0},
		source: makeFullScreenShader("float f(float x) { if (x > 1) return 1.0; else if (x > 0) return 2.0; }"+
			"float g(int k) { switch (k) { default: if (k > 9) return 1.0; else return 3.0; case 1: return 4.0; } }",
			"c = vec4(f(gl_FragCoord.x), g(int(gl_FragCoord.x)), 0, 0);")},
	{name: "WGSL's reserved names", expected: [4]float32{1, 2, 3, 4},
		source: makeFullScreenShader("uniform sampler2D target; struct array { float ref; }; float textureSample(float f32) { return f32; }"+
			"float select(float let) { float vec4f = let; return vec4f; } float bitcast = 3;",
			"array fn = array(4); c = vec4(textureSample(round(255 * texture(target, vec2(0)).r)), select(gl_FragCoord.x > 0 ? 2 : 0), bitcast, fn.ref);")},
}

type smallStruct struct {
	W  [2]float32
	On bool
	M  [4]float32
}

// makeRandomBlockCase computes a weighted sum of one scalar of each member of a random
// struct, so that a load from a wrong offset changes the result.
func makeRandomBlockCase(seed uint64) webCase {
	m := &typeGenerator{Rand: rand.New(rand.NewPCG(seed, 140))}
	u := m.structure(2)
	v := reflect.New(reflect.StructOf([]reflect.StructField{{Name: "U", Type: u.goType}})).Elem()
	fillScalars(v, nil)
	var sum float32
	expression := "0"
	for i, read := range u.reads {
		expression += fmt.Sprintf(" + %d * float(u%s)", i+1, read)
		sum += float32(i+1) * getScalarAt(v.Field(0), read)
	}
	return webCase{
		name:     fmt.Sprint("random struct ", seed),
		source:   makeFullScreenShader(strings.Join(m.declarations, "")+"uniform "+u.glsl+" u;", "c = vec4("+expression+");"),
		uniforms: v.Interface(),
		expected: [4]float32{sum, sum, sum, sum},
	}
}

// getScalarAt evaluates an access path from typeGenerator. Each index is the last
// element's, except that a vector's is 1.
func getScalarAt(v reflect.Value, path string) float32 {
	var steps []int
	for _, digit := range path {
		if digit >= '0' && digit <= '9' {
			steps = append(steps, int(digit-'0'))
		}
	}
	for ; len(steps) > 0; steps = steps[1:] {
		switch {
		case v.Kind() == reflect.Struct:
			v = v.Field(steps[0])
		case len(steps) == 2 && v.Type().Elem().Kind() == reflect.Float32: // a matrix, which is flat in Go
			rows := v.Len() / (steps[0] + 1)
			return float32(v.Index(steps[0]*rows + steps[1]).Float())
		default:
			v = v.Index(steps[0])
		}
	}
	if v.Kind() != reflect.Bool {
		return float32(v.Convert(reflect.TypeFor[float32]()).Float())
	}
	if v.Bool() {
		return 1
	}
	return 0
}

func TestWGSLMatchesGLSLSemanticsInChromium(t *testing.T) {
	t.Parallel()
	cases := append([]webCase{makeRandomBlockCase(0), makeRandomBlockCase(1), makeRandomBlockCase(2)}, webCases...)
	var jobs []browsertest.Job
	for _, c := range cases {
		p, err := compileForWeb(t, files{"a.glsl": c.source})
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		job := browsertest.Job{Program: p, Draw: true}
		if c.uniforms != nil {
			job.Blocks[shader.FragmentStage] = [][]byte{packBlock(t, p, reflect.ValueOf(c.uniforms))}
		}
		jobs = append(jobs, job)
	}
	for i, result := range browsertest.Run(t, jobs) {
		c := cases[i]
		if result.Error != "" {
			t.Errorf("%s: %s", c.name, result.Error)
			continue
		}
		for channel, expected := range c.expected {
			if math.Abs(float64(result.Pixels[0][channel]-expected)) > 1e-4 {
				t.Errorf("%s: got %v, expected %v", c.name, result.Pixels[0], c.expected)
				break
			}
		}
	}
}
