package draw_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// getNearestTexel is the rule of Nearest along one axis: which of count texels, drawn
// from start to end, a pixel shows. It is -1 for none.
func getNearestTexel(pixel int, start, end float64, count int) int {
	texel := int(math.Floor((float64(pixel) + 0.5 + 1e-6 - start) / (end - start) * float64(count)))
	if texel < 0 || texel >= count {
		return -1
	}
	return texel
}

// nearestPose is the transform of a 15x15 source. Multiples of 1/8 put many pixel centers on texel boundaries.
type nearestPose struct {
	x, y, scale  float64
	quarters     int
	flipX, flipY bool
}

const nearestCell = 50

func nearestPoses(seed uint64) (poses [24]nearestPose) {
	random := rand.New(rand.NewPCG(seed, 30))
	for i := range poses {
		poses[i] = nearestPose{
			x: float64(i%6*nearestCell+25) + float64(random.IntN(4))/4, y: float64(i/6*nearestCell+25) + float64(random.IntN(2))/2,
			scale:    []float64{1, 1, 1.5, 2, 0.5, 3, 1.25, 2.5}[i%8],
			quarters: random.IntN(4), flipX: random.IntN(2) == 0, flipY: random.IntN(2) == 0,
		}
	}
	return poses
}

func (p nearestPose) apply(c draw.Canvas) draw.Canvas {
	return c.Translated(float32(p.x), float32(p.y)).Rotated(float32(p.quarters)*math.Pi/2).Scaled(float32(p.scale), float32(p.scale))
}

func (p nearestPose) getExpectedColor(x, y int) color.RGBA {
	half := 7.5 * p.scale
	u, v := getNearestTexel(x, p.x-half, p.x+half, 15), getNearestTexel(y, p.y-half, p.y+half, 15)
	if u < 0 || v < 0 {
		return color.RGBA{}
	}
	for range p.quarters {
		u, v = v, 14-u
	}
	if p.flipX {
		u = 14 - u
	}
	if p.flipY {
		v = 14 - v
	}
	return numbered(u, v)
}

func TestNearestShowsTheTexelUnderEachCentre(t *testing.T) {
	centred, identity := rect(-7.5, -7.5, 15, 15), gainUniforms{[4]float32{1, 1, 1, 1}}
	sources := newSources(t, 15, 15, numbered)
	sheet := newImage(t, gputest.GenerateImage(40, 40, func(x, y int) color.RGBA { return numbered(x-20, y-10) }))
	sources["part"] = draw.Part{Of: sheet, Rect: rect(20, 10, 15, 15)}
	for way, s := range map[string]struct {
		softEdges bool // with MSAA
		record    func(c draw.Canvas, src draw.Source)
	}{
		"image": {false, func(c draw.Canvas, src draw.Source) { c.Image(src, centred) }},
		"over a circle": {false, func(c draw.Canvas, src draw.Source) {
			c.FillCircle(0, 0, 4, red) // which shares the call, and is hidden
			c.Image(src, centred)
		}},
		"nine-slice": {false, func(c draw.Canvas, src draw.Source) { c.NineSlice(src, rect(3, 4, 5, 6), centred) }},
		"tiles": {false, func(c draw.Canvas, src draw.Source) {
			c.Wrapped(draw.Repeat).Image(draw.Part{Of: src, Rect: rect(30, -15, 15, 15)}, centred)
		}},
		"effect": {false, func(c draw.Canvas, src draw.Source) {
			c.Shaded(loadShaderOnce("colorize")(), identity).Image(src, centred)
		}},
		"triangles": {true, func(c draw.Canvas, src draw.Source) { c.Triangles(src, quadVertices(centred, 1), quadIndices) }},
	} {
		for kind, src := range sources {
			t.Run(way+"/"+kind, func(t *testing.T) {
				atBothCounts(t, func(t *testing.T, samples int) {
					poses := nearestPoses(uint64(len(way) + len(kind) + samples))
					actual := render(t, 6*nearestCell, 4*nearestCell, samples, func(c draw.Canvas) {
						for _, p := range poses {
							var posed draw.Source = draw.Part{Of: src, FlipX: p.flipX, FlipY: p.flipY}
							if !p.flipX && !p.flipY {
								posed = src
							}
							s.record(p.apply(c.Filtered(draw.Nearest)), posed)
						}
					})
					gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA {
						if at := actual.RGBAAt(x, y); s.softEdges && samples > 1 && at.A%255 != 0 {
							return at
						}
						return poses[y/nearestCell*6+x/nearestCell].getExpectedColor(x, y)
					})
				})
			})
		}
	}
}

func TestACircleStaysRoundBesideNearestSprites(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(15, 15, numbered))
	actual := render(t, 64, 32, 4, func(c draw.Canvas) {
		c.Filtered(draw.Nearest).Image(img, rect(0.5, 0.5, 22, 22))
		c.FillCircle(48, 16, 12, red)
	})
	gputest.ExpectPixel(t, actual, 48, 5, gputest.Red, 0)
	gputest.ExpectPixel(t, actual, 37, 5, color.RGBA{}, 0)
}

