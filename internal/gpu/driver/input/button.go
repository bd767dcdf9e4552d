// Package input accumulates a back end's keyboard, mouse, touch and gamepad events,
// and publishes them once per frame. It makes no system calls.
package input

// A key code is a USB HID usage code (scancode). Mouse buttons follow, numbered from 1.
const (
	Scancodes    = 512
	MouseButtons = 5
	KeyCount     = Scancodes + 1 + MouseButtons
)

// ButtonState is the current state of a key or button, and its transitions since the last frame.
type ButtonState uint8

// The bits of a ButtonState.
const (
	Held ButtonState = 1 << iota
	Pressed
	Released
	Repeated
)

// Set records a press or release.
func (s *ButtonState) Set(down bool) {
	held := *s&Held != 0
	if down && !held {
		*s |= Held | Pressed | Repeated
	}
	if held && !down {
		*s = *s&^Held | Released
	}
}

func clearTransitions(switches []ButtonState) {
	for i := range switches {
		switches[i] &= Held
	}
}
