//go:build !js

package gputest

import (
	"runtime"
	"testing"

	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/target"
)

// CountLiveObjects returns the number of GPU objects that are not yet freed, on all devices.
func CountLiveObjects() int { return libsdl.LiveObjects() }

// GetSDLDevice returns the SDL driver device of d.
func GetSDLDevice(d *target.Device) *sdl.Device {
	gpu := engine.Of(d).Driver
	if poisoned, ok := gpu.(interface{ Unwrap() driver.Device }); ok {
		gpu = poisoned.Unwrap()
	}
	return gpu.(*sdl.Device)
}

// MeasureAllocations is testing.AllocsPerRun.
func MeasureAllocations(runs int, frame func()) float64 { return testing.AllocsPerRun(runs, frame) }

// runTests reserves macOS's main thread for SDL, since tests run on other goroutines.
func runTests(m *testing.M) (code int) {
	if runtime.GOOS != "darwin" {
		return m.Run()
	}
	libsdl.ServeHere(func() { code = m.Run() })
	return code
}
