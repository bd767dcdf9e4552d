package abi

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
)

// The compiler's TestABIMatchesItsVersion compares the GLSL with the same descriptions.
func TestGoTypesMatchTheABIDescriptions(t *testing.T) {
	blockSizes := map[string]uintptr{
		CanvasBlockName:   unsafe.Sizeof(CanvasBlock{}),
		PaintBlockName:    unsafe.Sizeof(PaintBlock{}),
		ViewBlockName:     unsafe.Sizeof(ViewBlock{}),
		SceneBlockName:    unsafe.Sizeof(SceneBlock{}),
		MaterialBlockName: unsafe.Sizeof(MaterialBlock{}),
	}
	for kind, provided := range map[shader.Kind]struct {
		layout *gpu.Layout
		names  []string
	}{shader.Effect: {QuadLayout, EffectNames}, shader.Mesh: {MeshLayout, MeshNames}} {
		description, err := os.ReadFile(fmt.Sprintf("testdata/%v_v%d.txt", kind, GetVersion(kind)))
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(description)) {
			switch fields := strings.Fields(strings.ReplaceAll(line, ",", "")); {
			case fields[0] == "attribute":
				if attribute, found := provided.layout.Find(fields[1], 0); !found || fmt.Sprint("x", attribute.Format.Components) != fields[3] {
					t.Errorf("the %v layout has %+v for %s", kind, attribute, line)
				}
			case fields[1] == "block" && fmt.Sprint(blockSizes[fields[2]]) != fields[3]:
				t.Errorf("the Go struct has %d bytes for %s", blockSizes[fields[2]], line)
			case (fields[0] == "vertex" || fields[0] == "fragment") && !slices.Contains(provided.names, fields[2]):
				t.Errorf("the reserved %v names lack %s", kind, fields[2])
			}
		}
	}
}
