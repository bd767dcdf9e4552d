package paint

import (
	"testing"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
)

func TestBlendsAreClassifiedByTheirIdentity(t *testing.T) {
	var r record.Recorder
	modulateBy2, err := r.InternBlend(gpu.BlendState{Color: gpu.Equation{Source: gpu.DestinationColor, Destination: gpu.SourceColor}})
	if err != nil {
		t.Fatal(err)
	}
	for blend, expected := range map[gpu.Blend]BlendClass{
		gpu.BlendAlpha: Covers, gpu.BlendReplace: Covers, gpu.BlendErase: erases,
		gpu.BlendAdd: adds, gpu.BlendScreen: adds, gpu.BlendSubtract: adds, gpu.BlendLighten: adds,
		gpu.BlendMultiply: multiplies, gpu.BlendDarken: multiplies, modulateBy2: multipliesBy2,
	} {
		if actual := GetBlendClass(&r, blend); actual != expected {
			t.Errorf("blend %d has class %d, expected %d", blend, actual, expected)
		}
	}
}
