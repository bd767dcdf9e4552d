//go:build !js

package sdl

import (
	"errors"
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// openWindow initializes SDL's video subsystem, which a headless GPU needs too, and creates the window.
func (d *Device) openWindow(config *driver.Config) error {
	if config.UsesHostObjects() {
		return d.adoptWindow(config)
	}
	if err := startVideo(config.Headless); err != nil {
		return err
	}
	d.started = append(d.started, libsdl.Video)
	libsdl.PinXlib()
	if config.Headless {
		return nil
	}
	d.window = newWindow(d, config)
	if err := d.window.create(config); err != nil {
		return err
	}
	// A system without gamepad support can still run the game.
	if libsdl.Gamepad.Init() == nil {
		d.started = append(d.started, libsdl.Gamepad)
		for _, id := range libsdl.Gamepads() {
			d.window.openGamepad(id)
		}
	}
	return nil
}

func startVideo(headless bool) error {
	err := libsdl.InitVideo()
	if err != nil && headless {
		err = libsdl.InitOffscreenVideo()
	}
	if err == nil && !headless && libsdl.VideoDriver() == "offscreen" {
		libsdl.Video.Quit()
		err = errors.New("SDL is using its offscreen video driver")
	}
	if err != nil {
		return fmt.Errorf("there is no display to open a window on; set Headless to draw without one: %w", err)
	}
	return nil
}

func (d *Device) adoptWindow(config *driver.Config) error {
	handle := libsdl.Window(uintptr(config.HostWindow))
	if !libsdl.Video.Running() || handle != 0 && !handle.Known() {
		return errors.New("the host's window or device comes from another copy of SDL; load SDL before Open, or set ONEPASS_SDL to the host's library")
	}
	if handle != 0 {
		d.window = newWindow(d, config)
		d.window.handle, d.window.adopted = handle, true
		d.window.updateMetrics()
	}
	return nil
}

func (d *Device) stopVideo() {
	if d.window != nil {
		d.window.close()
	}
	for _, subsystem := range slices.Backward(d.started) {
		subsystem.Quit()
	}
	libsdl.Unload()
}
