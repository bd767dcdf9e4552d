//go:build !js

package sdl

import (
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// frameCallbackTimeout is several frame periods of the slowest display.
const frameCallbackTimeout = 100 * time.Millisecond

// compositor avoids presenting to a Wayland compositor that has stopped sending frame
// callbacks. With vsync, such a present blocks until the compositor resumes, and not
// every compositor reports that it is suspended.
type compositor struct {
	frames   *libsdl.WaylandFrames // nil except on Wayland
	vsync    bool                  // vsync is on
	timedOut bool
}

// waitUntilReady waits for the previous frame callback, and reports whether a present would not block.
func (c *compositor) waitUntilReady() bool {
	if c.frames == nil || !c.vsync {
		return true
	}
	c.timedOut = !c.frames.WaitForCallback(frameCallbackTimeout)
	return !c.timedOut
}

func (c *compositor) requestFrameCallback() {
	if c.frames != nil && c.vsync {
		c.frames.RequestCallback()
	}
}

func (c *compositor) isSuspended() bool {
	c.timedOut = c.timedOut && c.vsync && !c.frames.WaitForCallback(0)
	return c.timedOut
}

// cancelFrameCallback cancels the pending frame callback, which a hidden window may never receive.
func (c *compositor) cancelFrameCallback() {
	if c.frames != nil {
		c.frames.CancelCallback()
	}
}

func (c *compositor) close() {
	if c.frames != nil {
		c.frames.Close()
	}
	*c = compositor{}
}
