//go:build linux

package target_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func keyPressed(k target.Key) func(*target.Input) bool {
	return func(in *target.Input) bool { return in.Pressed(k) }
}

func keyReleased(k target.Key) func(*target.Input) bool {
	return func(in *target.Input) bool { return in.Released(k) }
}

func TestKeysAreHeldRepeatedAndTapped(t *testing.T) {
	w := openFocusedWindow(t, 1)
	RunXdotool(t, "keydown", "w")
	in := w.waitUntil("the press", keyPressed(target.KeyW))
	expectButtonState(t, in, target.KeyW, "HP")
	if !in.Repeated(target.KeyW) {
		t.Error("a press does not count as Repeated")
	}
	expectButtonState(t, in, target.KeyS, "")
	expectButtonState(t, in, target.Key(65535), "")
	expectButtonState(t, w.waitUntil("a repeat", func(in *target.Input) bool { return in.Repeated(target.KeyW) }), target.KeyW, "H")
	RunXdotool(t, "keyup", "w")
	expectButtonState(t, w.waitUntil("the release", keyReleased(target.KeyW)), target.KeyW, "R")
	expectButtonState(t, w.runFrame(), target.KeyW, "")

	RunXdotool(t, "key", "space")
	expectButtonState(t, w.waitUntil("the tap", keyPressed(target.KeySpace)), target.KeySpace, "PR")
	expectButtonState(t, w.runFrame(), target.KeySpace, "")
}

func TestEveryKeyHasItsScancodeAndName(t *testing.T) {
	// X key codes, from 9, follow the rows of a PC keyboard.
	rows := map[int]string{
		9: `Escape 1 2 3 4 5 6 7 8 9 0 Minus Equals Backspace Tab Q W E R T Y U I O P LeftBracket RightBracket Enter
			LeftControl A S D F G H J K L Semicolon Apostrophe Grave LeftShift Backslash Z X C V B N M Comma Period Slash
			RightShift PadMultiply LeftAlt Space CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock
			Pad7 Pad8 Pad9 PadMinus Pad4 Pad5 Pad6 PadPlus Pad1 Pad2 Pad3 Pad0 PadPeriod`,
		94:  "ISOBackslash F11 F12",
		104: "PadEnter RightControl PadDivide PrintScreen RightAlt",
		110: "Home Up PageUp Left Right End Down PageDown Insert Delete",
		127: "Pause",
		133: "LeftSuper RightSuper Menu",
	}
	w := openFocusedWindow(t, 1)
	for first, names := range rows {
		for i, name := range strings.Fields(names) {
			code := fmt.Sprintf("%03d", first+i)             // xdotool reads a single digit as that digit's key
			RunXdotool(t, "key", "--delay", "0", code, code) // twice, so that lock keys end up off
			var got []string
			w.waitUntil(name, func(in *target.Input) bool {
				for k := range target.MouseForward {
					if in.Pressed(k) {
						got = append(got, k.String())
					}
				}
				return got != nil
			})
			if !slices.Equal(got, []string{name}) {
				t.Errorf("key code %s is %v, expected %s", code, got, name)
			}
		}
	}
	for key, name := range map[target.Key]string{
		target.KeyZ: "Z", target.Key0: "0", target.KeyCapsLock: "CapsLock", target.KeyUp: "Up", target.KeyMenu: "Menu",
		target.KeyRightSuper: "RightSuper", target.MouseForward: "MouseForward", 0: "Key(0)", 9999: "Key(9999)",
	} {
		if key.String() != name {
			t.Errorf("%s is called %v", name, key)
		}
	}
}

func TestTextArrivesOnlyWhileTurnedOn(t *testing.T) {
	w := openFocusedWindow(t, 1)
	typed := func(text string) (got string) {
		RunXdotool(t, "type", text)
		RunXdotool(t, "key", "Return")
		w.waitUntil("Enter", func(in *target.Input) bool { got += in.Text(); return in.Pressed(target.KeyEnter) })
		return got + w.runFrame().Text()
	}
	for _, expected := range []string{"", "Hi, 2 you!", ""} {
		if got := typed("Hi, 2 you!"); got != expected {
			t.Errorf("got %q, expected %q", got, expected)
		}
		Must(t, w.SetTextInput(expected == ""))
	}
	pushEvent(t, libsdl.EventText, libsdl.TextEvent{WindowID: w.sdlID(), Text: libsdl.Text(pinnedText(t, "é日本"))})
	if got := w.runFrame().Text(); got != "é日本" {
		t.Errorf("got %q from an input method", got)
	}
}

