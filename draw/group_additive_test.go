package draw_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

var flareBackground = color.RGBA{40, 80, 160, 255}

// newFlare returns an opaque 16x16 image: an orange falloff on black.
func newFlare(t testing.TB) *draw.Image {
	return newImage(t, gputest.GenerateImage(16, 16, func(x, y int) color.RGBA {
		level := uint8(max(90-3*((x-8)*(x-8)+(y-8)*(y-8)), 0))
		return color.RGBA{level, level / 2, 0, 255}
	}))
}

// renderOverBackground draws on a 32x32 target that is cleared to flareBackground.
func renderOverBackground(t testing.TB, record func(c draw.Canvas)) *image.RGBA {
	t.Helper()
	return render(t, 32, 32, 4, func(c draw.Canvas) {
		c.Clear(draw.ColorOf(flareBackground))
		record(c)
	})
}

func checkOnlyBrightened(t *testing.T, img *image.RGBA) {
	t.Helper()
	gputest.ExpectImage(t, img, 0, func(x, y int) color.RGBA {
		p := img.RGBAAt(x, y)
		return color.RGBA{max(p.R, flareBackground.R), max(p.G, flareBackground.G), max(p.B, flareBackground.B), 255}
	})
	if center := img.RGBAAt(16, 16); center.G < flareBackground.G+5 {
		t.Errorf("the center is %v: the flare is missing", center)
	}
}

func TestAddedLightNeverDarkensThroughAGroup(t *testing.T) {
	flare := newFlare(t)
	draws := map[string]func(draw.Canvas){
		"add":     func(c draw.Canvas) { c.Blended(draw.BlendAdd).Image(flare, rect(8, 8, 16, 16)) },
		"screen":  func(c draw.Canvas) { c.Blended(draw.BlendScreen).Image(flare, rect(8, 8, 16, 16)) },
		"lighten": func(c draw.Canvas) { c.Blended(draw.BlendLighten).Image(flare, rect(8, 8, 16, 16)) },
		"billboard": func(c draw.Canvas) {
			c.Viewed(geom.Camera{Eye: geom.Vec3{0, 0, 4}}).Blended(draw.BlendAdd).Billboard(flare, geom.Vec3{}, [2]float32{2, 2})
		},
	}
	groups := map[string]func(draw.Canvas, func(draw.Canvas)){
		"plain":     func(c draw.Canvas, f func(draw.Canvas)) { c.Group(draw.GroupStyle{}, f) },
		"faded":     func(c draw.Canvas, f func(draw.Canvas)) { c.Tinted(draw.White.Faded(0.5)).Group(draw.GroupStyle{}, f) },
		"blur":      func(c draw.Canvas, f func(draw.Canvas)) { c.Group(draw.GroupStyle{Blur: 1}, f) },
		"bloom":     func(c draw.Canvas, f func(draw.Canvas)) { c.Group(draw.GroupStyle{Bloom: 1, BloomBlur: 3}, f) },
		"HDR bloom": func(c draw.Canvas, f func(draw.Canvas)) { c.Group(draw.GroupStyle{Bloom: 1, BloomThreshold: 1}, f) },
		"grey":      func(c draw.Canvas, f func(draw.Canvas)) { c.Recolored(draw.Saturation(0)).Group(draw.GroupStyle{}, f) },
		"flashed":   func(c draw.Canvas, f func(draw.Canvas)) { c.Flashed(draw.White, 1).Group(draw.GroupStyle{}, f) },
	}
	for drawName, drawFlare := range draws {
		for groupName, group := range groups {
			t.Run(drawName+"/"+groupName, func(t *testing.T) {
				checkOnlyBrightened(t, renderOverBackground(t, func(c draw.Canvas) { group(c, drawFlare) }))
			})
		}
	}
}

