package main

import "github.com/onepass/onepass/target"

type state uint8

const (
	title state = iota // the autopilot plays behind it
	playing
	paused
	won
	lost
)

// game is the world and the menus around it. It needs no device.
type game struct {
	state    state
	world    *world
	clock    target.FixedStep
	demo     bool // the autopilot has the controls
	jump     bool // pressed, and waiting for a step
	selected int  // in the state's menu
}

func (g *game) setState(s state) { g.state, g.selected, g.jump = s, 0, false }

// update takes one frame's controls and time. It returns the menu item that
// was chosen, if any, since the caller handles those that affect the window.
func (g *game) update(c controls, delta float32) item {
	var chosen item
	switch {
	case g.state == playing && (c.pause || c.lostFocus):
		g.setState(paused)
	case g.state == paused && (c.pause || c.back):
		g.setState(playing)
	case g.state == playing:
		g.jump = g.jump || c.jump
	default:
		chosen = g.updateMenu(c)
	}
	switch chosen {
	case itemPlay, itemRestart:
		g.world, g.demo = newWorld(), false
		g.setState(playing)
	case itemResume:
		g.setState(playing)
	}
	if g.state != paused {
		for range g.clock.Advance(delta) {
			g.step(heroInput{run: c.run, jump: g.jump, jumpHeld: c.jumpHeld})
			g.jump = false
		}
	}
	return chosen
}

func (g *game) step(m heroInput) {
	automatic := g.demo || g.state == title
	if automatic {
		m = g.world.getAutopilotInput()
	}
	g.world.step(m, g.clock.Step())
	switch {
	case g.world.isOver() && automatic:
		g.world = newWorld()
	case g.state == playing && g.world.escaped:
		g.setState(won)
	case g.state == playing && g.world.hearts == 0:
		g.setState(lost)
	}
}
