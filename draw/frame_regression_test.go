package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// Each test here reproduces a bug that has been reported in another toolkit.

var colorizeEffect, extraEffect = loadShaderOnce("colorize"), loadShaderOnce("extra")

// getPixelSpaceView returns an unlit orthographic 3D canvas whose x and -y are pixel coordinates.
func getPixelSpaceView(c draw.Canvas, m draw.Material) draw.Canvas {
	b := c.Bounds()
	m.Unlit, m.Filter = true, draw.Nearest
	return c.Projected(geom.Identity(), geom.Orthographic(0, b.W, -b.H, 0, 0, 4)).WithMaterial(m)
}

func drawCubeOver(c draw.Canvas, r draw.Rect, col draw.Color) {
	c.Cube(geom.Vec3{r.X + r.W/2, -r.Y - r.H/2, -2}, geom.Vec3{r.W, r.H, 1}, col)
}

func TestReturningToATargetKeepsItsSamplesAndDepth(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		scene := func(interrupt func(f *draw.Frame, a *target.Target)) *image.RGBA {
			d, a := device(t), gputest.NewTarget(t, 32, 32, target.Options{Samples: samples})
			frame(t, d, func(f *draw.Frame) {
				rotated := f.On(a).Rotated(0.2)
				rotated.FillRect(rect(4, 0, 8, 8), red)
				drawAtDepth(f.On(a), rect(2, 22, 6, 6), 0.2, red)
				interrupt(f, a)
				rotated.FillRect(rect(12, 0, 8, 8), green)
				interrupt(f, a)
				rotated.FillRect(rect(20, 0, 8, 8), blue)
				drawAtDepth(f.On(a), rect(0, 20, 20, 10), 0.8, green)
			})
			return read(t, d, a)
		}
		expected := scene(func(*draw.Frame, *target.Target) {})
		for position, c := range map[image.Point]color.RGBA{{7, 5}: gputest.Red, {15, 7}: gputest.Green, {23, 8}: gputest.Blue, {4, 24}: gputest.Red, {12, 24}: gputest.Green} {
			gputest.ExpectPixel(t, expected, position.X, position.Y, c, 0)
		}
		gputest.ExpectSameImage(t, scene(func(f *draw.Frame, _ *target.Target) { f.Screen().FillRect(rect(0, 0, 4, 4), red) }), expected, 0)
		gputest.ExpectSameImage(t, scene(func(f *draw.Frame, a *target.Target) { f.Screen().Image(a, rect(0, 0, 4, 4)) }), expected, 0)
		gputest.ExpectSameImage(t, scene(func(f *draw.Frame, a *target.Target) { read(t, f.Device(), a) }), expected, 0)
	})
}

func TestATargetKeepsItsContentsAcrossFramesAndUploads(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		d, a := device(t), gputest.NewTarget(t, 20, 2, target.Options{Samples: samples})
		frame(t, d, func(f *draw.Frame) { f.On(a).Clear(blue) })
		for i := range 10 {
			frame(t, d, func(f *draw.Frame) { f.On(a).FillRect(rect(float32(2*i), 0, 1, 2), red) })
		}
		gputest.ExpectImage(t, read(t, d, a), 0, func(x, _ int) color.RGBA { return [...]color.RGBA{gputest.Red, gputest.Blue}[x%2] })

		checkerboard := gputest.GenerateImage(20, 2, func(x, y int) color.RGBA { return [...]color.RGBA{gputest.White, {10, 20, 30, 40}}[(x+y)%2] })
		gputest.Must(t, a.Upload(checkerboard, 0, 0))
		frame(t, d, func(f *draw.Frame) { f.On(a).FillRect(rect(3, 1, 1, 1), green) })
		checkerboard.SetRGBA(3, 1, gputest.Green)
		gputest.ExpectSameImage(t, read(t, d, a), checkerboard, 0)
	})
}

