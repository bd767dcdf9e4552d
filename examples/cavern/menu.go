package main

import (
	"fmt"

	"github.com/onepass/onepass/draw"
)

type item string

const (
	itemPlay       item = "Play"
	itemResume     item = "Resume"
	itemRestart    item = "Restart"
	itemFullscreen item = "Fullscreen"
	itemQuit       item = "Quit"
)

var menus = map[state]struct {
	heading string
	items   []item
}{
	title:  {"CAVERN", []item{itemPlay, itemFullscreen, itemQuit}},
	paused: {"Paused", []item{itemResume, itemRestart, itemFullscreen, itemQuit}},
	won:    {"Daylight!", []item{itemRestart, itemQuit}},
	lost:   {"Lost in the dark", []item{itemRestart, itemQuit}},
}

func getItemRect(index int) draw.Rect {
	return draw.Rect{X: viewWidth/2 - 42, Y: 82 + 18*float32(index), W: 84, H: 15}
}

// updateMenu moves the selection, and returns the item that is chosen or "".
func (g *game) updateMenu(c controls) item {
	items := menus[g.state].items
	if c.down {
		g.selected = (g.selected + 1) % len(items)
	}
	if c.up {
		g.selected = (g.selected + len(items) - 1) % len(items)
	}
	for i := range items {
		if (c.pointerMoved || c.clicked) && getItemRect(i).Contains(c.pointer.x, c.pointer.y) {
			g.selected, c.confirm = i, c.confirm || c.clicked
		}
	}
	if c.confirm {
		return items[g.selected]
	}
	return ""
}

func (g *game) drawMenu(c draw.Canvas, fullscreenKey string) {
	drawCentered := func(s string, y, size float32, color draw.Color) {
		c.Text(s, viewWidth/2, y, draw.TextStyle{Size: size, Color: color, Align: draw.AlignCenter})
	}
	m, w := menus[g.state], g.world
	c.FillRect(c.Bounds(), nearBlack.Faded(0.6))
	c.Text(m.heading, viewWidth/2, 28, draw.TextStyle{Size: 28, Color: gold, Align: draw.AlignCenter, Shadow: [2]float32{0, 1.5}, ShadowColor: nearBlack})
	subtitle := "Arrows run  ·  Space jumps  ·  Esc pauses  ·  " + fullscreenKey + " fills the screen"
	if w.isOver() {
		subtitle = fmt.Sprintf("%d of %d gems in %.1f seconds", w.collected, w.collected+len(w.gems), w.time)
	}
	drawCentered(subtitle, 65, 7, pale)
	for i, label := range m.items {
		r, fill, text := getItemRect(i), stone, pale
		if i == g.selected {
			fill, text = amber, nearBlack
		}
		c.FillRoundedRect(r, 4, fill)
		drawCentered(string(label), r.Y+2.5, 8.5, text)
	}
}
