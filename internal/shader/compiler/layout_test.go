package compiler

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/shader"
)

// uniformType is a random GLSL type with its Go type, and its std140 layout computed from
// the specification's rules.
type uniformType struct {
	glsl        string
	goType      reflect.Type
	size, align int
	offsets     []int    // of each scalar, in Go's order
	reads       []string // a path to a scalar of each member
}

func roundUp(n, to int) int { return (n + to - 1) / to * to }

func (u uniformType) array(n int, glsl string, goType reflect.Type) uniformType {
	stride := roundUp(u.size, 16)
	out := uniformType{glsl: glsl, goType: goType, size: n * stride, align: 16}
	for i := range n {
		for _, offset := range u.offsets {
			out.offsets = append(out.offsets, i*stride+offset)
		}
	}
	for _, read := range u.reads {
		out.reads = append(out.reads, fmt.Sprintf("[%d]%s", n-1, read))
	}
	return out
}

type typeGenerator struct {
	*rand.Rand
	declarations []string
}

func (m *typeGenerator) element(depth int) uniformType {
	scalars := []reflect.Type{reflect.TypeFor[float32](), reflect.TypeFor[int32](), reflect.TypeFor[uint32](), reflect.TypeFor[bool]()}
	kind, n := m.IntN(4), 2+m.IntN(3)
	vector := uniformType{fmt.Sprintf("%svec%d", []string{"", "i", "u", "b"}[kind], n), reflect.ArrayOf(n, scalars[kind]), 4 * n, roundUp(4*n, 8), []int{0, 4, 8, 12}[:n], []string{"[1]"}}
	switch choice := m.IntN(4); {
	case choice == 0 && depth > 0:
		return m.structure(depth - 1)
	case choice == 1:
		columns := 2 + m.IntN(3)
		return vector.array(columns, fmt.Sprintf("mat%dx%d", columns, n), reflect.ArrayOf(columns*n, scalars[0]))
	case choice == 2:
		return vector
	}
	return uniformType{[]string{"float", "int", "uint", "bool"}[kind], scalars[kind], 4, 4, []int{0}, []string{""}}
}

func (m *typeGenerator) structure(depth int) uniformType {
	out, body := uniformType{align: 16}, ""
	var fields []reflect.StructField
	for i := range 3 + m.IntN(3) {
		u := m.element(depth)
		if m.IntN(4) == 0 {
			u = u.array(2, u.glsl+"[2]", reflect.ArrayOf(2, u.goType))
		}
		start := roundUp(out.size, u.align)
		out.size = start + u.size
		for _, offset := range u.offsets {
			out.offsets = append(out.offsets, start+offset)
		}
		for _, read := range u.reads {
			out.reads = append(out.reads, fmt.Sprintf(".f_%d%s", i, read))
		}
		body += fmt.Sprintf("%s f_%d; ", u.glsl, i)
		fields = append(fields, reflect.StructField{Name: fmt.Sprintf("F%d", i), Type: u.goType})
	}
	out.glsl, out.goType, out.size = fmt.Sprintf("S%d", len(m.declarations)), reflect.StructOf(fields), roundUp(out.size, 16)
	m.declarations = append(m.declarations, fmt.Sprintf("struct %s { %s};", out.glsl, body))
	return out
}

// fillScalars assigns consecutive values to the scalars of v, and appends their expected
// encodings to words.
func fillScalars(v reflect.Value, words []uint32) []uint32 {
	n := uint32(len(words) + 1)
	switch v.Kind() {
	case reflect.Struct:
		for _, field := range v.Fields() {
			words = fillScalars(field, words)
		}
		return words
	case reflect.Array:
		for i := range v.Len() {
			words = fillScalars(v.Index(i), words)
		}
		return words
	case reflect.Bool:
		v.SetBool(n%2 == 1)
		return append(words, n%2)
	case reflect.Float32:
		v.SetFloat(float64(n))
		return append(words, math.Float32bits(float32(n)))
	case reflect.Int32:
		v.SetInt(-int64(n))
		return append(words, -n)
	}
	v.SetUint(uint64(n))
	return append(words, n)
}

func packBlock(t *testing.T, p *shader.Program, v reflect.Value) []byte {
	t.Helper()
	b, err := p.Binder(v.Type())
	if err != nil {
		t.Fatal(err)
	}
	return b.Append(nil, shader.FragmentStage, 0, v)
}

func TestRandomStructsAreStd140(t *testing.T) {
	t.Parallel()
	for seed := range uint64(6) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			m := &typeGenerator{Rand: rand.New(rand.NewPCG(seed, 140))}
			u := m.structure(2)
			p := mustCompile(t, makeRawShader(strings.Join(m.declarations, "\n")+"uniform "+u.glsl+" u;", "float(u"+strings.Join(u.reads, ") + float(u")+")"))

			v := reflect.New(reflect.StructOf([]reflect.StructField{{Name: "U", Type: u.goType}})).Elem()
			expected := make([]byte, u.size)
			for i, word := range fillScalars(v, nil) {
				binary.LittleEndian.PutUint32(expected[u.offsets[i]:], word)
			}
			expectEqual(t, "block", packBlock(t, p, v), expected)

			// Padding shifts the members of the HLSL structs, and each read must follow its member.
			member := regexp.MustCompile(`\.(f_\d|onepass_pad)`)
			expectEqual(t, "members read in HLSL", member.FindAllString(p.Fragment.HLSL, -1), member.FindAllString(strings.Join(u.reads, ""), -1))
		})
	}
}

func TestRowMajorMatrix(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, makeRawShader("uniform B { layout(row_major) mat3x2 m; };", "m[2][1]"))
	got := make([]float32, 8)
	if _, err := binary.Decode(packBlock(t, p, reflect.ValueOf(struct{ M [6]float32 }{[6]float32{1, 2, 3, 4, 5, 6}})), binary.LittleEndian, got); err != nil {
		t.Fatal(err)
	}
	expectEqual(t, "block", got, []float32{1, 3, 5, 0, 2, 4, 6, 0})
}

func TestWholeStructCopySkipsPadding(t *testing.T) {
	t.Parallel()
	p := mustCompile(t, makeRawShader("struct S { float a; vec3 b; float z; }; uniform S s[2];\nfloat f(S v) { return v.z; }", "f(s[1])"))
	var copied []string
	for _, m := range regexp.MustCompile(`\.(\w+)_ = .*\.(\w+)_;`).FindAllStringSubmatch(p.Fragment.HLSL, -1) {
		copied = append(copied, m[1]+"="+m[2])
	}
	if !slices.Equal(copied, []string{"a=a", "b=b", "z=z"}) || strings.Contains(p.Fragment.HLSL, ".onepass_pad") {
		t.Errorf("copied %v in\n%s", copied, p.Fragment.HLSL)
	}
}
