//go:build !js

package sdl

import (
	"math"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

func (w *window) handleGamepadEvent(e *libsdl.Event) {
	id := libsdl.As[libsdl.GamepadEvent](e).Which
	switch pad := w.queue.FindPad(int(id)); {
	case e.Type == libsdl.EventGamepadAdded:
		w.openGamepad(id)
	case pad == nil:
	case e.Type == libsdl.EventGamepadRemoved:
		w.pads[id].Close()
		delete(w.pads, id)
		w.queue.DisconnectPad(pad)
	case e.Type == libsdl.EventGamepadAxis:
		if motion := libsdl.As[libsdl.AxisEvent](e); motion.Axis < input.PadAxes {
			pad.Axes[motion.Axis] = motion.Value
		}
	default:
		if press := libsdl.As[libsdl.ButtonEvent](e); press.Button < input.PadButtons {
			w.queue.AddPadButton(pad, int(press.Button), press.Down)
		}
	}
}

func (w *window) openGamepad(id libsdl.GamepadID) {
	if w.pads[id] != 0 {
		return
	}
	// Open fails if the gamepad was disconnected after the event was queued.
	if handle, err := id.Open(); err == nil {
		w.pads[id] = handle
		w.queue.ConnectPad(int(id), handle.Name())
	}
}

// Rumble implements driver.Window.
func (w *window) Rumble(id int, low, high float32, duration time.Duration) error {
	return w.runOnVideoThread(func() error {
		switch pad := w.pads[libsdl.GamepadID(id)]; {
		case pad == 0:
			return nil
		case !pad.CanRumble():
			return driver.ErrNoRumble
		default:
			return pad.Rumble(uint16(low*math.MaxUint16), uint16(high*math.MaxUint16), duration)
		}
	})
}
