//go:build !js

package sdl

import (
	"cmp"
	"sync/atomic"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/internal/mathx"
)

// The frame period of a window that is not visible. It is shorter when another device
// is open, because one loop may drive both.
const (
	hiddenFramePeriod       = time.Second / 30
	sharedHiddenFramePeriod = time.Second / 60
)

// window is a driver.Window.
type window struct {
	device            *Device
	handle            libsdl.Window
	id                uint32
	display           libsdl.Display
	adopted           bool
	metrics           driver.Metrics
	fixedScale        float32 // 0 to follow the display
	density           float32 // pixels per SDL window unit
	cursor            cursor
	compositor        compositor
	modalLoopCallback func()
	textInputActive   bool
	composesInline    bool
	// decorationsUnmeasured: on X11, SDL measures restored decorations before the window manager
	// has created them, and then positions the window as if it had none.
	decorationsUnmeasured bool

	lastPollTime time.Time
	input        *input.State // of the Poll in progress
	pollJob      func()       // bound once so that a frame allocates nothing

	// Any window's Poll may write these.
	queue          input.EventQueue
	pads           map[libsdl.GamepadID]libsdl.Controller
	scaleStale     bool
	closeRequested atomic.Bool

	woken atomic.Bool // Wake was called, on any goroutine, since the last Poll
}

func newWindow(d *Device, config *driver.Config) *window {
	scale := cmp.Or(config.Scale, 1)
	w := &window{
		device: d, fixedScale: config.Scale, scaleStale: true,
		metrics: driver.Metrics{Width: driver.ScaleLength(config.Width, scale), Height: driver.ScaleLength(config.Height, scale), Scale: scale},
		pads:    map[libsdl.GamepadID]libsdl.Controller{},
	}
	w.pollJob = w.poll
	return w
}

func (w *window) create(config *driver.Config) (err error) {
	flags := libsdl.WindowHighDPI
	if !config.FixedSize {
		flags |= libsdl.WindowResizable
	}
	if config.Borderless {
		flags |= libsdl.WindowBorderless
	}
	if config.AlwaysOnTop {
		flags |= libsdl.WindowOnTop
	}
	if config.InlineComposing {
		w.composesInline = true
		libsdl.EnableCompositionEvents()
	}
	units := cmp.Or(config.Scale, libsdl.PrimaryDisplay().ContentScale(), 1)
	width, height := driver.ScaleLength(config.Width, units), driver.ScaleLength(config.Height, units)
	if w.handle, err = libsdl.CreateWindow(config.Title, width, height, flags); err != nil {
		return err
	}
	w.id = w.handle.ID()
	dispatcher.add(w)
	// The pixel density is known only after the window exists.
	w.updateMetrics()
	if w.fixedScale != 0 && w.density != 1 {
		err = w.resize(config.Width, config.Height)
	}
	if err == nil && config.Fullscreen {
		err = w.handle.SetFullscreen(true)
	}
	w.updateMetrics()
	return err
}

// windowUnitScale returns the number of SDL window units per logical unit.
func (w *window) windowUnitScale() float32 { return w.metrics.Scale / w.density }

func (w *window) resize(width, height int) error {
	return w.handle.SetSize(driver.ScaleLength(width, w.windowUnitScale()), driver.ScaleLength(height, w.windowUnitScale()))
}

func (w *window) close() {
	for _, pad := range w.pads {
		pad.Close()
	}
	if w.cursor.shape != driver.CursorArrow {
		w.setCursor(cursor{})
	}
	if w.composesInline {
		libsdl.DisableCompositionEvents()
	}
	if w.handle != 0 && !w.adopted {
		dispatcher.remove(w)
		w.handle.Destroy()
	}
}

// Poll implements driver.Window.
func (w *window) Poll(in *input.State) {
	if !w.metrics.Visible {
		time.Sleep(sharedHiddenFramePeriod - time.Since(w.lastPollTime))
	}
	w.input = in
	w.device.threads.video.Do(w.pollJob)
	w.lastPollTime = time.Now()
}

func (w *window) poll() {
	if w.adopted {
		w.updateMetrics()
		return
	}
	for {
		dispatcher.dispatch(w)
		w.updateMetrics()
		left := hiddenFramePeriod - time.Since(w.lastPollTime)
		if w.metrics.Visible || left <= 0 || libsdl.Shared() || dispatcher.pumping != nil {
			break
		}
		libsdl.WaitForEvent(left)
	}
	if w.woken.Swap(false) {
		w.queue.MarkActive()
	}
	m := &w.metrics
	w.queue.Publish(w.input, w.density/m.Scale, float32(m.Width)/m.Scale, float32(m.Height)/m.Scale)
	w.input.Focused = w.handle.Flags()&libsdl.WindowFocused != 0
}

// updateMetrics reads the window's size and scale.
func (w *window) updateMetrics() {
	const hiddenFlags = libsdl.WindowHidden | libsdl.WindowMinimized | libsdl.WindowOccluded
	m := &w.metrics
	width, height := w.handle.Pixels()
	m.Visible = width > 0 && height > 0 && w.handle.Flags()&hiddenFlags == 0
	if !m.Visible {
		w.compositor.cancelFrameCallback()
	} else if w.compositor.isSuspended() {
		m.Visible = false
	}
	if m.Visible && (width != m.Width || height != m.Height) {
		m.Width, m.Height = width, height
		w.scaleStale = true
	}
	// The scale query allocates, and an adopted window delivers no scale events.
	if display := w.handle.Display(); w.scaleStale || display != w.display {
		w.display, w.scaleStale = display, false
		w.updateScale()
	}
}

func (w *window) updateScale() {
	w.metrics.Scale = cmp.Or(w.fixedScale, max(w.handle.DisplayScale(), 0), 1)
	w.density = w.handle.PixelDensity()
	if !(w.density > 0 && mathx.IsFinite(w.density)) {
		w.density = 1
	}
}

// Metrics implements driver.Window.
func (w *window) Metrics() driver.Metrics { return w.metrics }

// CloseRequested implements driver.Window.
func (w *window) CloseRequested() bool { return w.closeRequested.Load() }

// TakeCloseRequest implements driver.Window.
func (w *window) TakeCloseRequest() bool { return w.closeRequested.Swap(false) }

// SetCloseGuard implements driver.Window. A desktop never closes a window without a close request.
func (w *window) SetCloseGuard(bool) {}

// SetModalLoopCallback implements driver.Window.
func (w *window) SetModalLoopCallback(frame func()) {
	// An event watch costs a callback into Go for each event.
	if w.adopted || !w.device.quirks.BlocksInDrags {
		return
	}
	w.modalLoopCallback = frame
	w.device.threads.video.Do(dispatcher.startWatching)
}
