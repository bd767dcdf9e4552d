package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// reportOf draws a frame on a target of that size, and returns its report.
func reportOf(t testing.TB, d *draw.Device, width, height int, record func(c draw.Canvas)) msaa.Report {
	t.Helper()
	to := gputest.NewTarget(t, width, height, target.Options{})
	frame(t, d, func(f *draw.Frame) {
		c := f.On(to)
		c.Clear(draw.Black)
		record(c)
	})
	return d.Report()
}

// cellAt is one of 200 cells that fill 400x200.
func cellAt(i int) draw.Rect { return rect(float32(i%20*20), float32(i/20*20), 20, 20) }

func makeStops(i, count int) []draw.Stop {
	stops := make([]draw.Stop, count)
	for s := range stops {
		stops[s] = draw.Stop{Offset: float32(s+1) / float32(count+1), Color: draw.RGBA(uint8(i*37), uint8(s*90), uint8(i*s), uint8(255-i%3*50))}
	}
	return stops
}

func TestCellsShareCalls(t *testing.T) {
	sprite := newImage(t, gputest.GenerateImage(8, 8, numbered))
	for name, s := range map[string]struct {
		calls int
		cell  func(c draw.Canvas, i int)
	}{
		"clips": {1, func(c draw.Canvas, i int) {
			c = c.Region(cellAt(i))
			c.FillRoundedRect(rect(-3, 2, 30, 16), 5, red)
			c.Image(sprite, rect(9, 9, 15, 15))
			c.Rotated(0.3).FillRect(rect(0, 0, 40, 3), blue)
			c.Text("cell", 1, 1, draw.TextStyle{})
		}},
		"gradients": {1, func(c draw.Canvas, i int) {
			r := cellAt(i)
			c.WithLinearGradient(r.X, r.Y, r.X, r.Y+r.H, makeStops(i, 2)...).FillRect(r, draw.White)
		}},
		"gradients of eight stops": {3, func(c draw.Canvas, i int) {
			r := cellAt(i)
			c.WithRadialGradient(r.X, r.Y, 20, makeStops(i, 8)...).FillRoundedRect(r, 4, draw.White)
		}},
		"glows": {1, func(c draw.Canvas, i int) {
			c.Image(sprite, cellAt(i))
			c.Blended(draw.BlendAdd).Image(sprite, cellAt(i))
		}},
	} {
		report := reportOf(t, device(t), 400, 200, func(c draw.Canvas) {
			for i := range 200 {
				s.cell(c, i)
			}
		})
		if report.DrawCalls() != s.calls {
			t.Errorf("%s take %d calls, expected %d", name, report.DrawCalls(), s.calls)
		}
	}
}

func TestManyPagesShareACall(t *testing.T) {
	d, random := open(t, draw.Options{Headless: true, Width: 40, Height: 25}), rand.New(rand.NewPCG(7, 2))
	shade := func(i int) color.RGBA { return color.RGBA{uint8(3 * i), 99, uint8(255 - i), 255} }
	var images [72]*draw.Image
	pixels := image.NewNRGBA(image.Rect(0, 0, 512, 512))
	for i := range images {
		c := shade(i)
		for filled := copy(pixels.Pix, []byte{c.R, c.G, c.B, c.A}); filled < len(pixels.Pix); filled *= 2 {
			copy(pixels.Pix[filled:], pixels.Pix[:filled])
		}
		images[i] = newImage(t, pixels)
	}
	var picks [1000]int
	to := gputest.NewTarget(t, 40, 25, target.Options{})
	frame(t, d, func(f *draw.Frame) {
		for i := range picks {
			picks[i] = random.IntN(len(images))
			f.On(to).Image(images[picks[i]], rect(float32(i%40), float32(i/40), 1, 1))
		}
	})
	if calls := d.Report().DrawCalls(); calls != 1 {
		t.Errorf("%d calls, expected 1", calls)
	}
	gputest.ExpectImage(t, read(t, d, to), 0, func(x, y int) color.RGBA { return shade(picks[y*40+x]) })
}

