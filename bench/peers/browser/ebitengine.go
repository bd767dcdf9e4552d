//go:build js

package main

import (
	"fmt"
	"syscall/js"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/onepass/onepass/bench/peers/internal/scene"
)

// game has onepass draw a frame in each Update, and Ebitengine in each Draw.
type game struct {
	scene   *scene.Scene
	canvas  js.Value
	sprite  *ebiten.Image
	options ebiten.DrawImageOptions
	onepass *onepass
	frames  int

	drawMS []float64 // for each frame
	pixels []byte
}

func newGame(s *scene.Scene, onepass *onepass, frames int) *game {
	// Ebitengine's canvas is the page's first, and takes the body's size.
	document := js.Global().Get("document")
	document.Get("body").Set("style", fmt.Sprintf("margin: 0; width: %dpx; height: %dpx", scene.Width, scene.Height))
	canvas := document.Call("querySelector", "canvas")
	return &game{scene: s, canvas: canvas, sprite: ebiten.NewImageFromImage(s.Images[0]), onepass: onepass, frames: frames}
}

func (g *game) Layout(int, int) (width, height int) { return scene.Width, scene.Height }

func (g *game) Update() error {
	if g.pixels != nil {
		return ebiten.Termination
	}
	g.waitForGPU()
	return g.onepass.timeFrame()
}

func (g *game) Draw(screen *ebiten.Image) {
	start := time.Now()
	screen.Fill(&g.scene.Background)
	for _, it := range g.scene.Items {
		g.options.GeoM.Reset()
		g.options.GeoM.Translate(float64(it.X), float64(it.Y))
		screen.DrawImage(g.sprite, &g.options)
	}
	g.drawMS = append(g.drawMS, toMilliseconds(time.Since(start)))
	if len(g.drawMS) == g.frames {
		js.Global().Call("queueMicrotask", js.FuncOf(g.captureImage))
	}
}

// captureImage runs once Ebitengine has sent its frame, and before the browser
// clears the canvas. ReadPixels would make Chromium warn of a stall.
func (g *game) captureImage(js.Value, []js.Value) any {
	copied := js.Global().Get("OffscreenCanvas").New(scene.Width, scene.Height).Call("getContext", "2d")
	copied.Call("drawImage", g.canvas, 0, 0)
	g.pixels = make([]byte, 4*scene.Width*scene.Height)
	js.CopyBytesToGo(g.pixels, copied.Call("getImageData", 0, 0, scene.Width, scene.Height).Get("data"))
	return nil
}

// waitForGPU waits for Ebitengine's last frame, so that a software driver does
// not compete with the next frame for the CPU.
func (g *game) waitForGPU() {
	gl := g.canvas.Call("getContext", "webgl2")
	fence := gl.Call("fenceSync", gl.Get("SYNC_GPU_COMMANDS_COMPLETE"), 0)
	gl.Call("flush")
	for gl.Call("getSyncParameter", fence, gl.Get("SYNC_STATUS")).Equal(gl.Get("UNSIGNALED")) {
		time.Sleep(5 * time.Millisecond)
	}
	gl.Call("deleteSync", fence)
}
