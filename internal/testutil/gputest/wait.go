package gputest

import (
	"image"
	"slices"
	"testing"
	"time"
)

// WaitUntil polls done until it returns true, and ends the test after a timeout of 20 seconds.
func WaitUntil(t testing.TB, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); !done(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("timed out waiting for %s", what)
		}
	}
}

// WaitForWindowImage waits until a window shows expected. A finished frame may not have been
// presented yet, since some drivers do that on a thread of their own.
func WaitForWindowImage(t testing.TB, title string, expected *image.RGBA) {
	t.Helper()
	actual := TakeScreenshot(t, title)
	defer func() { ExpectSameImage(t, actual, expected, 0) }()
	WaitUntil(t, "the image", func() bool {
		actual = TakeScreenshot(t, title)
		return actual.Rect == expected.Rect && slices.Equal(actual.Pix, expected.Pix)
	})
}
