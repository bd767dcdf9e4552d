//go:build !js

package sdl

import (
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// screen is the window's swapchain.
type screen struct {
	claimed bool // onepass created the swapchain, and destroys it
	format  gpu.Format

	// The result of the latest acquire.
	acquired      bool // the acquire was for the open command buffer
	image         libsdl.Texture
	width, height int
	err           error

	// Method values, bound once so that a frame allocates nothing.
	acquireJob, acquireImageJob func()
}

func (d *Device) claimWindow(noVSync bool) error {
	handle := d.window.handle
	if !d.adopted || d.sdl.SwapchainFormat(handle) == libsdl.NoFormat {
		if err := d.sdl.Claim(handle); err != nil {
			return fmt.Errorf("the GPU cannot draw to the window: %w", err)
		}
		d.screen.claimed = true
		d.window.compositor = compositor{frames: handle.WaylandFrames(), vsync: true}
	}
	if noVSync {
		_ = d.setVSync(false) // NoVSync is a hint
	}
	format := d.sdl.SwapchainFormat(handle)
	for _, known := range gpu.ColorFormats {
		if formats[known] == format {
			d.screen.format = known
			return nil
		}
	}
	return errors.New("the window has no swapchain in a format that onepass draws to; show it, and leave it in SDR")
}

// setVSync selects the present mode. It falls back to vsync if no other mode is supported.
func (d *Device) setVSync(on bool) error {
	if !d.screen.claimed {
		return nil // the host application configures its own swapchain
	}
	handle, mode := d.window.handle, libsdl.VSync
	for _, faster := range []libsdl.PresentMode{libsdl.Mailbox, libsdl.Immediate} {
		if !on && d.sdl.SupportsPresentMode(handle, faster) {
			mode = faster
		}
	}
	if err := d.sdl.SetPresentMode(handle, mode); err != nil {
		// SDL may already have destroyed the old swapchain.
		_ = d.sdl.SetPresentMode(handle, libsdl.VSync)
		d.window.compositor.vsync = true
		return err
	}
	d.window.compositor.vsync = mode == libsdl.VSync
	return nil
}

// AcquireScreen implements driver.GPU.
func (d *Device) AcquireScreen() (width, height int, err error) {
	s := &d.screen
	if !d.window.compositor.waitUntilReady() {
		s.acquired, s.image, s.err = true, 0, nil
		return 0, 0, nil
	}
	// Recreating the swapchain waits for the GPU under the shared lock, so wait here first.
	if m := d.window.metrics; m.Width != s.width || m.Height != s.height {
		if err := d.Wait(0); err != nil {
			return 0, 0, err
		}
	}
	d.threads.run(s.acquireJob)
	if s.err != nil || s.image == 0 {
		return 0, 0, s.err
	}
	d.window.compositor.requestFrameCallback()
	return s.width, s.height, nil
}

// acquire must be called inside threads.run.
func (d *Device) acquire() {
	s := &d.screen
	s.acquired, s.image = true, 0
	if s.err = d.ensureCommandBuffer(); s.err == nil {
		d.threads.withWindow(s.acquireImageJob)
	}
}

func (d *Device) acquireImage() {
	s := &d.screen
	var err error
	s.image, s.width, s.height, err = d.sdl.AcquireSwapchain(d.window.handle)
	if err != nil {
		s.err = &driver.LostError{Cause: err}
	}
	if s.image != 0 && d.quirks.StaleSwapchainSize {
		// Waiting for a stable size would still be wrong in the first frame of a resize,
		// and a resolve into a smaller image writes out of bounds.
		s.width, s.height = s.image.PrivateSize()
	}
}
