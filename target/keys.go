package target

import (
	"strconv"

	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// Key is a mouse button, a gamepad button or a physical key (scancode). A key is named
// for its position, not its label, so KeyW, KeyA, KeyS and KeyD are the same cluster in
// every layout. For typed text see [Input.Text], and for the label, [Device.KeyName].
//
// Values never change, so they can be saved with a game's settings; the
// keyboard's are USB usage codes. The zero Key is never down.
type Key uint16

// Letters, digits and punctuation, named for their positions on a US keyboard.
const (
	KeyA Key = iota + 4
	KeyB
	KeyC
	KeyD
	KeyE
	KeyF
	KeyG
	KeyH
	KeyI
	KeyJ
	KeyK
	KeyL
	KeyM
	KeyN
	KeyO
	KeyP
	KeyQ
	KeyR
	KeyS
	KeyT
	KeyU
	KeyV
	KeyW
	KeyX
	KeyY
	KeyZ
	Key1
	Key2
	Key3
	Key4
	Key5
	Key6
	Key7
	Key8
	Key9
	Key0
	KeyEnter
	KeyEscape
	KeyBackspace
	KeyTab
	KeySpace
	KeyMinus
	KeyEquals
	KeyLeftBracket
	KeyRightBracket
	KeyBackslash
	_
	KeySemicolon
	KeyApostrophe
	KeyGrave
	KeyComma
	KeyPeriod
	KeySlash
	KeyCapsLock
)

// Function and navigation keys.
const (
	KeyF1 Key = iota + 58
	KeyF2
	KeyF3
	KeyF4
	KeyF5
	KeyF6
	KeyF7
	KeyF8
	KeyF9
	KeyF10
	KeyF11
	KeyF12
	KeyPrintScreen
	KeyScrollLock
	KeyPause
	KeyInsert
	KeyHome
	KeyPageUp
	KeyDelete
	KeyEnd
	KeyPageDown
	KeyRight
	KeyLeft
	KeyDown
	KeyUp
)

// The keypad, the key beside left Shift on ISO keyboards, and the menu key.
const (
	KeyNumLock Key = iota + 83
	KeyPadDivide
	KeyPadMultiply
	KeyPadMinus
	KeyPadPlus
	KeyPadEnter
	KeyPad1
	KeyPad2
	KeyPad3
	KeyPad4
	KeyPad5
	KeyPad6
	KeyPad7
	KeyPad8
	KeyPad9
	KeyPad0
	KeyPadPeriod
	KeyISOBackslash
	KeyMenu
)

// Modifiers. Super is the Windows or Command key.
const (
	KeyLeftControl Key = iota + 224
	KeyLeftShift
	KeyLeftAlt
	KeyLeftSuper
	KeyRightControl
	KeyRightShift
	KeyRightAlt
	KeyRightSuper
)

// Mouse buttons.
const (
	MouseLeft Key = iota + input.Scancodes + 1
	MouseMiddle
	MouseRight
	MouseBack
	MouseForward
)

var keyNames = [...]string{
	KeyA: "A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N", "O", "P", "Q", "R", "S",
	"T", "U", "V", "W", "X", "Y", "Z", "1", "2", "3", "4", "5", "6", "7", "8", "9", "0", "Enter", "Escape",
	"Backspace", "Tab", "Space", "Minus", "Equals", "LeftBracket", "RightBracket", "Backslash", "", "Semicolon",
	"Apostrophe", "Grave", "Comma", "Period", "Slash", "CapsLock",
	KeyF1: "F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10", "F11", "F12", "PrintScreen", "ScrollLock",
	"Pause", "Insert", "Home", "PageUp", "Delete", "End", "PageDown", "Right", "Left", "Down", "Up",
	KeyNumLock: "NumLock", "PadDivide", "PadMultiply", "PadMinus", "PadPlus", "PadEnter", "Pad1", "Pad2",
	"Pad3", "Pad4", "Pad5", "Pad6", "Pad7", "Pad8", "Pad9", "Pad0", "PadPeriod", "ISOBackslash", "Menu",
	KeyLeftControl: "LeftControl", "LeftShift", "LeftAlt", "LeftSuper", "RightControl", "RightShift", "RightAlt",
	"RightSuper",
	MouseLeft: "MouseLeft", "MouseMiddle", "MouseRight", "MouseBack", "MouseForward",
	ButtonSouth: "ButtonSouth", "ButtonEast", "ButtonWest", "ButtonNorth", "ButtonBack", "ButtonGuide", "ButtonStart",
	"ButtonLeftStick", "ButtonRightStick", "ButtonLeftShoulder", "ButtonRightShoulder",
	"ButtonUp", "ButtonDown", "ButtonLeft", "ButtonRight",
}

// String returns the constant's name without "Key", such as "A" or "MouseLeft".
func (k Key) String() string { return getEnumName(keyNames[:], "Key", int(k)) }

func getEnumName(names []string, kind string, value int) string {
	if value < len(names) && names[value] != "" {
		return names[value]
	}
	return kind + "(" + strconv.Itoa(value) + ")"
}
