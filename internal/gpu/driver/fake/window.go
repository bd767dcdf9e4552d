package fake

import (
	"image"
	"sync/atomic"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// Window is a driver.Window. A test injects input through its fields, and reads
// from them the settings that the program made.
type Window struct {
	Events input.EventQueue
	// Closing is the state of the close request.
	Closing atomic.Bool
	// Labels is the keyboard layout: the character for each scancode.
	Labels map[int]rune
	// OnIdle, if set, is called instead of each wait, which otherwise returns immediately.
	OnIdle func(timeout time.Duration)

	Origin, MinSize                       image.Point
	Borderless, AlwaysOnTop, CloseGuarded bool
	TextInputActive                       bool
	Caret                                 driver.Caret
	ClipboardText                         string
	Rumbles                               []Rumble

	metrics    driver.Metrics
	fullscreen bool
	woken      atomic.Bool
}

// Rumble is one call of Window.Rumble.
type Rumble struct {
	Pad       int
	Low, High float32
	Duration  time.Duration
}

func newWindow(config *driver.Config) *Window {
	scale := max(config.Scale, 1)
	return &Window{
		Borderless: config.Borderless, AlwaysOnTop: config.AlwaysOnTop, fullscreen: config.Fullscreen,
		metrics: driver.Metrics{Width: driver.ScaleLength(config.Width, scale), Height: driver.ScaleLength(config.Height, scale), Scale: scale, Visible: true},
	}
}

// Poll implements driver.Window. Positions in Events are in logical units.
func (w *Window) Poll(in *input.State) {
	if w.woken.Swap(false) {
		w.Events.MarkActive()
	}
	m := &w.metrics
	w.Events.Publish(in, 1, float32(m.Width)/m.Scale, float32(m.Height)/m.Scale)
}

// Idle implements driver.Window.
func (w *Window) Idle(timeout time.Duration) {
	if w.OnIdle != nil && !w.Events.IsActive() && !w.woken.Load() {
		w.OnIdle(timeout)
	}
}

// SetSize implements driver.Window.
func (w *Window) SetSize(width, height int) error {
	m := &w.metrics
	m.Width = driver.ScaleLength(max(width, w.MinSize.X), m.Scale)
	m.Height = driver.ScaleLength(max(height, w.MinSize.Y), m.Scale)
	w.Events.MarkActive()
	return nil
}

// Displays implements driver.Window.
func (w *Window) Displays() ([]driver.Display, error) {
	bounds := image.Rect(0, 0, 1920, 1080)
	return []driver.Display{{Name: "fake", Bounds: bounds, Width: bounds.Dx(), Height: bounds.Dy(), Scale: w.metrics.Scale, RefreshRate: 60, HasWindow: true}}, nil
}

// Rumble implements driver.Window.
func (w *Window) Rumble(pad int, low, high float32, duration time.Duration) error {
	w.Rumbles = append(w.Rumbles, Rumble{pad, low, high, duration})
	return nil
}

func setField[T any](field *T, value T) error {
	*field = value
	return nil
}

// The remaining methods of driver.Window are plain getters and setters.

func (w *Window) Wake()                            { w.woken.Store(true) }
func (w *Window) Metrics() driver.Metrics          { return w.metrics }
func (w *Window) CloseRequested() bool             { return w.Closing.Load() }
func (w *Window) TakeCloseRequest() bool           { return w.Closing.Swap(false) }
func (w *Window) SetCloseGuard(on bool)            { w.CloseGuarded = on }
func (w *Window) SetModalLoopCallback(func())      {}
func (w *Window) SetTitle(string) error            { return nil }
func (w *Window) SetFullscreen(on bool) error      { return setField(&w.fullscreen, on) }
func (w *Window) Fullscreen() bool                 { return w.fullscreen }
func (w *Window) SetIcon(*image.NRGBA) error       { return nil }
func (w *Window) SetCursor(driver.Cursor) error    { return nil }
func (w *Window) SetRelativeMouse(bool) error      { return nil }
func (w *Window) SetVSync(bool) error              { return nil }
func (w *Window) Position() (image.Point, error)   { return w.Origin, nil }
func (w *Window) SetPosition(to image.Point) error { return setField(&w.Origin, to) }
func (w *Window) SetMinSize(width, height int) error {
	return setField(&w.MinSize, image.Pt(width, height))
}
func (w *Window) SetBorderless(on bool) error       { return setField(&w.Borderless, on) }
func (w *Window) SetAlwaysOnTop(on bool) error      { return setField(&w.AlwaysOnTop, on) }
func (w *Window) SetTextInput(on bool) error        { return setField(&w.TextInputActive, on) }
func (w *Window) SetTextCaret(c driver.Caret) error { return setField(&w.Caret, c) }
func (w *Window) KeyLabel(scancode int) rune        { return w.Labels[scancode] }
func (w *Window) Clipboard() (string, error)        { return w.ClipboardText, nil }
func (w *Window) SetClipboard(text string) error    { return setField(&w.ClipboardText, text) }
