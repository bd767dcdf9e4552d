package main

import (
	"embed"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

//go:generate go run github.com/onepass/onepass/shaders/gen lens.glsl
//go:embed lens.shader
var files embed.FS

type lensUniforms struct {
	Scene        *target.Target
	Center       [2]float32
	Ripple, Grey float32
}

// renderer draws the scene offscreen, shows it through the lens, and adds the overlay.
type renderer struct {
	art   *art
	lens  *shaders.Shader
	scene target.Options
}

func newRenderer(samples int) renderer {
	scene := target.Options{Name: "scene", Format: target.RGBA16F, Samples: samples}
	return renderer{newArt(), ex.Must(shaders.Load(files, "lens.shader")), scene}
}

func (r renderer) draw(f *draw.Frame, g *game) {
	// The screen's target is in pixels, so this follows both size and scale.
	pixelWidth, pixelHeight := f.Device().Screen().Size()
	scene := f.Scratch(pixelWidth, pixelHeight, r.scene)
	w, camera := g.interpolateWorld(), g.orbit.Camera()
	r.art.drawScene(f.On(scene).Viewed(camera), &w)

	c := f.Screen()
	look := lensUniforms{Scene: scene, Ripple: 1, Grey: clamp(1-(w.time-w.lastFallTime), 0, 1)}
	if x, y, inFront := c.Viewed(camera).Project(course[w.checkpoint].orb()); inFront {
		look.Center, look.Ripple = [2]float32{x / c.Bounds().W, y / c.Bounds().H}, clamp((w.time-w.lastPickupTime)/0.7, 0, 1)
	}
	if g.state == paused || w.lost() {
		look.Grey = 1
	}
	c.Blended(draw.BlendReplace).Shaded(r.lens, look).FillRect(c.Bounds(), draw.White)
	drawOverlay(c, camera, g.state, &w)
}
