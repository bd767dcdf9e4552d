//go:build !linux && !js

package libsdl

import "time"

// WaylandFrames is always nil on this platform.
type WaylandFrames struct{}

// WaylandFrames returns nil, since only Linux has Wayland.
func (w Window) WaylandFrames() *WaylandFrames { return nil }

// These exist so that callers need no build tags.

func (*WaylandFrames) RequestCallback()                   {}
func (*WaylandFrames) WaitForCallback(time.Duration) bool { return true }
func (*WaylandFrames) CancelCallback()                    {}
func (*WaylandFrames) Close()                             {}
