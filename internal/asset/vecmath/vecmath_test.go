package vecmath

import (
	"math"
	"testing"
)

func TestSlerpHasConstantAngularVelocity(t *testing.T) {
	for degrees := 0.0; degrees < 180; degrees += 0.5 {
		half := degrees * math.Pi / 360
		for _, fraction := range []float64{0, 0.2, 0.6, 1} {
			var got Vec4
			Slerp(&got, &IdentityQuaternion, &Vec4{float32(math.Sin(half)), 0, 0, float32(math.Cos(half))}, fraction)
			if miss := math.Hypot(float64(got[0])-math.Sin(fraction*half), float64(got[3])-math.Cos(fraction*half)); miss > 3e-7 {
				t.Fatalf("%v of %v degrees is off by %v", fraction, degrees, miss)
			}
		}
	}
}

func TestComposeTRSMatchesSeparateTransforms(t *testing.T) {
	quarterTurn := NewQuaternion(Vec3{0, 0, 1}, math.Pi/2)
	var m, product Mat4
	ComposeTRS(&m, &Vec3{1, 2, 3}, &quarterTurn, &Vec3{-2, 1, 1})
	Multiply(&product, &m, &Identity)
	if offset := Sub(TransformPoint(&product, Vec3{1, 0, 0}), Vec3{1, 0, 3}); Dot(offset, offset) > 1e-10 || !IsMirroring(&m) {
		t.Errorf("the matrix is %v, expected a mirroring one that maps (1, 0, 0) to (1, 0, 3)", m)
	}
}