func TestEveryKindOfDrawWorksAtEverySampleCountAndDepth(t *testing.T) {
	d, sprite := device(t), newImage(t, gputest.GenerateImage(2, 2, gputest.MakeUniform(gputest.Green)))
	targets := map[*target.Target]int{d.Screen(): 4}
	for _, samples := range []int{0, 1, 2, 4, 8, 32} {
		for range 2 {
			targets[gputest.NewTarget(t, 64, 64, target.Options{Samples: samples})] = samples
		}
	}
	for _, withDepth := range []bool{false, true} {
		frame(t, d, func(f *draw.Frame) {
			for to := range targets {
				c := f.On(to)
				c.Clear(draw.Black)
				if withDepth {
					drawAtDepth(c, rect(56, 0, 8, 8), 0.5, red)
				}
				c.FillCircle(8, 8, 6, red)
				c.Image(sprite, rect(16, 0, 16, 16))
				c.Shaded(colorizeEffect(), struct{ Gain [4]float32 }{[4]float32{0, 0, 1, 1}}).FillRect(rect(32, 0, 16, 16), draw.White)
				c.Text("█", 0, 16, draw.TextStyle{Size: 20})
				c.Translated(0, 48).Rotated(0.1).FillRect(rect(-10, 0, 90, 40), draw.White)
			}
		})
		for to, requested := range targets {
			img, samples := read(t, d, to), d.Samples(to)
			for position, c := range map[image.Point]color.RGBA{{8, 8}: gputest.Red, {24, 8}: gputest.Green, {40, 8}: gputest.Blue, {5, 28}: gputest.White} {
				gputest.ExpectPixel(t, img, position.X, position.Y, c, 0)
			}
			isAntialiased := false
			for x := range 64 {
				v := img.RGBAAt(x, 50).R
				isAntialiased = isAntialiased || v != 0 && v != 255
			}
			if isAntialiased != (samples > 1) || samples < min(requested/4*4, 4) || requested > 0 && samples > requested {
				t.Errorf("requested %d samples and got %d; antialiased edge: %v", requested, samples, isAntialiased)
			}
		}
	}
}

func TestResizedTargetsAndWindowsAreCorrectInTheSameFrame(t *testing.T) {
	gputest.UseDisplay(t)
	d := open(t, draw.Options{Title: "resized", Width: 200, Height: 200})
	intermediate := gputest.NewTarget(t, 1, 1, target.Options{})
	for _, size := range []image.Point{{320, 240}, {641, 479}, {100, 100}} {
		gputest.Must(t, d.SetSize(77, 55))
		gputest.Must(t, d.SetSize(size.X, size.Y))
		frame(t, d, func(f *draw.Frame) {
			gputest.Must(t, intermediate.Resize(3, 3))
			f.On(intermediate).Clear(red)
			gputest.Must(t, intermediate.Resize(size.X, size.Y))
			c, b := f.On(intermediate), f.Screen().Bounds()
			c.Clear(draw.White)
			for i, col := range []draw.Color{red, green, blue, draw.Black} {
				drawAtDepth(c, rect(float32(i%2)*(b.W-4), float32(i/2)*(b.H-4), 4, 4), 0.5, col)
			}
			drawAtDepth(f.Screen(), b, 0.5, red)
			f.Screen().Image(intermediate, b)
		})
		gputest.Must(t, d.Wait())
		gputest.WaitForWindowImage(t, "resized", gputest.GenerateImage(size.X, size.Y, func(x, y int) color.RGBA {
			if x >= 4 && x < size.X-4 || y >= 4 && y < size.Y-4 {
				return gputest.White
			}
			return [...]color.RGBA{gputest.Red, gputest.Green, gputest.Blue, gputest.Black}[2*x/size.X+2*y/size.Y*2]
		}))
	}
}

func TestTranslucentDrawingLeavesATargetOpaque(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		d, a := device(t), gputest.NewTarget(t, 4, 4, target.Options{Samples: samples})
		frame(t, d, func(f *draw.Frame) {
			f.On(a).Clear(blue)
			f.On(a).FillRect(rect(0, 0, 4, 4), draw.RGBA(255, 0, 0, 128))
			f.Screen().Clear(draw.White)
			f.Screen().FillRect(rect(32, 0, 32, 64), green)
			f.Screen().Image(a, rect(0, 0, 32, 64))
			f.Screen().Image(a, rect(32, 0, 32, 64))
		})
		for _, from := range []*target.Target{a, d.Screen()} {
			gputest.ExpectImage(t, read(t, d, from), 1, gputest.MakeUniform(color.RGBA{128, 0, 127, 255}))
		}
	})
}

