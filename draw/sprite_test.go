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

var magenta = color.RGBA{255, 0, 255, 255}

// newSources returns an image as each kind of source: in the atlas, in a texture
// of its own and as a target.
func newSources(t *testing.T, width, height int, at func(x, y int) color.RGBA) map[string]draw.Source {
	small, to := newImage(t, gputest.GenerateImage(width, height, at)), gputest.NewTarget(t, width, height, target.Options{})
	frame(t, device(t), func(f *draw.Frame) { f.On(to).Image(small, f.On(to).Bounds()) })
	wide := newImage(t, gputest.GenerateImage(width+600, height, at))
	return map[string]draw.Source{"atlas": small, "target": to, "large": draw.Part{Of: wide, Rect: rect(0, 0, float32(width), float32(height))}}
}

func wrapIndex(i, size int, wrap draw.Wrap) int {
	if i = (i + 20*size) % (2 * size); wrap == draw.Mirror && i >= size {
		return 2*size - 1 - i
	}
	return i % size
}

func TestPartsFlipsAndWraps(t *testing.T) {
	type pattern = func(x, y int) color.RGBA
	clampedTo := func(r image.Rectangle, at pattern) pattern {
		return func(x, y int) color.RGBA { return filledBox(r, at(x, y))(x, y) }
	}
	for kind, sheet := range newSources(t, 8, 6, numbered) {
		tile, beyond := draw.Part{Of: sheet, Rect: rect(2, 1, 4, 3)}, rect(-5, -4, 16, 12)
		flipped := draw.Part{Of: tile, FlipX: true}
		repeated := func(wrap draw.Wrap, x0, y0, w, h int) pattern {
			return func(x, y int) color.RGBA { return numbered(x0+wrapIndex(x-5, w, wrap), y0+wrapIndex(y-4, h, wrap)) }
		}
		for name, s := range map[string]struct {
			src      draw.Source
			wrap     draw.Wrap
			expected pattern
		}{
			"full":            {sheet, draw.Clamp, numbered},
			"part":            {&tile, draw.Clamp, func(x, y int) color.RGBA { return numbered(2+x, 1+y) }},
			"both flips":      {draw.Part{Of: sheet, FlipX: true, FlipY: true}, draw.Clamp, func(x, y int) color.RGBA { return numbered(7-x, 5-y) }},
			"flips cancel":    {draw.Part{Of: flipped, FlipX: true}, draw.Clamp, func(x, y int) color.RGBA { return numbered(2+x, 1+y) }},
			"part of a flip":  {draw.Part{Of: flipped, Rect: rect(1, 1, 3, 2), FlipY: true}, draw.Clamp, func(x, y int) color.RGBA { return numbered(4-x, 3-y) }},
			"past the source": {draw.Part{Of: sheet, Rect: beyond}, draw.Clamp, clampedTo(image.Rect(5, 4, 13, 10), repeated(draw.Repeat, 0, 0, 8, 6))},
			"past a part":     {draw.Part{Of: tile, Rect: beyond}, draw.Clamp, clampedTo(image.Rect(5, 4, 9, 7), repeated(draw.Repeat, 2, 1, 4, 3))},
			"repeat":          {draw.Part{Of: sheet, Rect: beyond}, draw.Repeat, repeated(draw.Repeat, 0, 0, 8, 6)},
			"mirror":          {draw.Part{Of: sheet, Rect: beyond}, draw.Mirror, repeated(draw.Mirror, 0, 0, 8, 6)},
			"repeat a part":   {draw.Part{Of: tile, Rect: beyond}, draw.Repeat, repeated(draw.Repeat, 2, 1, 4, 3)},
			"mirror a part":   {draw.Part{Of: tile, Rect: beyond}, draw.Mirror, repeated(draw.Mirror, 2, 1, 4, 3)},
			"repeat a flip": {draw.Part{Of: flipped, Rect: beyond}, draw.Repeat,
				func(x, y int) color.RGBA {
					return numbered(5-wrapIndex(x-5, 4, draw.Repeat), 1+wrapIndex(y-4, 3, draw.Repeat))
				}},
		} {
			t.Run(kind+"/"+name, func(t *testing.T) {
				atBothCounts(t, func(t *testing.T, samples int) {
					w, h := s.src.Size()
					for filter, zoom := range map[draw.Filter]int{draw.Linear: 1, draw.Nearest: 3} {
						actual := render(t, w*zoom, h*zoom, samples, func(c draw.Canvas) { c.Filtered(filter).Wrapped(s.wrap).Image(s.src, c.Bounds()) })
						gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA { return s.expected(x/zoom, y/zoom) })
					}
				})
			})
		}
		t.Run(kind+"/triangles", func(t *testing.T) {
			atBothCounts(t, func(t *testing.T, samples int) {
				for _, filter := range []draw.Filter{draw.Linear, draw.Nearest} {
					actual := render(t, 4, 3, samples, func(c draw.Canvas) { c.Filtered(filter).Triangles(flipped, quadVertices(c.Bounds(), 1), quadIndices) })
					gputest.ExpectImage(t, actual, 4, func(x, y int) color.RGBA { return numbered(5-x, 1+y) })
				}
			})
		})
	}
}

