//go:build linux

package target_test

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func wmctrl(t *testing.T, args ...string) {
	t.Helper()
	if out, err := exec.Command("wmctrl", args...).CombinedOutput(); err != nil {
		t.Fatalf("wmctrl %v: %v\n%s", args, err, out)
	}
}

// desktops is a desktop count that no earlier openbox has set. Each instance leaves its count on the display.
var desktops = 4

// startOpenbox returns once openbox handles requests. It announces itself earlier, and a
// window that is mapped in between would block forever.
func startOpenbox(t *testing.T) {
	UseDisplay(t)
	startServer(t, "openbox", "--sm-disable")
	desktops++
	WaitUntil(t, "openbox", func() bool {
		exec.Command("wmctrl", "-n", strconv.Itoa(desktops)).Run()
		listed, _ := exec.Command("wmctrl", "-d").Output()
		return strings.Count(string(listed), "\n") == desktops
	})
}

func TestUnderAWindowManager(t *testing.T) {
	startOpenbox(t)
	w := openWindow(t, target.DeviceOptions{Title: "managed", Width: 200, Height: 100})
	shows := func(width, height int) {
		t.Helper()
		w.waitUntilPresentedAt(width, height)
		expected := newMarkersImage(width, height)
		WaitUntil(t, "the image", func() bool {
			w.waitUntilPresentedAt(width, height)
			return string(TakeScreenshot(t, w.title).Pix) == string(expected.Pix)
		})
	}
	shows(200, 100)

	wmctrl(t, "-r", w.title, "-e", "0,40,40,321,123")
	shows(321, 123)
	Must(t, w.SetSize(150, 90))
	shows(150, 90)

	Must(t, w.SetFullscreen(true))
	shows(1280, 800)
	Must(t, w.SetFullscreen(false))
	shows(150, 90)

	RunXdotool(t, "windowminimize", w.xid)
	w.waitUntilInvisible()
	wmctrl(t, "-a", w.title)
	shows(150, 90)

	w.waitUntil("focus", (*target.Input).Focused)
	RunXdotool(t, "key", "space")
	w.waitUntil("the key", func(in *target.Input) bool { return in.Pressed(target.KeySpace) })

	wmctrl(t, "-c", w.title)
	w.waitUntil("the request to close", func(*target.Input) bool { return w.CloseRequested() })
}

// waitForProperty draws frames until the presence of phrase in an X11 property equals has.
func (w testWindow) waitForProperty(name, phrase string, has bool) {
	w.t.Helper()
	w.waitUntil(fmt.Sprintf("%s to have %q: %t", name, phrase, has), func(*target.Input) bool {
		out, err := exec.Command("xprop", "-id", w.xid, name).Output()
		return err == nil && strings.Contains(string(out), phrase) == has
	})
}

func TestWindowPositionBorderAndMinimumSize(t *testing.T) {
	startOpenbox(t)
	w := openWindow(t, target.DeviceOptions{Width: 100, Height: 50, Scale: 2, MinWidth: 80, MinHeight: 40, Borderless: true, AlwaysOnTop: true})
	for i, on := range []bool{true, false, true, false} {
		w.waitForProperty("_NET_FRAME_EXTENTS", "= 0, 0, 0, 0", on)
		w.waitForProperty("_NET_WM_STATE", "ABOVE", on)
		x, y := 300+10*i, 200
		w.waitUntil("the position", func(*target.Input) bool {
			Must(t, w.SetPosition(x, y))
			info, _ := exec.Command("xwininfo", "-id", w.xid).Output()
			gotX, gotY, err := w.Position()
			Must(t, err)
			return gotX == x && gotY == y && strings.Contains(string(info), fmt.Sprintf("Corners:  +%d+%d ", x, y))
		})
		Must(t, w.SetBorderless(!on))
		Must(t, w.SetAlwaysOnTop(!on))
	}
	w.waitForProperty("_NET_FRAME_EXTENTS", "= 0, 0, 0, 0", true)

	wmctrl(t, "-r", w.title, "-e", "0,-1,-1,20,20")
	w.waitUntilPresentedAt(160, 80)
	Must(t, w.SetMinSize(0, 70))
	w.waitUntilPresentedAt(160, 140)
	wmctrl(t, "-r", w.title, "-e", "0,-1,-1,120,20")
	w.waitUntilPresentedAt(120, 140)

	RunXdotool(t, "windowminimize", w.xid)
	w.waitUntilInvisible()
	if err := w.SetBorderless(false); err != nil { // it may fail, but must not hang
		ExpectError(t, err, "minimised")
	}
}

func TestCloseButtonCanBeRefused(t *testing.T) {
	startOpenbox(t)
	w := openWindow(t, target.DeviceOptions{Width: 100, Height: 50})
	w.waitForProperty("_NET_FRAME_EXTENTS", "=", true)
	for range 2 {
		wmctrl(t, "-i", "-c", w.xid)
		w.waitUntil("the click", func(*target.Input) bool { return w.RefuseClose() })
		if w.CloseRequested() {
			t.Fatal("the close request is still set after RefuseClose")
		}
		w.runFrame()
		if w.CloseRequested() {
			t.Fatal("the request came back")
		}
	}
	wmctrl(t, "-i", "-c", w.xid)
	w.waitUntil("the request to close", func(*target.Input) bool { return w.CloseRequested() })
}
