//go:build linux

package target_test

import (
	"errors"
	"image"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// openWaylandWindow starts a compositor with a 640x480 output, and opens a window on it.
func openWaylandWindow(t *testing.T, flags ...string) (testWindow, *os.Process) {
	dir, err := os.MkdirTemp("", "wayland") // t.TempDir is too long for a socket's path
	Must(t, err)
	t.Cleanup(func() { os.RemoveAll(dir) })
	t.Setenv("XDG_RUNTIME_DIR", dir)
	flags = append(flags, "--backend=headless-backend.so", "--use-pixman", "--no-config", "--width=640", "--height=480", "--socket=test")
	compositor := startServer(t, "weston", flags...)
	WaitUntil(t, "weston", func() bool {
		_, err := os.Stat(filepath.Join(dir, "test"))
		return err == nil
	})
	t.Setenv("WAYLAND_DISPLAY", "test")
	t.Setenv("SDL_VIDEO_DRIVER", "wayland")
	d := Open(t, target.DeviceOptions{Width: 200, Height: 100})
	return testWindow{Device: d, t: t}, compositor
}

func TestOnWayland(t *testing.T) {
	for scale, flag := range map[int]string{1: "--scale=1", 2: "--scale=2"} {
		t.Run(strings.TrimLeft(flag, "-"), func(t *testing.T) {
			w, _ := openWaylandWindow(t, flag, "--idle-time=0")
			w.waitUntilPresentedAt(200*scale, 100*scale)
			if w.Scale() != float32(scale) {
				t.Errorf("the scale is %v", w.Scale())
			}
			Must(t, w.SetSize(150, 90))
			w.waitUntilPresentedAt(150*scale, 90*scale)
			Must(t, w.SetFullscreen(true))
			w.waitUntilPresentedAt(640*scale, 480*scale)
			Must(t, w.SetFullscreen(false))
			w.waitUntilPresentedAt(150*scale, 90*scale)
			frame(t, w.Device, func(f *target.Frame) {
				drawMarkers(f, w.Screen())
				ExpectSameImage(t, read(t, w.Device, w.Screen()), newMarkersImage(150*scale, 90*scale), 0)
			})
		})
	}
}

// startWatchdog kills the compositor after a timeout, which unblocks a hung End.
func startWatchdog(t *testing.T, compositor *os.Process) {
	watchdog := time.AfterFunc(time.Minute, func() {
		t.Error("a frame is blocked")
		compositor.Kill()
	})
	t.Cleanup(func() { watchdog.Stop() })
}

func TestFramesContinueWhileCompositorIsSuspended(t *testing.T) {
	w, compositor := openWaylandWindow(t, "--idle-time=2")
	startWatchdog(t, compositor)
	w.waitUntilInvisible()
	offscreen := NewTarget(t, 8, 8, target.Options{})
	for range 40 {
		frame(t, w.Device, func(f *target.Frame) {
			f.Draw(offscreen, leftHalf(Red))
			drawMarkers(f, w.Screen())
		})
	}
	ExpectImage(t, read(t, w.Device, offscreen), 0, halves(4, Red, Transparent))
}

func TestPresentationResumesWithCompositor(t *testing.T) {
	w, compositor := openWaylandWindow(t, "--idle-time=0")
	startWatchdog(t, compositor)
	w.waitUntilPresentedAt(200, 100)
	Must(t, compositor.Signal(syscall.SIGSTOP))
	defer compositor.Signal(syscall.SIGCONT)
	w.waitUntilInvisible()
	Must(t, compositor.Signal(syscall.SIGCONT))
	w.waitUntilPresentedAt(200, 100)
}

func TestWaylandReportsUnsupportedFeatures(t *testing.T) {
	w, _ := openWaylandWindow(t, "--scale=2", "--idle-time=0")
	w.waitUntilPresentedAt(400, 200)
	_, _, err := w.Position()
	for _, err := range []error{err, w.SetPosition(1, 1), w.SetAlwaysOnTop(true)} {
		ExpectError(t, err, "Wayland")
		if !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%v is not an ErrUnsupported", err)
		}
	}
	libsdl.FailCall("SDL_SetWindowAlwaysOnTop", 1) // as it always does from SDL 3.4
	defer libsdl.FailCall("SDL_SetWindowAlwaysOnTop", 0)
	Must(t, errors.Join(w.SetAlwaysOnTop(false), w.SetBorderless(true), w.SetMinSize(250, 0)))
	w.waitUntilPresentedAt(500, 200)

	displays, err := w.Displays()
	Must(t, err)
	if len(displays) != 1 {
		t.Fatalf("the displays are %+v", displays)
	}
	expected := target.Display{Name: displays[0].Name, Bounds: image.Rect(0, 0, 640, 480), Width: 1280, Height: 960, Scale: 2, RefreshRate: 60, HasWindow: true}
	if displays[0] != expected {
		t.Errorf("the display is %+v, expected %+v", displays[0], expected)
	}
}

func TestIdlingOnWayland(t *testing.T) {
	w, _ := openWaylandWindow(t, "--idle-time=0")
	w.waitUntilPresentedAt(200, 100)
	expectIdleUntil(t, w.Device, w.Wake)
}
