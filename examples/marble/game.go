package main

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/target"
)

type state int

const (
	title state = iota // the autopilot plays behind it
	playing
	paused
	finished
)

// game is the menus, the camera and the clock around a world.
type game struct {
	state           state
	demo            bool // the autopilot plays, even after the title
	world, previous world
	orbit           geom.Orbit
	clock           target.FixedStep
	jumpBufferTimer float32 // how much longer a press waits for the marble to land
}

func (g *game) start(s state) {
	w := newWorld()
	*g = game{state: s, demo: g.demo, world: w, previous: w}
	g.orbit = geom.Orbit{Target: w.position.Add(up), Pitch: -0.42, Distance: 8.5}
}

func (g *game) update(in inputState, dt float32) {
	switch {
	case g.state == playing && in.pause:
		g.state = paused
	case g.state == paused && (in.pause || in.confirm):
		g.state = playing
	case in.restart, in.confirm && g.state != playing:
		g.start(playing)
	case g.state == title && g.world.isOver():
		g.start(title)
	case g.state == playing && g.world.isOver():
		g.state = finished
	case g.state != paused:
		g.advance(in, dt)
	}
}

func (g *game) advance(in inputState, dt float32) {
	automatic := g.demo || g.state == title
	if automatic || g.state == finished {
		g.orbit.Turn(0.12*dt, 0)
	} else {
		g.orbit.Turn(in.yaw, in.pitch)
		g.orbit.Pitch = clamp(g.orbit.Pitch, -1.3, -0.1)
	}
	// A frame may have no step, so a press has to outlast its frame.
	if in.jump {
		g.jumpBufferTimer = 0.12
	}
	for range g.clock.Advance(dt) {
		steer := control{push: geom.Rotate(-g.orbit.Yaw, up).Direction(in.move), jump: g.jumpBufferTimer > 0}
		if automatic {
			steer = getAutopilotControl(&g.world)
		}
		g.previous, g.jumpBufferTimer = g.world, g.jumpBufferTimer-g.clock.Step()
		g.world.step(steer, g.clock.Step())
	}
	focus := g.interpolateWorld().position.Add(up)
	focus[1] = max(focus[1], 0) // watch a fall from above
	g.orbit.Target = focus.Lerp(g.orbit.Target, 1/(1+6*dt))
}

// interpolateWorld returns the world between its last two steps, so that motion is smooth
// at any frame rate.
func (g *game) interpolateWorld() world {
	w, alpha := g.world, g.clock.Alpha()
	if w.lastFallTime == g.previous.lastFallTime {
		w.position = g.previous.position.Lerp(w.position, alpha)
		w.time = g.previous.time + (w.time-g.previous.time)*alpha
	}
	return w
}
