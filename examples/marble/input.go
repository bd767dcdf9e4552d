package main

import "github.com/onepass/onepass/target"

// inputState is one frame of the keyboard, the mouse and every gamepad.
type inputState struct {
	move                                vec     // x is to the camera's right, and z towards it
	yaw, pitch                          float32 // camera rotation in radians
	jump, confirm, pause, restart, quit bool
}

func readInput(in *target.Input, dt float32) inputState {
	const perMouseUnit, perSecond = 0.004, 2.5
	held := func(keys ...target.Key) float32 {
		if in.Held(keys...) {
			return 1
		}
		return 0
	}
	dx, dy := in.MouseDelta()
	it := inputState{
		move: vec{
			held(target.KeyD, target.KeyRight) - held(target.KeyA, target.KeyLeft), 0,
			held(target.KeyS, target.KeyDown) - held(target.KeyW, target.KeyUp),
		},
		yaw:     dx * perMouseUnit,
		pitch:   -dy * perMouseUnit,
		jump:    in.Pressed(target.KeySpace, target.ButtonSouth),
		confirm: in.Pressed(target.KeyEnter, target.ButtonSouth),
		pause:   in.Pressed(target.KeyEscape, target.ButtonStart),
		restart: in.Pressed(target.KeyR, target.ButtonNorth),
		quit:    in.Pressed(target.KeyQ, target.ButtonBack),
	}
	it.move = it.move.Add(vec{in.Axis(target.AxisLeftX), 0, in.Axis(target.AxisLeftY)})
	it.yaw += in.Axis(target.AxisRightX) * perSecond * dt
	it.pitch -= in.Axis(target.AxisRightY) * perSecond * dt
	return it
}
