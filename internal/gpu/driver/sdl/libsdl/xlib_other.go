//go:build !linux && !js

package libsdl

// PinXlib does nothing on this platform.
func PinXlib() {}
