package main

import (
	"fmt"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

const replayPrompt = "Enter to play again  ·  Q to quit"

var panelColor = ex.Night.Faded(0.75)

// The overlay is laid out for this size, and scales with the window.
const width, height = 800, 450

func drawOverlay(c draw.Canvas, camera geom.Camera, s state, w *world) {
	b := c.Bounds()
	zoom := min(b.W/width, b.H/height)
	c = c.Scaled(zoom, zoom).Region(draw.Rect{W: b.W / zoom, H: b.H / zoom}).Viewed(camera)
	if s != title {
		drawHUD(c, w)
	}
	switch {
	case s == title:
		drawCard(c, "MARBLE", ex.Orange, "Gather every orb before time runs out", "Enter to play  ·  Q to quit")
		drawHelp(c)
	case s == paused:
		drawCard(c, "Paused", ex.Violet, "Escape to go on", "R to restart  ·  Q to quit")
		drawHelp(c)
	case w.won():
		drawCard(c, "You win!", ex.Mint, fmt.Sprintf("Every orb, with %.1f seconds to spare", w.timeLeft), replayPrompt)
	case w.lost():
		drawCard(c, "Out of time", ex.Coral, fmt.Sprintf("Each fall costs %d seconds", fallPenalty), replayPrompt)
	default:
		drawMarker(c, w)
	}
}

func drawHUD(c draw.Canvas, w *world) {
	c.FillRoundedRect(draw.Rect{X: 16, Y: 16, W: 170, H: 36}, 18, panelColor)
	x := float32(36)
	for i, p := range course {
		if p.hasOrb {
			c.StrokeCircle(x, 34, 8, draw.Stroke{Width: 1.5}, ex.Mist)
			if w.taken[i] {
				c.FillCircle(x, 34, 9, orbColor)
			}
			x += 26
		}
	}

	c = c.Translated(c.Bounds().W-186, 16)
	bar := ex.Mint
	if w.timeLeft < 10 {
		bar = ex.Coral
	}
	c.FillRoundedRect(draw.Rect{W: 170, H: 36}, 18, panelColor)
	c.FillRoundedRect(draw.Rect{X: 16, Y: 14, W: 90, H: 8}, 4, ex.Slate)
	c.FillRoundedRect(draw.Rect{X: 16, Y: 14, W: 90 * w.timeLeft / timeLimit, H: 8}, 4, bar)
	c.Text(fmt.Sprintf("%.1f", w.timeLeft), 156, 7, draw.TextStyle{Size: 20, Align: draw.AlignRight})
	if age := w.time - w.lastFallTime; age < 1.5 {
		c = c.Translated(110, 42+12*age).Tinted(draw.White.Faded(min(3-2*age, 1)))
		c.FillRoundedRect(draw.Rect{W: 60, H: 28}, 14, ex.Coral)
		c.Text(fmt.Sprintf("-%d s", fallPenalty), 30, 3, draw.TextStyle{Size: 20, Align: draw.AlignCenter})
	}
}

// drawMarker labels the next orb, or the edge of the screen that it lies beyond.
func drawMarker(c draw.Canvas, w *world) {
	next, _ := w.nextOrb()
	b, orb := c.Bounds(), course[next].orb()
	x, y, inFront := c.Project(orb.Add(up.Mul(0.6)))
	if !inFront {
		x, y = b.W/2, b.H
	}
	c = c.Translated(clamp(x, 36, b.W-36), clamp(y, 92, b.H-12))
	c.FillPolygon([][2]float32{{-6, -9}, {6, -9}, {0, 0}}, ex.Gold)
	c.FillRoundedRect(draw.Rect{X: -24, Y: -28, W: 48, H: 20}, 10, ex.Gold)
	c.Text(fmt.Sprintf("%.0f m", orb.Sub(w.position).Len()), 0, -26, draw.TextStyle{Size: 14, Color: ex.Night, Align: draw.AlignCenter})
}

func drawCard(c draw.Canvas, heading string, col draw.Color, message, keys string) {
	c = c.Translated(c.Bounds().W/2, c.Bounds().H/2-165)
	c.FillRoundedRect(draw.Rect{X: -190, W: 380, H: 144}, 20, panelColor)
	c.Text(heading, 0, 14, draw.TextStyle{Size: 54, Color: col, Align: draw.AlignCenter})
	c.Text(message, 0, 82, draw.TextStyle{Size: 18, Align: draw.AlignCenter})
	ex.DrawCaption(c, keys, 0, 112)
}

func drawHelp(c draw.Canvas) {
	c = c.Translated(c.Bounds().W/2, c.Bounds().H-44)
	c.FillRoundedRect(draw.Rect{X: -240, W: 480, H: 28}, 14, panelColor)
	ex.DrawCaption(c, "WASD to roll  ·  Space to jump  ·  Mouse to look  ·  Escape to pause", 0, 6)
}
