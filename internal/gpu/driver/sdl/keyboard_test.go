//go:build !js

package sdl

import (
	"runtime"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

func TestKeycodesMapToLogicalKeys(t *testing.T) {
	const keyQ, keyS, tab, home, left, keypad7 = 20, 22, 43, 74, 80, 95
	const keypad7Code = libsdl.ScancodeMask | keypad7
	withoutNumLock := input.LogicalKey{Key: home}
	if runtime.GOOS == "darwin" {
		withoutNumLock = input.LogicalKey{Key: keypad7, Character: '7'}
	}
	for name, c := range map[string]struct {
		event    libsdl.KeyEvent
		modified libsdl.Keycode
		expected input.LogicalKey
	}{
		"AltGr is not Alt": {libsdl.KeyEvent{Scancode: keyQ, Key: 'q', Mod: libsdl.ModAltGr}, '@', input.LogicalKey{Key: keyQ, Character: '@'}},
		"Neo's arrow":      {libsdl.KeyEvent{Scancode: keyS, Key: 'i', Mod: libsdl.ModLevel5}, libsdl.ScancodeMask | left, input.LogicalKey{Key: left}},
		"left tab":         {libsdl.KeyEvent{Scancode: tab, Key: libsdl.KeycodeLeftTab}, libsdl.KeycodeLeftTab, input.LogicalKey{Key: tab}},
		"Num Lock on":      {libsdl.KeyEvent{Scancode: keypad7, Key: keypad7Code, Mod: libsdl.ModNumLock}, keypad7Code, input.LogicalKey{Key: keypad7, Character: '7'}},
		"Num Lock off":     {libsdl.KeyEvent{Scancode: keypad7, Key: keypad7Code}, keypad7Code, withoutNumLock},
	} {
		if got := mapKey(&c.event, c.modified); got != c.expected {
			t.Errorf("%s: got %+v, expected %+v", name, got, c.expected)
		}
	}
}