// drawRandomCell makes one draw with a random clip, gradient and blend.
func drawRandomCell(c draw.Canvas, random *rand.Rand, sprite draw.Source, kinds int) {
	between := func(low, high float32) float32 { return low + float32(random.IntN(int(4*(high-low))))/4 }
	x, y := between(0, 90), between(0, 90)
	if random.IntN(3) > 0 {
		c = c.Clipped(rect(x+between(-4, 6), y+between(-4, 6), between(4, 24), between(4, 24)))
	}
	switch stops := makeStops(random.IntN(99), 1+random.IntN(kinds/2)); random.IntN(4) {
	case 0:
		c = c.WithLinearGradient(x, y, x+30, y+9, stops...)
	case 1:
		c = c.WithRadialGradient(x, y, 30, stops...)
	}
	if random.IntN(4) == 0 {
		c = c.Blended(draw.BlendAdd)
	}
	r := rect(x, y, between(5, 25), between(5, 25))
	switch random.IntN(kinds) {
	case 0:
		c.FillRect(r, draw.RGB(90, 200, 40))
	case 1:
		c.FillRoundedRect(r, 4, draw.White)
	case 2:
		c.Image(draw.Part{Of: sprite, Rect: rect(1, 1, 5, 6), FlipX: true}, r)
	case 3:
		c.Text("Wg", x, y, draw.TextStyle{})
	case 4:
		c.Translated(x, y).Rotated(0.4).Image(sprite, rect(0, 0, r.W, r.H))
	case 5:
		c.FillPolygon([][2]float32{{x, y}, {x + 25, y + 3}, {x + 9, y + 22}}, red)
	case 6:
		c.Triangles(sprite, quadVertices(r, 1), quadIndices)
	default:
		c.StrokeCircle(x, y, 9, draw.Stroke{Width: 3}, green)
	}
}

// The reference uses an effect, whose segments are never merged or cropped.
func TestMergingChangesNoPixel(t *testing.T) {
	sprite := newImage(t, gputest.GenerateImage(8, 8, numbered))
	for _, kinds := range []int{4, 8} {
		t.Run(fmt.Sprint(kinds, " kinds"), func(t *testing.T) {
			atBothCounts(t, func(t *testing.T, samples int) {
				scene := func(derive func(draw.Canvas) draw.Canvas) *image.RGBA {
					return render(t, 112, 112, samples, func(c draw.Canvas) {
						c.Clear(draw.RGB(20, 30, 40))
						random := rand.New(rand.NewPCG(15, uint64(kinds)))
						for range 90 {
							drawRandomCell(derive(c), random, sprite, kinds)
						}
					})
				}
				apart := scene(func(c draw.Canvas) draw.Canvas {
					return c.Shaded(loadShaderOnce("colorize")(), gainUniforms{[4]float32{1, 1, 1, 1}})
				})
				gputest.ExpectSameImage(t, scene(func(c draw.Canvas) draw.Canvas { return c }), apart, 2)
			})
		})
	}
}

func TestAdditiveDrawsShareACallOnATransparentTarget(t *testing.T) {
	scene := func(c draw.Canvas) {
		for range 4 {
			c.FillRect(rect(0, 0, 1, 1), red)
			c.Blended(draw.BlendAdd).FillRect(c.Bounds(), blue)
		}
	}
	actual := render(t, 2, 1, 1, scene)
	gputest.ExpectPixel(t, actual, 0, 0, magenta, 0)
	gputest.ExpectPixel(t, actual, 1, 0, gputest.Blue, 0)
	if calls := reportOf(t, device(t), 2, 1, scene).DrawCalls(); calls != 1 {
		t.Errorf("the draws take %d calls, expected 1", calls)
	}
}
