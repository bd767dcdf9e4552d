//go:build !js

package sdl

import (
	"unicode"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// SetTextInput implements driver.Window.
func (w *window) SetTextInput(on bool) error {
	return w.runOnVideoThread(func() error {
		if !on && !w.adopted {
			libsdl.DropEvents(libsdl.EventEditing) // a queued event would restore the composition
			w.queue.SetComposition("", 0)
		}
		err := w.handle.SetTextInput(on)
		w.textInputActive = on && err == nil
		return err
	})
}

// SetTextCaret implements driver.Window.
func (w *window) SetTextCaret(c driver.Caret) error {
	return w.runOnVideoThread(func() error {
		units := w.windowUnitScale()
		return w.handle.SetTextArea(libsdl.Rect{X: int32(c.X * units), Y: int32(c.Y * units), W: 1, H: max(int32(c.Height*units), 1)})
	})
}

// KeyLabel implements driver.Window.
func (w *window) KeyLabel(scancode int) (label rune) {
	w.device.threads.video.Do(func() {
		label = rune(libsdl.GetKeycode(scancode, 0))
		// The upper-case letter depends on the layout: in Turkish, i becomes İ.
		if shifted := rune(libsdl.GetKeycode(scancode, libsdl.ModShift)); unicode.IsLower(label) && unicode.IsUpper(shifted) {
			label = shifted
		}
	})
	return label
}

// Clipboard implements driver.Window.
func (w *window) Clipboard() (text string, _ error) {
	w.device.threads.video.Do(func() { text = libsdl.Clipboard() })
	return text, nil
}

// SetClipboard implements driver.Window.
func (w *window) SetClipboard(text string) error {
	return w.runOnVideoThread(func() error { return libsdl.SetClipboard(text) })
}
