package target

import (
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// Input is a snapshot of the keyboard, mouse, touch screen and gamepads at the start of
// a frame, with the events since the previous frame. The next Begin overwrites it, and
// the slices that it has returned.
type Input struct {
	state        input.State
	events       []KeyEvent
	touches      []Touch
	gamepads     []*Gamepad // connected
	disconnected []*Gamepad // disconnected in this frame; they still report their releases
}

// Touch is a finger on a touch screen.
type Touch struct {
	ID   int     // constant from touch down to touch up, and never reused
	X, Y float32 // in logical units
	// Pressed and Released report that the touch began, or ended, since the last frame.
	// A quick tap has both.
	Pressed, Released bool
}

// KeyEvent is a press or release of a key or button, or typed text.
type KeyEvent struct {
	Key    Key  // 0 for text
	Down   bool // false for a release, and for text
	Repeat bool // an auto-repeat of a held key
	Text   string
	// The modifier keys, left or right, that were held at the time.
	Control, Shift, Alt, Super bool
}

// Input returns the input snapshot taken by Begin. On a headless device or a host's
// window, no key is ever down and every value is zero.
func (f *Frame) Input() *Input {
	if f == nil || f.device == nil {
		return new(Input)
	}
	return &f.device.window.input
}

func (in *Input) hasState(state input.ButtonState, keys []Key) bool {
	return slices.ContainsFunc(keys, func(k Key) bool { return k < input.KeyCount && in.state.Keys[k]&state != 0 }) ||
		slices.ContainsFunc(in.gamepads, func(g *Gamepad) bool { return g.hasState(state, keys...) })
}

// Held reports whether any of the keys is down. A gamepad's button counts on
// every gamepad. Losing focus releases every key.
func (in *Input) Held(keys ...Key) bool { return in.hasState(input.Held, keys) }

// Pressed reports whether any of the keys went down since the last frame. A tap
// shorter than a frame is Pressed and Released, but not Held.
func (in *Input) Pressed(keys ...Key) bool { return in.hasState(input.Pressed, keys) }

// Released reports whether any of the keys was released since the last frame.
func (in *Input) Released(keys ...Key) bool { return in.hasState(input.Released, keys) }

// Repeated is Pressed, and is also true for each auto-repeat of a held keyboard key.
// It suits menus.
func (in *Input) Repeated(keys ...Key) bool { return in.hasState(input.Repeated, keys) }

// KeyEvents returns every press, repeat and release of the keyboard, mouse and gamepads
// since the last frame, interleaved with the text of [Input.Text], in chronological
// order. It suits text editors and key rebinding.
func (in *Input) KeyEvents() []KeyEvent { return in.events }

// Axis returns the [Gamepad.Axis] with the largest magnitude among all gamepads.
func (in *Input) Axis(a Axis) (value float32) {
	for _, g := range in.gamepads {
		if v := g.Axis(a); v*v > value*value {
			value = v
		}
	}
	return value
}

// Text returns the text typed since the last frame, in the user's layout. It is empty
// unless [Device.SetTextInput] has turned text input on.
func (in *Input) Text() string { return in.state.Text }

// Mouse returns the last known cursor position, in logical units from the screen's top
// left. During a drag, or over a letterbox bar, it can be outside the screen.
func (in *Input) Mouse() (x, y float32) { return in.state.Mouse[0], in.state.Mouse[1] }

// MouseDelta returns the mouse's motion since the last frame, in logical units. After
// [Device.SetRelativeMouse] the motion is unbounded.
func (in *Input) MouseDelta() (dx, dy float32) { return in.state.MouseDelta[0], in.state.MouseDelta[1] }

// Wheel returns the notches scrolled since the last frame. Right and up are positive,
// and a touchpad gives fractions.
func (in *Input) Wheel() (x, y float32) { return in.state.Wheel[0], in.state.Wheel[1] }

// Touches returns the touches that are active or have just ended, oldest first.
// The first finger also acts as the mouse.
func (in *Input) Touches() []Touch { return in.touches }

// Dropped returns the paths of the files dropped on the window since the last frame.
func (in *Input) Dropped() []string { return in.state.Dropped }

// Focused reports whether the window has the keyboard focus.
func (in *Input) Focused() bool { return in.state.Focused }

// Gamepads returns the connected gamepads, in connection order.
func (in *Input) Gamepads() []*Gamepad { return in.gamepads }

// publish updates the events, touches and Gamepad objects from in.state.
func (in *Input) publish(window driver.Window) {
	in.publishEvents()
	in.touches = in.touches[:0]
	for _, t := range in.state.Touches {
		in.touches = append(in.touches, Touch(t))
	}
	for _, g := range in.disconnected {
		clear(g.pad.Buttons[:])
	}
	in.disconnected = arena.Truncate(in.disconnected)
	for _, pad := range in.state.Pads {
		i := slices.IndexFunc(in.gamepads, func(g *Gamepad) bool { return g.pad.ID == pad.ID })
		if i < 0 {
			i = len(in.gamepads)
			in.gamepads = append(in.gamepads, &Gamepad{window: window})
		}
		in.gamepads[i].pad = pad
		if !pad.Connected {
			in.disconnected = append(in.disconnected, in.gamepads[i])
			in.gamepads = slices.Delete(in.gamepads, i, i+1)
		}
	}
}

func (in *Input) publishEvents() {
	in.events = in.events[:0]
	for _, e := range in.state.Events {
		if e.Wheel != 0 {
			continue
		}
		in.events = append(in.events, KeyEvent{
			Key: Key(e.Key), Down: e.Down, Repeat: e.Repeat, Text: e.Text,
			Control: e.Control, Shift: e.Shift, Alt: e.Alt, Super: e.Super,
		})
	}
}