// Under the flare is a faint shape, so the stored colour is far greater than alpha.
func TestEncodedAddedLightDoesNotOverflowAnHDRTarget(t *testing.T) {
	d, encoded := device(t), gputest.NewTarget(t, 4, 4, target.Options{})
	hdr := gputest.NewTarget(t, 4, 4, target.Options{Format: target.RGBA16F})
	frame(t, d, func(f *draw.Frame) {
		f.On(encoded).Clear(draw.RGBA(0, 0, 0, 2))
		f.On(encoded).Blended(draw.BlendAdd).FillRect(rect(0, 0, 4, 4), draw.RGB(128, 0, 0))
		f.On(hdr).Clear(draw.Black)
		f.On(hdr).Image(encoded, rect(0, 0, 4, 4))
	})
	gputest.ExpectPixel(t, read(t, d, hdr), 1, 1, color.RGBA{128, 0, 0, 255}, 2)
}

func TestAddedLightIsUnchangedByTargetFormatsAndColorMatrices(t *testing.T) {
	d, flare := device(t), newFlare(t)
	scene := func(c draw.Canvas) {
		c.FillRect(rect(0, 0, 16, 32), draw.RGBA(0, 0, 0, 5))
		c.Blended(draw.BlendAdd).Image(flare, rect(8, 8, 16, 16))
	}
	expected := renderOverBackground(t, scene)
	for name, format := range map[string]target.Format{"RGBA8": target.RGBA8, "RGBA8SRGB": target.RGBA8SRGB, "RGBA16F": target.RGBA16F} {
		t.Run(name, func(t *testing.T) {
			intermediate := gputest.NewTarget(t, 32, 32, target.Options{Format: format})
			frame(t, d, func(f *draw.Frame) { scene(f.On(intermediate)) })
			actual := renderOverBackground(t, func(c draw.Canvas) { c.Image(intermediate, c.Bounds()) })
			gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA {
				if x >= 16 || format == target.RGBA8 {
					return expected.RGBAAt(x, y)
				}
				// In a linear format, faint added light cannot be told from a brighter shape,
				// so the sRGB curve raises it less.
				p := expected.RGBAAt(x, y)
				return color.RGBA{min(actual.RGBAAt(x, y).R, p.R), min(actual.RGBAAt(x, y).G, p.G), p.B, 255}
			})
			if added := actual.RGBAAt(15, 16).R - flareBackground.R; added < 87*3/4 {
				t.Errorf("the flare adds %d over the faint shape, expected about 87", added)
			}
		})
	}
	t.Run("identity matrix", func(t *testing.T) {
		actual := renderOverBackground(t, func(c draw.Canvas) { c.Recolored(draw.Saturation(1)).Group(draw.GroupStyle{}, scene) })
		gputest.ExpectSameImage(t, actual, expected, 1)
	})
	t.Run("a matrix that halves alpha", func(t *testing.T) {
		halve := draw.ColorMatrix{{0: 1}, {1: 1}, {2: 1}, {3: 0.5}}
		actual := renderOverBackground(t, func(c draw.Canvas) { c.Recolored(halve).Group(draw.GroupStyle{}, scene) })
		faded := renderOverBackground(t, func(c draw.Canvas) { c.Tinted(draw.White.Faded(0.5)).Group(draw.GroupStyle{}, scene) })
		gputest.ExpectSameImage(t, actual, faded, 1)
	})
}

func TestReadRaisesAlphaToTheAddedLight(t *testing.T) {
	d := device(t)
	for _, format := range []target.Format{target.RGBA8, target.RGBA8SRGB, target.RGBA16F} {
		to := gputest.NewTarget(t, 4, 4, target.Options{Format: format})
		frame(t, d, func(f *draw.Frame) { f.On(to).Blended(draw.BlendAdd).FillRect(rect(0, 0, 2, 4), draw.RGB(50, 200, 0)) })
		img := read(t, d, to)
		gputest.ExpectPixel(t, img, 1, 1, color.RGBA{50, 200, 0, 200}, 1)
		gputest.ExpectPixel(t, img, 2, 1, gputest.Transparent, 0)
		values, err := d.ReadValues(to)
		gputest.Must(t, err)
		if alpha := values[0][3]; alpha != 0 {
			t.Errorf("format %v stores alpha %v, expected 0", format, alpha)
		}
	}
}
