package paint

import (
	"image"
	"testing"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

func makeRect(x, y, w, h float32) mathx.Rect { return mathx.Rect{X: x, Y: y, W: w, H: h} }

func newTestSource() Source {
	return Source{Image: &resource.Image{Width: 64, Height: 32}, Rect: makeRect(0, 0, 64, 32)}
}

func TestACropOfAFlippedPartIsMirrored(t *testing.T) {
	source := newTestSource()
	source.SetCrop(makeRect(16, 8, 16, 16))
	source.FlipX = true
	source.SetCrop(makeRect(1, 2, 4, 4))
	left, top, right, bottom := source.Edges()
	if actual, expected := [4]float32{left, top, right, bottom}, [4]float32{31, 10, 27, 14}; actual != expected {
		t.Errorf("the edges are %v, expected %v", actual, expected)
	}
}

func TestAnOverflowingPartWrapsWithinItsParent(t *testing.T) {
	for _, test := range []struct {
		crops    []mathx.Rect
		parent   mathx.Rect
		isInside bool
	}{
		{[]mathx.Rect{makeRect(16, 8, 16, 16)}, makeRect(0, 0, 64, 32), true},
		{[]mathx.Rect{makeRect(60, 8, 16, 16)}, makeRect(0, 0, 64, 32), false},
		{[]mathx.Rect{makeRect(16, 8, 16, 16), makeRect(0, 0, 99, 16)}, makeRect(16, 8, 16, 16), false},
		{[]mathx.Rect{makeRect(60, 8, 16, 16), makeRect(-1, 0, 8, 8)}, makeRect(60, 8, 4, 16), false},
	} {
		source := newTestSource()
		for _, crop := range test.crops {
			source.SetCrop(crop)
		}
		if parent, isInside := source.GetParent(), source.IsInsideParent(); parent != test.parent || isInside != test.isInside {
			t.Errorf("%v: the parent is %v and IsInsideParent is %v, expected %v and %v", test.crops, parent, isInside, test.parent, test.isInside)
		}
	}
}

func TestSamplingSelectsASamplerAndAnImageVariant(t *testing.T) {
	for _, test := range []struct {
		filter  Filter
		wrap    gpu.Wrap
		variant resource.Variant
	}{
		{Linear, gpu.Clamp, resource.VariantAtlas},
		{Nearest, gpu.Clamp, resource.VariantAtlas},
		{Nearest, gpu.Mirror, resource.VariantPlain},
		{Mipmapped, gpu.Clamp, resource.VariantMipmapped},
		{Mipmapped, gpu.Repeat, resource.VariantMipmapped},
	} {
		sampling := SamplingOf(test.filter, test.wrap)
		sampler, variant := sampling.Sampler(), sampling.GetVariant()
		if variant != test.variant || sampler.WrapU != test.wrap || sampler.NearestMag != (test.filter == Nearest) {
			t.Errorf("%+v: got variant %v and sampler %+v", test, variant, sampler)
		}
	}
}

func TestAScissorNarrowsTheVisibleBounds(t *testing.T) {
	var clip Clip
	clip.IntersectRect(image.Rect(-5, -5, 200, 200))
	if !clip.ContainsAll(testBounds) {
		t.Errorf("%+v does not contain %v", clip, testBounds)
	}
	clip.IntersectRect(image.Rect(90, 10, 300, 20))
	if actual, expected := clip.GetVisibleBounds(testBounds), image.Rect(90, 10, 101, 20); actual != expected {
		t.Errorf("the visible bounds are %v, expected %v", actual, expected)
	}
}

func TestColorMatricesConcatenateInOrder(t *testing.T) {
	swapRedAndGreen := abi.ColorMatrix{Columns: [4][4]float32{{1: 1}, {0: 1}, {2: 1}, {3: 1}}, Offset: [4]float32{0.25}}
	doubleRed := abi.ColorMatrix{Columns: [4][4]float32{{0: 2}, {1: 1}, {2: 1}, {3: 1}}, Offset: [4]float32{2: 0.5}}
	expected := abi.ColorMatrix{Columns: [4][4]float32{{1: 1}, {0: 2}, {2: 1}, {3: 1}}, Offset: [4]float32{0.5, 0, 0.5}}
	if actual := ConcatColorMatrices(&swapRedAndGreen, &doubleRed); actual != expected {
		t.Errorf("the product is %v, expected %v", actual, expected)
	}
}
