package shader

import (
	"reflect"
	"strings"
	"testing"
)

func TestCheckReplaces(t *testing.T) {
	version := func(kind Kind, uniform string, dim Dim) *Program {
		return &Program{Kind: kind, Fragment: Stage{
			Samplers: []Sampler{{"noise", dim}},
			Blocks:   []Block{{Name: "B", Size: 16, Members: []Member{{Name: uniform, Type: Type{Components: 1}}}}},
		}}
	}
	old := version(Effect, "time", Dim2D)
	if _, err := old.Binder(reflect.TypeFor[struct {
		Time  float32
		Noise *int
	}]()); err != nil {
		t.Fatal(err)
	}
	// A type that the old program rejected must not block an edit.
	if _, err := old.Binder(nil); err == nil {
		t.Fatal("nil uniforms were accepted for a shader that has some")
	}
	next := version(Effect, "time", Dim2D)
	if err := next.CheckReplaces(old); err != nil {
		t.Fatal(err)
	}
	// next has not been drawn with, but has inherited the struct type.
	for expected, edit := range map[string]*Program{
		"effect to raw":            version(Raw, "time", Dim2D),
		"sampler2D to samplerCube": version(Effect, "time", DimCube),
		"add Speed float32":        version(Effect, "speed", Dim2D),
	} {
		if err := edit.CheckReplaces(next); err == nil || !strings.Contains(err.Error(), expected) {
			t.Errorf("got %v, expected %q", err, expected)
		}
	}
}
