package main

import (
	"math"
	"slices"
	"testing"
)

const frame = float32(1) / 60

func newStartedGame() *game {
	g := &game{world: newWorld()}
	g.update(controls{confirm: true}, 0)
	return g
}

// repeatInput gives the game the same controls for a number of frames.
func repeatInput(g *game, c controls, frames int) {
	for range frames {
		g.update(c, frame)
	}
}

func TestAutopilotWinsTheGame(t *testing.T) {
	g := newStartedGame()
	for n := 0; g.state == playing && n < 60*30; n++ {
		g.update(controls{heroInput: g.world.getAutopilotInput()}, frame)
	}
	if w := g.world; g.state != won || w.hearts != fullHearts || w.collected < 8 {
		t.Fatalf("state %d at %v with %d hearts and %d gems; expected a win, unhurt, with 8 or more", g.state, w.hero.point, w.hearts, w.collected)
	}
}

func TestTitleRestartsItsAutopilot(t *testing.T) {
	g := &game{world: newWorld()}
	first := g.world
	repeatInput(g, controls{}, 60*30)
	if g.state != title || !first.escaped || g.world == first {
		t.Errorf("state %d, escaped %v, began again %v", g.state, first.escaped, g.world != first)
	}
}

// The search tries each move for a tenth of a second, from everywhere it gets to.
func TestEveryGemCanBeReached(t *testing.T) {
	start := newWorld()
	left, visible := start.gems, map[[3]int]bool{}
	for queue := []world{*start}; len(queue) > 0 && len(left) > 0; queue = queue[1:] {
		for choice := range 6 {
			w := queue[0]
			for range 6 {
				w.moveHero(heroInput{run: float32(choice%3 - 1), jump: choice >= 3, jumpHeld: true}, frame)
			}
			key := [3]int{int(w.hero.x / 4), int(w.hero.y / 4), int(w.hero.vy / 50)}
			if !visible[key] && !overlapsCell(w.hero.hitbox(), lava) {
				visible[key], queue = true, append(queue, w)
				left = slices.DeleteFunc(left, func(p point) bool { return w.hero.hitbox().Overlaps(p.box(tile, tile)) })
			}
		}
	}
	if len(left) > 0 {
		t.Errorf("out of reach: %v", left)
	}
}

func TestLavaTakesHeartsUntilTheGameIsLost(t *testing.T) {
	g := newStartedGame()
	for expected := fullHearts - 1; expected >= 0; expected-- {
		g.world.hero = newBodyAt(point{14.5 * tile, 17 * tile}) // on the brink of the first pit
		g.world.checkpoint = point{12.5 * tile, 17 * tile}
		for n := 0; g.world.hearts > expected && n < 120; n++ {
			repeatInput(g, controls{heroInput: heroInput{run: 1}}, 1)
		}
		if w := g.world; w.hearts != expected || (g.state == lost) != (expected == 0) || expected > 0 && w.hero.point != w.checkpoint {
			t.Fatalf("state %d with %d hearts at %v, expected %d hearts", g.state, w.hearts, w.hero.point, expected)
		}
	}
	g.update(controls{confirm: true}, 0)
	if g.state != playing || g.world.hearts != fullHearts {
		t.Errorf("a restart gives state %d and %d hearts", g.state, g.world.hearts)
	}
}

func TestSlimesHurtFromTheSideAndDieFromAbove(t *testing.T) {
	for _, c := range []struct {
		dx, dy         float32
		hearts, slimes int
	}{{-12, 0, 2, 3}, {-3, -16, 3, 2}} {
		g := newStartedGame()
		w := g.world
		w.hero = newBodyAt(w.slimes[0].offset(c.dx, c.dy))
		repeatInput(g, controls{}, 30)
		if w.hearts != c.hearts || len(w.slimes) != c.slimes {
			t.Errorf("%+v: got %d hearts and %d slimes", c, w.hearts, len(w.slimes))
		}
	}
}

func TestPausingStopsTime(t *testing.T) {
	for _, pause := range []controls{{pause: true}, {lostFocus: true}} {
		g := newStartedGame()
		repeatInput(g, controls{heroInput: heroInput{jump: true, jumpHeld: true}}, 10)
		w := g.world
		hero, slime, time := w.hero, w.slimes[0], w.time
		repeatInput(g, pause, 1)
		repeatInput(g, controls{heroInput: heroInput{run: 1}}, 100)
		if g.state != paused || w.hero != hero || w.slimes[0] != slime || w.time != time {
			t.Errorf("after %+v, state %d and the time went from %v to %v", pause, g.state, time, w.time)
		}
		repeatInput(g, controls{confirm: true}, 1)
		if math.Abs(float64(w.time-time-frame)) > 1e-5 {
			t.Errorf("resuming took the time from %v to %v, expected one step", time, w.time)
		}
	}
}

func TestFrameRateChangesNothing(t *testing.T) {
	// After 0.2 s a jump has risen 228×0.2 − 620×0.2²/2 = 33.2, less half a step of the lost speed: 1.03.
	for _, rate := range []int{10, 60, 240} {
		g := newStartedGame()
		repeatInput(g, controls{}, 2)
		g.update(controls{}, frame/8) // off the edge between two steps
		from := g.world.hero.point
		for n := range rate / 5 {
			g.update(controls{heroInput: heroInput{run: 1, jump: n == 0, jumpHeld: true}}, 1/float32(rate))
		}
		if h := g.world.hero; math.Hypot(float64(h.x-from.x-16.8), float64(from.y-h.y-32.17)) > 0.1 {
			t.Errorf("at %d frames a second the hero went from %v to %v", rate, from, h.point)
		}
	}
}

func TestMenuWrapsAndFollowsOnlyAMovingMouse(t *testing.T) {
	g := &game{state: paused, world: newWorld()}
	third := point{160, 125}
	for i, c := range []struct {
		controls
		selected int
		chosen   item
	}{
		{controls{up: true}, 3, ""},
		{controls{down: true}, 0, ""},
		{controls{pointer: third}, 0, ""},
		{controls{pointer: third, pointerMoved: true}, 2, ""},
		{controls{clicked: true}, 2, ""},
		{controls{down: true, confirm: true}, 3, itemQuit},
		{controls{pointer: third, clicked: true}, 2, itemFullscreen},
	} {
		if chosen := g.update(c.controls, frame); chosen != c.chosen || g.selected != c.selected {
			t.Errorf("step %d selects %d and chooses %q, expected %d and %q", i, g.selected, chosen, c.selected, c.chosen)
		}
	}
}
