package draw_test

import (
	"image"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// These draws get a variant that also supports paths or source regions, which they do not use.
// An identity effect is the reference, since it has one program for every feature.
func TestBoxShadowsWithGradientsMatchTheEffectProgram(t *testing.T) {
	for _, shadowCount := range []int{1, 6} {
		renderWith := func(derive func(draw.Canvas) draw.Canvas) *image.RGBA {
			return render(t, 96, 16, 4, func(c draw.Canvas) {
				for i := range shadowCount {
					x := 16 * float32(i)
					painted := derive(c).WithLinearGradient(x, 0, x+16, 0, draw.Stop{Color: red}, draw.Stop{Offset: 1, Color: blue})
					painted.FillShadow(rect(x+4, 4, 8, 8), 2, 1, draw.White)
				}
			})
		}
		actual := renderWith(func(c draw.Canvas) draw.Canvas { return c })
		if alpha := actual.RGBAAt(8, 8).A; alpha < 250 {
			t.Errorf("the centre of a shadow has alpha %d, expected at least 250", alpha)
		}
		gputest.ExpectSameImage(t, actual, renderWith(func(c draw.Canvas) draw.Canvas { return withGain(c, 1, 1, 1) }), 2)
	}
}
