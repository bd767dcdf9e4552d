package proptest

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
)

func (g *generator) generateVector(low, high float32) geom.Vec3 {
	return geom.Vec3{g.generateNumber(low, high), g.generateNumber(low, high), g.generateNumber(low, high)}
}

// newWorldPoint returns a position that the run's worldOffset moves.
func newWorldPoint(p geom.Vec3) argument {
	return newArgument(formatLiteral(p), func(r *run) geom.Vec3 { return p.Add(r.worldOffset) })
}

func newWorldTranslation(p geom.Vec3) argument {
	return newArgument(fmt.Sprintf("geom.Translate(%v, %v, %v)", p[0], p[1], p[2]), func(r *run) geom.Mat4 {
		moved := p.Add(r.worldOffset)
		return geom.Translate(moved[0], moved[1], moved[2])
	})
}

// generateScene returns the calls that set a camera, lights and a look, in that order.
func (g *generator) generateScene() []call {
	camera := geom.Camera{Eye: geom.Vec3{g.generateNumber(-3, 3), g.generateNumber(2, 5), 6}, Height: choose[float32](g, 0, 0, 0, 6)}
	view := newCall("Viewed", newArgument(formatLiteral(camera), func(r *run) geom.Camera {
		moved := camera
		moved.Eye, moved.Target = r.worldOffset.Add(camera.Eye), r.worldOffset
		return moved
	}))
	if g.isOneIn(6) {
		view = newCall("Projected", newArgument("geom.Translate(0, -1, -7)", func(r *run) geom.Mat4 {
			return geom.Translate(-r.worldOffset[0], -1-r.worldOffset[1], -7-r.worldOffset[2])
		}), newArgument("geom.Perspective(0.8, 1, 0.5, 50)", func(*run) geom.Mat4 { return geom.Perspective(0.8, 1, 0.5, 50) }))
	}

	lights := []draw.Light{
		{Direction: geom.Vec3{g.generateNumber(-1, 1), -1, g.generateNumber(-1, 0)}, Shadows: !g.isOneIn(3), ShadowSize: 128, Cascades: choose(g, 0, 0, 0, 2)},
		{Kind: draw.Ambient, Intensity: 0.25},
	}
	if g.isOneIn(3) {
		position := geom.Vec3{g.generateNumber(-2, 2), 4, g.generateNumber(-2, 2)}
		lights = append(lights, draw.Light{Kind: choose(g, draw.Point, draw.Spot), Position: position, Direction: geom.Vec3{0, -1, 0}, Intensity: 6, Shadows: g.isOneIn(2), ShadowSize: 64})
	}
	hasEnvironment := g.isOneIn(6)
	lit := newCall("Lit")
	for _, light := range lights {
		text, withEnvironment := formatLiteral(light), hasEnvironment && light.Kind == draw.Ambient
		if withEnvironment {
			text += " with environment"
		}
		lit.arguments = append(lit.arguments, newArgument(text, func(r *run) draw.Light {
			moved := light
			moved.Position = r.worldOffset.Add(light.Position)
			if withEnvironment {
				moved.Environment = shared.environment
			}
			return moved
		}))
	}

	look := draw.Look{Tone: choose(g, draw.ToneClip, draw.ToneNeutral, draw.ToneFilmic), Exposure: choose[float32](g, 0, 0, -1)}
	if g.isOneIn(2) {
		look.Fog, look.FogDensity = g.generateOpaqueColor(), 0.1
	}
	return []call{view, lit, newCall("WithLook", look)}
}

func (g *generator) generateMaterial() call {
	m := draw.Material{Roughness: choose[float32](g, 0, 0.6), DoubleSided: g.isOneIn(4), Unlit: g.isOneIn(5), NoShadow: g.isOneIn(8)}
	if g.isOneIn(4) {
		m.Emissive, m.Glow = g.generateOpaqueColor(), choose[float32](g, 0.5, 4)
	}
	if g.isOneIn(2) {
		return newCall("WithMaterial", m)
	}
	m.Alpha = choose(g, draw.AlphaOpaque, draw.AlphaMask)
	if g.allows(featureTranslucent3D) && g.isOneIn(3) {
		m.Alpha = draw.AlphaBlend
	}
	texture := g.generateTexture()
	return newCall("WithMaterial", newArgument(formatLiteral(m)+" with BaseMap "+texture.text, func(r *run) draw.Material {
		textured := m
		textured.BaseMap = texture.evaluate(r)
		return textured
	}))
}

