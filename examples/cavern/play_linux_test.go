package main

import (
	"image"
	"image/color"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestMain(m *testing.M) { gputest.Main(m) }

// findColorBounds returns the bounds of a colour in a screenshot, in the view's pixels.
func findColorBounds(shot *image.RGBA, c draw.Color) (bounds image.Rectangle) {
	expected, zoom := color.RGBAModel.Convert(c).(color.RGBA), shot.Rect.Dx()/viewWidth
	for y := range viewHeight {
		for x := range viewWidth {
			if shot.RGBAAt(x*zoom+zoom/2, y*zoom+zoom/2) == expected {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func TestPlayWithKeyboardAndMouse(t *testing.T) {
	window, exited := gputest.StartProgram(t, "Cavern")
	do := func(args ...string) { t.Helper(); gputest.RunXdotool(t, args...) }
	waitForColor := func(what string, c draw.Color, where func(image.Rectangle) bool) {
		t.Helper()
		gputest.WaitUntil(t, what, func() bool {
			position := findColorBounds(gputest.TakeScreenshot(t, "Cavern"), c)
			return !position.Empty() && where(position)
		})
	}
	selected := func(what string, index int) {
		t.Helper()
		waitForColor(what, amber, func(position image.Rectangle) bool { return position.Min.Y == int(getItemRect(index).Y) })
	}
	selected("the title", 0)

	// Walls stop the hero on both sides of the start, so a slow machine cannot overshoot.
	do("key", "Return")
	waitForColor("the hero at the start", denim, func(position image.Rectangle) bool { return position.Min.X/tile == 3 })
	do("keydown", "Right")
	waitForColor("the hero at the first step", denim, func(position image.Rectangle) bool { return position.Min.X/tile == 9 })
	do("keyup", "Right", "key", "Escape")
	selected("the pause menu", 0)
	do("key", "Down")
	selected("Restart", 1)
	do("key", "Up")
	selected("Resume", 0)
	do("key", "Return")
	waitForColor("the hero where it paused", denim, func(position image.Rectangle) bool { return position.Min.X/tile == 9 })
	do("keydown", "a")
	waitForColor("the hero at the left wall", denim, func(position image.Rectangle) bool { return position.Min.X/tile == 1 })

	do("keyup", "a", "windowfocus", gputest.RunXdotool(t, "search", "--maxdepth", "0", "--name", ""))
	selected("a pause on losing focus", 0)
	do("windowfocus", "--sync", window, "mousemove", "--window", window, "480", "430")
	selected("Quit under the mouse", 3)
	// SDL ignores a click that comes with the focus, so a player too may click twice.
	gputest.WaitUntil(t, "the game to end", func() bool { do("click", "1"); return len(exited) > 0 })
	gputest.Must(t, <-exited)
}

func TestPlayWithAGamepad(t *testing.T) {
	gputest.UseDisplay(t)
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Title: "gamepad", Width: 32, Height: 18}))
	gputest.AdoptDevice(t, d, err)
	g, input := &game{world: newWorld()}, controls{}
	runUntil := func(what string, done func() bool) {
		t.Helper()
		gputest.WaitUntil(t, what, func() bool {
			f, err := d.Begin()
			gputest.Must(t, err)
			input = input.read(f.Input())
			g.update(input, frame)
			gputest.Must(t, f.End())
			return done()
		})
	}
	gputest.RunXdotool(t, "windowfocus", gputest.FindWindowID(t, "gamepad"))
	runUntil("focus", func() bool { return input.focused })

	call := func(name string, args ...uintptr) (result uintptr) {
		address, err := purego.Dlsym(purego.RTLD_DEFAULT, name)
		gputest.Must(t, err)
		libsdl.Own.Do(func() { result, _, _ = purego.SyscallN(address, args...) })
		return result
	}
	joystick := call("SDL_OpenJoystick", call("SDL_AttachVirtualJoystick", uintptr(unsafe.Pointer(&virtualGamepad))))
	runUntil("a frame with the gamepad", func() bool { return true })
	tilt := func(a target.Axis, value int16) {
		call("SDL_SetJoystickVirtualAxis", joystick, uintptr(a), uintptr(value))
	}
	tap := func(b target.Key) {
		for _, down := range []uintptr{1, 0} {
			call("SDL_SetJoystickVirtualButton", joystick, uintptr(b-target.ButtonSouth), down)
			call("SDL_UpdateJoysticks")
		}
	}

	tap(target.ButtonSouth)
	runUntil("play", func() bool { return g.state == playing })
	tilt(target.AxisLeftX, 32767)
	runUntil("a run", func() bool { return g.world.hero.vx == runSpeed })
	tap(target.ButtonSouth)
	runUntil("a jump", func() bool { return g.world.hero.vy < 0 })
	tap(target.ButtonStart)
	runUntil("a pause", func() bool { return g.state == paused })
	tilt(target.AxisLeftY, 32767)
	runUntil("Restart, by the stick", func() bool { return g.selected == 1 })
	tap(target.ButtonUp)
	runUntil("Resume, with the stick still down", func() bool { return g.selected == 0 })
	tap(target.ButtonSouth)
	runUntil("the same game to go on", func() bool { return g.state == playing && g.world.hero.vy < 0 })
}

// virtualGamepad is an SDL_VirtualJoystickDesc of 136 bytes: a gamepad with 6 axes and 15 buttons.
var virtualGamepad = [17]uint64{136 | 1<<32, 6<<32 | 15<<48}
