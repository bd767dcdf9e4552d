package proptest

import (
	"image"
	"image/color"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

var withoutMarked = variant{drawMarked: func(*run, draw.Canvas, func(draw.Canvas)) {}}

// insertMarked inserts marked statements at random positions, inside groups too.
func (g *generator) insertMarked(statements []statement, generate func() statement) (result []statement) {
	for _, s := range statements {
		if g.isOneIn(4) {
			result = append(result, mark(generate()))
		}
		s.children = g.insertMarked(s.children, generate)
		result = append(result, s)
	}
	return result
}

func mark(s statement) statement {
	s.marked = true
	return s
}

// generateWrappedProgram marks a block of source-over and additive draws in each frame.
//
// A group has its own depth and samples. The block is therefore the entire frame, unless
// the program has neither. An 8-bit target clamps added light after each draw, and a
// group would clamp it later, so only an HDR subject has additive draws.
func generateWrappedProgram(seed uint64, excluded feature) program {
	subject := newGenerator(seed, 0).generateSubject()
	excluded |= featureIsolatedBlends | featureSelfSampling
	if seed%3 == 1 {
		subject = target.Options{Format: target.RGBA16F}
	}
	if subject.Format != target.RGBA16F {
		excluded |= featureAdditive
	}
	if subject.Samples == 1 {
		excluded |= feature3D
	}
	g := newGenerator(seed, excluded)
	p := g.generateProgram(subject)
	for i, frame := range p.frames {
		start, end := 0, len(frame)
		if subject.Samples == 1 {
			start = g.IntN(len(frame))
			end = start + 1 + g.IntN(len(frame)-start)
		}
		block := statement{children: frame[start:end]}
		clip := []call{newCall("Clipped", draw.Rect{X: float32(g.IntN(2) * g.IntN(12)), Y: float32(g.IntN(2) * g.IntN(12)), W: 40, H: 48})}
		p.frames[i] = slices.Concat(frame[:start], []statement{{calls: clip, children: []statement{mark(block)}}}, frame[end:])
	}
	return p
}

func TestAPlainGroupChangesNoPixel(t *testing.T) {
	grouped := variant{drawMarked: func(_ *run, c draw.Canvas, drawOn func(draw.Canvas)) { c.Group(draw.GroupStyle{}, drawOn) }}
	law{tolerance: 3, maxOutliers: edgeOutliers, generate: func(seed uint64) (program, variant, variant) {
		return generateWrappedProgram(seed, 0), variant{}, grouped
	}}.check(t)
}

func TestDrawingThroughATargetChangesNoPixel(t *testing.T) {
	law{tolerance: 3, generate: func(seed uint64) (program, variant, variant) {
		p := generateWrappedProgram(seed+1000, featureBackdrop) // a target hides the backdrop
		return p, variant{}, variant{drawMarked: func(r *run, c draw.Canvas, drawOn func(draw.Canvas)) {
			intermediate := r.frame.Scratch(subjectSize, subjectSize, p.subject)
			drawOn(r.frame.On(intermediate).Clipped(c.Visible()))
			c.Image(intermediate, c.Bounds())
		}}
	}}.check(t)
}

func TestALetterboxChangesNoPixel(t *testing.T) {
	law{tolerance: 3, maxOutliers: edgeOutliers, generate: func(seed uint64) (program, variant, variant) {
		// The screen as a source includes the bars, and gl_FragCoord counts them.
		g := newGenerator(seed+2000, featureSelfSampling|featureAbsolutePosition)
		window := choose(g, image.Pt(75, subjectSize), image.Pt(subjectSize, 66))
		return g.generateProgram(target.Options{}), variant{windowSize: image.Pt(subjectSize, subjectSize)}, variant{windowSize: window}
	}}.check(t)
}

func TestThePolicyChangesNoPixel(t *testing.T) {
	law{tolerance: 1, generate: func(seed uint64) (program, variant, variant) {
		g := newGenerator(seed+3000, 0)
		policy := [...]msaa.Policy{msaa.PerSwitch, msaa.StoreAll, msaa.PerSwitch, msaa.SeparateResolve}[seed%4]
		return g.generateProgram(g.generateSubject()), variant{}, variant{policy: policy}
	}}.check(t)
}

// Reading a target submits the 3D draws that it shows, and later draws can then be neither
// sorted behind them nor shadow them. So with 3D, a screenshot ends the frame.
func TestAScreenshotChangesNoPixel(t *testing.T) {
	law{tolerance: 1, generate: func(seed uint64) (program, variant, variant) {
		g := newGenerator(seed+4000, feature3D*feature(seed%2))
		p := g.generateProgram(g.generateSubject())
		for i, frame := range p.frames {
			frame = g.insertMarked(frame, func() statement {
				if g.allows(feature3D) {
					return newReadStatement(unrelatedTarget)
				}
				return newReadStatement(targetID(g.IntN(int(targetCount))))
			})
			p.frames[i] = append(frame, mark(newReadStatement(subjectTarget)))
		}
		return p, withoutMarked, variant{}
	}}.check(t)
}

func TestAnUnrelatedDrawChangesNoPixel(t *testing.T) {
	law{tolerance: 1, generate: func(seed uint64) (program, variant, variant) {
		g := newGenerator(seed+5000, feature3D*feature(seed%2))
		p := g.generateProgram(g.generateSubject())
		generateUnrelated := func() statement {
			// Sampling a target would end its run of 3D draws, as a screenshot does.
			other := newGenerator(g.Uint64(), featureTargetSampling)
			s := choose(g, other.generateDraw2D(), other.generateDraw3D())
			s.target = unrelatedTarget
			return s
		}
		// This transparent triangle makes the subject's pass multisampled.
		triangle := statement{calls: []call{
			newCall("Tinted", draw.RGBA(255, 255, 255, 0)),
			newCall("Triangles", nil, []draw.Vertex{{}, {X: 9}, {Y: 9}}, nil),
		}}
		for i, frame := range p.frames {
			p.frames[i] = append(g.insertMarked(frame, generateUnrelated), mark(triangle))
		}
		return p, withoutMarked, variant{}
	}}.check(t)
}

func TestMovingASceneWithItsCameraChangesNoPixel(t *testing.T) {
	law{tolerance: 3, maxOutliers: edgeOutliers, generate: func(seed uint64) (program, variant, variant) {
		g := newGenerator(seed+6000, featureAbsolutePosition)
		// With these offsets, float32 still holds every generated position exactly.
		moved := variant{worldOffset: geom.Vec3{16384, -8192, 4096}, worldOffset2D: [2]float32{1000000, -500000}}
		return g.generateProgram(g.generateSubject()), variant{}, moved
	}}.check(t)
}

func TestAnAdditiveDrawNeverDarkensAPixel(t *testing.T) {
	getDarkening := func(actual, expected color.RGBA) int {
		return max(int(expected.R)-int(actual.R), int(expected.G)-int(actual.G), int(expected.B)-int(actual.B))
	}
	law{tolerance: 1, getError: getDarkening, generate: func(seed uint64) (program, variant, variant) {
		// Without the isolated blends the subject stays opaque, so Read's colours are comparable.
		g := newGenerator(seed+7000, featureIsolatedBlends)
		p := g.generateProgram(g.generateSubject())
		g.excluded |= featureAdditive | featureTargetSampling // no other Blended call, and no split of a 3D run
		for i := range p.frames {
			s := choose(g, g.generateDraw2D(), g.generateDraw3D())
			if s.calls[len(s.calls)-1].method == "Sky" {
				continue // a skybox ignores the blend
			}
			s.calls = append([]call{newCall("Blended", draw.BlendAdd)}, s.calls...)
			if g.isOneIn(2) {
				style := choose(g, draw.GroupStyle{}, draw.GroupStyle{Blur: 2}, draw.GroupStyle{Bloom: 1, BloomBlur: 4, BloomThreshold: float32(g.IntN(2))})
				s = statement{calls: []call{newCall("Tinted", g.generateColor()), newCall("Group", style)}, children: []statement{mark(s)}}
			}
			p.frames[i] = append(p.frames[i], mark(s))
		}
		return p, withoutMarked, variant{}
	}}.check(t)
}

func TestADrawThatChangesNothingChangesNothingInFog(t *testing.T) {
	identities := [][]call{
		{newCall("Blended", draw.BlendAdd), newCall("Tinted", draw.Black)},
		{newCall("Blended", draw.BlendScreen), newCall("Tinted", draw.Black)},
		{newCall("Blended", draw.BlendSubtract), newCall("Tinted", draw.Black)},
		{newCall("Blended", draw.BlendLighten), newCall("Tinted", draw.Black)},
		{newCall("Blended", draw.BlendMultiply)},
		{newCall("Blended", draw.BlendDarken)},
		{newCall("Tinted", draw.RGBA(255, 255, 255, 0))},
	}
	law{tolerance: 1, generate: func(seed uint64) (program, variant, variant) {
		g := newGenerator(seed+8000, featureIsolatedBlends)
		p := g.generateProgram(choose(g, target.Options{}, target.Options{Format: target.RGBA8SRGB, Samples: 1}))
		for i := range p.frames {
			fog := newCall("WithLook", draw.Look{Fog: g.generateOpaqueColor(), FogDensity: 0.1})
			state := slices.Concat(g.scenes[0][:2], []call{fog, newCall("WithMaterial", draw.Material{Unlit: true})}, choose(g, identities...))
			center := newWorldPoint(g.generateVector(-1, 1))
			last := choose(g, newCall("Sphere", center, 1.5, draw.White), newCall("Line3D", center, geom.Vec3{}, 3, draw.White))
			p.frames[i] = append(p.frames[i], mark(statement{calls: append(state, last)}))
		}
		return p, withoutMarked, variant{}
	}}.check(t)
}

func TestAnAlmostOpaqueDrawIsAlmostTheOpaqueOne(t *testing.T) {
	faded := variant{drawMarked: func(_ *run, c draw.Canvas, drawOn func(draw.Canvas)) { drawOn(c.Tinted(draw.RGBA(255, 255, 255, 254))) }}
	law{tolerance: 4, maxOutliers: edgeOutliers, generate: func(seed uint64) (program, variant, variant) {
		g := newGenerator(seed+9000, featureIsolatedBlends|featureTranslucent3D)
		p := g.generateProgram(choose(g, target.Options{}, target.Options{Samples: 1}))
		for _, frame := range p.frames {
			for i := range frame {
				frame[i].marked = g.isOneIn(3)
			}
		}
		return p, variant{}, faded
	}}.check(t)
}

func TestAWatchedShaderDrawsAsALoadedOne(t *testing.T) {
	if _, err := exec.LookPath("glslangValidator"); err != nil {
		t.Skip(err)
	}
	loadSharedResources(t)
	watched := maps.Clone(shared.shaders)
	for _, name := range []string{"effect_holes", "mesh_probe"} { // one of each kind; both discard
		s, err := shaders.Watch(filepath.Join(shaderDir, name+".glsl"))
		gputest.Must(t, err)
		defer s.Release()
		watched[name] = s
	}
	law{generate: func(seed uint64) (program, variant, variant) {
		g := newGenerator(seed+10000, 0)
		p := g.generateProgram(target.Options{})
		for _, frame := range p.frames {
			for i, s := range frame {
				if s.action == nil && g.isOneIn(2) {
					frame[i].calls = append([]call{g.generateEffect(), g.generateMeshShader()}, s.calls...)
				}
			}
		}
		return p, variant{}, variant{shaders: watched}
	}}.check(t)
}
