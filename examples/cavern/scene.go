package main

import (
	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

// The view's size in the art's pixels.
const viewWidth, viewHeight = 320, 180

var (
	sheet = ex.GenerateImage((int(spriteRock)+rockKinds)*tile, tile, getSheetPixel)
	glow  = ex.GenerateImage(glowSize, glowSize, getGlowPixel)
)

func (s sprite) part(flip bool) draw.Part {
	return draw.Part{Of: sheet, Rect: getCellRect(int(s), 0), FlipX: flip}
}

// drawScene draws the world as it is a fraction alpha of the way through its last step.
func drawScene(view draw.Canvas, w *world, alpha float32) {
	now := func(b body) point { return b.previous.lerp(b.point, alpha) }
	eye := now(w.camera)
	eye.x = max(viewWidth/2, min(eye.x, levelWidth-viewWidth/2))
	eye.y = max(viewHeight/2, min(eye.y, levelHeight-viewHeight/2))

	drawBackdrop(view, eye)
	c := view.Viewed2D(draw.Camera2D{X: eye.x, Y: eye.y, Snap: true})
	visible := c.Visible().Inset(-2 * tile) // lava glows from just outside
	for column, row := range iterateCells(visible) {
		drawCell(c, column, row, w.time)
	}

	lights := c.Blended(draw.BlendAdd)
	drawGlow := func(p point, radius float32, color draw.Color) {
		lights.Tinted(color).Image(glow, p.offset(0, radius-tile/2).box(2*radius, 2*radius))
	}
	for column, row := range iterateCells(visible) {
		if getCell(column, row) == lava && getCell(column, row-1) != lava {
			r := getCellRect(column, row)
			drawGlow(point{r.X + tile/2, r.Y + tile/2}, 34, orange.Faded(0.3))
		}
	}
	for _, p := range w.torches {
		drawGlow(p, 44+2*sin(11*w.time+p.x), orange.Faded(0.55))
	}
	for _, p := range w.gems {
		drawGlow(p, 18, blue.Faded(0.7))
	}
	drawGlow(w.exit, 60, gold.Faded(0.7))
	drawGlow(now(w.hero), 36, gold.Faded(0.25))
	for _, p := range w.particles {
		lights.FillRect(now(p.body).box(1.5, 1.5), p.color.Faded(min(1, 2*p.life)))
	}

	c.Image(spriteExit.part(false), w.exit.box(2*tile, 2*tile))
	for _, p := range w.torches {
		c.Image(spriteTorch.part(sin(17*w.time+p.x) > 0), p.box(tile, tile))
	}
	for _, p := range w.gems {
		c.Image(spriteGem.part(false), p.offset(0, 1.5*sin(3*w.time+p.x)).box(tile, tile))
	}
	for _, s := range w.slimes {
		squash := sin(7*w.time + s.y)
		c.Image(spriteSlime.part(s.vx < 0), now(s).box(tile+squash, tile-squash))
	}
	pose := spriteHero
	if w.hero.vy != 0 || w.hero.vx != 0 && sin(25*w.time) > 0 {
		pose = spriteStride
	}
	if blink := w.invulnerableTimer > 0 && sin(40*w.invulnerableTimer) > 0; !blink && !w.isOver() {
		c.Image(pose.part(w.facing < 0), now(w.hero).box(tile, tile))
	}
}

// drawBackdrop draws two parallax planes of pillars, which scroll slower than the cave.
func drawBackdrop(view draw.Canvas, eye point) {
	const strip = 4
	view.FillRect(view.Bounds(), draw.RGB(30, 42, 76))
	for depthIndex, color := range []draw.Color{draw.RGB(24, 32, 62), draw.RGB(19, 22, 46)} {
		parallax := 0.25 * float32(depthIndex+1)
		c := view.Translated(-eye.x*parallax, (levelHeight/2-eye.y)*parallax)
		first := int(eye.x * parallax / strip)
		for i := first; i <= first+viewWidth/strip; i++ {
			x, phase := float32(i*strip), float32(i+40*depthIndex)
			spike := 1 - max(sin(phase/4), -sin(phase/4))
			gap := 58 - spike*spike*(44+26*sin(phase/7)) + 5*hashNoise(i, depthIndex) + 12*float32(depthIndex)
			c.FillRect(draw.Rect{X: x, Y: -gap - viewHeight/2, W: strip, H: viewHeight}, color)
			c.FillRect(draw.Rect{X: x, Y: viewHeight/2 + 0.8*gap, W: strip, H: viewHeight}, color)
		}
	}
}

func drawCell(c draw.Canvas, column, row int, time float32) {
	r, chance := getCellRect(column, row), hashNoise(column, row)
	above, below := getCell(column, row-1), getCell(column, row+1)
	switch kind := getCell(column, row); {
	case kind == rock:
		c.Tinted(getRockTint(column, row)).Image((spriteRock + sprite(chance*rockKinds)).part(false), r)
		if above != rock && above != lava {
			c.Image(spriteMoss.part(chance < 0.5), r)
		}
	case kind == lava:
		c.Image(spriteLava.part(sin(4*time) > 0), r)
		for x := r.X; above != lava && x < r.X+tile; x += 2 {
			swell := 1 + sin(x/4+3*time)
			c.FillRect(draw.Rect{X: x, Y: r.Y - swell, W: 2, H: 1 + swell}, gold)
		}
	case kind == ' ' && above == rock && chance < 0.55:
		c.Image(spriteStalactite.part(chance < 0.25), r)
	case kind == ' ' && below == rock && chance < 0.22:
		c.Image(spriteMushroom.part(chance < 0.1), r)
	}
}

// getRockTint darkens rock the further it is from the open cave.
func getRockTint(column, row int) draw.Color {
	open := 0
	for x, y := range iterateCells(draw.Rect{X: float32(column-2) * tile, Y: float32(row-2) * tile, W: 5 * tile, H: 5 * tile}) {
		if getCell(x, y) != rock {
			open++
		}
	}
	return draw.RGB(70, 70, 100).Lerp(draw.White, min(1, float32(open)/11))
}