func TestTrianglesWrap(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(4, 4, numbered))
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, wrap := range []draw.Wrap{draw.Clamp, draw.Repeat, draw.Mirror} {
			actual := render(t, 12, 12, samples, func(c draw.Canvas) { c.Wrapped(wrap).Triangles(img, quadVertices(c.Bounds(), 3), quadIndices) })
			gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA {
				if wrap == draw.Clamp {
					return numbered(min(x, 3), min(y, 3))
				}
				return numbered(wrapIndex(x, 4, wrap), wrapIndex(y, 4, wrap))
			})
		}
	})
}

func TestFilters(t *testing.T) {
	pair := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	pair.Pix = []byte{255, 0, 0, 255, 0, 255, 0, 0}
	fading, strip := newImage(t, pair), newImage(t, gputest.GenerateImage(8, 1, numbered))
	// One line in four is white, and the plain filters fall between them.
	lines := newImage(t, gputest.GenerateImage(64, 64, func(x, _ int) color.RGBA { return premultipliedWhite([]uint8{255, 0, 0, 0}[x%4]) }))
	atBothCounts(t, func(t *testing.T, samples int) {
		gputest.ExpectImage(t, render(t, 16, 2, samples, func(c draw.Canvas) { c.Image(fading, c.Bounds()) }), 2, func(x, _ int) color.RGBA {
			left := 1.5 - (float64(x)+0.5)/8
			return unitColor(left, 0, 0, left) // the transparent texel's green must not bleed
		})
		scrolled := render(t, 16, 2, samples, func(c draw.Canvas) {
			c.Filtered(draw.Nearest).Image(draw.Part{Of: strip, Rect: rect(1.75, 0, 4, 1)}, c.Bounds())
		})
		gputest.ExpectImage(t, scrolled, 0, func(x, _ int) color.RGBA { return numbered((x+7)/4, 0) })
		for filter, expected := range map[draw.Filter]uint8{draw.Linear: 0, draw.Nearest: 0, draw.Mipmapped: 64} {
			actual := render(t, 16, 16, samples, func(c draw.Canvas) { c.Filtered(filter).Image(lines, c.Bounds()) })
			gputest.ExpectImage(t, actual, 2, gputest.MakeUniform(premultipliedWhite(expected)))
		}
	})
}

func TestNineSlice(t *testing.T) {
	framed := draw.Part{Of: newImage(t, gputest.GenerateImage(9, 9, numbered)), Rect: rect(1, 2, 6, 5)}
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, filter := range []draw.Filter{draw.Linear, draw.Nearest} {
			actual := render(t, 10, 8, samples, func(c draw.Canvas) { c.Filtered(filter).NineSlice(framed, rect(2, 1, 1, 1), c.Bounds()) })
			gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA {
				return numbered([]int{1, 2, 3, 3, 3, 3, 3, 4, 5, 6}[x], []int{2, 3, 3, 3, 3, 4, 5, 6}[y])
			})
		}
		// At half the size of the corners, they shrink and the center vanishes.
		corners := newImage(t, gputest.GenerateImage(10, 10, func(x, y int) color.RGBA {
			if x/2 == 2 || y/2 == 2 {
				return magenta
			}
			return quadrants(10)(x, y)
		}))
		gputest.ExpectImage(t, render(t, 4, 4, samples, func(c draw.Canvas) { c.NineSlice(corners, rect(4, 4, 2, 2), c.Bounds()) }), 0, quadrants(4))
	})
}

func TestTilesHaveNoBleedingOrSeams(t *testing.T) {
	newImage(t, gputest.GenerateImage(16, 16, gputest.MakeUniform(magenta)))
	tiles := map[string]draw.Source{"full": newImage(t, gputest.GenerateImage(16, 16, gputest.MakeUniform(gputest.Green)))}
	for kind, sheet := range newSources(t, 48, 48, func(x, y int) color.RGBA {
		return map[bool]color.RGBA{true: gputest.Green, false: magenta}[x/16 == 1 && y/16 == 1]
	}) {
		tiles[kind] = draw.Part{Of: sheet, Rect: rect(16, 16, 16, 16)}
	}
	for kind, tile := range tiles {
		for name, grid := range map[string]func(c draw.Canvas, r draw.Rect){
			"sprites":   func(c draw.Canvas, r draw.Rect) { c.Image(tile, r) },
			"triangles": func(c draw.Canvas, r draw.Rect) { c.Triangles(tile, quadVertices(r, 1), quadIndices) },
		} {
			for _, filter := range []draw.Filter{draw.Linear, draw.Nearest} {
				t.Run(fmt.Sprint(kind, "/", name, filter), func(t *testing.T) {
					atBothCounts(t, func(t *testing.T, samples int) {
						// Each cell of the target shows where four tiles meet, at one offset and scale.
						const cell = 8
						actual := render(t, 16*cell, 4*cell, samples, func(c draw.Canvas) {
							c.Clear(draw.Black)
							for i := range 64 {
								offset, scale := float32(i%16)/16, []float32{1, 2.5, 3, 1.3}[i/16]
								in := c.Region(rect(float32(i%16*cell), float32(i/16*cell), cell, cell)).Translated(3+offset, 4-offset).Scaled(scale, scale)
								if i/16 == 3 {
									in = in.Rotated(0.3 + offset)
								}
								for j := range 4 {
									grid(in, rect(float32(j%2*16-16), float32(j/2*16-16), 16, 16))
								}
							}
						})
						gputest.ExpectImage(t, actual, 0, gputest.MakeUniform(gputest.Green))
					})
				})
			}
		}
	}
}
