package spirv

import (
	"bytes"
	"os"
	"slices"
	"testing"
)

// readFixture returns the fragment stage of shaders/testdata/lit.glsl.
func readFixture(t testing.TB) []byte {
	data, err := os.ReadFile("../testdata/lit_fragment.spv")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func mustParse(t *testing.T, data []byte) *Module {
	t.Helper()
	m, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func findVariable(m *Module, name string) (Variable, bool) {
	variables := m.Variables()
	index := slices.IndexFunc(variables, func(v Variable) bool { return v.Name == name })
	if index < 0 {
		return Variable{}, false
	}
	return variables[index], true
}

func TestParseRoundTrips(t *testing.T) {
	data := readFixture(t)
	m := mustParse(t, data)
	if !bytes.Equal(m.Bytes(), data) {
		t.Error("Bytes differs from the parsed data")
	}
	if !m.HasMain(FragmentModel) || m.HasMain(VertexModel) {
		t.Error("expected only a fragment entry point")
	}
}

func TestParseRejectsTruncation(t *testing.T) {
	data := readFixture(t)
	for length := range len(data) {
		if _, err := Parse(data[:length]); err == nil {
			t.Errorf("accepted the first %d of %d bytes", length, len(data))
		}
	}
}

func TestEditsSurviveSerialization(t *testing.T) {
	m := mustParse(t, readFixture(t))
	sky, _ := findVariable(m, "sky")
	layers, _ := findVariable(m, "layers")
	m.Decorate(sky.ID, Binding, 7)
	m.Decorate(sky.ID, Location, 3)
	m.Remove(layers.ID)
	m.EscapeNames()

	m = mustParse(t, m.Bytes())
	escaped, _ := findVariable(m, "sky_")
	binding, _ := m.Decoration(escaped.ID, Binding)
	location, _ := m.Decoration(escaped.ID, Location)
	if escaped.ID != sky.ID || binding != 7 || location != 3 {
		t.Errorf("sky_ has id %d, binding %d and location %d, expected %d, 7 and 3", escaped.ID, binding, location, sky.ID)
	}
	if _, found := findVariable(m, "layers_"); found || !m.HasMain(FragmentModel) {
		t.Error("the removed variable remains, or main was renamed")
	}
}
