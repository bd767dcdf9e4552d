package main

import (
	"fmt"

	"github.com/onepass/onepass/draw"
)

// The minimap has one view pixel for each tile, and is rendered at minimapScale times that resolution.
const minimapScale = 3

var mapRect = draw.Rect{X: viewWidth - 5 - levelWidth/tile, Y: 5, W: levelWidth / tile, H: levelHeight / tile}

// drawMinimap fills a target with the whole level. MSAA smooths the slanting
// edges of its markers.
func drawMinimap(c draw.Canvas, w *world) {
	c.Clear(nearBlack)
	c = c.Scaled(c.Bounds().W/levelWidth, c.Bounds().H/levelHeight)
	for column, row := range iterateCells(draw.Rect{W: levelWidth, H: levelHeight}) {
		switch r := getCellRect(column, row); getCell(column, row) {
		case lava:
			c.FillRect(r, orange)
		case rock:
		default:
			c.FillRect(r, stone)
		}
	}
	diamond := func(p point, size float32, color draw.Color) {
		c.Translated(p.x, p.y-tile/2).Rotated(0.785).FillRect(draw.Rect{X: -size / 2, Y: -size / 2, W: size, H: size}, color)
	}
	for _, p := range w.gems {
		diamond(p, 12, cyan)
	}
	for _, s := range w.slimes {
		diamond(s.point, 12, green)
	}
	diamond(w.exit, 24, gold)
	diamond(w.hero.point, 26, pale)
	diamond(w.hero.point, 16, red)
}

func drawHUD(c draw.Canvas, w *world, minimap draw.Source) {
	c.Filtered(draw.Linear).Image(minimap, mapRect)
	c.StrokeRoundedRect(mapRect, 1, draw.Stroke{}, dust)
	c.FillRoundedRect(draw.Rect{X: 5, Y: 5, W: 116, H: 16}, 4, nearBlack.Faded(0.8))
	for i := range fullHearts {
		heart := c
		if i >= w.hearts {
			heart = c.Tinted(stone)
		}
		heart.Image(spriteHeart.part(false), draw.Rect{X: 8 + 11*float32(i), Y: 7, W: tile, H: tile})
	}
	c.Image(spriteGem.part(false), draw.Rect{X: 46, Y: 8, W: tile, H: tile})
	c.Text(fmt.Sprintf("%d/%d", w.collected, w.collected+len(w.gems)), 59, 8, draw.TextStyle{Size: 9, Color: pale})
	c.Text(fmt.Sprintf("%d:%02d", int(w.time)/60, int(w.time)%60), 116, 8, draw.TextStyle{Size: 9, Color: gold, Align: draw.AlignRight})
}
