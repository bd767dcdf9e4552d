package bundle

import (
	"bytes"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/shader"
)

const format1Path = "../format1/testdata/format1_wgsl.shader"

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

func mustDecode(t testing.TB, data []byte) *Bundle {
	t.Helper()
	b, err := Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func mustEncode(t testing.TB, b *Bundle) []byte {
	t.Helper()
	data, err := b.Encode()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// newBundle returns a raw shader with two source files.
func newBundle(t testing.TB) *Bundle {
	b := mustDecode(t, readFile(t, format1Path))
	b.Sources = []SourceFile{
		{"lit.glsl", map[string]string{`lib\a.glsl`: "lib/a.glsl"}, []string{`#include "lib\a.glsl" // <é>`, ""}},
		{"lib/a.glsl", nil, []string{"void main() {}"}},
	}
	return b
}

func expectError(t *testing.T, err error, substrings ...string) {
	t.Helper()
	for _, substring := range substrings {
		if err == nil || !strings.Contains(err.Error(), substring) {
			t.Errorf("got error %v, expected one with %q", err, substring)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	expected := newBundle(t)
	data := mustEncode(t, expected)
	if actual := mustDecode(t, data); !reflect.DeepEqual(actual, expected) {
		t.Errorf("got %+v, expected %+v", actual, expected)
	}
	if !bytes.HasPrefix(data, []byte("onepass shader 2\n")) || !bytes.Equal(mustEncode(t, mustDecode(t, data)), data) {
		t.Errorf("the encoding is not deterministic format 2:\n%s", data)
	}
}

func TestDecodeAcceptsWhitespaceChanges(t *testing.T) {
	for _, data := range [][]byte{readFile(t, format1Path), mustEncode(t, newBundle(t))} {
		for name, converted := range map[string][]byte{
			"BOM and CRLF":     append([]byte("\uFEFF"), bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n"))...),
			"no final newline": bytes.TrimSpace(data),
			"blank lines":      bytes.ReplaceAll(data, []byte("\n"), []byte(" \n\t\n")),
		} {
			if !reflect.DeepEqual(mustDecode(t, converted), mustDecode(t, data)) {
				t.Errorf("%s changed the bundle", name)
			}
		}
	}
}

func TestDecodeRejectsCorruption(t *testing.T) {
	for _, data := range [][]byte{readFile(t, format1Path), mustEncode(t, newBundle(t))} {
		for offset := 0; offset < len(data)-1; offset += 1 + offset/100 {
			flipped := slices.Clone(data)
			flipped[offset] ^= 1 << (offset % 8)
			if _, err := Decode(flipped); err == nil {
				t.Errorf("accepted a flipped bit in byte %d", offset)
			}
			if _, err := Decode(data[:offset]); err == nil {
				t.Errorf("accepted the first %d bytes", offset)
			}
		}
	}
	_, err := Decode([]byte("onepass shader 3\n"))
	expectError(t, err, "format 3", "newer")
	_, err = Decode([]byte("void main() {}\n"))
	expectError(t, err, "not a shader bundle")
}

func TestDecodeRejectsInvalidContent(t *testing.T) {
	for expected, edit := range map[string]func(*Bundle){
		"kind is":               func(b *Bundle) { b.Program.Kind = 9 },
		"no vertex entry point": func(b *Bundle) { b.Program.Vertex = b.Program.Fragment },
		"truncated":             func(b *Bundle) { b.Program.Vertex.SPIRV = b.Program.Vertex.SPIRV[:400] },
		"no MSL":                func(b *Bundle) { b.Program.Vertex.MSL = "" },
		"no sources":            func(b *Bundle) { b.Sources = nil },
	} {
		b := newBundle(t)
		edit(b)
		_, err := Decode(mustEncode(t, b))
		expectError(t, err, "damaged", expected)
	}
}

func addHeader(format int, text []byte) []byte {
	text = normalizeText(text)
	return fmt.Appendf(nil, "%s%d\n%s\n%s", signature, format, formatChecksum(text), text)
}

func TestDecodeRejectsOversizedCode(t *testing.T) {
	_, err := Decode(addHeader(2, []byte(`{"sources": [{}], "code": {"sizes": [[2000000000, 0]]}}`)))
	expectError(t, err, "2000000000 bytes", "limit")
}

func TestOtherABIVersionGivesTheMigrationCommand(t *testing.T) {
	for _, difference := range []int{-1, 1} {
		b := newBundle(t)
		b.ABIVersion += difference
		_, err := DecodeProgram(mustEncode(t, b), "my shaders/lit.shader")
		expectError(t, err, fmt.Sprint("ABI version ", b.ABIVersion), shader.GenerateCommand+` -migrate "my shaders/lit.shader"`)
	}
}

// FuzzDecode adds a valid header, so that the checksum does not reject every input.
func FuzzDecode(f *testing.F) {
	for _, data := range [][]byte{readFile(f, format1Path), mustEncode(f, newBundle(f))} {
		f.Add(bytes.SplitN(data, []byte("\n"), 3)[2])
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		for format := 1; format <= currentFormat; format++ {
			if b, err := Decode(addHeader(format, text)); err == nil && b.Program.Outputs > shader.MaxOutputs {
				t.Errorf("accepted %d outputs", b.Program.Outputs)
			}
		}
	})
}

// The fixture stands for a file that a user has stored. Never regenerate it.
func TestStoredFormat2Decodes(t *testing.T) {
	b := mustDecode(t, readFile(t, "testdata/format2.shader"))
	var paths []string
	for _, file := range b.Sources {
		paths = append(paths, file.Path)
	}
	p := b.Program
	for _, c := range []struct{ actual, expected any }{
		{p.Name, "sample_flat"}, {p.Kind, shader.Raw}, {b.ABIVersion, 1}, {p.CheckWGSL(), nil},
		{p.Fragment.Samplers, []shader.Sampler{{Name: "source", Dim: shader.Dim2D}}},
		{paths, []string{"sample_flat.glsl", "include/sample.glsl", "include/quad.glsl"}},
		{b.Sources[1].Includes, map[string]string{"quad.glsl": "include/quad.glsl"}},
		{b.Sources[0].Lines[0], "#define SAMPLER sampler2D"},
	} {
		if !reflect.DeepEqual(c.actual, c.expected) {
			t.Errorf("got %v, expected %v", c.actual, c.expected)
		}
	}
}
