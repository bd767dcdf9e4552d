package builtin

import (
	"reflect"
	"runtime"
	"testing"
)

func TestVariantsHaveOnlyThePlatformsLanguages(t *testing.T) {
	expected := map[string]bool{
		"SPIR-V": runtime.GOOS != "darwin" && runtime.GOOS != "js",
		"HLSL":   runtime.GOOS == "windows", "MSL": runtime.GOOS == "darwin", "WGSL": runtime.GOOS == "js",
	}
	seen := map[string]bool{}
	for _, v := range Variants {
		p := sections[v.File]()[v.Name]
		if p == nil || seen[v.Name] {
			t.Fatalf("variant %s is not generated, or is declared twice", v.Name)
		}
		seen[v.Name] = true
		s := p.Fragment
		actual := map[string]bool{"SPIR-V": s.SPIRV != nil, "HLSL": s.HLSL != "", "MSL": s.MSL != "", "WGSL": s.WGSL != ""}
		if !reflect.DeepEqual(actual, expected) {
			t.Errorf("%s has %v, expected %v", v.Name, actual, expected)
		}
	}
}

// BenchmarkFirstUse measures what the first draw with a variant of each source file costs.
func BenchmarkFirstUse(b *testing.B) {
	for _, file := range []string{"quad.glsl", "mesh.glsl"} {
		b.Run(file, func(b *testing.B) {
			for b.Loop() {
				loadSection(file)
			}
		})
	}
}
