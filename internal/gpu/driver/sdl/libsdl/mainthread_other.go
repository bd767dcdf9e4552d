//go:build !darwin && !js

package libsdl

// CheckThread returns an error if SDL's video subsystem cannot be used from this thread.
func CheckThread() error { return nil }
