// Package ui is a small immediate-mode GUI, for tools and viewers.
//
// Keep one [UI], and declare its panels in each frame, after drawing what they cover:
//
//	gui.Panel(f, "Settings", draw.Rect{X: 16, Y: 16}, func(p ui.Panel) {
//		p.Slider("Speed", &speed, 0, 10)
//		if p.Button("Reset") {
//			speed = 1
//		}
//	})
//
// Widgets respond to mouse, touch and keyboard. Tab gives them the keyboard focus and
// advances it, and Escape returns it to the program. Input is handled in the order it
// arrived, whatever the frame rate. All panels together take one draw call, and allocate
// nothing in a steady frame. [draw.Frame.End] returns any usage error.
package ui

import (
	"cmp"
	"fmt"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/diagnostics/widget"
)

// UI retains panel positions and the keyboard focus between frames. The zero UI is
// ready for use. It must not be copied after first use.
type UI struct {
	// Scale multiplies all sizes and panel rectangles, in addition to the display's scale.
	// It is from 0.25 to 16, and the default is 1.
	Scale float32

	context widget.Context
}

// Panel draws a window on the screen, with the widgets that body adds. The user can drag
// it by its title bar, and collapse it with a click there; body is then not called.
// With an empty title it has no title bar, and cannot be moved.
//
// r.X and r.Y are offsets from the left and the top or, if negative, from the right and
// the bottom. r.W defaults to 260. The height fits the widgets, up to r.H or by default
// the screen's height, and the panel scrolls beyond that.
//
// A panel is identified by its title, and a widget by its index among the widgets of its
// kind in the panel, so labels may repeat or change.
func (u *UI) Panel(f *draw.Frame, title string, r draw.Rect, body func(Panel)) {
	if !u.update("UI.Panel", f) {
		return
	}
	p := u.context.Open(title, widget.Rect(r))
	if p == nil {
		return
	}
	defer p.Close()
	if body != nil && !p.IsCollapsed() {
		body(Panel{p})
	}
}

// TookPointer reports whether the UI captures the mouse buttons, the wheel and the first
// finger in this frame, so that the game should ignore them: the pointer is over a panel,
// or in a drag that began on one. It may be called at any point in the frame.
func (u *UI) TookPointer(f *draw.Frame) bool {
	return u.update("UI.TookPointer", f) && u.context.TookPointer()
}

// TookKeyboard reports whether the UI captures the keyboard in this frame, so that the
// game should ignore it. That lasts from Tab or a click in a text field until Escape,
// another click, or Enter in the field. It may be called at any point in the frame.
func (u *UI) TookKeyboard(f *draw.Frame) bool {
	return u.update("UI.TookKeyboard", f) && u.context.TookKeyboard()
}

// update reads the frame's input, and reports whether the UI can be used.
func (u *UI) update(call string, f *draw.Frame) bool {
	if u == nil || f.Screen().Bounds().W == 0 {
		return false
	}
	host, scale := widget.HostOf(f.Device()), cmp.Or(u.Scale, 1)
	if !(scale >= 0.25 && scale <= 16) {
		host.Fail(call, fmt.Errorf("UI.Scale is %v; it must be from 0.25 to 16, or 0 for the default", scale))
		return false
	}
	u.context.Update(host, scale)
	return true
}
