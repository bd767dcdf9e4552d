//go:build linux

package ui_test

import (
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/ui"
	"github.com/onepass/onepass/target"
)

func setKeyboardLayout(t *testing.T, arguments string) {
	t.Helper()
	if out, err := exec.Command("setxkbmap", append([]string{"-option", ""}, strings.Fields(arguments)...)...).CombinedOutput(); err != nil {
		t.Fatalf("setxkbmap %s: %v\n%s", arguments, err, out)
	}
}

// Numbers in the actions are X11 keycodes: 66 is Caps Lock, 37 is left Control, 24 and
// 38 are the US keyboard's Q and A, and 79 and 91 are the keypad's 7 and period.
func TestEditingKeysFollowTheLayout(t *testing.T) {
	for _, c := range []struct {
		layout, actions, expected string
		physicalKey               target.Key
	}{
		{"us -variant colemak", "key 66", "ab", target.KeyCapsLock},
		{"us -option ctrl:swapcaps", "keydown 66 key 38 keyup 66 key 24", "q", target.KeyCapsLock},
		{"fr", "keydown 37 key 24 keyup 37 key 38", "q", target.KeyQ},
		{"ru", "keydown 37 key 38 keyup 37 key 22", "", target.KeyA},
		{"us", "key 79 91", "bf", target.KeyPad7},
	} {
		t.Run(c.layout, func(t *testing.T) {
			var gui ui.UI
			text, focused, physicalKeySeen := "abf", false, false
			_, runUntil := openWindow(t, draw.Options{Width: 240, Height: 100, Samples: 1}, func(f *draw.Frame) {
				gui.Panel(f, "", panelRect, func(p ui.Panel) { p.TextField("", &text) })
				focused = gui.TookKeyboard(f)
				physicalKeySeen = physicalKeySeen || f.Input().Pressed(c.physicalKey)
			})
			setKeyboardLayout(t, c.layout)
			defer setKeyboardLayout(t, "us")
			runUntil("key Tab", func() bool { return focused })
			runUntil(c.actions, func() bool { return text == c.expected && physicalKeySeen })
		})
	}
}

// xdotool finishes before the next frame begins, so each action is one long frame.
func TestInputWithinOneLongFrameKeepsItsOrder(t *testing.T) {
	var gui ui.UI
	var first, second string
	var item, clicks int
	_, runUntil := openWindow(t, draw.Options{Width: 240, Height: 220, Samples: 1}, func(f *draw.Frame) {
		gui.Panel(f, "", panelRect, func(p ui.Panel) {
			p.TextField("", &first)
			p.TextField("", &second)
			if p.Button("Go") {
				clicks++
			}
			p.List(&item, items, 3)
		})
		f.Device().Idle(time.Second)
	})
	runUntil("key Tab A s Tab d", func() bool { return first == "As" && second == "d" })
	runUntil("key Tab Return space Tab Down Down Down", func() bool { return clicks == 2 && item == 3 })
	runUntil("at 100 90 click 1 click 1 at 200 26 click 1 key x at 200 58 click 1 key y at 235 5", func() bool {
		return clicks == 4 && first == "Asx" && second == "dy"
	})
}
