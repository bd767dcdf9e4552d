package proptest

import (
	"fmt"
	"image"
	"math/rand/v2"
	"slices"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

// feature is a set of API features that a law may have to leave out, because its
// documented meaning contradicts the law.
type feature uint

const (
	feature3D feature = 1 << iota
	// featureAdditive is BlendAdd and bloom, which saturate an 8-bit target.
	featureAdditive
	// featureIsolatedBlends is the blends and translucent clears that act on a group's
	// own contents, and not on what is behind the group.
	featureIsolatedBlends
	featureBackdrop
	// featureTargetSampling draws targets, and not only images.
	featureTargetSampling
	// featureSelfSampling draws the subject on itself.
	featureSelfSampling
	// featureAbsolutePosition is shaders that show gl_FragCoord or a world position.
	featureAbsolutePosition
	// featureTranslucent3D is 3D draws that are sorted by depth.
	featureTranslucent3D
)

// generator produces random statements. Coordinates are multiples of 1/8, so that adding
// a world offset to them is exact.
type generator struct {
	*rand.Rand
	excluded feature
	// scenes are the calls that set up a camera, lights and a look. Sharing them lets
	// draws be instanced, sorted and shadowed together.
	scenes [2][]call
}

func newGenerator(seed uint64, excluded feature) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 22)), excluded: excluded}
	for i := range g.scenes {
		g.scenes[i] = g.generateScene()
	}
	return g
}

func (g *generator) allows(f feature) bool { return g.excluded&f == 0 }

func (g *generator) isOneIn(n int) bool { return g.IntN(n) == 0 }

