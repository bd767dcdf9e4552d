package batch2d

import (
	"math"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
)

func TestADistantTranslationCancelsExactly(t *testing.T) {
	near := Affine{A: 30.1, B: 22.7, C: -22.7, D: 30.1, TX: 320, TY: 240}
	far := near
	far.Translate(-1e6, 7e5)
	x, y := far.Apply(1e6+0.125, -7e5+2)
	if expectedX, expectedY := near.Apply(0.125, 2); x != expectedX || y != expectedY {
		t.Errorf("the point maps to %v,%v, expected %v,%v", x, y, expectedX, expectedY)
	}
}

func TestASnappedCameraKeepsItsTargetOnOnePixel(t *testing.T) {
	for _, center := range []float64{32, 32.5} {
		for i := range 200 {
			position := float32(i) / 16
			m := Affine{A: 3, D: 3, TX: center, TY: center}
			m.Translate(-position, 0)
			m.SnapTranslation(center, center)
			if x, _ := m.Apply(position, 0); float64(snapToPixelEdge(x)) != math.Ceil(center) || m.TX != math.Floor(m.TX) {
				t.Fatalf("at %v the target is at %v and TX is %v, expected pixel %v and an integer", position, x, m.TX, math.Ceil(center))
			}
		}
	}
}

func TestHomographyInverse(t *testing.T) {
	h := Homography{2, 1, 30, -1, 3, 5, 0.01, 0.02, 1}
	if x, y := h.Inverse().Apply64(h.Apply64(7, -3)); math.Hypot(x-7, y+3) > 1e-9 {
		t.Errorf("the round trip gives %v,%v, expected 7,-3", x, y)
	}
	if inverse := (Homography{1, 2, 0, 2, 4, 0, 0, 0, 1}).Inverse(); inverse != (Homography{}) {
		t.Errorf("the inverse of a singular matrix is %v, expected zero", inverse)
	}
}

func TestNineSliceBordersShrinkOnlyToFit(t *testing.T) {
	for end, expected := range map[float64][4]float64{120: {100, 102, 114, 120}, 104: {100, 101, 101, 104}} {
		if _, actual := computeSliceEdges(10, 2, 2, localInterval{100, end}); actual != expected {
			t.Errorf("the edges are %v, expected %v", actual, expected)
		}
	}
}

func TestMirroredRepeatsTileTheirDestination(t *testing.T) {
	axis := makeRepeatAxis(8e6+3, 7, 4, false, localInterval{0, 70}, gpu.Mirror)
	expectedFrom := []interval{{3, 4}, {4, 0}, {0, 2}}
	expectedTo := []localInterval{{0, 10}, {10, 50}, {50, 70}}
	first, count := axis.getRepeats()
	if int(count) != len(expectedFrom) {
		t.Fatalf("there are %v repeats, expected %d", count, len(expectedFrom))
	}
	for i := range expectedFrom {
		from, to := axis.cropToRepeat(first + float64(i))
		if from != expectedFrom[i] || math.Hypot(to.start-expectedTo[i].start, to.end-expectedTo[i].end) > 1e-9 {
			t.Errorf("repeat %d maps %v to %v, expected %v to %v", i, from, to, expectedFrom[i], expectedTo[i])
		}
	}
}
