package gputest

import (
	"image"
	"testing"
)

// UseDisplay does nothing: windows open on the current desktop.
func UseDisplay(testing.TB) {}

func stopDisplay() {}

// TakeScreenshot skips the rest of the test.
func TakeScreenshot(t testing.TB, _ string) *image.RGBA {
	t.Skip("macOS lets a program capture the screen only after its user has agreed")
	return nil
}
