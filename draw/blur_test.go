package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// blurTolerance allows for two 8-bit passes, and for bilinear upsampling.
const blurTolerance = 3

// makeGaussianReference returns an exact blur of the pixels of img inside area.
func makeGaussianReference(img *image.RGBA, sigma float64, area image.Rectangle) func(x, y int) color.RGBA {
	weights := make([]float64, area.Dx()+area.Dy())
	for i := range weights {
		weights[i] = math.Exp(-float64(i*i) / (2 * sigma * sigma))
	}
	getWeightedMean := func(center, from, to int, value func(i int) [4]float64) (sum [4]float64) {
		total := 0.0
		for i := from; i < to; i++ {
			weight := weights[max(i-center, center-i)]
			total += weight
			for channel, v := range value(i) {
				sum[channel] += weight * v
			}
		}
		return [4]float64{sum[0] / total, sum[1] / total, sum[2] / total, sum[3] / total}
	}
	width := img.Rect.Dx()
	horizontal := make([][4]float64, width*img.Rect.Dy())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			horizontal[y*width+x] = getWeightedMean(x, area.Min.X, area.Max.X, func(i int) [4]float64 {
				c := img.RGBAAt(i, y)
				return [4]float64{float64(c.R), float64(c.G), float64(c.B), float64(c.A)}
			})
		}
	}
	return func(x, y int) color.RGBA {
		if !image.Pt(x, y).In(area) {
			return img.RGBAAt(x, y)
		}
		v := getWeightedMean(y, area.Min.Y, area.Max.Y, func(i int) [4]float64 { return horizontal[i*width+x] })
		return color.RGBA{uint8(v[0] + 0.5), uint8(v[1] + 0.5), uint8(v[2] + 0.5), uint8(v[3] + 0.5)}
	}
}

func drawBlurChart(c draw.Canvas) {
	c.FillRect(rect(43, 37, 40, 30), draw.White)
	c.FillCircle(85, 70, 14, draw.RGBA(255, 0, 0, 200))
	c.FillRect(rect(30, 30, 1, 60), green)
	c.FillRect(rect(100, 0, 31, 21), blue) // center the target's edge
}

func TestBlurIsGaussian(t *testing.T) {
	const width, height = 131, 113
	unblurred := render(t, width, height, 4, drawBlurChart)
	for _, sigma := range []float32{0.8, 2, 4.5, 7.9, 8, 13, 30} {
		t.Run(fmt.Sprint(sigma), func(t *testing.T) {
			expected := makeGaussianReference(unblurred, float64(sigma), unblurred.Rect)
			actual := render(t, width, height, 4, func(c draw.Canvas) {
				c.Scaled(2, 2).Group(draw.GroupStyle{Blur: sigma / 2}, func(g draw.Canvas) { drawBlurChart(g.Scaled(0.5, 0.5)) })
			})
			gputest.ExpectImage(t, actual, blurTolerance, expected)

			clip := image.Rect(60, 50, 90, 75)
			actual = render(t, width, height, 4, func(c draw.Canvas) {
				c.Clipped(rect(60, 50, 30, 25)).Group(draw.GroupStyle{Blur: sigma}, drawBlurChart)
			})
			gputest.ExpectImage(t, actual, blurTolerance, func(x, y int) color.RGBA {
				if image.Pt(x, y).In(clip) {
					return expected(x, y)
				}
				return gputest.Transparent
			})
		})
	}
}

func TestBlurBehindSamplesOnlyItsRectangle(t *testing.T) {
	for _, background := range []draw.Color{draw.Black, {}} {
		chart := func(c draw.Canvas) {
			c.Clear(background)
			drawBlurChart(c)
		}
		unblurred := render(t, 128, 112, 4, chart)
		for _, sigma := range []float32{3, 10} {
			actual := render(t, 128, 112, 4, func(c draw.Canvas) {
				chart(c)
				c.BlurBehind(rect(52, 21, 61, 70), 0, sigma)
			})
			gputest.ExpectImage(t, actual, blurTolerance, makeGaussianReference(unblurred, float64(sigma), image.Rect(52, 21, 113, 91)))
		}
	}
}

func TestDisjointPanelsSplitTheirTargetsPassOnce(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 128, 112, target.Options{Name: "panels"})
	renderPanels := func(spacing float32, interrupt func()) (*image.RGBA, int) {
		frame(t, d, func(f *draw.Frame) {
			c := f.On(to)
			c.Clear(draw.Black)
			drawBlurChart(c)
			for i := range 3 {
				panel := rect(10+spacing*float32(i), 20, 30, 70)
				c.BlurBehind(panel, 6, 4)
				c.FillRoundedRect(panel, 6, draw.White.Faded(0.2))
				interrupt()
			}
		})
		passes := len(getPassesOn(d.Report(), "panels"))
		return read(t, d, to), passes
	}
	for spacing, expectedPassCount := range map[float32]int{34: 2, 20: 4} {
		actual, passes := renderPanels(spacing, func() {})
		if passes != expectedPassCount {
			t.Errorf("panels %v apart took %d passes on their target, expected %d", spacing, passes, expectedPassCount)
		}
		unshared, _ := renderPanels(spacing, func() { read(t, d, to) })
		gputest.ExpectSameImage(t, actual, unshared, 1)
		gputest.ExpectPixel(t, actual, 30, 95, gputest.Black, 0)
	}
}

func TestFillShadowMatchesABlurredRectangle(t *testing.T) {
	for _, c := range []struct{ w, h, radius, sigma float32 }{{60, 40, 0, 5}, {60, 40, 8, 6}, {50, 50, 25, 3}, {70, 4, 2, 8}, {60, 44, 14, 2}} {
		box := rect(30, 34, c.w, c.h)
		unblurred := render(t, 128, 112, 4, func(on draw.Canvas) { on.FillRoundedRect(box, c.radius, draw.White) })
		actual := render(t, 128, 112, 4, func(on draw.Canvas) { on.FillShadow(box, c.radius, c.sigma, draw.White) })
		gputest.ExpectImage(t, actual, blurTolerance, makeGaussianReference(unblurred, float64(c.sigma), unblurred.Rect))
		if t.Failed() {
			t.Fatalf("%+v", c)
		}
	}
}

func TestShadowsShareADrawCallWithTheirPanels(t *testing.T) {
	for _, clipped := range []bool{false, true} {
		actual := render(t, 200, 40, 4, func(c draw.Canvas) {
			for i := range 5 {
				panel, on := rect(10+40*float32(i), 10, 20, 20), c
				if clipped {
					on = c.Clipped(rect(panel.X-2, 0, 40, 40))
				}
				on.FillShadow(panel, 0, 2, red)
				on.FillRoundedRect(panel, 4, green)
			}
		})
		if calls := device(t).Report().Passes[0].Draws; len(calls) != 1 {
			t.Errorf("clipped %v: the calls are %v", clipped, calls)
		}
		// The pixel's center is sigma/4 outside the edge.
		gputest.ExpectPixel(t, actual, 89, 20, color.RGBA{102, 0, 0, 102}, 1)
		gputest.ExpectPixel(t, actual, 100, 20, gputest.Green, 0)
	}
}
