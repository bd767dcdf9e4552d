//go:build !js

package sdl

import (
	"image"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// runOnVideoThread runs job on the video thread.
func (w *window) runOnVideoThread(job func() error) (err error) {
	w.device.threads.video.Do(func() { err = job() })
	return err
}

// SetTitle implements driver.Window.
func (w *window) SetTitle(title string) error {
	return w.runOnVideoThread(func() error { return w.handle.SetTitle(title) })
}

// SetSize implements driver.Window.
func (w *window) SetSize(width, height int) error {
	return w.runOnVideoThread(func() error { return w.resize(width, height) })
}

// SetFullscreen implements driver.Window.
func (w *window) SetFullscreen(on bool) error {
	return w.runOnVideoThread(func() error { return w.handle.SetFullscreen(on) })
}

// Fullscreen implements driver.Window.
func (w *window) Fullscreen() (on bool) {
	w.device.threads.video.Do(func() { on = w.handle.Flags()&libsdl.WindowFullscreen != 0 })
	return on
}

// SetIcon implements driver.Window.
func (w *window) SetIcon(icon *image.NRGBA) error {
	return w.runOnVideoThread(func() error { return w.handle.SetIcon(icon) })
}

// SetRelativeMouse implements driver.Window.
func (w *window) SetRelativeMouse(on bool) error {
	return w.runOnVideoThread(func() error { return w.handle.SetRelativeMouse(on) })
}

// SetVSync implements driver.Window.
func (w *window) SetVSync(on bool) error {
	// Wait first, or SDL would wait for the GPU on the thread that all windows share.
	if err := w.device.Wait(0); err != nil {
		return err
	}
	return w.runOnVideoThread(func() error { return w.device.setVSync(on) })
}

var systemCursors = [driver.CursorImage]libsdl.SystemCursor{
	driver.CursorText: libsdl.CursorText, driver.CursorHand: libsdl.CursorPointer,
	driver.CursorCrosshair: libsdl.CursorCrosshair, driver.CursorWait: libsdl.CursorWait,
	driver.CursorMove: libsdl.CursorMove, driver.CursorNotAllowed: libsdl.CursorNotAllowed,
	driver.CursorResizeEW: libsdl.CursorResizeEW, driver.CursorResizeNS: libsdl.CursorResizeNS,
	driver.CursorResizeNWSE: libsdl.CursorResizeNWSE, driver.CursorResizeNESW: libsdl.CursorResizeNESW,
}

// cursor is the cursor selected for one window. SDL has one cursor for all windows, so
// it is applied again whenever the mouse enters a window.
type cursor struct {
	shape  driver.CursorShape
	handle libsdl.Cursor // 0 for the arrow
}

func (c cursor) apply() { c.handle.Use(c.shape != driver.CursorHidden) }

// SetCursor implements driver.Window.
func (w *window) SetCursor(c driver.Cursor) error {
	return w.runOnVideoThread(func() (err error) {
		created := cursor{shape: c.Shape}
		switch c.Shape {
		case driver.CursorArrow, driver.CursorHidden:
		case driver.CursorImage:
			created.handle, err = libsdl.CreateCursor(c.Image, c.HotSpot.X, c.HotSpot.Y)
		default:
			created.handle, err = systemCursors[c.Shape].Create()
		}
		if err == nil {
			w.setCursor(created)
		}
		return err
	})
}

func (w *window) setCursor(c cursor) {
	if under := libsdl.MouseFocus(); under == 0 || under == w.handle {
		c.apply()
	}
	w.cursor.handle.Destroy()
	w.cursor = c
}
