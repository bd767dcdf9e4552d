//go:build linux

package target_test

import (
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/onepass/onepass/internal/engine"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// startServer runs a program until the test ends.
func startServer(t *testing.T, name string, args ...string) *os.Process {
	server := exec.Command(name, args...)
	server.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	Must(t, server.Start())
	t.Cleanup(func() {
		server.Process.Signal(syscall.SIGTERM)
		server.Wait()
	})
	return server.Process
}

// waitUntilPresentedAt draws markers until a frame of that size is presented.
func (w testWindow) waitUntilPresentedAt(width, height int) {
	w.t.Helper()
	WaitUntil(w.t, "the size", func() bool {
		frame(w.t, w.Device, func(f *target.Frame) { drawMarkers(f, w.Screen()) })
		screenWidth, screenHeight := w.Screen().Size()
		return screenWidth == width && screenHeight == height && w.presented()
	})
}

func (w testWindow) presented() bool {
	passes := w.Report().Passes
	return len(passes) > 0 && passes[len(passes)-1].Swapchain
}

func (w testWindow) waitUntilInvisible() {
	w.t.Helper()
	WaitUntil(w.t, "the window to become invisible", func() bool {
		frame(w.t, w.Device, func(f *target.Frame) { drawMarkers(f, w.Screen()) })
		return !engine.Of(w.Device).Driver.Window().Metrics().Visible
	})
}