func TestTargetsAreNotFlippedVertically(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		d, bounds := device(t), rect(0, 0, 64, 64)
		methods := map[string]func(c draw.Canvas, from draw.Source){
			"plain": func(c draw.Canvas, from draw.Source) { c.Image(from, bounds) },
			"2D camera": func(c draw.Canvas, from draw.Source) {
				c.Viewed2D(draw.Camera2D{X: 116, Y: 16, Zoom: 2}).Image(from, rect(100, 0, 32, 32))
			},
			"3D camera": func(c draw.Canvas, from draw.Source) {
				drawCubeOver(getPixelSpaceView(c, draw.Material{BaseMap: from}), bounds, draw.White)
			},
			"shader": func(c draw.Canvas, from draw.Source) {
				c.Shaded(extraEffect(), struct{ Extra draw.Source }{from}).FillRect(bounds, draw.White)
			},
		}
		for name, copyTo := range methods {
			t.Run(name, func(t *testing.T) {
				chain := []*target.Target{gputest.NewTarget(t, 64, 64, target.Options{Samples: samples}), gputest.NewTarget(t, 64, 64, target.Options{Samples: samples}), d.Screen()}
				frame(t, d, func(f *draw.Frame) {
					for i, col := range []draw.Color{red, green, blue, draw.White} {
						f.On(chain[0]).FillRect(rect(float32(i%2*32), float32(i/2*32), 32, 32), col)
					}
					copyTo(f.On(chain[1]), chain[0])
					copyTo(f.On(chain[2]), chain[1])
				})
				for _, from := range chain {
					gputest.ExpectImage(t, read(t, d, from), 0, quadrants(64))
				}
			})
		}
	})
}

func TestNoIndexOverflowsAt65536Vertices(t *testing.T) {
	cellColor := func(i int) color.RGBA { return color.RGBA{uint8(i), uint8(i >> 8), 77, 255} }
	cell := func(i int) draw.Rect { return rect(float32(i%200), float32(i/200), 1, 1) }
	var data draw.MeshData
	var path draw.Path
	for i := range 18000 {
		r, first := cell(i), uint32(4*i)
		data.Positions = append(data.Positions, geom.Vec3{r.X, -r.Y, -1}, geom.Vec3{r.X, -r.Y - 1, -1}, geom.Vec3{r.X + 1, -r.Y, -1}, geom.Vec3{r.X + 1, -r.Y - 1, -1})
		c := draw.ColorOf(cellColor(i))
		data.Colors = append(data.Colors, c, c, c, c)
		data.Indices = append(data.Indices, first, first+1, first+2, first+2, first+1, first+3)
		path.Rect(r)
	}
	mesh, err := draw.NewMesh(data)
	gputest.Must(t, err)

	atBothCounts(t, func(t *testing.T, samples int) {
		check := func(name string, count int, expected func(int) color.RGBA, record func(draw.Canvas)) {
			t.Run(name, func(t *testing.T) {
				d := device(t)
				a, b := gputest.NewTarget(t, 200, 101, target.Options{Samples: samples}), gputest.NewTarget(t, 200, 101, target.Options{Samples: 1})
				frame(t, d, func(f *draw.Frame) {
					record(f.On(a))
					f.On(b).Image(a, rect(0, 0, 200, 101))
				})
				gputest.ExpectImage(t, read(t, d, b), 0, func(x, y int) color.RGBA {
					if i := 200*y + x; i < count {
						return expected(i)
					}
					return gputest.Transparent
				})
			})
		}
		for _, count := range []int{16383, 16384, 16385, 20000} {
			check(fmt.Sprint(count, " quads"), count, cellColor, func(c draw.Canvas) {
				for i := range count {
					c.FillRect(cell(i), draw.ColorOf(cellColor(i)))
				}
			})
		}
		check("mesh", 18000, cellColor, func(c draw.Canvas) { getPixelSpaceView(c, draw.Material{}).Mesh(mesh, geom.Identity(), draw.White) })
		check("path", 18000, func(int) color.RGBA { return gputest.Red }, func(c draw.Canvas) { c.FillPath(&path, red) })
	})
}

