package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// getCellColor is a pattern with no red, so that any red comes from outside the cell.
func getCellColor(x, y int) color.RGBA {
	return color.RGBA{0, uint8(x * 15 % 256), uint8((x/2 + y/3) % 2 * 255), 255}
}

// newSheet returns a red image that has the pattern in cell.
func newSheet(t *testing.T, size image.Point, cell image.Rectangle) *draw.Image {
	return newImage(t, gputest.GenerateImage(size.X, size.Y, func(x, y int) color.RGBA {
		if image.Pt(x, y).In(cell) {
			return getCellColor(x-cell.Min.X, y-cell.Min.Y)
		}
		return gputest.Red
	}))
}

// partScenes are the ways to draw a 16x16 source on a 32x32 target.
var partScenes = map[string]func(c draw.Canvas, src draw.Source){
	"magnified": func(c draw.Canvas, src draw.Source) { c.Image(src, rect(0.3, 0.6, 30.1, 27.3)) },
	"minified":  func(c draw.Canvas, src draw.Source) { c.Image(src, rect(1, 1, 4, 4)); c.Image(src, rect(8, 8, 8, 8)) },
	"repeated": func(c draw.Canvas, src draw.Source) {
		c.Image(draw.Part{Of: src, Rect: rect(-3.25, -4.25, 24, 24), FlipX: true}, rect(0, 0, 32, 32))
	},
	"repeated and minified": func(c draw.Canvas, src draw.Source) {
		c.Image(draw.Part{Of: src, Rect: rect(-3.25, -4.25, 128, 128)}, rect(0, 0, 32, 32))
	},
	"nine-slice": func(c draw.Canvas, src draw.Source) {
		c.Scaled(0.5, 0.5).NineSlice(src, rect(4, 4, 8, 8), rect(0, 0, 12, 60))
	},
	"triangles": func(c draw.Canvas, src draw.Source) { c.Triangles(src, quadVertices(rect(2, 2, 4, 4), 1), quadIndices) },
	"wrapped triangles": func(c draw.Canvas, src draw.Source) {
		c.Triangles(src, quadVertices(rect(0, 0, 32, 32), 1.7), quadIndices)
	},
	"overflowing triangles": func(c draw.Canvas, src draw.Source) {
		c.Triangles(draw.Part{Of: src, Rect: rect(-4, 0, 32, 16)}, quadVertices(rect(0, 0, 32, 16), 1), quadIndices)
	},
	"effect": func(c draw.Canvas, src draw.Source) {
		c.Shaded(probeEffect(), probeOutOfRange).Image(src, rect(0, 0, 12, 12))
	},
	"effect on triangles": func(c draw.Canvas, src draw.Source) {
		c.Shaded(probeEffect(), probeOutOfRange).Triangles(src, quadVertices(rect(0, 0, 12, 12), 1), quadIndices)
	},
}

func forEachSampling(t *testing.T, test func(t *testing.T, filter draw.Filter, wrap draw.Wrap)) {
	for _, filter := range []draw.Filter{draw.Linear, draw.Nearest, draw.Mipmapped} {
		for _, wrap := range []draw.Wrap{draw.Clamp, draw.Repeat, draw.Mirror} {
			t.Run(fmt.Sprintf("filter%d/wrap%d", filter, wrap), func(t *testing.T) { test(t, filter, wrap) })
		}
	}
}

func TestAPartDrawsLikeAnImageOfItsOwn(t *testing.T) {
	own := newImage(t, gputest.GenerateImage(16, 16, getCellColor))
	cell := draw.Part{Of: newSheet(t, image.Pt(64, 64), image.Rect(16, 32, 32, 48)), Rect: rect(16, 32, 16, 16)}
	forEachSampling(t, func(t *testing.T, filter draw.Filter, wrap draw.Wrap) {
		for name, scene := range partScenes {
			// Where no UV is out of range, only a full image is filtered across its edges.
			wrapsUVs := name == "repeated" || name == "repeated and minified" || name == "wrapped triangles" || name == "overflowing triangles"
			if wrap != draw.Clamp && !wrapsUVs {
				continue
			}
			t.Run(name, func(t *testing.T) {
				renderWith := func(src draw.Source) *image.RGBA {
					return render(t, 32, 32, 4, func(c draw.Canvas) { scene(c.Filtered(filter).Wrapped(wrap), src) })
				}
				gputest.ExpectSameImage(t, renderWith(cell), renderWith(own), 4)
			})
		}
	})
}

func TestAPartNeverSamplesItsNeighbours(t *testing.T) {
	// Neither the cell nor the sheet is aligned to any mip level.
	sheet := newSheet(t, image.Pt(59, 45), image.Rect(21, 13, 37, 29))
	mipmapped := gputest.NewTarget(t, 59, 45, target.Options{Mipmaps: true})
	frame(t, device(t), func(f *draw.Frame) { f.On(mipmapped).Image(sheet, rect(0, 0, 59, 45)) })
	forEachSampling(t, func(t *testing.T, filter draw.Filter, wrap draw.Wrap) {
		for name, scene := range partScenes {
			actual := render(t, 64, 48, 4, func(c draw.Canvas) {
				for i, src := range []draw.Source{sheet, mipmapped} {
					c := c.Filtered(filter).Wrapped(wrap).Translated(32*float32(i), 0)
					cell := draw.Part{Of: src, Rect: rect(21, 13, 16, 16)}
					scene(c, cell)
					scene(c.Translated(8, 34).Rotated(0.5).Scaled(0.37, 0.21), cell)
				}
			})
			if countVisiblePixels(actual) == 0 {
				t.Errorf("%s drew nothing", name)
			}
			for i := 0; i < len(actual.Pix); i += 4 {
				if actual.Pix[i] > 2 {
					t.Errorf("%s has a red of %d, expected none; see %s", name, actual.Pix[i], gputest.SaveImage(t, "actual", actual))
					break
				}
			}
		}
	})
}

func TestTrianglesShowNothingOutsideTheirImage(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(16, 16, gputest.MakeUniform(gputest.Green)))
	neighbour := newImage(t, gputest.GenerateImage(16, 16, gputest.MakeUniform(gputest.Red)))
	actual := render(t, 32, 16, 4, func(c draw.Canvas) {
		c.Triangles(draw.Part{Of: img, Rect: rect(0, 0, 32, 16)}, quadVertices(c.Bounds(), 1), quadIndices)
		c.Image(neighbour, rect(-20, 0, 16, 16))
	})
	gputest.ExpectImage(t, actual, 1, filledBox(image.Rect(0, 0, 16, 16), gputest.Green))
}

func TestAPartRepeatsAnyNumberOfTimes(t *testing.T) {
	cell := draw.Part{Of: newImage(t, gputest.GenerateImage(8, 8, numbered)), Rect: rect(2, 1, 3, 2)}
	actual := render(t, 16, 16, 4, func(c draw.Canvas) {
		c.Filtered(draw.Nearest).Wrapped(draw.Repeat).Image(draw.Part{Of: cell, Rect: rect(0, 0, 900, 900)}, rect(0, 0, 900, 900))
	})
	gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA { return numbered(2+x%3, 1+y%2) })
}
