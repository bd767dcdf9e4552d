package model

import (
	"math"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/mathx"
)

func TestInterpolations(t *testing.T) {
	times := []float32{1, 3}
	for _, c := range []struct {
		channel  Channel
		expected map[float32]float32
	}{
		{Channel{Interpolation: Linear, Values: []float32{10, 20}}, map[float32]float32{-5: 10, 1.5: 12.5, 3: 20, 9: 20, float32(math.NaN()): 10}},
		{Channel{Interpolation: Step, Values: []float32{10, 20}}, map[float32]float32{0: 10, 2.99: 10, 3: 20}},
		// The values and tangents of t³, which a cubic spline reproduces.
		{Channel{Interpolation: CubicSpline, Values: []float32{99, 1, 3, 27, 27, 99}}, map[float32]float32{0: 1, 1.5: 3.375, 2: 8, 4: 27}},
	} {
		c.channel.Times, c.channel.Property = times, MorphWeights
		for seconds, expected := range c.expected {
			var got [1]float32
			c.channel.sample(locateKey(times, seconds), got[:])
			if !(math.Abs(float64(got[0]-expected)) <= 1e-4) {
				t.Errorf("interpolation %d at %v s is %v, expected %v", c.channel.Interpolation, seconds, got[0], expected)
			}
		}
	}
	// A quarter of the way to a negated 120° rotation is 30°, along the shorter arc.
	var got vec4
	turning := Channel{Property: Rotation, Times: times, Values: []float32{0, 0, 0, 1, 0, 0, -0.866025, -0.5}}
	turning.sample(locateKey(times, 1.5), got[:])
	if expected := (vec4{0, 0, 0.258819, 0.965926}); !slices.EqualFunc(got[:], expected[:], func(a, b float32) bool { return mathx.Abs(a-b) <= 1e-4 }) {
		t.Errorf("the rotation is %v, expected %v", got, expected)
	}
}
