package target

import (
	"fmt"
	"slices"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// A gamepad's buttons, named for their positions.
const (
	ButtonSouth Key = iota + firstButton // A on Xbox, cross on PlayStation
	ButtonEast
	ButtonWest
	ButtonNorth
	ButtonBack
	ButtonGuide
	ButtonStart
	ButtonLeftStick
	ButtonRightStick
	ButtonLeftShoulder
	ButtonRightShoulder
	ButtonUp // the directional pad
	ButtonDown
	ButtonLeft
	ButtonRight
)

// A button's Key is the back end's button index plus firstButton.
const firstButton = input.FirstPadButton

// Axis is a trigger, or one direction of a stick.
type Axis uint8

// Sticks run from -1 to 1, right and down being positive as on the screen.
// Triggers run from 0 to 1.
const (
	AxisLeftX Axis = iota
	AxisLeftY
	AxisRightX
	AxisRightY
	AxisLeftTrigger
	AxisRightTrigger
	axisCount
)

var axisNames = [axisCount]string{"LeftX", "LeftY", "RightX", "RightY", "LeftTrigger", "RightTrigger"}

// String returns the constant's name without "Axis".
func (a Axis) String() string { return getEnumName(axisNames[:], "Axis", int(a)) }

// Gamepad is one game controller. Each Begin updates it, so a game can keep the pointer
// for a player. After it is disconnected all its controls read 0, and reconnecting
// creates a new Gamepad. A nil Gamepad behaves as a disconnected one.
type Gamepad struct {
	pad    input.Pad
	window driver.Window
}

// ID returns a positive number that no other connected gamepad has, or 0 for nil.
func (g *Gamepad) ID() int {
	if g == nil {
		return 0
	}
	return g.pad.ID
}

// Name returns the product's name, or "" if that is unknown.
func (g *Gamepad) Name() string {
	if g == nil {
		return ""
	}
	return g.pad.Name
}

// Connected reports whether the gamepad is still connected.
func (g *Gamepad) Connected() bool { return g != nil && g.pad.Connected }

func (g *Gamepad) hasState(state input.ButtonState, keys ...Key) bool {
	return g != nil && slices.ContainsFunc(keys, func(k Key) bool { return k-firstButton < input.PadButtons && g.pad.Buttons[k-firstButton]&state != 0 })
}

// Held reports whether any of the buttons is down on this gamepad.
func (g *Gamepad) Held(buttons ...Key) bool { return g.hasState(input.Held, buttons...) }

// Pressed reports whether any of the buttons went down since the last frame.
func (g *Gamepad) Pressed(buttons ...Key) bool { return g.hasState(input.Pressed, buttons...) }

// Released reports whether any of the buttons was released since the last frame.
func (g *Gamepad) Released(buttons ...Key) bool { return g.hasState(input.Released, buttons...) }

// Axis returns the position of a stick or trigger. The first 15% of travel is a dead zone
// that reads 0, and the rest is rescaled to reach 1. A stick's dead zone is radial, and
// its two axes never form a vector longer than 1.
func (g *Gamepad) Axis(a Axis) float32 {
	if g == nil || a >= axisCount {
		return 0
	}
	return g.pad.Axis(int(a))
}

// Rumble vibrates the gamepad for duration, at most 5 seconds, and replaces any earlier
// rumble. low and high, from 0 to 1, are the strengths of the low-frequency and
// high-frequency motors. A duration of 0 stops them.
//
// It does nothing for a disconnected gamepad. For one without motors, the error is
// [errors.ErrUnsupported].
func (g *Gamepad) Rumble(low, high float32, duration time.Duration) error {
	const call = "Gamepad.Rumble"
	if !(low >= 0 && low <= 1 && high >= 0 && high <= 1) {
		return fmt.Errorf("%s: low=%v and high=%v must be from 0 to 1", call, low, high)
	}
	if !g.Connected() {
		return nil
	}
	if duration <= 0 {
		low, high = 0, 0
	}
	return wrapError(call, g.window.Rumble(g.pad.ID, low, high, min(max(duration, time.Millisecond), driver.MaxRumble)))
}
