package target

import (
	"errors"
	"fmt"
	"image"
	"strings"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// changeWindow applies change to the window. It does nothing on a headless device.
func (d *Device) changeWindow(call string, change func(driver.Window) error) error {
	if err := d.checkUsable(); err != nil || d.window.headless() {
		return wrapError(call, err)
	}
	return wrapError(call, change(d.window.driver))
}

const errHeadless = driver.Unsupported("the device is headless")

// checkWindow returns an error unless the device is open and has a window.
func (d *Device) checkWindow() error {
	if err := d.checkUsable(); err != nil || !d.window.headless() {
		return err
	}
	return errHeadless
}

func checkTitle(title string) error {
	if !utf8.ValidString(title) || strings.ContainsRune(title, 0) {
		return fmt.Errorf("the title %.40q must be UTF-8 without NUL characters", title)
	}
	return nil
}

// SetTitle sets the window's title. On a headless device it only validates its argument,
// as the other window settings do.
func (d *Device) SetTitle(title string) error {
	const call = "Device.SetTitle"
	if err := checkTitle(title); err != nil {
		return wrapError(call, err)
	}
	return d.changeWindow(call, func(w driver.Window) error { return w.SetTitle(title) })
}

// SetSize requests a window size in the display's logical units. Each dimension is at most
// 16384 pixels. The screen is resized at the next Begin. The system may choose another
// size, and a fullscreen or maximised window keeps its own.
func (d *Device) SetSize(width, height int) error {
	const call = "Device.SetSize"
	if err := checkWindowSize(width, height, d.windowScale()); err != nil {
		return wrapError(call, err)
	}
	return d.changeWindow(call, func(w driver.Window) error { return w.SetSize(width, height) })
}

// windowScale is Scale without the effect of a design resolution.
func (d *Device) windowScale() float32 {
	if d.isUnopened() {
		return 1
	}
	return d.window.Scale
}

func checkWindowSize(width, height int, scale float32) error {
	if maxDimension := int(gpu.MaxDimension / scale); min(width, height) < 1 || max(width, height) > maxDimension {
		return fmt.Errorf("the size is %dx%d; each dimension must be from 1 to %d", width, height, maxDimension)
	}
	return nil
}

// SetFullscreen enters or leaves borderless fullscreen, at the desktop's resolution.
// The screen is resized at the next Begin.
func (d *Device) SetFullscreen(on bool) error {
	return d.changeWindow("Device.SetFullscreen", func(w driver.Window) error { return w.SetFullscreen(on) })
}

// Fullscreen reports whether the window is fullscreen, whether the program or the user
// requested it.
func (d *Device) Fullscreen() bool {
	return d.checkUsable() == nil && !d.window.headless() && d.window.driver.Fullscreen()
}

// SetIcon sets the window's icon from a copy of img. Each dimension is from 1 to 1024
// pixels. It fails on desktops that take icons only from installed applications.
func (d *Device) SetIcon(img image.Image) error {
	const call = "Device.SetIcon"
	pixels, err := convertIconPixels(img)
	if err != nil {
		return wrapError(call, err)
	}
	return d.changeWindow(call, func(w driver.Window) error { return w.SetIcon(pixels) })
}

const maxIconDimension = 1024

func convertIconPixels(img image.Image) (*image.NRGBA, error) {
	if imagefile.IsNil(img) {
		return nil, errors.New("the image is nil")
	}
	size := img.Bounds().Size()
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > maxIconDimension {
		return nil, fmt.Errorf("the image is %dx%d; each dimension must be from 1 to %d", size.X, size.Y, maxIconDimension)
	}
	return imagefile.Straight(img), nil
}

// SetVSync sets whether presentation waits for the display's vertical sync. Some systems
// always wait, and a swapchain that a host configured is not changed.
func (d *Device) SetVSync(on bool) error {
	return d.changeWindow("Device.SetVSync", func(w driver.Window) error { return w.SetVSync(on) })
}
