package selfcheck

import (
	"image"
	"image/color"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/target"
)

// Each method in this file issues one call to the GPU, and applies the same call to the reference.

func (s *scenario) clear(l layer, mustBeOpaque bool) {
	colors := [2]rgba{normalizeColor(s.pickColor()), normalizeColor(s.pickColor())}
	if !mustBeOpaque && s.random.IntN(3) == 0 {
		colors = [2]rgba{}
	}
	s.frame.Raw().Clear(l.gpu, colors[:l.owner.outputCount()]...)
	l.cpu.clear(colors)
}

func (s *scenario) fillRect(l layer) {
	area := s.pickArea(l)
	c := s.pickColor()
	if s.random.IntN(3) == 0 {
		c = color.RGBA{c.R / 2, c.G / 2, c.B / 2, 128}
	}
	s.frame.On(l.gpu).FillRect(convertToPixels(area), draw.ColorOf(c))
	l.cpu.forEachSample(area, func(to *sample, _ image.Point) { to.colors[0] = blendSourceOver(normalizeColor(c), to.colors[0]) })
}

// drawCube draws a 3D box, of which only the front face is visible.
func (s *scenario) drawCube(l layer) {
	area := s.pickArea(l)
	c := s.pickColor()
	depth := s.pickDepth()
	dimension := float32(l.cpu.dimension)
	front := convertToPixels(area)
	canvas := s.frame.On(l.gpu).Projected(geom.Identity(), geom.Orthographic(0, dimension, -dimension, 0, 0, 1))
	center := geom.Vec3{front.X + front.W/2, -front.Y - front.H/2, -depth - 1}
	canvas.WithMaterial(draw.Material{Unlit: true}).Cube(center, geom.Vec3{front.W, front.H, 2}, draw.ColorOf(c))
	l.cpu.forEachSample(area, func(to *sample, _ image.Point) {
		if depth < to.depth {
			to.depth = depth
			to.colors[0] = normalizeColor(c)
		}
	})
}

// drawImage draws a random target unscaled, which may be the destination itself.
func (s *scenario) drawImage(l layer) {
	source := s.pickLayer()
	if source.owner.outputCount() == 0 {
		source = l
	}
	dimension := source.cpu.dimension
	origin := image.Pt(2*(s.random.IntN(9)-4), s.random.IntN(9)-4)
	area := source.cpu.bounds().Add(origin)
	s.frame.On(l.gpu).Image(source.gpu, convertToPixels(area))
	pixels := source.cpu.resolve(0)
	l.cpu.forEachSample(area, func(to *sample, at image.Point) {
		from := at.Sub(origin)
		to.colors[0] = blendSourceOver(pixels[from.Y*dimension+from.X/2], to.colors[0])
	})
}

type rectangleUniforms struct {
	Corners [4]float32
	Depth   float32
	Colors  [2]rgba
}

// drawRaw draws with rectangle.glsl, with random depth and stencil tests.
func (s *scenario) drawRaw(l layer) {
	area := s.pickArea(l)
	toClip := func(halves int) float32 { return float32(halves)/float32(l.cpu.dimension) - 1 }
	uniforms := rectangleUniforms{
		Corners: [4]float32{toClip(area.Min.X), -toClip(2 * area.Min.Y), toClip(area.Max.X), -toClip(2 * area.Max.Y)},
		Depth:   s.pickDepth(),
		Colors:  [2]rgba{normalizeColor(s.pickColor()), normalizeColor(s.pickColor())},
	}
	usesDepth := l.owner.outputCount() == 0 || s.random.IntN(2) == 0
	usesStencil := !l.owner.opts.SampleDepth && s.random.IntN(2) == 0
	stencilReference := uint8(s.random.IntN(2))
	state := target.State{Primitive: target.TriangleStrip, Blend: target.BlendReplace}
	if usesDepth {
		state.DepthTest = target.Less
		state.DepthWrite = true
	}
	if usesStencil {
		state.Stencil = target.Stencil{Reference: stencilReference, Front: target.StencilFace{Test: target.Equal, Pass: target.StencilIncrement}}
	}
	s.frame.Raw().Draw(l.gpu, target.Draw{Shader: s.rectangle, Uniforms: uniforms, Count: 4, State: state})
	l.cpu.forEachSample(area, func(to *sample, _ image.Point) {
		if usesStencil && to.stencil != stencilReference || usesDepth && uniforms.Depth >= to.depth {
			return
		}
		to.colors = uniforms.Colors
		if usesDepth {
			to.depth = uniforms.Depth
		}
		if usesStencil {
			to.stencil++
		}
	})
}

func (s *scenario) upload(l layer) error {
	x := s.random.IntN(4)
	y := s.random.IntN(4)
	size := 1 + s.random.IntN(4)
	img := image.NewRGBA(image.Rect(0, 0, size, size))
	for i := range size * size {
		img.SetRGBA(i%size, i/size, s.pickColor())
	}
	l.cpu.forEachSample(image.Rect(2*x, y, 2*(x+size), y+size), func(to *sample, at image.Point) {
		to.colors[0] = normalizeColor(img.RGBAAt(at.X/2-x, at.Y-y))
	})
	return l.gpu.Upload(img, x, y)
}
