package draw_test

import (
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestAnEnvironmentFromACubeShowsWhatTheCubeSaw(t *testing.T) {
	// Each direction has a colour of its own, so a face that is rotated or flipped shows.
	ramp := newTestEnvironment(t, func(d xyz) [3]float32 { return d.Add(xyz{1, 1, 1}).Mul(0.5) })
	sky := func(c draw.Canvas, e *draw.Environment, face int, intensity float32) {
		c = c.Projected(geom.CubeView(xyz{}, face), geom.Perspective(math.Pi/2, 1, 0.1, 10))
		c.Lit(draw.Light{Kind: draw.Ambient, Environment: e, Intensity: intensity}).Sky(0)
	}
	for format, brightness := range map[target.Format]float32{target.RGBA8: 1, target.RGBA16F: 50} {
		d, cube := device(t), gputest.NewTarget(t, 32, 32, target.Options{Shape: target.Cube, Format: format, Samples: 1})
		frame(t, d, func(f *draw.Frame) {
			for face := range 6 {
				sky(f.On(cube.Slice(0, face)), ramp, face, brightness)
			}
		})
		captured, err := d.ReadEnvironment(cube)
		gputest.Must(t, err)
		t.Cleanup(captured.Release)
		cube.Release()
		for face := range 6 {
			expected := renderGreenChannel(t, 8, 1, func(c draw.Canvas) { sky(c, ramp, face, 1) })
			for i, got := range renderGreenChannel(t, 8, 1, func(c draw.Canvas) { sky(c, captured, face, 1/brightness) }) {
				if !(math.Abs(got-expected[i]) < 0.02) {
					t.Fatalf("%v: pixel %d of face %d is %.3f, expected %.3f", format, i, face, got, expected[i])
				}
			}
		}
	}
}

func TestAnEnvironmentRequiresAnUnslicedCube(t *testing.T) {
	d, cube := device(t), gputest.NewTarget(t, 4, 4, target.Options{Shape: target.Cube, Samples: 1})
	for _, bad := range []*target.Target{nil, d.Screen(), cube.Slice(0, 0)} {
		_, err := d.ReadEnvironment(bad)
		gputest.ExpectError(t, err, "ReadEnvironment", "Shape is Cube")
	}
	cube.Release()
	_, err := d.ReadEnvironment(cube)
	gputest.ExpectError(t, err, "ReadEnvironment", "released")
}