func TestADrawKeepsItsSourceAsItWasAtTheCall(t *testing.T) {
	colors := []color.RGBA{gputest.Red, gputest.Green, gputest.Blue, {128, 128, 128, 255}}
	type uploader interface {
		draw.Source
		Upload(src image.Image, x, y int) error
		Release()
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		check := func(name string, record func(c draw.Canvas, f *draw.Frame, col color.RGBA, position draw.Rect)) {
			t.Run(name, func(t *testing.T) {
				d, to := device(t), gputest.NewTarget(t, 3, 1, target.Options{Samples: samples})
				frame(t, d, func(f *draw.Frame) {
					for i, col := range colors {
						record(f.On(to), f, col, rect(float32(i), 0, 1, 1))
					}
				})
				gputest.ExpectImage(t, read(t, d, to), 0, func(x, _ int) color.RGBA { return colors[x] })
			})
		}
		source := gputest.NewTarget(t, 2, 1, target.Options{Samples: samples})
		check("render", func(c draw.Canvas, f *draw.Frame, col color.RGBA, position draw.Rect) {
			f.On(source).FillRect(rect(0, 0, 2, 1), draw.ColorOf(col))
			c.Image(source, position)
		})
		check("material", func(c draw.Canvas, f *draw.Frame, col color.RGBA, position draw.Rect) {
			f.On(source).Clear(draw.ColorOf(col))
			drawCubeOver(getPixelSpaceView(c, draw.Material{BaseMap: source}), position, draw.White)
		})
		var uniforms struct{ Gain [4]float32 }
		check("uniform", func(c draw.Canvas, _ *draw.Frame, col color.RGBA, position draw.Rect) {
			uniforms.Gain = [4]float32{float32(col.R) / 255, float32(col.G) / 255, float32(col.B) / 255, 1}
			c.Shaded(colorizeEffect(), &uniforms).FillRect(position, draw.White)
		})

		for name, source := range map[string]uploader{
			"target": source, "small image": newImage(t, image.NewRGBA(image.Rect(0, 0, 2, 1))), "large image": newImage(t, image.NewRGBA(image.Rect(0, 0, 600, 1))),
		} {
			width, _ := source.Size()
			pixels := image.NewRGBA(image.Rect(0, 0, width, 1))
			check(name, func(c draw.Canvas, _ *draw.Frame, col color.RGBA, position draw.Rect) {
				for x := range width {
					pixels.SetRGBA(x, 0, col)
				}
				gputest.Must(t, source.Upload(pixels, 0, 0))
				c.Image(source, position)
			})
			half := render(t, 4, 1, samples, func(c draw.Canvas) {
				c.Filtered(draw.Nearest).Image(source, rect(0, 0, 2, 1))
				gputest.Must(t, source.Upload(gputest.GenerateImage(width/2, 1, gputest.MakeUniform(gputest.Red)), width/2, 0))
				c.Filtered(draw.Nearest).Image(source, rect(2, 0, 2, 1))
				source.Release()
			})
			gputest.ExpectImage(t, half, 0, func(x, _ int) color.RGBA { return colors[[...]int{3, 3, 3, 0}[x]] })
		}
	})
}

func TestDrawingATargetOntoItselfReadsASnapshot(t *testing.T) {
	stripes := []color.RGBA{gputest.Red, gputest.Green, gputest.Blue, gputest.White}
	shifted := rect(4, 0, 16, 4)
	methods := map[string]func(c draw.Canvas, self *target.Target){
		"entire": func(c draw.Canvas, self *target.Target) { c.Image(self, shifted) },
		"part": func(c draw.Canvas, self *target.Target) {
			c.Image(draw.Part{Of: self, Rect: rect(0, 0, 12, 4)}, rect(4, 0, 12, 4))
		},
		"shader": func(c draw.Canvas, self *target.Target) {
			c.Shaded(extraEffect(), struct{ Extra *target.Target }{self}).FillRect(shifted, draw.White)
		},
		"material": func(c draw.Canvas, self *target.Target) {
			drawCubeOver(getPixelSpaceView(c, draw.Material{BaseMap: self}), shifted, draw.White)
		},
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		for name, shift := range methods {
			t.Run(name, func(t *testing.T) {
				d, self := device(t), gputest.NewTarget(t, 16, 4, target.Options{Samples: samples})
				frame(t, d, func(f *draw.Frame) {
					for i, c := range stripes {
						f.On(self).FillRect(rect(float32(4*i), 0, 4, 4), draw.ColorOf(c))
					}
					shift(f.On(self), self)
				})
				gputest.ExpectImage(t, read(t, d, self), 0, func(x, _ int) color.RGBA { return stripes[max(x/4-1, 0)] })
				frame(t, d, func(f *draw.Frame) {
					shift(f.On(self), self)
					f.On(self).FillRect(rect(0, 0, 4, 4), draw.ColorOf(stripes[0]))
				})
				gputest.ExpectImage(t, read(t, d, self), 0, func(x, _ int) color.RGBA { return stripes[max(x/4-2, 0)] })
			})
		}
	})
}
