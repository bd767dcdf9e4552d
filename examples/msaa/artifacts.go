package main

import (
	"image/color"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

// An artifact is a small scene with one kind of aliasing, and the looks that show it and fix it.
type artifact struct {
	name          string
	scene         func(c draw.Canvas, t float32)
	without, with draw.Look
	// isAutomatic is set if MSAA enables the fix, so that only a single-sample target shows the artifact.
	isAutomatic bool
}

var artifacts = []artifact{
	{"Cut-outs: automatic with MSAA", drawFence, draw.Look{Tone: draw.ToneCompressed}, draw.Look{Tone: draw.ToneCompressed}, true},
	{"Very bright edges: ToneCompressed", drawNeon, draw.Look{}, draw.Look{Tone: draw.ToneCompressed}, false},
	{"Sparkle: automatic with MSAA", drawBeads, draw.Look{}, draw.Look{}, true},
}

var (
	artifactCamera = geom.Camera{Eye: geom.Vec3{0, 0, 5}, Height: 2}
	towardsEye     = geom.Vec3{0, 0, 1}
)

var fence = draw.Material{Alpha: draw.AlphaMask, BaseMap: ex.GenerateImage(64, 64, func(x, y int) color.Color {
	if x%8 < 3 || y%16 < 2 {
		return color.White
	}
	return color.Transparent
})}

func drawFence(c draw.Canvas, t float32) {
	c = c.Lit(draw.Light{Direction: geom.Vec3{0, 0, -1}, Intensity: 2}).WithMaterial(fence)
	c.Transformed(geom.Rotate(0.2+t/20, towardsEye)).Cube(geom.Vec3{}, geom.Vec3{3, 3, 1}, ex.Gold)
}

func drawNeon(c draw.Canvas, t float32) {
	c = c.WithMaterial(draw.Material{Emissive: draw.White, Glow: 40})
	for i := range 3 {
		c.Transformed(geom.Rotate(0.15+float32(i)+t/20, towardsEye)).Cube(geom.Vec3{}, geom.Vec3{3, 0.17, 0.1}, draw.Black)
	}
}

func drawBeads(c draw.Canvas, t float32) {
	c = c.Lit(draw.Light{Direction: geom.Vec3{1, -1, -2}, Intensity: 0.15}, draw.Light{Kind: draw.Ambient, Intensity: 0.03})
	c = c.WithMaterial(draw.Material{Metallic: 1, Roughness: 0.15}).Transformed(geom.Rotate(0.2+t/20, towardsEye))
	for i := range 36 {
		c.Sphere(geom.Vec3{0.47 * (float32(i%6) - 2.5), 0.47 * (float32(i/6) - 2.5), 0}, 0.21, draw.White)
	}
}
