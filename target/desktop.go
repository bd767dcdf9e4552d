package target

import (
	"fmt"
	"image"
	"math"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// Display is a monitor.
type Display struct {
	Name string // "" if that is unknown
	// Bounds is its rectangle on the desktop, in the units of [Device.Position].
	Bounds        image.Rectangle
	Width, Height int     // in pixels
	Scale         float32 // pixels per logical unit (the DPI scale)
	RefreshRate   float32 // in Hz, or 0 if unknown
	HasWindow     bool    // most of the device's window is on it
}

// Displays lists the connected displays, the primary one first. A browser reports only
// the display that the page is on. It fails for a headless device.
func (d *Device) Displays() ([]Display, error) {
	const call = "Device.Displays"
	if err := d.checkWindow(); err != nil {
		return nil, wrapError(call, err)
	}
	found, err := d.window.driver.Displays()
	var all []Display
	for _, display := range found {
		all = append(all, Display(display))
	}
	return all, wrapError(call, err)
}

// Position returns the top left of the window's contents, in the desktop's units:
// points on macOS, and pixels elsewhere.
//
// On Wayland, in a browser and on a headless device, the error matches
// [errors.ErrUnsupported], as it does for every feature that a platform lacks.
func (d *Device) Position() (x, y int, err error) {
	var position image.Point
	if err = d.checkWindow(); err == nil {
		position, err = d.window.driver.Position()
	}
	return position.X, position.Y, wrapError("Device.Position", err)
}

// SetPosition moves the window to a [Device.Position]. The system may choose another
// position. It is unsupported on Wayland and in browsers.
func (d *Device) SetPosition(x, y int) error {
	const call = "Device.SetPosition"
	if min(x, y) < math.MinInt16 || max(x, y) > math.MaxInt16 {
		return fmt.Errorf("%s: x=%d, y=%d is outside any desktop; each must be from %d to %d", call, x, y, math.MinInt16, math.MaxInt16)
	}
	return d.changeWindow(call, func(w driver.Window) error { return w.SetPosition(image.Pt(x, y)) })
}

// SetMinSize sets the window's minimum size, in the units of [Device.SetSize]. A dimension
// of 0 has no limit. It is unsupported in browsers.
func (d *Device) SetMinSize(width, height int) error {
	const call = "Device.SetMinSize"
	if err := checkMinSize(width, height, d.windowScale()); err != nil {
		return wrapError(call, err)
	}
	return d.changeWindow(call, func(w driver.Window) error { return w.SetMinSize(width, height) })
}

func checkMinSize(width, height int, scale float32) error {
	if maxDimension := int(gpu.MaxDimension / scale); min(width, height) < 0 || max(width, height) > maxDimension {
		return fmt.Errorf("the minimum size is %dx%d; each dimension must be from 0 to %d", width, height, maxDimension)
	}
	return nil
}

// SetBorderless removes or restores the window's decorations: its title bar and border.
// It is unsupported in browsers.
func (d *Device) SetBorderless(on bool) error {
	return d.changeWindow("Device.SetBorderless", func(w driver.Window) error { return w.SetBorderless(on) })
}

// SetAlwaysOnTop sets whether the window stays above other programs' windows. It is
// unsupported on Wayland and in browsers.
func (d *Device) SetAlwaysOnTop(on bool) error {
	return d.changeWindow("Device.SetAlwaysOnTop", func(w driver.Window) error { return w.SetAlwaysOnTop(on) })
}