func TestAtlasPositionDoesNotAffectSampling(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 30))
	var twins []*draw.Image
	render(t, 1, 1, 1, func(c draw.Canvas) {
		for range 5 {
			twins = append(twins, newImage(t, gputest.GenerateImage(16, 16, numbered)))
			c.Image(twins[len(twins)-1], c.Bounds())
			c.Image(newImage(t, image.NewRGBA(image.Rect(0, 0, 401+random.IntN(99), 16))), c.Bounds())
		}
	})
	atBothCounts(t, func(t *testing.T, samples int) {
		scene := func(img *draw.Image) *image.RGBA {
			random := rand.New(rand.NewPCG(15, 30))
			between := func(low, high float32) float32 { return low + (high-low)*random.Float32() }
			return render(t, 400, 400, samples, func(c draw.Canvas) {
				for i := range 100 {
					at := c.Filtered(draw.Nearest).Viewed2D(draw.Camera2D{X: between(-99, 99), Y: between(-99, 99), Zoom: between(0.6, 2)})
					if i%3 == 0 {
						at = at.Rotated(between(0, 7))
					}
					dst := rect(between(-99, 99), between(-99, 99), between(9, 60), between(9, 60))
					part := draw.Part{Of: img, Rect: rect(between(0, 4), between(0, 4), between(1, 12), between(1, 12))}
					switch i % 4 {
					case 0:
						at.Image(img, dst)
					case 1:
						at.Image(part, dst)
					case 2:
						at.NineSlice(img, part.Rect, dst)
					default:
						at.Triangles(part, quadVertices(dst, between(0.5, 1)), quadIndices)
					}
				}
			})
		}
		expected := scene(twins[0])
		for _, twin := range twins[1:] {
			gputest.ExpectSameImage(t, scene(twin), expected, 0)
		}
	})
}

// Full images use smaller shader variants than parts, with no UV clamp.
func TestFullImagesMatchTheirParts(t *testing.T) {
	var fullImages, parts []draw.Source
	for i := range 6 {
		img := newImage(t, gputest.GenerateImage(9, 9, func(x, y int) color.RGBA { return numbered(x+i, y+2*i) }))
		fullImages = append(fullImages, img)
		parts = append(parts, draw.Part{Of: img, Rect: rect(0, 0, 9, 9)})
	}
	// The sprites of one image are one batch, so each image tests one variant.
	scatter := func(c draw.Canvas, sources []draw.Source, side, angle float32) {
		random := rand.New(rand.NewPCG(15, 31))
		c.Clear(draw.Black)
		forceMultisampling(c.Blended(draw.BlendReplace))
		c.Text("Wag", 2, 2, draw.TextStyle{})
		for i := range 60 {
			at := c.Translated(float32(random.IntN(128))/2, float32(random.IntN(512))/8).Rotated(angle)
			at = at.Blended([...]draw.Blend{draw.BlendAlpha, draw.BlendAdd}[i%2]).Tinted(draw.RGB(255, 200, 100))
			at.Image(sources[i%len(sources)], rect(0, 0, side, side))
		}
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, filter := range []draw.Filter{draw.Nearest, draw.Linear} {
			for _, side := range []float32{2, 3, 4, 8, 9, 13.5} {
				for _, angle := range []float32{0, 0.3, math.Pi / 4, math.Pi / 2, 4} {
					pattern := func(sources []draw.Source) *image.RGBA {
						return render(t, 64, 64, samples, func(c draw.Canvas) { scatter(c.Filtered(filter), sources, side, angle) })
					}
					gputest.ExpectSameImage(t, pattern(fullImages), pattern(parts), 1)
				}
			}
		}
	})
}

func TestPixelArtKeepsEveryTexelItsSize(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(15, 15, numbered))
	atBothCounts(t, func(t *testing.T, samples int) {
		actual := render(t, 96, 96, samples, func(c draw.Canvas) {
			c.PixelArt(32, 32).Viewed2D(draw.Camera2D{X: 1000, Y: -70}).Image(img, rect(1000-7.5, -70-7.5, 15, 15))
		})
		gputest.ExpectImage(t, actual, 0, nearestPose{x: 48, y: 48, scale: 3}.getExpectedColor)
	})
}

func TestNearestKeepsAPixelFontCrisp(t *testing.T) {
	// At size 16 this is a box of 3x5 pixels.
	style := draw.TextStyle{Font: buildFontWithX(t, makeBoxContour(0, 0, 384, 640)), Align: draw.AlignCenter}
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, p := range nearestPoses(1) {
			actual := render(t, 100, 100, samples, func(c draw.Canvas) {
				c = c.Filtered(draw.Nearest).Translated(50.3, 50.5).Rotated(float32(p.quarters) * math.Pi / 2)
				if p.flipX {
					c = c.Scaled(-1, 1)
				}
				c.Text("x\n x  ", float32(p.scale), 0, style)
			})
			gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA { return premultipliedWhite(actual.RGBAAt(x, y).A / 128 * 255) })
			if area := sumCoverage(actual); area != 30 {
				t.Fatalf("%+v: the glyphs cover %v pixels, expected 30", p, area)
			}
		}
	})
}
