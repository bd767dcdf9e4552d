//go:build linux

package ui_test

import (
	"image/color"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/ui"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// openWindow opens a focused window. The returned function runs xdotool, where "at" moves the
// mouse within the window, and then draws frames until done returns true.
func openWindow(t *testing.T, opts draw.Options, record func(*draw.Frame)) (*draw.Device, func(actions string, done func() bool)) {
	gputest.UseDisplay(t)
	opts.Title = "widgets"
	d := openDevice(t, opts)
	gputest.Must(t, drawFrame(t, d, record))
	id := gputest.FindWindowID(t, opts.Title)
	gputest.RunXdotool(t, "windowfocus", "--sync", id)
	return d, func(actions string, done func() bool) {
		t.Helper()
		gputest.RunXdotool(t, strings.Fields(strings.ReplaceAll(actions, "at ", "mousemove --window "+id+" "))...)
		gputest.WaitUntil(t, actions, func() bool {
			gputest.Must(t, drawFrame(t, d, record))
			return done()
		})
	}
}

func TestRealMouseAndKeyboardAtScale2(t *testing.T) {
	var gui ui.UI
	var f form
	var gameClicks, gameSpaces int
	var typing bool
	d, runUntil := openWindow(t, draw.Options{Width: 260, Height: 280, Scale: 2, Samples: 1}, func(frame *draw.Frame) {
		if frame.Input().Pressed(target.MouseLeft) && !gui.TookPointer(frame) {
			gameClicks++
		}
		if frame.Input().Pressed(target.KeySpace) && !gui.TookKeyboard(frame) {
			gameSpaces++
		}
		gui.Panel(frame, "Title", panelRect, f.show)
		typing = gui.TookKeyboard(frame)
	})
	runUntil("at 200 110 click 1", func() bool { return f.clicks == 1 })
	runUntil("at 60 238 mousedown 1 at 324 500 mouseup 1", func() bool { return f.value == 150 })
	runUntil("at 200 302 click 1", func() bool { return typing })
	runUntil("key H i space x", func() bool { return f.text == "Hi x" })
	runUntil("key BackSpace", func() bool { return f.text == "Hi " })
	runUntil("key Tab Right", func() bool { return f.choice == 1 })
	runUntil("at 200 430 click 5 click 1", func() bool { return f.item == 2 })
	runUntil("at 500 100 click 1", func() bool { return gameClicks > 0 })
	runUntil("key space", func() bool { return gameSpaces > 0 })
	if gameClicks != 1 || gameSpaces != 1 {
		t.Errorf("the game got %d clicks and %d spaces, expected the last of each", gameClicks, gameSpaces)
	}

	runUntil("at 200 110 click 1", func() bool { return f.clicks == 2 })
	gputest.Must(t, d.SetRelativeMouse(true))
	runUntil("click 1", func() bool { return gameClicks == 2 })
}

func TestInspectorWithRealInput(t *testing.T) {
	t.Setenv("ONEPASS_INSPECTOR", "1")
	var gameClicks, gameTabs, frames int
	img := gputest.NewTarget(t, 40, 30, target.Options{Name: "a image", Keep: target.KeepNothing})
	// The panel's widgets go from x = 74 to x = 380.
	d, runUntil := openWindow(t, draw.Options{Width: 400, Height: 460}, func(f *draw.Frame) {
		frames++
		if f.Input().Pressed(target.MouseLeft) {
			gameClicks++
		}
		if f.Input().Pressed(target.KeyTab) {
			gameTabs++
		}
		f.On(img).Clear(draw.RGB(0, 200, 0))
		f.Screen().Clear(draw.RGB(200, 0, 0))
	})
	shows := func(x, y int, expected color.RGBA) func() bool {
		return func() bool { return gputest.TakeScreenshot(t, "widgets").RGBAAt(x, y) == expected }
	}
	runUntil("at 265 63 click 1", shows(220, 420, color.RGBA{0, 200, 0, 255}))
	runUntil("at 340 63 click 1", shows(220, 420, color.RGBA{200, 0, 0, 255}))
	for _, key := range []string{"F8", "Tab", "Tab"} {
		until := frames + 3
		runUntil("key "+key, func() bool { return frames >= until })
	}
	runUntil("key Right", func() bool { return d.Report().Policy == msaa.StoreAll })
	runUntil("key Tab Left", func() bool { return d.Samples(d.Screen()) < 4 })
	runUntil("at 20 20 click 1", func() bool { return gameClicks > 0 })
	runUntil("key Tab", func() bool { return gameTabs > 0 })
	if gameClicks != 1 || gameTabs != 1 {
		t.Errorf("the game got %d clicks and %d tabs, expected the last of each", gameClicks, gameTabs)
	}
	gputest.WaitUntil(t, "the game's own image", shows(20, 20, color.RGBA{200, 0, 0, 255}))
}
