//go:build !js

package sdl

import (
	"runtime"
	"unicode"

	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// keypadKey is the meaning of a keypad key with Num Lock on, and off.
type keypadKey struct {
	character     rune
	navigationKey int // 0 if Num Lock has no effect
}

// keypadKeys is indexed by scancode.
var keypadKeys = map[int]keypadKey{
	84: {'/', 0}, 85: {'*', 0}, 86: {'-', 0}, 87: {'+', 0},
	89: {'1', 77}, 90: {'2', 81}, 91: {'3', 78}, // End, Down, Page Down
	92: {'4', 80}, 93: {'5', 93}, 94: {'6', 79}, // Left, none, Right
	95: {'7', 74}, 96: {'8', 82}, 97: {'9', 75}, // Home, Up, Page Up
	98: {'0', 73}, 99: {'.', 76}, // Insert, Delete
}

func (w *window) handleKeyEvent(event *libsdl.KeyEvent) {
	var logical input.LogicalKey
	if event.Down {
		logical = mapKey(event, libsdl.GetKeycode(int(event.Scancode), event.Mod))
	}
	if w.textInputActive {
		logical.Character = 0 // SDL sends a text event
	}
	w.queue.AddMappedKey(int(event.Scancode), event.Down, event.Repeat, logical)
}

// mapKey returns the meaning of a key press. event.Key is its keycode without modifiers,
// and modified is its keycode under event.Mod.
func mapKey(event *libsdl.KeyEvent, modified libsdl.Keycode) input.LogicalKey {
	hasModifier := func(bits libsdl.Keymod) bool { return event.Mod&bits != 0 }
	logical := input.LogicalKey{Modifiers: input.Modifiers{
		Control: hasModifier(libsdl.ModControl), Shift: hasModifier(libsdl.ModShift),
		Alt: hasModifier(libsdl.ModAlt), Super: hasModifier(libsdl.ModSuper),
	}}
	keycode := event.Key
	if unicode.IsGraphic(rune(modified)) {
		logical.Character = rune(modified)
	} else if hasModifier(libsdl.ModAltGr|libsdl.ModLevel5) && modified != 0 {
		keycode = modified // layouts such as Neo have editing keys on a higher level
	}
	logical.Key = mapKeycode(keycode, int(event.Scancode))

	keypad, isKeypad := keypadKeys[logical.Key]
	hasDigits := runtime.GOOS == "darwin" || hasModifier(libsdl.ModNumLock) && !logical.Shift
	if isKeypad && (hasDigits || keypad.navigationKey == 0) {
		logical.Character = keypad.character
	} else if isKeypad {
		logical.Key = keypad.navigationKey
	}
	return logical
}

func mapKeycode(keycode libsdl.Keycode, scancode int) int {
	switch {
	case keycode&libsdl.ScancodeMask != 0:
		return int(keycode &^ libsdl.ScancodeMask)
	case keycode == libsdl.KeycodeLeftTab:
		return input.MapCharacterToKey('\t', scancode)
	case keycode > unicode.MaxRune:
		return 0 // Compose, Hyper and the like
	}
	return input.MapCharacterToKey(rune(keycode), scancode)
}
