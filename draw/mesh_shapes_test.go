package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// expectSilhouette compares an image from frontCamera with a shape's signed distance function.
func expectSilhouette(t *testing.T, img *image.RGBA, outside func(x, y float64) float64) {
	t.Helper()
	gputest.ExpectImage(t, img, 0, func(x, y int) color.RGBA {
		switch distance := outside(getFrontPoint(x, y)); {
		case distance > 0.02:
			return gputest.Transparent
		case distance < -0.02:
			return gputest.Green
		}
		return img.RGBAAt(x, y)
	})
}

func TestCapsuleTorusAndHeightField(t *testing.T) {
	capsule := renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.Capsule(xyz{-1, 0, 0}, xyz{1, 0, 0}, 0.7, green) })
	expectSilhouette(t, capsule, func(x, y float64) float64 { return math.Hypot(max(math.Abs(x)-1, 0), y) - 0.7 })

	torus, err := draw.NewTorus(1.2, 0.4)
	gputest.Must(t, err)
	defer torus.Release()
	ring := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c.Mesh(torus, geom.Rotate(math.Pi/2, xyz{1, 0, 0}), green)
		c.Cube(xyz{1.2, 0, 0}, xyz{0.2, 0.2, 0.2}, red) // inside the tube
	})
	expectSilhouette(t, ring, func(x, y float64) float64 { return math.Abs(math.Hypot(x, y)-1.2) - 0.4 })

	// It rises away from the camera, to a peak in the center.
	hill, err := draw.NewHeightField(3, []float32{0, 1, 0, 0, 0, 0})
	gputest.Must(t, err)
	defer hill.Release()
	peak := renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.Mesh(hill, geom.Translate(-1, 0, 0), green) })
	expectSilhouette(t, peak, func(x, y float64) float64 { return max(-y, math.Abs(x)+y-1) })

	if _, err := draw.NewHeightField(2, []float32{1, 2, 3}); err == nil {
		t.Error("three heights filled rows of two")
	}
	if _, err := draw.NewTorus(1, 0); err == nil {
		t.Error("a torus had no tube")
	}
}

func TestWireframesDrawEachEdgeOnce(t *testing.T) {
	m := newTestModel(t, newAnimatedSquare())
	corners := []xyz{{-1, 1, 0}, {1.5, 1, 0}, {-1, -1, 0}, {1.5, -1, 0}}
	expected := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		for _, edge := range [][2]int{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}} {
			c.Line3D(corners[edge[0]], corners[edge[1]], 2, draw.White)
		}
	})
	for _, record := range []func(c draw.Canvas){
		func(c draw.Canvas) { c.Posed(0, 0.5).Model(m, geom.Identity()) },
		func(c draw.Canvas) {
			c.Mesh(newTestMesh(t, newSquareData()), geom.Translate(0.25, 0, 0).Mul(geom.Scale(1.25, 1, 1)), draw.White)
		},
	} {
		gputest.ExpectSameImage(t, renderUnlit3D(t, frontCamera, func(c draw.Canvas) { record(c.Wireframe(2)) }), expected, 0)
		if got := getInstanceCounts(device(t).Report().Passes[0]); len(got) != 1 || got[0] != 1 {
			t.Errorf("the calls have %v instances, expected one call of 1", got)
		}
	}
}
