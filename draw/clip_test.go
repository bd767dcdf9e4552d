package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

func TestClipsFollowTheDisplayScale(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		for scale, expected := range map[float32]image.Rectangle{1: image.Rect(10, 20, 40, 60), 1.5: image.Rect(15, 30, 60, 90), 2: image.Rect(20, 40, 80, 120)} {
			t.Run(fmt.Sprint(scale), func(t *testing.T) {
				d := open(t, draw.Options{Headless: true, Width: 64, Height: 64, Scale: scale, Samples: samples})
				offscreen := gputest.NewTarget(t, 64, 64, target.Options{Samples: samples})
				frame(t, d, func(f *draw.Frame) {
					for _, c := range []draw.Canvas{f.Screen(), f.On(offscreen)} {
						c.Clear(draw.Color{})
						c.Clipped(rect(10, 20, 30, 40)).FillRect(c.Bounds(), red)
					}
					if x, y := f.Screen().Translated(3, 4).FromScreen(10, 10); math.Hypot(float64(x-7), float64(y-6)) > 1e-4 {
						t.Errorf("FromScreen gave %v, %v", x, y)
					}
				})
				gputest.ExpectImage(t, read(t, d, d.Screen()), 0, filledBox(expected, gputest.Red))
				gputest.ExpectImage(t, read(t, d, offscreen), 0, filledBox(image.Rect(10, 20, 40, 60), gputest.Red))
			})
		}
	})
}

func TestRectangleClipsNest(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		for kind, cover := range getCoveringDraws(t) {
			t.Run(kind, func(t *testing.T) {
				actual := render(t, 32, 32, samples, func(c draw.Canvas) {
					outer := c.Clipped(rect(4.4, 5.6, 20, 20))
					cover(outer.Translated(30, 0).Scaled(-2, 1).Clipped(rect(5, -9, 90, 27)), red)
					cover(outer.Clipped(rect(26, 0, 6, 32)), blue)
					cover(outer.Clipped(rect(20, 20, -9, 9)), blue)
				})
				gputest.ExpectImage(t, actual, 0, filledBox(image.Rect(4, 6, 20, 18), gputest.Red))
			})
		}
	})
}

func TestPathAndRotatedClipsNest(t *testing.T) {
	var disc draw.Path
	disc.Ellipse(16, 16, 13, 13)
	rotated := testTransform{16, 16, 1, 1, 0.6}
	round, band := identityTransform.rasterize(32, discContour(16, 16, 13)), rotated.rasterize(32, boxContour(-20, -6, 20, 5, 0))
	expected := func(x, y int) color.RGBA {
		both := uint8(int(round.AlphaAt(x, y).A) * int(band.AlphaAt(x, y).A) / 255)
		return filledBox(image.Rect(9, 10, 32, 32), premultipliedWhite(both))(x, y)
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		for kind, cover := range getCoveringDraws(t) {
			t.Run(kind, func(t *testing.T) {
				gputest.ExpectImage(t, render(t, 32, 32, samples, func(c draw.Canvas) {
					cover(rotated.apply(c.ClippedPath(&disc).Clipped(rect(9, 10, 30, 30))).Clipped(rect(-20, -6, 40, 11)), draw.White)
					cover(c.ClippedPath(new(draw.Path)), red)
					cover(c.Clipped(rect(0, 0, 2, 2)).ClippedPath(&disc).ClippedPath(&disc), red)
				}), 8, expected)
			})
		}
		for _, split := range []string{"sampled", "read"} {
			t.Run(split, func(t *testing.T) {
				d := device(t)
				to, other := gputest.NewTarget(t, 32, 32, target.Options{Samples: samples}), gputest.NewTarget(t, 32, 32, target.Options{})
				frame(t, d, func(f *draw.Frame) {
					clipped := rotated.apply(f.On(to).Clipped(rect(9, 10, 30, 30))).Clipped(rect(-20, -6, 40, 11)).Rotated(-0.6).Translated(-16, -16).ClippedPath(&disc)
					clipped.FillRect(rect(0, 0, 16, 32), draw.White)
					f.On(other).Image(to, rect(0, 0, 32, 32))
					if split == "read" {
						read(t, d, to)
					}
					f.On(other).ClippedPath(linesPath(0, 0, 3, 0, 0, 3)).FillRect(rect(9, 9, 1, 1), red)
					clipped.FillRect(rect(16, 0, 16, 32), draw.White)
				})
				gputest.ExpectImage(t, read(t, d, to), 8, expected)
				gputest.ExpectImage(t, read(t, d, other), 8, func(x, y int) color.RGBA { return filledBox(image.Rect(0, 0, 16, 32), expected(x, y))(x, y) })
			})
		}
	})
}

func TestClearRespectsTheClip(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		actual := render(t, 32, 16, samples, func(c draw.Canvas) {
			c.Clear(blue)
			c = c.Tinted(green).Blended(draw.BlendAdd).WithRadialGradient(0, 0, 1, draw.Stop{Color: green})
			c.Clipped(rect(2, 3, 8, 9)).Clear(draw.RGBA(255, 0, 0, 128))
			c.ClippedPath(linesPath(16, 4, 24, 4, 24, 8, 20, 8, 20, 12, 16, 12)).Clear(draw.Color{})
		})
		gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA {
			switch at := image.Pt(x, y); {
			case at.In(image.Rect(2, 3, 10, 12)):
				return color.RGBA{128, 0, 0, 128}
			case at.In(image.Rect(16, 4, 24, 12)) && (x < 20 || y < 8):
				return gputest.Transparent
			}
			return gputest.Blue
		})
	})
}

func TestAClippedClearResetsTheDepthOfRawDraws(t *testing.T) {
	flat, err := shaders.Load(os.DirFS("../target/testdata"), "flat.shader")
	gputest.Must(t, err)
	type vertex struct {
		Position [3]float32
		Color    [4]uint8
	}
	everywhere := func(depth float32, c color.RGBA) target.Draw {
		tint := [4]uint8{c.R, c.G, c.B, c.A}
		return target.Draw{
			Shader: flat, State: target.State{DepthTest: target.Less, DepthWrite: true},
			Vertices: target.Stream([]vertex{{xyz{-1, -1, depth}, tint}, {xyz{3, -1, depth}, tint}, {xyz{-1, 3, depth}, tint}}),
		}
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		d, to := device(t), gputest.NewTarget(t, 16, 16, target.Options{Samples: samples})
		frame(t, d, func(f *draw.Frame) {
			f.Raw().Draw(to, everywhere(0.25, gputest.Red))
			f.On(to).Clipped(rect(4, 4, 8, 8)).Clear(blue)
			f.Raw().Draw(to, everywhere(0.75, gputest.Green))
		})
		expectBlocks(t, read(t, d, to), pixelBlock{0, 0, 16, 16, gputest.Red}, pixelBlock{4, 4, 12, 12, gputest.Green})
	})
}
