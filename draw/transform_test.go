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

func TestVisibleFollowsTheCameraAndTheClip(t *testing.T) {
	frame(t, device(t), func(f *draw.Frame) {
		c := f.Screen()
		for _, check := range [][2]draw.Rect{
			{c.Visible(), rect(0, 0, 64, 64)},
			{c.Viewed2D(draw.Camera2D{X: 100, Y: 50, Zoom: 2}).Visible(), rect(84, 34, 32, 32)},
			{c.Region(rect(10, 20, 30, 100)).Visible(), rect(0, 0, 30, 44)},
			{c.Clipped(rect(0, 0, 8, 4)).Rotated(math.Pi / 2).Visible(), rect(0, -8, 4, 8)},
			{c.Scaled(0, 1).Visible(), {}},
			{c.Visible().Inset(2), rect(2, 2, 60, 60)},
		} {
			if actual, expected := check[0], check[1]; math.Abs(float64(actual.X-expected.X))+math.Abs(float64(actual.Y-expected.Y))+math.Abs(float64(actual.W-expected.W))+math.Abs(float64(actual.H-expected.H)) > 1e-3 {
				t.Errorf("got %v, expected %v", actual, expected)
			}
		}
	})
	if x, y := rect(1, 2, 4, 6).Center(); x != 3 || y != 5 {
		t.Errorf("the centre is %v,%v", x, y)
	}
}

func TestASnappedCameraKeepsEdgesOnPixels(t *testing.T) {
	img := render(t, 8, 8, 4, func(c draw.Canvas) {
		c.Viewed2D(draw.Camera2D{X: 0.2, Y: 0.35, Zoom: 2, Snap: true}).FillRect(rect(0, 0, 1, 1), red)
	})
	gputest.ExpectImage(t, img, 0, redInside(image.Rect(4, 3, 6, 5)))
}

func TestARegionClips3DAtPixelBoundaries(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, drawPrimitive := range []func(draw.Canvas){
			func(c draw.Canvas) { drawAtDepth(c, rect(-9, -9, 30, 30), 0.5, red) },
			func(c draw.Canvas) { c.Viewed(geom.Camera{}).Line3D(geom.Vec3{-9, 0, 0}, geom.Vec3{2, 0, 0}, 40, red) },
		} {
			img := render(t, 8, 8, samples, func(c draw.Canvas) { drawPrimitive(c.Region(rect(2, 3, 2, 4))) })
			gputest.ExpectImage(t, img, 0, redInside(image.Rect(2, 3, 4, 7)))
		}
	})
}

func redInside(r image.Rectangle) func(x, y int) color.RGBA {
	return func(x, y int) color.RGBA {
		if image.Pt(x, y).In(r) {
			return gputest.Red
		}
		return gputest.Transparent
	}
}

func TestAPointBehindTheCameraProjectsToItsSide(t *testing.T) {
	frame(t, device(t), func(f *draw.Frame) {
		camera := geom.Camera{Eye: geom.Vec3{0, 0, 0}, Target: geom.Vec3{3, 0, 0}}
		if forward, right := camera.Forward(), camera.Right(); forward != (geom.Vec3{1, 0, 0}) || right != (geom.Vec3{0, 0, 1}) {
			t.Errorf("forward is %v and right is %v", forward, right)
		}
		for _, behind := range []float32{0, 5} {
			x, y, inFront := f.Screen().Viewed(camera).Project(geom.Vec3{-behind, 1, 1})
			if inFront || !(x > 32 && x < math.MaxFloat32 && y < 32) {
				t.Errorf("%v behind, above and to the right, is at %v,%v; in front: %v", behind, x, y, inFront)
			}
		}
	})
}
