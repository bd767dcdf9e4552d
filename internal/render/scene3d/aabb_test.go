package scene3d

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
)

func TestTransformedBoundsAreThoseOfTheCorners(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		source := aabb{getRandomVector(random, 5), geom.Vec3{1, 2, 3}}
		scale := getRandomVector(random, 3)
		m := geom.Translate(1, 2, 3).Mul(geom.Rotate(random.Float32()*6, getRandomVector(random, 1))).Mul(geom.Scale(scale[0], scale[1], scale[2]))
		var corners extent
		for _, corner := range getCorners(&source) {
			corners.add(&aabb{center: m.Point(corner)})
		}
		var actual aabb
		rows, expected := toRows(m), corners.toBox()
		actual.setTransformed(&source, &rows)
		if actual.center.Sub(expected.center).Len()+actual.halfSize.Sub(expected.halfSize).Len() > 1e-4 {
			t.Fatalf("the bounds are %v, expected %v", actual, expected)
		}
		if expected := scale[0]*scale[1]*scale[2] < 0; isMirroring(&rows) != expected {
			t.Fatalf("isMirroring is %v for a scale of %v", !expected, scale)
		}
	}
}

func TestAnyNonFiniteElementMakesTheBoundsNonFinite(t *testing.T) {
	for i := range 12 {
		rows := toRows(geom.Identity())
		rows[i/4][i%4] = float32(math.Inf(1))
		var bounds aabb
		if bounds.setTransformed(&aabb{}, &rows); bounds.isFinite() {
			t.Errorf("the bounds are finite with element %d infinite", i)
		}
	}
}

func TestCullingAndScreenRectsAreConservative(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	culledCount := 0
	for i := range 400 {
		v := newTestView(t, geom.Camera{Eye: getRandomVector(random, 9), Height: float32(i % 2 * 8)})
		box := aabb{getRandomVector(random, 9), geom.Vec3{1, 0.5, 2}.Mul(random.Float32())}
		isVisible, rect := v.intersectsBox(&box), v.getScreenRect(&box)
		if !isVisible {
			culledCount++
		}
		for _, corner := range getCorners(&box) {
			p := v.ToClip.Point(corner)
			if v.getDepth(corner) < 0.1 || max(mathx.Abs(p[0]), mathx.Abs(p[1])) >= 1 {
				continue
			}
			cell := [2]uint8{uint8((p[0] + 1) * screenGridSize / 2), uint8((p[1] + 1) * screenGridSize / 2)}
			if !isVisible || !rect.overlaps(screenRect{cell, cell}) {
				t.Fatalf("a corner is in cell %v, but the box has visibility %v and cells %v", cell, isVisible, rect)
			}
		}
	}
	if culledCount < 100 {
		t.Errorf("%d of 400 boxes were culled, expected at least 100", culledCount)
	}
}

func TestScreenMaskDetectsOverlap(t *testing.T) {
	var mask screenMask
	for _, c := range []struct {
		rect     screenRect
		expected bool
	}{
		{screenRect{[2]uint8{0, 0}, [2]uint8{9, 9}}, true},
		{screenRect{[2]uint8{10, 0}, [2]uint8{63, 9}}, true},
		{screenRect{[2]uint8{0, 10}, [2]uint8{0, 63}}, true},
		{screenRect{[2]uint8{63, 9}, [2]uint8{63, 20}}, false},
	} {
		if actual := mask.tryAdd(c.rect); actual != c.expected {
			t.Errorf("tryAdd(%v) is %v, expected %v", c.rect, actual, c.expected)
		}
	}
}

func TestTransformKeepsSmallOffsetsFarFromTheOrigin(t *testing.T) {
	v := newTestView(t, geom.Camera{Eye: geom.Vec3{1e7, 0, 5}, Target: geom.Vec3{1e7, 0, 0}})
	far, near := geom.Translate(1e7, 0, 0), geom.Translate(0.01, 0, 0)
	transform := identityTransform.Times(&far).Times(&near)
	if x := transform.Point(v, geom.Vec3{0.001})[0]; mathx.Abs(x-0.011) > 1e-6 {
		t.Errorf("x is %v in view space, expected 0.011", x)
	}
}
