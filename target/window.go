package target

import (
	"cmp"

	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// window is a device's window and input state.
type window struct {
	driver driver.Window // nil when headless
	driver.Metrics
	adopted bool
	input   Input
	cursor  Cursor
	closing closeState
	text    textState
}

func (w *window) open(shown driver.Window, opts *DeviceOptions) {
	if shown != nil {
		w.driver, w.Metrics, w.adopted = shown, shown.Metrics(), opts.usesHostObjects()
		return
	}
	scale := cmp.Or(opts.Scale, 1)
	w.Metrics = driver.Metrics{Width: driver.ScaleLength(opts.Width, scale), Height: driver.ScaleLength(opts.Height, scale), Scale: scale, Visible: true}
}

func (w *window) headless() bool { return w.driver == nil }

// poll reads the events since the last frame, and updates the size.
func (w *window) poll(fit *engine.Fit) {
	if w.headless() {
		return
	}
	state := &w.input.state
	w.driver.Poll(state)
	w.Metrics = w.driver.Metrics()
	fit.Update(w.Width, w.Height, w.Scale)
	if fit.HasDesign() && !w.adopted {
		state.TransformMouse(fit.FromWindow())
		state.TransformTouches(fit.FromWindow())
	}
	w.input.publish(w.driver)
	w.closing.refusing.Store(false)
	if state.Active || w.adopted {
		clear(w.text.labels) // the layout may have changed
	}
}

func (w *window) close() {
	for _, g := range w.input.gamepads {
		g.pad.Disconnect()
	}
	w.input = Input{}
}
