//go:build linux

package target_test

import (
	"errors"
	"math"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"

	"github.com/ebitengine/purego"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// virtualPad is one of SDL's virtual joysticks.
type virtualPad struct {
	t            *testing.T
	id, joystick uintptr
}

func attachVirtualPad(t *testing.T, name string) virtualPad {
	return attachVirtualPadWithRumble(t, name, 0)
}

// attachVirtualPadWithRumble attaches a virtual gamepad. rumble is the C callback for its motors, or 0.
func attachVirtualPadWithRumble(t *testing.T, name string, rumble uintptr) virtualPad {
	// SDL_VirtualJoystickDesc, whose version is its size.
	type description struct {
		version       uint32
		kind          uint16
		_             [3]uint16
		axes, buttons uint16
		_             [5]uint32
		name          uintptr
		_             [5]uintptr
		rumble        uintptr
		_             [5]uintptr
	}
	desc := description{version: uint32(unsafe.Sizeof(description{})), kind: 1, axes: 6, buttons: 21, name: pinnedText(t, name), rumble: rumble}
	id := uintptr(uint32(callC(t, "SDL_AttachVirtualJoystick", uintptr(unsafe.Pointer(&desc)))))
	if id == 0 {
		t.Fatal("SDL refused the virtual joystick")
	}
	return virtualPad{t, id, callC(t, "SDL_OpenJoystick", id)}
}

func (p virtualPad) button(b target.Key, down uintptr) {
	callC(p.t, "SDL_SetJoystickVirtualButton", p.joystick, uintptr(b-target.ButtonSouth), down)
	callC(p.t, "SDL_UpdateJoysticks")
}

func (p virtualPad) axis(a target.Axis, value int16) {
	callC(p.t, "SDL_SetJoystickVirtualAxis", p.joystick, uintptr(a), uintptr(value))
	callC(p.t, "SDL_UpdateJoysticks")
}

// findGamepad ignores any real gamepads that the machine has.
func findGamepad(in *target.Input, name string) *target.Gamepad {
	for _, g := range in.Gamepads() {
		if g.Name() == name {
			return g
		}
	}
	return nil
}

func TestGamepadsConnectAndDisconnect(t *testing.T) {
	w := openFocusedWindow(t, 1)
	one, two := attachVirtualPad(t, "one"), attachVirtualPad(t, "two")
	in := w.runFrame()
	first, second := findGamepad(in, "one"), findGamepad(in, "two")
	if !first.Connected() || !second.Connected() || first.ID() == second.ID() {
		t.Fatalf("the gamepads are %+v and %+v", first, second)
	}
	for b := target.ButtonSouth; b <= target.ButtonRight; b++ {
		if b == target.ButtonGuide {
			continue // SDL extends its presses to 250 ms
		}
		one.button(b, 1)
		one.button(b, 0)
		expectButtonState(t, w.runFrame(), b, "PR")
		expectButtonState(t, first, b, "PR")
		expectButtonState(t, second, b, "")
	}
	for name, b := range map[string]target.Key{"a": target.ButtonSouth, "y": target.ButtonNorth, "start": target.ButtonStart, "leftshoulder": target.ButtonLeftShoulder, "dpright": target.ButtonRight} {
		if number := target.ButtonSouth + target.Key(callC(t, "SDL_GetGamepadButtonFromString", pinnedText(t, name))); number != b {
			t.Errorf("SDL's %s is %v, expected %v", name, number, b)
		}
	}
	one.button(target.ButtonSouth+20, 1) // one that has no constant
	one.button(target.ButtonStart, 1)
	one.axis(target.AxisLeftX, 30000)
	for _, expected := range []string{"HP", "H"} {
		if in := w.runFrame(); !in.Held(target.KeyA, target.ButtonStart) || in.Held() || in.Axis(target.AxisLeftX) != first.Axis(target.AxisLeftX) || in.Axis(target.AxisLeftX) < 0.8 {
			t.Error("Input does not include the gamepads' state")
		}
		expectButtonState(t, first, target.ButtonStart, expected)
	}
	expectButtonState(t, first, target.ButtonSouth+20, "")

	callC(t, "SDL_DetachVirtualJoystick", one.id)
	for _, expected := range []string{"R", "", ""} {
		if in := w.runFrame(); findGamepad(in, "one") != nil || findGamepad(in, "two") != second || first.Connected() || first.Axis(target.AxisLeftX) != 0 {
			t.Errorf("after unplugging, the first is %+v and the list %v", first, in.Gamepads())
		}
		expectButtonState(t, first, target.ButtonStart, expected)
	}

	two.button(target.ButtonEast, 1)
	w.runFrame()
	later := openWindow(t, target.DeviceOptions{Title: "later", Width: 20, Height: 20})
	later.focus()
	if findGamepad(later.runFrame(), "two") == nil {
		t.Error("a window misses a gamepad that was plugged in before it opened")
	}
	w.runFrame()
	expectButtonState(t, second, target.ButtonEast, "R")
	Must(t, w.Close())
	if second.Connected() {
		t.Error("a gamepad outlived its device")
	}
}

func TestGamepadDeadZone(t *testing.T) {
	w := openFocusedWindow(t, 1)
	pad := attachVirtualPad(t, "pad")
	g := findGamepad(w.runFrame(), "pad")
	stick := func() (float32, float32) { return g.Axis(target.AxisRightX), g.Axis(target.AxisRightY) }
	for _, c := range []struct {
		x, y                 int16
		expectedX, expectedY float32
	}{
		{32767, 0, 1, 0}, {0, -32768, 0, -1}, {3000, -3000, 0, 0}, {18841, 0, 0.5, 0},
		{11305, 15073, 0.3, 0.4}, {-32768, 32767, -math.Sqrt2 / 2, math.Sqrt2 / 2},
	} {
		pad.axis(target.AxisRightX, c.x)
		pad.axis(target.AxisRightY, c.y)
		w.runFrame()
		expectXY(t, "the stick", stick, c.expectedX, c.expectedY)
	}
	pad.axis(target.AxisLeftTrigger, 32767)
	pad.axis(target.AxisRightTrigger, -30000) // a joystick's trigger rests at -32768
	w.runFrame()
	expectXY(t, "the triggers", func() (float32, float32) { return g.Axis(target.AxisLeftTrigger), g.Axis(target.AxisRightTrigger) }, 1, 0)

	var none *target.Gamepad
	expectButtonState(t, none, target.ButtonSouth, "")
	if none.Axis(0) != 0 || none.ID() != 0 || none.Name() != "" || g.Axis(200) != 0 {
		t.Error("a missing gamepad or axis is not at rest")
	}
	if got := target.AxisRightTrigger.String() + target.ButtonRight.String(); got != "RightTriggerButtonRight" {
		t.Errorf("the last names are %s", got)
	}
}

func TestRumbleRunsTheMotorsAndStopsWhileIdle(t *testing.T) {
	w := openFocusedWindow(t, 1)
	var motors atomic.Uint32
	attachVirtualPad(t, "still")
	pad := attachVirtualPadWithRumble(t, "shaky", purego.NewCallback(func(_ uintptr, low, high uint16) uintptr {
		motors.Store(uint32(low)<<16 | uint32(high))
		return 1
	}))
	in := w.runFrame()
	if err := findGamepad(in, "still").Rumble(1, 1, time.Second); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("without motors, the error is %v", err)
	}
	Must(t, findGamepad(in, "shaky").Rumble(1, 0.5, 10*time.Millisecond))
	if motors.Load() != 0xffff_7fff {
		t.Errorf("the motors run at %#x", motors.Load())
	}
	set, err := purego.Dlsym(purego.RTLD_DEFAULT, "SDL_SetJoystickVirtualButton")
	Must(t, err)
	expectIdleUntil(t, w.Device, func() { purego.SyscallN(set, pad.joystick, 0, 1) })
	if motors.Load() != 0 {
		t.Errorf("the motors still run at %#x", motors.Load())
	}
	w.waitUntil("the button", func(in *target.Input) bool { return in.Held(target.ButtonSouth) })
}
