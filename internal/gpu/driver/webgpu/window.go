//go:build js

package webgpu

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// window is a driver.Window on a canvas.
type window struct {
	page             *object
	metrics          driver.Metrics
	unitsPerCSSPixel float32 // logical units per CSS pixel
	focused          bool
	queue            input.EventQueue
	events           []event
}

func openWindow(gpu *object, config *driver.Config) (*window, error) {
	w := &window{page: newObject("Page", gpu.Value)}
	err := w.page.call("open", dictionary{
		"canvas": config.Canvas, "title": config.Title, "width": config.Width, "height": config.Height, "scale": config.Scale,
		"fixedSize": config.FixedSize, "fullscreen": config.Fullscreen, "vsync": !config.NoVSync,
	})
	if err != nil {
		w.page.close()
		return nil, err
	}
	w.takeEvents()
	return w, nil
}

// Poll implements driver.Window. It waits for the next animation frame, which a
// hidden tab never gets.
func (w *window) Poll(in *input.State) {
	_ = w.page.call("nextFrame") // it cannot fail
	w.takeEvents()
	m := &w.metrics
	w.queue.Publish(in, w.unitsPerCSSPixel, float32(m.Width)/m.Scale, float32(m.Height)/m.Scale)
	in.Focused = w.focused
}

// Idle implements driver.Window.
func (w *window) Idle(timeout time.Duration) {
	// A page gets no event for some changes to its canvas's size.
	const maxWaitTimeout = time.Second / 4
	for start := time.Now(); ; {
		w.takeEvents()
		remaining := maxWaitTimeout
		if timeout > 0 {
			remaining = min(remaining, timeout-time.Since(start))
		}
		if remaining <= 0 || w.queue.IsActive() {
			return
		}
		_ = w.page.call("idle", remaining.Milliseconds()+1) // it cannot fail
	}
}

// Wake implements driver.Window. A page has one thread, so there is no race.
func (w *window) Wake() { _ = w.page.call("wake") }

// Metrics implements driver.Window.
func (w *window) Metrics() driver.Metrics { return w.metrics }

// CloseRequested implements driver.Window. A page is closed without a request.
func (w *window) CloseRequested() bool { return false }

// TakeCloseRequest implements driver.Window.
func (w *window) TakeCloseRequest() bool { return false }

// SetCloseGuard implements driver.Window.
func (w *window) SetCloseGuard(on bool) { w.page.Set("guarded", on) }

// SetModalLoopCallback implements driver.Window. A page has no modal loop.
func (w *window) SetModalLoopCallback(func()) {}

// SetTitle implements driver.Window.
func (w *window) SetTitle(title string) error { return w.page.call("setTitle", title) }

// SetSize implements driver.Window.
func (w *window) SetSize(width, height int) error { return w.page.call("setSize", width, height) }

// SetFullscreen implements driver.Window.
func (w *window) SetFullscreen(on bool) error {
	return w.setOptionalMode("setFullscreen", "requestFullscreen", on)
}

// setOptionalMode calls the page's method, unless that needs a canvas method that the
// browser lacks. An iPhone has neither fullscreen elements nor pointer lock.
func (w *window) setOptionalMode(method, canvasMethod string, on bool) error {
	if on && w.page.Get("canvas").Get(canvasMethod).IsUndefined() {
		return driver.Unsupported("this browser has no " + canvasMethod)
	}
	return w.page.call(method, on)
}

// Fullscreen implements driver.Window.
func (w *window) Fullscreen() bool { return w.page.Get("isFullscreen").Bool() }

// SetIcon implements driver.Window.
func (w *window) SetIcon(icon *image.NRGBA) error { return w.page.call("setIcon", dataURL(icon)) }

// SetRelativeMouse implements driver.Window.
func (w *window) SetRelativeMouse(on bool) error {
	return w.setOptionalMode("setRelativeMouse", "requestPointerLock", on)
}

// SetVSync implements driver.Window.
func (w *window) SetVSync(on bool) error { return w.page.call("setVSync", on) }

// Rumble implements driver.Window.
func (w *window) Rumble(pad int, low, high float32, duration time.Duration) error {
	if !w.page.Get("gamepads").Call("rumble", pad, low, high, duration.Milliseconds()).Bool() {
		return driver.ErrNoRumble
	}
	return nil
}

// cursors is in the order of driver.CursorShape.
var cursors = [driver.CursorImage]string{
	"default", "none", "text", "pointer", "crosshair", "wait", "move", "not-allowed",
	"ew-resize", "ns-resize", "nwse-resize", "nesw-resize",
}

// SetCursor implements driver.Window.
func (w *window) SetCursor(c driver.Cursor) error {
	if c.Shape == driver.CursorImage {
		return w.page.call("setCursor", fmt.Sprintf("url(%s) %d %d, default", dataURL(c.Image), c.HotSpot.X, c.HotSpot.Y))
	}
	return w.page.call("setCursor", cursors[c.Shape])
}

func dataURL(img *image.NRGBA) string {
	var file bytes.Buffer
	_ = png.Encode(&file, img) // fails only for an invalid size, which the caller has excluded
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
}
