//go:build !js

package main

import (
	"embed"
	"errors"
	"fmt"
	"image"
	"image/color"
	"strconv"
	"testing/fstest"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

//go:generate go run ../../shaders/gen gain.glsl

//go:embed gain.shader
var shaderFiles embed.FS

// The screen is a 3x3 grid of cells, and each asset fills one with its colour.
const (
	cellSize   = 24
	screenSize = 3 * cellSize
)

var cellNames = [...]string{"target", "image", "mipmapped image", "glyph", "mesh", "model", "shader", "scratch target", "group"}

func cellRect(index int) draw.Rect {
	return draw.Rect{X: float32(index % 3 * cellSize), Y: float32(index / 3 * cellSize), W: cellSize, H: cellSize}
}

var unitGain = struct{ Gain [4]float32 }{[4]float32{1, 1, 1, 1}}

// frontCamera is orthographic, and shows y from -1 to 1.
var frontCamera = geom.Camera{Eye: [3]float32{0, 0, 5}, Height: 2}

// assets contains one resource of each kind. Their sizes and colour depend on
// index, so that pools cannot reuse them and stale pixels are detected.
type assets struct {
	index  int
	target *target.Target
	image  *draw.Image
	font   *draw.Font
	mesh   *draw.Mesh
	model  *draw.Model
	shader *shaders.Shader // may be nil, since compiling one is slow
}

// color is never black, and differs between consecutive indices.
func (a *assets) color() color.NRGBA {
	bits := uint8(a.index%7 + 1)
	return color.NRGBA{bits & 1 * 255, bits >> 1 & 1 * 255, bits >> 2 * 255, 255}
}

func (a *assets) pixels() *image.NRGBA {
	img, c := image.NewNRGBA(image.Rect(0, 0, 8+a.index%53, 8+a.index%31)), a.color()
	for i := 0; i < len(img.Pix); i += 4 {
		copy(img.Pix[i:], []byte{c.R, c.G, c.B, c.A})
	}
	return img
}

func (a *assets) triangles() (data draw.MeshData) {
	for range 1 + a.index%5 {
		c := draw.ColorOf(a.color())
		data.Positions = append(data.Positions, [3]float32{-1, -1, 0}, [3]float32{1, -1, 0}, [3]float32{0, 1, 0})
		data.Colors = append(data.Colors, c, c, c)
	}
	return data
}

func loadAssets(index int, withShader bool) (*assets, error) {
	a := &assets{index: index}
	c := a.color()
	files := fstest.MapFS{
		"mono.ttf":     {Data: gomono.TTF},
		"triangle.obj": {Data: []byte("mtllib triangle.mtl\nusemtl glow\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n")},
		"triangle.mtl": {Data: fmt.Appendf(nil, "newmtl glow\nKd 0 0 0\nKe %d %d %d\n", c.R/255, c.G/255, c.B/255)},
	}
	var errs [6]error
	a.target, errs[0] = target.New(8+index%37, 8+index%29, target.Options{Samples: 1 + index/2%2*3})
	a.image, errs[1] = draw.NewImage(a.pixels())
	a.font, errs[2] = draw.LoadFont(files, "mono.ttf", 0)
	a.mesh, errs[3] = draw.NewMesh(a.triangles())
	a.model, errs[4] = draw.LoadModel(files, "triangle.obj")
	if withShader {
		a.shader, errs[5] = shaders.Load(shaderFiles, "gain.shader")
	}
	return a, errors.Join(errs[:]...)
}

// upload sends the same contents again.
func (a *assets) upload() error {
	return errors.Join(a.image.Upload(a.pixels(), 0, 0), a.mesh.Upload(a.triangles()), a.target.Upload(a.pixels().SubImage(image.Rect(0, 0, 8, 8)), 0, 0))
}

func (a *assets) release() {
	a.target.Release()
	a.image.Release()
	a.mesh.Release()
	a.model.Release()
	if a.shader != nil {
		a.shader.Release()
	}
}

func (a *assets) draw(f *draw.Frame) {
	c, col := f.Screen(), draw.ColorOf(a.color())
	offscreen := f.On(a.target)
	offscreen.FillRect(offscreen.Bounds(), col)
	c.Image(a.target, cellRect(0))
	c.Image(a.image, cellRect(1))
	c.Filtered(draw.Mipmapped).Image(a.image, cellRect(2))
	a.drawRichText(c.Region(cellRect(3)))
	c.Region(cellRect(3)).Text("█"+strconv.Itoa(a.index), 0, 0, draw.TextStyle{Font: a.font, Size: 32 + float32(a.index%16)/4, Color: col})
	c.Region(cellRect(4)).Viewed(frontCamera).WithMaterial(draw.Material{Unlit: true}).Mesh(a.mesh, geom.Identity(), draw.White)
	c.Region(cellRect(5)).Viewed(frontCamera).Lit(draw.Light{Kind: draw.Ambient, Color: draw.Black}).Model(a.model, geom.Identity())
	scratch := f.Scratch(8+a.index%41, 8, target.Options{Name: strconv.Itoa(a.index)})
	f.On(scratch).Clear(col)
	c.Image(scratch, cellRect(7))
	c.Clipped(cellRect(8)).Group(draw.GroupStyle{Blur: 1}, func(g draw.Canvas) { g.FillRect(cellRect(8).Inset(float32(a.index%6)), col) })
	if a.shader != nil {
		c = c.Shaded(a.shader, &unitGain)
	}
	c.Image(a.image, cellRect(6))
}

// drawRichText adds a new entry to the span, outline and shadow caches for each index.
func (a *assets) drawRichText(c draw.Canvas) {
	style := draw.TextStyle{Font: a.font, Size: 8, Outline: 1 + float32(a.index%3), ShadowBlur: 1, Width: cellSize, MaxLines: 1}
	c.Spans(0, 0, style, draw.Span{Text: strconv.Itoa(a.index)}, draw.Span{Text: " and more", Size: 6})
}

// verify reads back the current frame, in which a must have been drawn last.
func (a *assets) verify(d *draw.Device) error {
	screen, err := d.Read(d.Screen())
	if err != nil {
		return err
	}
	for i, name := range cellNames {
		r := cellRect(i)
		err = errors.Join(err, checkPixel(screen, int(r.X)+cellSize/2, int(r.Y)+cellSize/2, a.color(), name))
	}
	return err
}

// drawAndVerify draws a frame and checks its pixels.
func (a *assets) drawAndVerify(d *draw.Device) error {
	return runFrame(d, func(f *draw.Frame) error {
		a.draw(f)
		return a.verify(d)
	})
}

func checkPixel(img *image.RGBA, x, y int, expected color.Color, what string) error {
	if got := img.RGBAAt(x, y); got != color.RGBAModel.Convert(expected) {
		return fmt.Errorf("the %s is %v at %d,%d, expected %v", what, got, x, y, color.RGBAModel.Convert(expected))
	}
	return nil
}

func runFrame(d *draw.Device, record func(*draw.Frame) error) error {
	f, err := d.Begin()
	if err != nil {
		return err
	}
	return errors.Join(record(f), f.End())
}
