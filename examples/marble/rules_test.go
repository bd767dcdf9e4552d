package main

import (
	"math"
	"testing"
)

const tick = 1.0 / 60

func isClose(a, b, tolerance float32) bool { return math.Abs(float64(a-b)) <= float64(tolerance) }

func repeatInput(w *world, in control, steps int) {
	for range steps {
		w.step(in, tick)
	}
}

// Waiting first meets the moving platforms at every point of their swing.
func TestAutopilotWinsWithoutFalling(t *testing.T) {
	for wait := 0; wait < 330; wait += 10 {
		w := newWorld()
		repeatInput(&w, control{}, wait)
		for !w.isOver() {
			w.step(getAutopilotControl(&w), tick)
		}
		if !w.won() || w.lastFallTime > 0 {
			t.Errorf("after waiting %d steps: won is %v, on platform %d, with a fall at %v", wait, w.won(), w.platform, w.lastFallTime)
		}
		timeLeft := w.timeLeft
		repeatInput(&w, control{}, 60*timeLimit)
		if w.timeLeft != timeLeft || w.lost() {
			t.Errorf("the clock ran on from %v to %v after the end", timeLeft, w.timeLeft)
		}
	}
}

func TestFallCostsTimeAndLeadsBackToTheLastOrb(t *testing.T) {
	w := newWorld()
	for w.lastFallTime < 0 && !w.isOver() {
		w.step(control{push: vec{0, 0, -1}}, tick)
	}
	if expected := (vec{0, marbleRadius, -9}); !w.taken[2] || w.position != expected || w.velocity != (vec{}) {
		t.Errorf("the marble is at %v, moving at %v, with orbs %v; expected it at rest at %v", w.position, w.velocity, w.taken, expected)
	}
	if expected := 45 - 5 - w.time; !isClose(w.timeLeft, expected, 0.01) {
		t.Errorf("%v seconds are left, expected %v", w.timeLeft, expected)
	}
}

func TestTimeRunsOut(t *testing.T) {
	w := newWorld()
	repeatInput(&w, control{}, 45*60-2)
	if w.isOver() {
		t.Fatal("the game ended early")
	}
	repeatInput(&w, control{}, 4)
	if !w.lost() {
		t.Fatalf("the game is not lost, with %v seconds left", w.timeLeft)
	}
	position := w.position
	repeatInput(&w, control{push: vec{1, 0, 0}}, 10)
	if w.position != position {
		t.Error("the marble still rolls")
	}
}

func TestJumpNeedsGround(t *testing.T) {
	w, peak := newWorld(), float32(0)
	for range 200 {
		w.step(control{jump: true}, tick)
		peak = max(peak, w.position[1]-marbleRadius)
	}
	if expected := float32(jumpSpeed*jumpSpeed) / (2 * gravity); !isClose(peak, expected, 0.1) {
		t.Errorf("the marble rose %v, expected %v", peak, expected)
	}
}

func TestPlatformsCarryTheMarble(t *testing.T) {
	for i, p := range course {
		w := newWorld()
		w.checkpoint = i
		w.respawn()
		repeatInput(&w, control{}, 200)
		if off := w.position.Sub(p.top(w.time)).Sub(vec{0, marbleRadius, 0}); off.Len() > 0.1 {
			t.Errorf("the marble is %v from the center of platform %d", off, i)
		}
	}
}

func TestMenus(t *testing.T) {
	var g game
	g.start(title)
	press := func(in inputState, frames int, expected state, expectedTimeLeft float32) {
		t.Helper()
		g.update(in, 0)
		for range frames {
			g.update(inputState{}, 0.25)
		}
		if g.state != expected || !isClose(g.world.timeLeft, expectedTimeLeft, 0.05) {
			t.Fatalf("after %+v the state is %v with %v seconds left, expected %v with %v", in, g.state, g.world.timeLeft, expected, expectedTimeLeft)
		}
	}
	press(inputState{pause: true}, 4, title, 44)
	press(inputState{confirm: true}, 8, playing, 43)
	press(inputState{pause: true}, 8, paused, 43)
	press(inputState{pause: true}, 4, playing, 42)
	press(inputState{restart: true}, 0, playing, 45)
	press(inputState{}, 200, finished, 0)
	press(inputState{confirm: true}, 0, playing, 45)
}

func TestControlsFollowTheCameraAndKeepAJump(t *testing.T) {
	var g game
	g.start(playing)
	g.update(inputState{yaw: math.Pi / 2, move: vec{0, 0, -1}}, 0.25)
	if v := g.world.velocity; v[0] < 1 || !isClose(v[2], 0, 0.001) {
		t.Errorf("forward, after a right turn, gives the velocity %v; expected it along x", v)
	}
	g.update(inputState{jump: true}, 0) // a frame too short for a step
	g.update(inputState{}, 0.05)
	if g.world.velocity[1] <= 0 {
		t.Error("the jump was lost")
	}
}