func TestMouseIsInLogicalUnits(t *testing.T) {
	w := openFocusedWindow(t, 2)
	RunXdotool(t, "mousemove", "--window", w.xid, "50", "20", "mousemove", "--window", w.xid, "301", "150")
	in := w.waitUntil("motion", func(in *target.Input) bool { x, _ := in.Mouse(); return x > 100 })
	expectXY(t, "the mouse", in.Mouse, 150.5, 75)
	expectXY(t, "its motion", in.MouseDelta, 147.5, 72)
	expectXY(t, "its motion at rest", w.runFrame().MouseDelta, 0, 0)

	for number, key := range map[string]target.Key{"1": target.MouseLeft, "2": target.MouseMiddle, "3": target.MouseRight, "8": target.MouseBack, "9": target.MouseForward} {
		RunXdotool(t, "mousedown", number, "mouseup", number)
		expectButtonState(t, w.waitUntil(key.String(), keyPressed(key)), key, "PR")
	}
	RunXdotool(t, "click", "--delay", "0", "4", "click", "--delay", "0", "4", "click", "--delay", "0", "6")
	expectXY(t, "the wheel", w.waitUntil("the wheel", func(in *target.Input) bool { x, _ := in.Wheel(); return x != 0 }).Wheel, -1, 2)
	expectXY(t, "the wheel at rest", w.runFrame().Wheel, 0, 0)
}

func TestRelativeMouseMotionIsUnbounded(t *testing.T) {
	w := openFocusedWindow(t, 1)
	Must(t, w.SetRelativeMouse(true))
	w.runFrame()
	var total float32
	for step := range 5 {
		RunXdotool(t, "mousemove_relative", "400", "0")
		w.waitUntil("motion", func(in *target.Input) bool {
			dx, _ := in.MouseDelta()
			total += dx
			return total >= float32(400*(step+1))
		})
	}
	if x, _ := w.runFrame().Mouse(); total != 2000 || x > 200 {
		t.Errorf("the mouse moved %v and is at %v, expected 2000 and inside the window", total, x)
	}
	Must(t, w.SetRelativeMouse(false))
	if at := RunXdotool(t, "mousemove", "3", "4", "getmouselocation"); !strings.HasPrefix(at, "x:3 y:4 ") {
		t.Errorf("the freed mouse is at %s", at)
	}
}

func TestWindowsGetTheirOwnEventsAndLosingFocusReleasesAll(t *testing.T) {
	first := openFocusedWindow(t, 1)
	RunXdotool(t, "keydown", "a", "mousedown", "1")
	first.waitUntil("the presses", keyPressed(target.MouseLeft))
	pushEvent(t, libsdl.EventFingerDown, libsdl.FingerEvent{WindowID: first.sdlID()})
	second := openWindow(t, target.DeviceOptions{Title: "second", Width: 20, Height: 20})
	second.focus()
	in := first.waitUntil("the loss of focus", func(in *target.Input) bool { return !in.Focused() })
	expectButtonState(t, in, target.KeyA, "R")
	expectButtonState(t, in, target.MouseLeft, "R")
	if touches := in.Touches(); len(touches) != 1 || !touches[0].Released {
		t.Errorf("the touches are %+v, expected one that is released", touches)
	}

	RunXdotool(t, "keyup", "a", "mouseup", "1", "key", "b")
	for range 3 { // the first window empties the queue
		expectButtonState(t, first.runFrame(), target.KeyB, "")
	}
	expectButtonState(t, second.waitUntil("its key", keyPressed(target.KeyB)), target.KeyB, "PR")

	RunXdotool(t, "windowunmap", first.xid)
	first.waitUntilHidden()
	startWindowManager(t).clickClose(second)
	second.waitUntil("the close button", func(*target.Input) bool { return second.CloseRequested() })
	first.runFrame()
	if first.CloseRequested() {
		t.Error("closing one window closed the other")
	}
	pushEvent(t, libsdl.EventQuit, libsdl.WindowEvent{})
	second.runFrame()
	if !first.CloseRequested() {
		t.Error("quitting the application left a window open")
	}
}

func TestQuitAfterAnEarlierCloseRequestClosesEveryWindow(t *testing.T) {
	first := openFocusedWindow(t, 1)
	second := openWindow(t, target.DeviceOptions{Title: "second", Width: 20, Height: 20})
	for range 3 {
		first.runFrame() // drains the events of opening, which would separate the two below
	}
	pushEvent(t, libsdl.EventCloseRequested, libsdl.WindowEvent{WindowID: second.sdlID()})
	first.runFrame()
	pushEvent(t, libsdl.EventQuit, libsdl.WindowEvent{})
	first.runFrame()
	if !first.CloseRequested() {
		t.Error("the quit event was ignored")
	}
}

