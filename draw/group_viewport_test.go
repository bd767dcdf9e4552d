package draw_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// edgeEffects fill a 32x32 canvas, and apply an effect that samples past its edges.
var edgeEffects = map[string]func(c draw.Canvas){
	"blur":      func(c draw.Canvas) { c.Group(draw.GroupStyle{Blur: 2}, drawEdgeChart) },
	"wide blur": func(c draw.Canvas) { c.Group(draw.GroupStyle{Blur: 7}, drawEdgeChart) },
	"bloom":     func(c draw.Canvas) { c.Group(draw.GroupStyle{Bloom: 0.5, BloomBlur: 5}, drawEdgeChart) },
	"nested blur": func(c draw.Canvas) {
		c.Group(draw.GroupStyle{}, func(g draw.Canvas) { g.Group(draw.GroupStyle{Blur: 2, Bloom: 0.3}, drawEdgeChart) })
	},
	"backdrop": func(c draw.Canvas) {
		drawEdgeChart(c)
		c.BlurBehind(rect(-8, -8, 48, 30), 0, 3)
	},
}

func drawEdgeChart(c draw.Canvas) {
	c.FillRect(c.Bounds(), draw.RGB(160, 160, 160))
	c.FillRect(rect(20, 4, 30, 9), blue) // extends past the right edge
}

// cropImage returns a copy of an area of img, with its origin at 0, 0.
func cropImage(img *image.RGBA, area image.Rectangle) *image.RGBA {
	return gputest.GenerateImage(area.Dx(), area.Dy(), func(x, y int) color.RGBA { return img.RGBAAt(area.Min.X+x, area.Min.Y+y) })
}

func TestLetterboxAndRegionEdgesDoNotFadeEffects(t *testing.T) {
	expected := map[string]*image.RGBA{}
	for name, effect := range edgeEffects {
		scene := func(c draw.Canvas) {
			c.Clear(red)
			effect(c)
		}
		expected[name] = render(t, 64, 64, 4, func(c draw.Canvas) { scene(c.Scaled(2, 2).Region(rect(0, 0, 32, 32))) })
		t.Run("PixelArt/"+name, func(t *testing.T) {
			actual := render(t, 94, 64, 4, func(c draw.Canvas) { scene(c.PixelArt(32, 32)) })
			gputest.ExpectSameImage(t, cropImage(actual, image.Rect(15, 0, 79, 64)), expected[name], 1)
		})
	}
	gputest.ExpectPixel(t, expected["blur"], 0, 63, color.RGBA{160, 160, 160, 255}, 1)

	d := open(t, draw.Options{Headless: true, Width: 94, Height: 64, DesignWidth: 32, DesignHeight: 32})
	for name, effect := range edgeEffects {
		t.Run("design/"+name, func(t *testing.T) {
			frame(t, d, func(f *draw.Frame) {
				f.Screen().Clear(red)
				effect(f.Screen())
			})
			actual := read(t, d, d.Screen())
			gputest.ExpectSameImage(t, cropImage(actual, image.Rect(15, 0, 79, 64)), expected[name], 1)
			gputest.ExpectPixel(t, actual, 14, 30, gputest.Black, 0)
		})
	}
}

func TestAPlainGroupDoesNotChangeNestedEffects(t *testing.T) {
	barOutsideClip := func(c draw.Canvas) { c.FillRect(rect(8, 0, 8, 64), draw.White) }
	probe, ramp := loadShaderOnce("effect_probe")(), loadShaderOnce("effect_ramp")()
	fragCoord := struct{ Show int32 }{2}
	for name, scene := range map[string]func(draw.Canvas){
		"blur":   func(c draw.Canvas) { c.Group(draw.GroupStyle{Blur: 4}, barOutsideClip) },
		"bloom":  func(c draw.Canvas) { c.Group(draw.GroupStyle{Bloom: 1, BloomBlur: 6}, barOutsideClip) },
		"margin": func(c draw.Canvas) { c.Shaded(ramp, nil).Group(draw.GroupStyle{Margin: 9}, barOutsideClip) },
		"region": func(c draw.Canvas) { c.Region(rect(3, 5, 40, 40)).Group(draw.GroupStyle{Blur: 6}, barOutsideClip) },
		"backdrop of the parent": func(c draw.Canvas) {
			c.BlurBehind(rect(10, 20, 30, 20), 4, 3)
			c.FillRect(rect(20, 24, 8, 8), green)
		},
		"backdrop of both": func(c draw.Canvas) {
			c.FillRect(rect(20, 24, 8, 8), green.Faded(0.7))
			c.BlurBehind(rect(10, 20, 30, 20), 4, 3)
		},
		"uv of a path": func(c draw.Canvas) {
			c.Shaded(ramp, nil).FillPolygon([][2]float32{{20, 20}, {44, 23}, {25, 40}}, draw.White)
		},
		"gl_FragCoord": func(c draw.Canvas) { c.Shaded(probe, fragCoord).FillRect(rect(27, 30, 9, 9), draw.White) },
		"gl_FragCoord beside 3D": func(c draw.Canvas) {
			c.Viewed(geom.Camera{}).Sphere(geom.Vec3{}, 0.2, red)
			c.Shaded(probe, fragCoord).FillRect(rect(27, 30, 9, 9), draw.White)
		},
		"gl_FragCoord in a mesh shader": func(c draw.Canvas) {
			// The cube covers the clip, so that no edge depends on subpixel rounding.
			c.Viewed(geom.Camera{}).Shaded(loadShaderOnce("mesh_pixel")(), nil).Cube(geom.Vec3{}, geom.Vec3{5, 5, 5}, red)
		},
	} {
		t.Run(name, func(t *testing.T) {
			renderNested := func(depth int) *image.RGBA {
				return render(t, 64, 64, 4, func(c draw.Canvas) {
					c.Clear(blue)
					c.FillRect(rect(0, 28, 64, 3), red)
					drawInPlainGroups(c.Clipped(rect(17, 15, 32, 32)), depth, scene)
				})
			}
			expected := renderNested(0)
			gputest.ExpectSameImage(t, renderNested(1), expected, 2)
			gputest.ExpectSameImage(t, renderNested(2), expected, 2)
		})
	}
}

func drawInPlainGroups(c draw.Canvas, depth int, scene func(draw.Canvas)) {
	if depth == 0 {
		scene(c)
		return
	}
	c.Group(draw.GroupStyle{}, func(g draw.Canvas) { drawInPlainGroups(g, depth-1, scene) })
}
