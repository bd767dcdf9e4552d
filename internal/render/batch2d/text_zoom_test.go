package batch2d

import "testing"

func TestOtherTextDoesNotInheritAZoom(t *testing.T) {
	for name, test := range map[string]struct {
		emptyFrameCount int
		identity        uint64
		pixelSize       float32
		expected        bool
	}{
		"the same text":          {0, 1, 40, true},
		"a changing label":       {0, 2, 23, true},
		"other text":             {0, 2, 40, false},
		"after a frame, no text": {1, 2, 23, false},
	} {
		var tracker zoomTracker
		for _, pixelSize := range []float32{20, 21, 22} {
			tracker.track(1, pixelSize, 0)
			tracker.endFrame()
		}
		for range test.emptyFrameCount {
			tracker.endFrame()
		}
		if isZooming, _ := tracker.track(test.identity, test.pixelSize, 0); isZooming != test.expected {
			t.Errorf("%s: isZooming is %v, expected %v", name, isZooming, test.expected)
		}
	}
}
