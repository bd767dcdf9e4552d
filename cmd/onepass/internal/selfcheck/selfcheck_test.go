package selfcheck

import (
	"image"
	"math"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

func TestReferenceRetainsOnlyWhatKeepNames(t *testing.T) {
	red, halfRed := rgba{1, 0, 0, 1}, rgba{0.5, 0, 0, 0.5}
	for keep, expected := range map[target.Keep]sample{
		0:                  {colors: [2]rgba{halfRed}, depth: 1},
		target.KeepNothing: {depth: 1},
		target.KeepSamples: {colors: [2]rgba{red}, depth: 1},
		target.KeepDepth:   {colors: [2]rgba{halfRed}, depth: 0.25},
		target.KeepStencil: {colors: [2]rgba{halfRed}, depth: 1, stencil: 3},
	} {
		r := newReference(1)
		r.forEachSample(image.Rect(0, 0, 1, 1), func(s *sample, _ image.Point) { *s = sample{[2]rgba{red}, 0.25, 3} })
		r.endFrame(keep)
		if r.samples[0] != expected {
			t.Errorf("Keep %v: the sample is %+v, expected %+v", keep, r.samples[0], expected)
		}
	}
}

func TestComparisonRejectsNaNAndLargeErrors(t *testing.T) {
	for value, expected := range map[float32]bool{7.0 / 255: true, 9.0 / 255: false, float32(math.NaN()): false} {
		if got := isWithinTolerance(rgba{3: value}, rgba{}); got != expected {
			t.Errorf("an error of %v is accepted: %v, expected %v", value, got, expected)
		}
	}
}

// The fake back end reads back only zeros.
func TestDeviceThatDrawsNothingFailsEveryPolicy(t *testing.T) {
	device, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: screenSize, Height: screenSize})
	rectangle, err := shaders.Load(bundles, "rectangle.shader")
	gputest.Must(t, err)
	outcomes := runSeeds(device, rectangle, Options{FirstSeed: 7, Seeds: 5})
	var report strings.Builder
	printOutcomes(&report, outcomes, false)
	if count := strings.Count(report.String(), "FAILED at seed 7"); count != len(policies) {
		t.Errorf("%d policies failed at the first seed:\n%s", count, &report)
	}
}
