//go:build linux

package target_test

import (
	"image"
	"math"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func (w testWindow) waitForSize(width, height int) {
	w.t.Helper()
	w.waitUntil("the new size", func(*target.Input) bool { x, y := w.Screen().Size(); return x == width && y == height })
}

func TestTitleAndIconAreSetInX11(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 32, Height: 32})
	Must(t, w.SetTitle("100% new"))
	Must(t, w.SetIcon(GenerateImage(3, 1, halves(2, Red, Blue)).SubImage(image.Rect(1, 0, 3, 1))))
	WaitUntil(t, "the title and a red and blue icon", func() bool {
		out, err := exec.Command("xprop", "-id", w.xid, "-f", "_NET_WM_ICON", "32x", " $0+\n", "_NET_WM_ICON", "_NET_WM_NAME").Output()
		Must(t, err)
		return strings.Contains(string(out), "0x2, 0x1, 0xffff0000, 0xff0000ff") && strings.Contains(string(out), `"100% new"`)
	})
}

func TestIconInTheOptions(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 32, Height: 32, Icon: GenerateImage(1, 1, MakeUniform(Green))})
	WaitUntil(t, "a green icon", func() bool {
		out, err := exec.Command("xprop", "-id", w.xid, "-f", "_NET_WM_ICON", "32x", " $0+\n", "_NET_WM_ICON").Output()
		Must(t, err)
		return strings.Contains(string(out), "0x1, 0x1, 0xff00ff00")
	})
	_, err := target.Open(target.DeviceOptions{Headless: true, Icon: image.NewRGBA(image.Rectangle{})})
	ExpectError(t, err, "Icon", "0x0")
}

func TestFullscreenEntersAndLeaves(t *testing.T) {
	manager := startWindowManager(t)
	w := openWindow(t, target.DeviceOptions{Width: 64, Height: 48, Samples: 1, Fullscreen: true})
	for _, on := range []bool{true, false, true} {
		width, height := 64, 48
		if on {
			width, height = 1280, 800
		}
		manager.grantFullscreen(width, height)
		w.waitForSize(width, height)
		if w.Fullscreen() != on {
			t.Errorf("Fullscreen is %v at %dx%d", !on, width, height)
		}
		Must(t, w.SetFullscreen(!on))
	}
}

func TestEachWindowKeepsItsCursor(t *testing.T) {
	w := openFocusedWindow(t, 1)
	visible := func() bool { return uint8(callC(t, "SDL_CursorVisible")) != 0 }
	arrow := func() bool { return callC(t, "SDL_GetCursor") == callC(t, "SDL_GetDefaultCursor") }
	for shape := range target.CursorResizeNESW + 1 {
		Must(t, w.SetCursor(shape))
		if visible() == (shape == target.CursorHidden) || arrow() != (shape <= target.CursorHidden) {
			t.Errorf("cursor %d: visible %v, arrow %v", shape, visible(), arrow())
		}
	}
	Must(t, w.SetCursor(target.CursorHidden))
	Must(t, w.SetCursorImage(GenerateImage(8, 8, MakeUniform(Red)), 7, 7))
	if !visible() || arrow() {
		t.Error("the image is not the cursor")
	}
	other := openWindow(t, target.DeviceOptions{Title: "other", Width: 20, Height: 20})
	Must(t, other.SetCursor(target.CursorHidden))
	if !visible() {
		t.Error("a window hid the cursor over another")
	}
	RunXdotool(t, "mousemove", "--window", other.xid, "5", "5")
	w.waitUntil("the other's cursor", func(*target.Input) bool { return !visible() })
	RunXdotool(t, "mousemove", "--window", w.xid, "5", "5")
	w.waitUntil("the image", func(*target.Input) bool { return visible() && !arrow() })
}

// Xvfb cannot change its scale, so the test counts the scale queries instead.
func TestScaleIsReadAgainWhenTheDisplayChanges(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 32, Height: 32})
	w.runFrame()
	var asked atomic.Int32
	defer libsdl.Observe(func(c libsdl.Call) {
		if c.Name == "SDL_GetWindowDisplayScale" {
			asked.Add(1)
		}
	})()
	w.runFrame()
	steady := asked.Load()
	pushEvent(t, libsdl.EventScaleChanged, libsdl.WindowEvent{WindowID: w.sdlID()})
	w.runFrame()
	if steady != 0 || asked.Load() != 1 {
		t.Errorf("the scale was read %d times in a steady frame and %d after a change, expected 0 and 1", steady, asked.Load())
	}
}