func TestTouchesAndDroppedFiles(t *testing.T) {
	w := openFocusedWindow(t, 2)
	touch := func(kind libsdl.EventType, finger uint64, x, y float32) {
		pushEvent(t, kind, libsdl.FingerEvent{TouchID: 1, FingerID: finger, X: x, Y: y, WindowID: w.sdlID()})
	}
	expected := func(touches ...target.Touch) {
		t.Helper()
		if got := w.runFrame().Touches(); !slices.Equal(got, touches) {
			t.Errorf("got %+v, expected %+v", got, touches)
		}
	}
	touch(libsdl.EventFingerDown, 7, 0.25, 0.5)
	touch(libsdl.EventFingerMotion, 99, 0, 0) // has no finger-down event
	expected(target.Touch{ID: 1, X: 50, Y: 50, Pressed: true})
	touch(libsdl.EventFingerMotion, 7, 0.5, 0.25)
	touch(libsdl.EventFingerDown, 8, 1, 1)
	touch(libsdl.EventFingerUp, 8, 1, 1)
	touch(libsdl.EventFingerDown, 8, 0, 0)
	expected(target.Touch{ID: 1, X: 100, Y: 25}, target.Touch{ID: 2, X: 200, Y: 100, Pressed: true, Released: true}, target.Touch{ID: 3, Pressed: true})
	touch(libsdl.EventFingerCanceled, 7, 0.5, 0.25)
	expected(target.Touch{ID: 1, X: 100, Y: 25, Released: true}, target.Touch{ID: 3})
	expected(target.Touch{ID: 3})

	paths := []string{"/a b/ü.png", "/c.obj"}
	for _, path := range paths {
		pushEvent(t, libsdl.EventDropFile, libsdl.DropEvent{WindowID: w.sdlID(), Data: libsdl.Text(pinnedText(t, path))})
	}
	for _, expected := range [][]string{paths, nil} {
		if got := w.runFrame().Dropped(); !slices.Equal(got, expected) {
			t.Errorf("dropped %q, expected %q", got, expected)
		}
	}
}

func TestHostEventsAreNotConsumed(t *testing.T) {
	UseDisplay(t)
	headless(t) // starts SDL's video, as a host would
	var window libsdl.Window
	var id uint32
	var err error
	libsdl.Own.Do(func() { window, err = libsdl.CreateWindow("host", 32, 32, 0); id = window.ID() })
	Must(t, err)
	t.Cleanup(func() { libsdl.Own.Do(window.Destroy) })
	w := testWindow{Device: Open(t, target.DeviceOptions{HostWindow: libsdl.Pointer(window)}), t: t}

	pushEvent(t, libsdl.EventKeyDown, libsdl.KeyEvent{WindowID: id, Scancode: uint32(target.KeyA), Down: true})
	pushEvent(t, libsdl.EventCloseRequested, libsdl.WindowEvent{WindowID: id})
	expectButtonState(t, w.runFrame(), target.KeyA, "")
	if w.CloseRequested() || w.runFrame().Focused() {
		t.Error("an adopted window has input")
	}
	for _, kind := range []libsdl.EventType{libsdl.EventKeyDown, libsdl.EventCloseRequested} {
		if uint8(callC(t, "SDL_HasEvent", uintptr(kind))) == 0 {
			t.Errorf("event %#x was taken from the host", kind)
		}
	}
}

func TestFramesWithInputAllocateNothing(t *testing.T) {
	w := openFocusedWindow(t, 1)
	pad := attachVirtualPad(t, "pad")
	w.runFrame()
	push, err := purego.Dlsym(purego.RTLD_DEFAULT, "SDL_PushEvent")
	Must(t, err)
	var pinner runtime.Pinner
	defer pinner.Unpin()
	motion := new(libsdl.Event)
	pinner.Pin(motion)
	*libsdl.As[libsdl.MotionEvent](motion) = libsdl.MotionEvent{WindowID: w.sdlID(), Xrel: 1}
	motion.Type = libsdl.EventMouseMotion
	args := []uintptr{uintptr(unsafe.Pointer(motion))}
	pad.axis(target.AxisLeftX, 20000)
	moved := 0
	step := func() {
		purego.SyscallN(push, args...)
		f, _ := w.Begin()
		if dx, _ := f.Input().MouseDelta(); dx != 0 {
			moved++
		}
		Must(t, f.End())
	}
	for range 10 {
		step()
	}
	moved = 0
	if allocations := testing.AllocsPerRun(100, step); allocations != 0 || moved < 100 {
		t.Errorf("%v allocations a frame, and the mouse moved in %d frames of 101", allocations, moved)
	}
}
