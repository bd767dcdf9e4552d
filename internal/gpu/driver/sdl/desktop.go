//go:build !js

package sdl

import (
	"cmp"
	"errors"
	"image"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

const (
	errNoPosition = driver.Unsupported("Wayland does not let a program get or set its window's position")
	errNotOnTop   = driver.Unsupported("Wayland does not let a program keep its window on top")
)

func onWayland() bool { return libsdl.VideoDriver() == "wayland" }

// Position implements driver.Window.
func (w *window) Position() (at image.Point, err error) {
	err = w.runOnVideoThread(func() error {
		if onWayland() {
			return errNoPosition
		}
		at, err = w.handle.Position()
		return err
	})
	return at, err
}

// SetPosition implements driver.Window.
func (w *window) SetPosition(to image.Point) error {
	return w.runOnVideoThread(func() error {
		if onWayland() {
			return errNoPosition
		}
		if err := w.handle.SetPosition(to); err != nil || !w.decorationsUnmeasured {
			return err
		}
		return w.compensateForDecorations(to)
	})
}

// compensateForDecorations moves the window again, to cancel the offset caused by unmeasured decorations.
func (w *window) compensateForDecorations(to image.Point) error {
	const maxDecorationSize = 100
	at, err := w.handle.Position()
	if offset := at.Sub(to); err == nil && at != to && offset.In(image.Rect(0, 0, maxDecorationSize, maxDecorationSize)) {
		return w.handle.SetPosition(to.Sub(offset))
	}
	return err
}

// SetMinSize implements driver.Window.
func (w *window) SetMinSize(width, height int) error {
	return w.runOnVideoThread(func() error {
		return w.handle.SetMinSize(driver.ScaleLength(width, w.windowUnitScale()), driver.ScaleLength(height, w.windowUnitScale()))
	})
}

// SetBorderless implements driver.Window.
func (w *window) SetBorderless(on bool) error {
	return w.runOnVideoThread(func() error {
		if on == (w.handle.Flags()&libsdl.WindowBorderless != 0) {
			return nil
		}
		if libsdl.VideoDriver() == "x11" {
			// SDL busy-waits until a window that it does not consider hidden becomes visible.
			libsdl.PumpEvents()
			if flags := w.handle.Flags(); flags&(libsdl.WindowMinimized|libsdl.WindowOccluded) != 0 && flags&libsdl.WindowHidden == 0 {
				return errors.New("on X11 the border cannot change while the window is minimised")
			}
			w.decorationsUnmeasured = !on
		}
		return w.handle.SetBordered(!on)
	})
}

// SetAlwaysOnTop implements driver.Window.
func (w *window) SetAlwaysOnTop(on bool) error {
	return w.runOnVideoThread(func() error {
		// SDL 3.4 fails on Wayland even if the state would not change.
		if onWayland() {
			if on {
				return errNotOnTop
			}
			return nil
		}
		return w.handle.SetAlwaysOnTop(on)
	})
}

// Displays implements driver.Window.
func (w *window) Displays() (all []driver.Display, err error) {
	w.device.threads.video.Do(func() { all, err = w.displays() })
	return all, err
}

func (w *window) displays() ([]driver.Display, error) {
	ids, err := libsdl.Displays()
	if err != nil {
		return nil, err
	}
	all := make([]driver.Display, len(ids))
	for i, id := range ids {
		bounds, err := id.Bounds()
		if err != nil {
			return nil, err
		}
		mode, err := id.Mode()
		if err != nil {
			return nil, err
		}
		density := cmp.Or(mode.PixelDensity, 1)
		all[i] = driver.Display{
			Name: id.Name(), Bounds: bounds,
			Width: driver.ScaleLength(int(mode.W), density), Height: driver.ScaleLength(int(mode.H), density),
			Scale: density * cmp.Or(id.ContentScale(), 1), RefreshRate: mode.RefreshRate,
			HasWindow: id == w.handle.Display(),
		}
	}
	return all, nil
}
