//go:build js

package webgpu

import (
	"syscall/js"

	"github.com/onepass/onepass/internal/gpu/driver"
)

const errNoClipboard = driver.Unsupported("this browser does not expose the clipboard to the page")

// SetTextInput implements driver.Window.
func (w *window) SetTextInput(on bool) error { return w.page.call("setTextInput", on) }

// SetTextCaret implements driver.Window.
func (w *window) SetTextCaret(c driver.Caret) error {
	return w.page.call("setTextCaret", c.X/w.unitsPerCSSPixel, c.Y/w.unitsPerCSSPixel, c.Height/w.unitsPerCSSPixel)
}

// KeyLabel implements driver.Window.
func (w *window) KeyLabel(scancode int) rune {
	return rune(w.page.Get("layout").Call("getLabel", scancode).Int())
}

func hasClipboard() bool { return js.Global().Get("navigator").Get("clipboard").Truthy() }

// Clipboard implements driver.Window. Text that the user has just pasted needs no
// permission; otherwise the browser may prompt.
func (w *window) Clipboard() (string, error) {
	if pasted := w.page.Get("framePaste"); pasted.Type() == js.TypeString {
		return pasted.String(), nil
	}
	if !hasClipboard() {
		return "", errNoClipboard
	}
	if err := w.page.call("readClipboard"); err != nil {
		return "", err
	}
	defer w.page.Set("received", nil)
	return w.page.Get("received").String(), nil
}

// SetClipboard implements driver.Window.
func (w *window) SetClipboard(text string) error {
	if !hasClipboard() {
		return errNoClipboard
	}
	return w.page.call("writeClipboard", text)
}
