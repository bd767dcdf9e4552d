package target

import (
	"fmt"
	"image"

	"github.com/onepass/onepass/internal/gpu/driver"
)

// Cursor is one of the system's mouse cursors.
type Cursor uint8

// The cursors.
const (
	CursorArrow Cursor = iota // the default
	CursorHidden
	CursorText
	CursorHand
	CursorCrosshair
	CursorWait
	CursorMove
	CursorNotAllowed
	CursorResizeEW // left and right
	CursorResizeNS
	CursorResizeNWSE
	CursorResizeNESW
	cursorImage
)

// SetCursor chooses the cursor shown over the window.
func (d *Device) SetCursor(shape Cursor) error {
	const call = "Device.SetCursor"
	if shape >= cursorImage {
		return fmt.Errorf("%s: %d is not one of the Cursor constants", call, shape)
	}
	if d.checkUsable() == nil && shape == d.window.cursor {
		return nil // so that a game can set it on every frame
	}
	return d.setCursor(call, driver.Cursor{Shape: driver.CursorShape(shape)})
}

func (d *Device) setCursor(call string, c driver.Cursor) error {
	return d.changeWindow(call, func(w driver.Window) error {
		err := w.SetCursor(c)
		if err == nil {
			d.window.cursor = Cursor(c.Shape)
		}
		return err
	})
}

// SetCursorImage sets a custom cursor from a copy of img. Each dimension is from 1 to
// 1024 pixels; 32 is typical. hotX and hotY are the hot spot, from the image's top left.
func (d *Device) SetCursorImage(img image.Image, hotX, hotY int) error {
	const call = "Device.SetCursorImage"
	pixels, err := convertIconPixels(img)
	if err != nil {
		return wrapError(call, err)
	}
	if !image.Pt(hotX, hotY).In(pixels.Rect) {
		return fmt.Errorf("%s: the hot spot %d,%d is outside the %dx%d image", call, hotX, hotY, pixels.Rect.Dx(), pixels.Rect.Dy())
	}
	return d.setCursor(call, driver.Cursor{Shape: driver.CursorImage, Image: pixels, HotSpot: image.Pt(hotX, hotY)})
}

// SetRelativeMouse captures the mouse (pointer lock): it hides the cursor and confines it
// while the window has focus, so that [Input.MouseDelta] can turn a camera. It is off by default.
func (d *Device) SetRelativeMouse(on bool) error {
	return d.changeWindow("Device.SetRelativeMouse", func(w driver.Window) error {
		err := w.SetRelativeMouse(on)
		d.window.input.state.RelativeMouse = on && err == nil
		return err
	})
}
