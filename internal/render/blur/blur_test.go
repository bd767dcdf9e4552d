package blur

import (
	"image"
	"math"
	"testing"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/fake"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// newFixture returns a blurrer with a 1024x1024 viewport, and a source image in it.
func newFixture(t *testing.T, contents image.Rectangle) (Blurrer, Image) {
	t.Helper()
	r := &record.Recorder{Device: resource.NewDevice(fake.New(driver.Config{Headless: true}).Caps())}
	target, err := r.Device.AcquireScratch(resource.NewInternalDesc("source", gpu.RGBA8), contents.Dx(), contents.Dy())
	if err != nil {
		t.Fatal(err)
	}
	source, err := Capture(r, &target, contents.Min, contents)
	if err != nil {
		t.Fatal(err)
	}
	return Blurrer{Recorder: r, Viewport: image.Rect(0, 0, 1024, 1024)}, source
}

func TestABlurOfAnyWidthTakesTwoPassesAndCoversItsOutput(t *testing.T) {
	for sigma, expectedTexelSize := range map[float32]int{MinSigma: 1, 4.9: 1, 5: 2, 10: 4, 40: 16, MaxSigma: 32} {
		b, source := newFixture(t, image.Rect(301, 403, 365, 440))
		output := source.Contents.Inset(-Extent(sigma)).Intersect(b.Viewport)
		blurred, err := b.Blur(&source, gpu.RGBA8, sigma, output)
		if err != nil {
			t.Fatal(err)
		}
		if calls := b.Recorder.BuildSubmission(record.FullFrame).Calls; len(calls) != 2 {
			t.Errorf("sigma %v takes %d calls, expected 2", sigma, len(calls))
		}
		if blurred.TexelSize != image.Pt(expectedTexelSize, expectedTexelSize) {
			t.Errorf("sigma %v has texel size %v, expected %d", sigma, blurred.TexelSize, expectedTexelSize)
		}
		// Bilinear upsampling needs half a texel beyond the output.
		if !output.Inset(-expectedTexelSize / 2).In(blurred.PixelBounds()) {
			t.Errorf("sigma %v covers %v, expected %v and a margin", sigma, blurred.PixelBounds(), output)
		}
	}
}

func TestBloomThresholdsOnlyItsFirstPassAndIsLinear(t *testing.T) {
	b, source := newFixture(t, image.Rect(300, 300, 340, 340))
	narrow, wide, err := b.Bloom(&source, 16, 0.5, source.Contents.Inset(-BloomExtent(16)))
	if err != nil {
		t.Fatal(err)
	}
	calls := b.Recorder.BuildSubmission(record.FullFrame).Calls
	if len(calls) != 3 {
		t.Fatalf("bloom takes %d calls, expected 3", len(calls))
	}
	for i := range calls {
		if isBright := calls[i].Program == builtin.BlurBright(); isBright != (i == 0) {
			t.Errorf("call %d is a bright pass: %v", i, isBright)
		}
	}
	if !narrow.Region.Linear || !wide.Region.Linear || wide.TexelSize.X <= narrow.TexelSize.X {
		t.Errorf("narrow is %+v and wide is %+v; expected linear light, and larger texels in wide", narrow, wide)
	}
}

func TestATexelIsAtMostHalfOfTheViewport(t *testing.T) {
	b := Blurrer{Viewport: image.Rect(5, 5, 500, 14)}
	if size := b.chooseTexelSize(MaxSigma); size != 4 {
		t.Errorf("the texel size is %d, expected 4", size)
	}
}

func TestResidualSigmaAndTentsAddUpToTheVariance(t *testing.T) {
	const sigma, texelSize = 10, 4
	tentVariance := 0.0
	for offset := -texelSize; offset <= texelSize; offset++ {
		tentVariance += float64(offset*offset) * (texelSize - math.Abs(float64(offset))) / (texelSize * texelSize)
	}
	residual := float64(getResidualSigma(sigma, texelSize, 2))
	if variance := residual*residual + 2*tentVariance; math.Abs(variance-sigma*sigma) > 1e-3 {
		t.Errorf("the total variance is %v, expected %v", variance, sigma*sigma)
	}
}

func TestCoveringTexelsRoundOutwardsOnBothSidesOfZero(t *testing.T) {
	if actual, expected := getCoveringTexels(image.Rect(-5, -4, 5, 4), image.Pt(4, 4)), image.Rect(-2, -1, 2, 1); actual != expected {
		t.Errorf("the texels are %v, expected %v", actual, expected)
	}
}

func TestUVTransformAccountsForOriginAndTexelSize(t *testing.T) {
	img := Image{TexelSize: image.Pt(2, 4), Origin: image.Pt(10, 5), Contents: image.Rect(12, 5, 18, 9)}
	img.Region.TexelU, img.Region.TexelV = 1.0/8, 1.0/8
	if actual, expected := img.GetUVTransform(image.Rect(20, 28, 28, 36)), [4]float32{0.5, 0.25, 0, 0.25}; actual != expected {
		t.Errorf("the transform is %v, expected %v", actual, expected)
	}
	if actual, expected := img.UVBounds(), [4]float32{0.25, 0, 1, 0.5}; actual != expected {
		t.Errorf("the bounds are %v, expected %v", actual, expected)
	}
}
