//go:build js

package webgpu

import (
	"image"
	"syscall/js"

	"github.com/onepass/onepass/internal/gpu/driver"
)

const errBrowserWindow = driver.Unsupported("a page cannot move, limit or restyle the browser's window")

// rejectIfChanged returns an error only for a setting that differs from a page's fixed state.
func rejectIfChanged(changes bool) error {
	if changes {
		return errBrowserWindow
	}
	return nil
}

// Position implements driver.Window.
func (w *window) Position() (image.Point, error) {
	return image.Point{}, driver.Unsupported("a page has no position on the desktop")
}

// SetPosition implements driver.Window.
func (w *window) SetPosition(image.Point) error { return errBrowserWindow }

// SetMinSize implements driver.Window.
func (w *window) SetMinSize(width, height int) error { return rejectIfChanged(width > 0 || height > 0) }

// SetBorderless implements driver.Window.
func (w *window) SetBorderless(on bool) error { return rejectIfChanged(on) }

// SetAlwaysOnTop implements driver.Window.
func (w *window) SetAlwaysOnTop(on bool) error { return rejectIfChanged(on) }

// Displays implements driver.Window. A page can query only its own display, without the refresh rate.
func (w *window) Displays() ([]driver.Display, error) {
	screen, scale := js.Global().Get("screen"), float32(js.Global().Get("devicePixelRatio").Float())
	width, height := screen.Get("width").Int(), screen.Get("height").Int()
	return []driver.Display{{
		Bounds: image.Rect(0, 0, width, height), Width: driver.ScaleLength(width, scale), Height: driver.ScaleLength(height, scale),
		Scale: scale, HasWindow: true,
	}}, nil
}
