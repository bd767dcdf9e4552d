package main

import "github.com/onepass/onepass/target"

// controls is one frame of keyboard, mouse and gamepad input, mapped to actions.
type controls struct {
	heroInput
	up, down, confirm, back, pause bool
	pointer                        point // in the view
	pointerMoved, clicked          bool
	fullscreen, lostFocus          bool

	focused bool
	stickY  float32 // of the sticks, downward
}

// read returns the controls that follow last frame's.
func (last controls) read(in *target.Input) controls {
	c := controls{
		confirm:    in.Pressed(target.ButtonSouth, target.KeyEnter),
		back:       in.Pressed(target.ButtonEast),
		pause:      in.Pressed(target.ButtonStart, target.KeyEscape, target.KeyP),
		clicked:    in.Pressed(target.MouseLeft),
		fullscreen: in.Pressed(target.KeyF11, target.KeyF),
		focused:    in.Focused(),
		lostFocus:  last.focused && !in.Focused(),
	}
	c.run, c.stickY = in.Axis(target.AxisLeftX), in.Axis(target.AxisLeftY)
	if in.Held(target.ButtonLeft, target.KeyLeft, target.KeyA) {
		c.run--
	}
	if in.Held(target.ButtonRight, target.KeyRight, target.KeyD) {
		c.run++
	}
	c.run = max(-1, min(c.run, 1))
	c.jump = in.Pressed(target.ButtonSouth, target.KeySpace, target.KeyUp, target.KeyW)
	c.jumpHeld = in.Held(target.ButtonSouth, target.KeySpace, target.KeyUp, target.KeyW)
	c.up = in.Pressed(target.ButtonUp, target.KeyUp, target.KeyW) || c.stickY < -0.5 && last.stickY >= -0.5
	c.down = in.Pressed(target.ButtonDown, target.KeyDown, target.KeyS) || c.stickY > 0.5 && last.stickY <= 0.5

	c.pointer.x, c.pointer.y = in.Mouse()
	dx, dy := in.MouseDelta()
	c.pointerMoved = dx != 0 || dy != 0 // a stationary mouse does not override keyboard selection
	return c
}
