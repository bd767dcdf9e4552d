package execute

import (
	"reflect"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// A field that commandList omitted would let a pass be skipped though it changed.
func TestCommandListCoversEveryFieldOfACall(t *testing.T) {
	copied := []string{
		"Pipeline", "Program", "Layout", "State", "Textures", "Uniforms", "Buffers", "Indices", "Count", "Instances",
		"Scissor", "StencilReference", "Covers", "Texture", "Version", "Sampler", "Bytes", "Buffer",
	}
	changeNoPixel := []string{"WritesOpaque", "PixelAligned", "Hints", "Reason"}
	for _, value := range []any{record.Call{}, record.Pipeline{}, resource.Binding{}, resource.Data{}} {
		of := reflect.TypeOf(value)
		for i := range of.NumField() {
			if name := of.Field(i).Name; !slices.Contains(copied, name) && !slices.Contains(changeNoPixel, name) {
				t.Errorf("add %v.%s to commandList.write, and then list it here", of, name)
			}
		}
	}
}

func TestDiffBufferDetectsEveryChange(t *testing.T) {
	var buffer diffBuffer[int]
	for i, c := range []struct {
		values       []int
		expectedSame bool
	}{
		{[]int{1, 2}, false}, {[]int{1, 2}, true}, {[]int{1, 3}, false}, {[]int{1}, false}, {[]int{1, 3}, false}, {[]int{1, 3}, true},
	} {
		buffer.rewind()
		for _, value := range c.values {
			buffer.write(value)
		}
		if same := buffer.finish(); same != c.expectedSame {
			t.Errorf("step %d: finish returned %v for %v", i, same, c.values)
		}
	}
}