func TestWindowTimeIsRealAndCapped(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 8, Height: 8})
	sum := 0.0
	for _, c := range []struct{ pause, minDelta, maxDelta float32 }{{0.01, 0, 0}, {0.03, 0.03, 0.25}, {0.3, 0.25, 0.25}} {
		time.Sleep(time.Duration(c.pause * 1e9))
		frame(t, w.Device, func(f *target.Frame) {
			if sum += float64(f.Delta()); f.Delta() < c.minDelta || f.Delta() > c.maxDelta || f.Time() != sum {
				t.Errorf("after %v s, delta is %v and time %v", c.pause, f.Delta(), f.Time())
			}
		})
	}
}

func TestWindowSettingsCheckArgumentsAndSurviveClose(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 8, Height: 8, Scale: 2})
	icon := GenerateImage(4, 4, MakeUniform(Red))
	settings := func(d *target.Device) []error {
		return []error{
			d.SetTitle("x"), d.SetSize(9, 9), d.SetFullscreen(false), d.SetIcon(icon), d.SetCursor(target.CursorArrow),
			d.SetCursorImage(icon, 0, 0), d.SetRelativeMouse(false), d.SetTextInput(true), d.SetVSync(true),
		}
	}
	for _, d := range []*target.Device{w.Device, headless(t)} {
		ExpectError(t, d.SetTitle("a\x00b"), "SetTitle", "NUL")
		ExpectError(t, d.SetTitle("\xff"), "UTF-8")
		ExpectError(t, d.SetSize(0, 5), "SetSize", "0x5")
		ExpectError(t, d.SetSize(5, math.MaxInt), "from 1 to")
		ExpectError(t, d.SetIcon(nil), "SetIcon", "nil")
		ExpectError(t, d.SetIcon((*image.RGBA)(nil)), "nil")
		ExpectError(t, d.SetIcon(image.NewRGBA(image.Rectangle{})), "0x0")
		ExpectError(t, d.SetIcon(image.Black), "from 1 to 1024")
		ExpectError(t, d.SetCursor(target.CursorResizeNESW+1), "SetCursor", "constants")
		ExpectError(t, d.SetCursorImage(icon, 4, 0), "hot spot 4,0")
		for _, err := range settings(d) {
			Must(t, err)
		}
		frame(t, d, func(*target.Frame) {})
		if d.CloseRequested() {
			t.Error("an open device asks to close")
		}
	}
	ExpectError(t, w.SetSize(8193, 1), "from 1 to 8192")
	_, err := target.Open(target.DeviceOptions{Title: "\x00"})
	ExpectError(t, err, "NUL")
	_, err = target.Open(target.DeviceOptions{Width: 16384, Scale: 2})
	ExpectError(t, err, "from 1 to 8192")

	Must(t, w.Close())
	for _, d := range []*target.Device{w.Device, {}, nil} {
		for _, err := range settings(d) {
			ExpectError(t, err, "closed")
		}
		if d.Fullscreen() || !d.CloseRequested() || d.Scale() <= 0 {
			t.Error("a closed device acts as an open one")
		}
	}
	_, begin := w.Begin()
	_, read := w.Read(w.Screen())
	_, values := w.ReadValues(w.Screen())
	_, texture := w.TextureHandle(w.Screen())
	for _, err := range []error{begin, read, values, texture, w.Wait()} {
		ExpectError(t, err, "closed")
	}
	if window, device := w.Handles(); window != nil || device != nil || w.Samples(w.Screen()) != 4 || w.Info().SDL == "" || len(w.Report().Passes) != 1 {
		t.Error("a closed device returns handles, or has lost its Info, Samples or Report")
	}
}

func TestDisplaysUnderXvfb(t *testing.T) {
	displays, err := openWindow(t, target.DeviceOptions{Width: 8, Height: 8}).Displays()
	Must(t, err)
	if len(displays) != 1 {
		t.Fatalf("the displays are %+v", displays)
	}
	if s := displays[0]; s.Bounds != image.Rect(0, 0, 1280, 800) || s.Width != 1280 || s.Height != 800 || s.Scale != 1 || !s.HasWindow {
		t.Errorf("the display is %+v", s)
	}
}
