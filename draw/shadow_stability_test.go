package draw_test

import (
	"image"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// drawShadowEdge draws a shadow whose penumbra covers the origin, where a change of the
// map's texel size or grid changes the brightness.
func drawShadowEdge(c draw.Canvas, floorSize float32, size int) draw.Canvas {
	c = c.Lit(noAmbient, draw.Light{Direction: xyz{1, -1, 0.2}, Shadows: true, ShadowSize: size}).WithMaterial(draw.Material{Roughness: 1})
	c.Cube(xyz{0, -0.75, 0}, xyz{floorSize, 1, floorSize}, clayColor)
	// The sampled pixel is on a small receiver, since SwiftShader interpolates a huge triangle inexactly.
	c.Plane(xyz{}, [2]float32{0.5, 0.5}, clayColor)
	c.Plane(xyz{-9, 9, -0.8}, [2]float32{2, 2}, red)
	return c
}

// checkSteady renders frames to one target, and checks that the center pixel stays in the penumbra and does not change.
func checkSteady(t *testing.T, frameCount int, record func(c draw.Canvas, step float32)) {
	t.Helper()
	d := device(t)
	to := gputest.NewTarget(t, 33, 33, target.Options{Samples: 1})
	var reds []uint8
	for step := range frameCount {
		frame(t, d, func(f *draw.Frame) { record(f.On(to), float32(step)) })
		reds = append(reds, read(t, d, to).RGBAAt(16, 16).R)
	}
	if slices.Max(reds) > 165 || slices.Min(reds) < 20 || slices.Max(reds)-slices.Min(reds) > 1 {
		t.Errorf("the brightness is %v, expected a constant from 20 to 165", reds)
	}
}

func TestDefaultShadowsDoNotShimmer(t *testing.T) {
	orbit := func(step, distance float32) xyz {
		return geom.Rotate(0.7*step, xyz{0, 1, 0}).Point(xyz{0, 1, 0.25 + 0.03*step}).Mul(distance * (1 + 0.02*step))
	}
	for name, c := range map[string]struct {
		floorSize float32
		getCamera func(step float32) geom.Camera
	}{
		"small scene":  {20, func(step float32) geom.Camera { return geom.Camera{Eye: orbit(step, 2+step)} }},
		"large scene":  {400, func(step float32) geom.Camera { return geom.Camera{Eye: orbit(step, 2)} }},
		"orthographic": {400, func(step float32) geom.Camera { return geom.Camera{Eye: orbit(step, 20), Height: 6} }},
	} {
		t.Run(name, func(t *testing.T) {
			checkSteady(t, 8, func(canvas draw.Canvas, step float32) {
				drawShadowEdge(canvas.Viewed(c.getCamera(step)), c.floorSize, 64)
			})
		})
	}
}

func TestShadowsDoNotShimmerWhenTheLargestCasterMoves(t *testing.T) {
	checkSteady(t, 6, func(c draw.Canvas, step float32) {
		c = drawShadowEdge(c.Viewed(geom.Camera{Eye: xyz{0, 2, 0.5}}), 400, 64)
		c.Plane(xyz{0.13 * step, -2, 0.07 * step}, [2]float32{900, 900}, blue) // a sea that follows the player
	})
}

func TestShadowsMoveWithTheirSceneAndCamera(t *testing.T) {
	for _, floorSize := range []float32{20, 400} {
		renderAt := func(offset xyz) *image.RGBA {
			return render(t, 48, 48, 1, func(c draw.Canvas) {
				drawShadowEdge(c.Viewed(geom.Camera{Eye: offset.Add(xyz{1, 4, 2}), Target: offset}).Transformed(translation(offset)), floorSize, 64)
			})
		}
		expected := renderAt(xyz{})
		for _, offset := range []xyz{{0.375, 0.125, -1.25}, {5000.5, -300, 70_000.25}} {
			gputest.ExpectSameImage(t, renderAt(offset), expected, 2)
		}
	}
}