func (g *generator) generateMeshShader() call {
	const showShaded, showNormal, discardByPosition = 0, 2, 4
	type liftUniforms struct {
		Heights draw.Source
		Reach   float32
	}
	switch roll := g.IntN(4); {
	case roll == 0 && g.allows(featureAbsolutePosition):
		return newCall("Shaded", newShaderArgument("mesh_probe"), probeUniforms{discardByPosition})
	case roll == 1:
		return newCall("Shaded", newShaderArgument("mesh_probe"), probeUniforms{choose[int32](g, showShaded, showNormal)})
	}
	return newCall("Shaded", newShaderArgument("mesh_lift"), newArgument("{images[0], 0.5}", func(r *run) liftUniforms { return liftUniforms{r.images[0], 0.5} }))
}

func (g *generator) generateDraw3D() statement {
	calls := slices.Clone(choose(g, g.scenes[0], g.scenes[0], g.scenes[0], g.scenes[1]))
	if g.isOneIn(6) {
		calls = append(g.generateClips(), calls...)
	}
	color := g.generateOpaqueColor()
	if g.allows(featureTranslucent3D) {
		color, calls = g.generateColor(), append(calls, g.generateBlend()...)
		if g.isOneIn(8) {
			return statement{calls: slices.Concat(calls, g.generateWorldSpace2D())}
		}
	}
	if g.isOneIn(2) {
		calls = append(calls, g.generateMaterial())
	}
	if g.isOneIn(8) {
		calls = append(calls, g.generateMeshShader())
	}
	return statement{calls: slices.Concat(calls, g.generatePrimitive3D(color))}
}

// generateWorldSpace2D returns the calls of a billboard, or of a 2D draw on a plane.
func (g *generator) generateWorldSpace2D() []call {
	center := newWorldPoint(g.generateVector(-2, 2))
	if g.isOneIn(2) {
		return []call{newCall("Billboard", g.generateSource().toArgument(), center, [2]float32{2, 2})}
	}
	return []call{newCall("OnPlane", center, geom.Vec3{0.125, 0, 0.03125}, geom.Vec3{0, -0.125, 0}), g.generateShape()}
}

// generatePrimitive3D returns the calls of a mesh or of lines. An irregular offset keeps the faces
// of different draws from being coplanar, where rounding would decide the depth test.
func (g *generator) generatePrimitive3D(color draw.Color) []call {
	p := g.generateVector(-1.5, 1.5).Add(geom.Vec3{float32(g.IntN(16)) / 128, float32(g.IntN(16)) / 128, float32(g.IntN(16)) / 128})
	from, to, transform := newWorldPoint(p), newWorldPoint(p.Add(g.generateVector(0.5, 1.5))), newWorldTranslation(p)
	radius := g.generateNumber(0.25, 1)
	cube := newCall("Cube", from, g.generateVector(0.5, 2), color)
	floor := newCall("Plane", newWorldPoint(geom.Vec3{0, p[1]/4 - 1.5, 0}), [2]float32{7, 7}, color)
	model := newArgument("model", func(*run) *draw.Model { return shared.model })
	return choose(g,
		[]call{cube}, []call{cube}, []call{floor}, []call{floor},
		[]call{newCall("Sphere", from, radius, color)},
		[]call{newCall("Cylinder", from, to, radius, color)},
		[]call{newCall("Cone", from, to, radius, color)},
		[]call{newCall("Capsule", from, to, radius, color)},
		[]call{newCall("Mesh", newArgument("mesh", func(r *run) *draw.Mesh { return r.mesh }), transform, color)},
		[]call{newCall("Posed", 0, g.generateNumber(0, 1)), newCall("Model", model, transform)},
		[]call{newCall("ModelWith", model, transform, draw.ModelOptions{Colors: map[int]draw.Color{0: color}})},
		[]call{newCall("Line3D", from, to, 2, color)},
		[]call{newCall("Wireframe", 1.5), cube},
		[]call{newCall("Transformed", transform), newCall("Grid", 2, 1, color)},
		[]call{newCall("Lit", newArgument("ambient with environment", func(*run) draw.Light {
			return draw.Light{Kind: draw.Ambient, Environment: shared.environment}
		})), newCall("Sky", 0.5)},
	)
}
