//go:build js

package draw_test

import (
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/gpu/driver/webgpu"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestABundleWithoutWGSLSaysWhatToRun(t *testing.T) {
	frozen := loadShaderOnce("frozen/format1_effect")()
	err := frameError(t, device(t), func(f *draw.Frame) {
		f.Screen().Shaded(frozen, gainUniforms{}).FillRect(rect(0, 0, 4, 4), red)
	})
	gputest.ExpectError(t, err, "colorize.shader has no WGSL", "go generate")
}

func TestCallsIntoJavaScriptDoNotGrowWithDrawCalls(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 64, Height: 64})
	callsFor := func(draws int) int {
		var before int
		for range 4 {
			before = webgpu.Calls()
			frame(t, d, func(f *draw.Frame) {
				for i := range draws {
					blend := [...]draw.Blend{draw.BlendAdd, draw.BlendMultiply}[i%2]
					f.Screen().Blended(blend).FillRect(rect(0, 0, 8, 8), red)
				}
			})
		}
		if got := d.Report().DrawCalls(); got != draws {
			t.Fatalf("%d draw calls, expected %d", got, draws)
		}
		return webgpu.Calls() - before
	}
	if few, many := callsFor(2), callsFor(500); many != few || few == 0 {
		t.Errorf("2 draw calls take %d calls into JavaScript, and 500 take %d", few, many)
	}
}