func choose[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

func (g *generator) generateNumber(low, high float32) float32 {
	return low + float32(g.IntN(int((high-low)*8)+1))/8
}

func (g *generator) generateOpaqueColor() draw.Color {
	return draw.RGB(uint8(g.IntN(256)), uint8(g.IntN(256)), uint8(g.IntN(256)))
}

func (g *generator) generateColor() draw.Color {
	return g.generateOpaqueColor().Faded(choose[float32](g, 1, 1, 0.75, 0.375))
}

// generateSubject favours the default options, since each combination needs its own pipelines.
func (g *generator) generateSubject() target.Options {
	if !g.isOneIn(3) {
		return target.Options{}
	}
	return choose(g, target.Options{Samples: 1}, target.Options{Format: target.RGBA16F}, target.Options{Format: target.RGBA8SRGB, Samples: 1})
}

func (g *generator) generateProgram(subject target.Options) program {
	p := program{subject: subject, background: g.generateOpaqueColor()}
	for i := range 3 {
		if i > 0 && g.isOneIn(3) {
			p.frames = append(p.frames, slices.Clone(p.frames[i-1])) // its passes may be skipped
		} else {
			p.frames = append(p.frames, g.generateStatements(3+g.IntN(10), 0))
		}
	}
	return p
}

func (g *generator) generateStatements(count, depth int) (statements []statement) {
	is3D := g.allows(feature3D) && g.isOneIn(2)
	for range count {
		if g.allows(feature3D) && g.isOneIn(5) {
			is3D = !is3D
		}
		var s statement
		switch roll := g.IntN(20); {
		case roll == 0:
			s = g.generateUpload()
		case roll == 1:
			s = g.generateClear()
		case roll == 2 && g.allows(featureBackdrop):
			s.calls = append(g.generateClips(), newCall("BlurBehind", g.generateRect(-8, 36), g.IntN(6), g.generateNumber(1, 9)))
		case roll <= 4 && depth < 2:
			s = g.generateGroup(depth)
		case is3D:
			s = g.generateDraw3D()
		default:
			s = g.generateDraw2D()
		}
		if depth == 0 && s.action == nil && g.isOneIn(6) {
			s.target = choose(g, firstSourceTarget, secondSourceTarget)
		}
		statements = append(statements, s)
	}
	return statements
}

func (g *generator) generateClear() statement {
	color := g.generateOpaqueColor()
	if g.allows(featureIsolatedBlends) {
		color = g.generateColor()
	}
	return statement{calls: []call{newCall("Clipped", g.generateRect(-4, 30)), newCall("Clear", color)}}
}

func (g *generator) generateGroup(depth int) statement {
	var style draw.GroupStyle
	if g.isOneIn(3) {
		style.Blur = g.generateNumber(0.5, 9)
	}
	if g.isOneIn(3) && g.allows(featureAdditive) {
		style.Bloom, style.BloomBlur, style.BloomThreshold = 0.5, g.generateNumber(2, 8), choose[float32](g, 0, 0.5, 1)
	}
	style.Margin = choose[float32](g, 0, 0, 3)
	calls := slices.Concat(g.generateClips(), g.generatePaint(), []call{newCall("Group", style)})
	return statement{calls: calls, children: g.generateStatements(1+g.IntN(4), depth+1)}
}

func (g *generator) generateUpload() statement {
	color, x, y := g.generateOpaqueColor(), g.IntN(5), g.IntN(5)
	pixels := image.NewRGBA(image.Rect(0, 0, 3, 3))
	for i := range 9 {
		pixels.Set(i%3, i/3, color)
	}
	arguments := fmt.Sprintf("Upload(3x3 of %s, %d, %d)", formatLiteral(color), x, y)
	index, id, height := g.IntN(len(imagePixels)), choose(g, firstSourceTarget, secondSourceTarget), g.generateNumber(0, 2)
	return statement{action: choose(g,
		&action{fmt.Sprintf("images[%d].%s", index, arguments), func(r *run) { gputest.Must(r.t, r.images[index].Upload(pixels, x, y)) }},
		&action{targetNames[id] + "." + arguments, func(r *run) { gputest.Must(r.t, r.targets[id].Upload(pixels, x, y)) }},
		&action{fmt.Sprintf("mesh.Upload(makeSquareMesh(%v))", height), func(r *run) { gputest.Must(r.t, r.mesh.Upload(makeSquareMesh(height))) }},
	)}
}

func newReadStatement(id targetID) statement {
	return statement{action: &action{"device.Read(" + targetNames[id] + ")", func(r *run) { r.read(id) }}}
}

// source is an image or a target, as an argument or a field of one.
type source struct {
	text     string
	evaluate func(*run) draw.Source
}

func (s source) toArgument() argument { return newArgument(s.text, s.evaluate) }

func newImageSource(index int) source {
	return source{fmt.Sprintf("images[%d]", index), func(r *run) draw.Source { return r.images[index] }}
}

func (g *generator) generateTexture() source {
	id := choose(g, firstSourceTarget, secondSourceTarget)
	if g.allows(featureSelfSampling) && g.isOneIn(4) {
		id = subjectTarget
	}
	if g.isOneIn(3) && g.allows(featureTargetSampling) {
		return source{targetNames[id], func(r *run) draw.Source { return r.targets[id] }}
	}
	return newImageSource(g.IntN(len(imagePixels)))
}

// generateSource returns a texture, or a Part that may extend past one.
func (g *generator) generateSource() source {
	texture := g.generateTexture()
	if !g.isOneIn(3) {
		return texture
	}
	rect := draw.Rect{X: float32(g.IntN(4)), Y: float32(g.IntN(4)), W: float32(2 + g.IntN(20)), H: float32(2 + g.IntN(8))}
	flipX := g.isOneIn(3)
	text := fmt.Sprintf("draw.Part{Of:%s, Rect:%s, FlipX:%v}", texture.text, formatLiteral(rect), flipX)
	return source{text, func(r *run) draw.Source { return draw.Part{Of: texture.evaluate(r), Rect: rect, FlipX: flipX} }}
}

func newShaderArgument(name string) argument {
	return newArgument(name, func(r *run) *shaders.Shader { return r.shaders[name] })
}

// generateBlend returns no call, or one that sets a blend.
func (g *generator) generateBlend() []call {
	switch roll := g.IntN(12); {
	case roll < 2 && g.allows(featureAdditive):
		return []call{newCall("Blended", newArgument("draw.BlendAdd", func(*run) draw.Blend { return draw.BlendAdd }))}
	case roll == 2 && g.allows(featureIsolatedBlends):
		return []call{newCall("Blended", draw.BlendMultiply+draw.Blend(g.IntN(int(draw.BlendDarken-draw.BlendMultiply)+1)))}
	case roll == 3 && g.allows(featureIsolatedBlends) && g.isOneIn(4):
		average := target.Equation{Source: target.DestinationAlpha, Destination: target.SourceAlpha}
		return []call{newCall("WithCustomBlend", target.BlendState{Color: average, Alpha: average})}
	}
	return nil
}
