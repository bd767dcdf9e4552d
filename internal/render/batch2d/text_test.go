package batch2d

import (
	"image"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/shader/abi"
)

func TestZoomStartsOnlyForTheSameTextChangingGradually(t *testing.T) {
	for name, test := range map[string]struct {
		identities []uint64
		sizes      []float32
		expected   []bool
	}{
		"zoom, then stop":          {[]uint64{1, 1, 1, 1, 1}, []float32{20, 21, 22, 23, 23}, []bool{false, false, true, true, false}},
		"unrelated texts":          {[]uint64{1, 2, 3, 4}, []float32{16, 18, 20, 22}, []bool{false, false, false, false}},
		"large steps":              {[]uint64{1, 1, 1, 1}, []float32{10, 20, 40, 80}, []bool{false, false, false, false}},
		"jump or edit during zoom": {[]uint64{1, 1, 1, 1, 2}, []float32{20, 21, 22, 90, 91}, []bool{false, false, true, true, true}},
	} {
		var tracker zoomTracker
		var actual []bool
		for i, size := range test.sizes {
			isZooming, _ := tracker.track(test.identities[i], size, 0)
			actual = append(actual, isZooming)
			tracker.endFrame()
		}
		if !slices.Equal(actual, test.expected) {
			t.Errorf("%s: zooming is %v, expected %v", name, actual, test.expected)
		}
	}
}

func TestCompositorUnitesAPassAndBlendsPassesOverEachOther(t *testing.T) {
	const halfRed, blue abi.Color = 0x800000ff, 0xffff0000
	bar := &cpuGlyph{Bitmap: text.Bitmap{Pix: slices.Repeat([]byte{255}, 8), W: 2, H: 1}}
	var c compositor
	c.addGlyph(bar, image.Pt(0, 0), halfRed, 255, 0)
	c.addGlyph(bar, image.Pt(1, 0), halfRed, 255, 0)
	c.addGlyph(bar, image.Pt(2, 0), blue, 51, 1)
	area := image.Rect(0, 0, 5, 1)
	c.selectGlyphs(area)
	expected := []byte{128, 0, 0, 128, 128, 0, 0, 128, 0, 0, 51, 51, 0, 0, 51, 51, 0, 0, 0, 0}
	if actual := c.compositeSelection(area).Pix; !slices.Equal(actual, expected) {
		t.Errorf("the pixels are %v, expected %v", actual, expected)
	}
}

func TestPackedColorScalesEveryChannelExactly(t *testing.T) {
	for value := range uint32(256) {
		for factor := range uint32(256) {
			expected := (2*value*factor + 255) / 510 * 0x01010101
			if actual := packColor(value * 0x01010101).scale(uint8(factor)).toRGBA8(); actual != expected {
				t.Fatalf("%d times %d is %08x, expected %08x", value, factor, actual, expected)
			}
		}
	}
}
