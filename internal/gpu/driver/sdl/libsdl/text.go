//go:build !js

package libsdl

const hintInputMethodUI = "SDL_IME_IMPLEMENTED_UI" // SDL_HINT_IME_IMPLEMENTED_UI

// Keycode is an SDL_Keycode: a Unicode code point, or a scancode with ScancodeMask set.
type Keycode uint32

// The keycodes that are not code points.
const (
	ScancodeMask   Keycode = 1 << 30    // SDLK_SCANCODE_MASK
	KeycodeLeftTab Keycode = 0x20000001 // SDLK_LEFT_TAB
)

// Keymod is an SDL_Keymod.
type Keymod uint16

// The bits of a Keymod.
const (
	ModShift   Keymod = 0x3    // SDL_KMOD_SHIFT
	ModLevel5  Keymod = 0x4    // SDL_KMOD_LEVEL5
	ModControl Keymod = 0xc0   // SDL_KMOD_CTRL
	ModAlt     Keymod = 0x300  // SDL_KMOD_ALT
	ModSuper   Keymod = 0xc00  // SDL_KMOD_GUI
	ModNumLock Keymod = 0x1000 // SDL_KMOD_NUM
	ModAltGr   Keymod = 0x4000 // SDL_KMOD_MODE
)

var (
	startTextInput   = bind("SDL_StartTextInput")
	stopTextInput    = bind("SDL_StopTextInput")
	textInputActive  = bind("SDL_TextInputActive")
	setTextInputArea = bind("SDL_SetTextInputArea")
	keyFromScancode  = bind("SDL_GetKeyFromScancode")
	getClipboardText = bind("SDL_GetClipboardText")
	setClipboardText = bind("SDL_SetClipboardText")
	textAreaScratch  Rect
)

// SetTextInput starts or stops text events.
func (w Window) SetTextInput(on bool) error {
	switch {
	case on == textInputActive.callBool(uintptr(w)):
		return nil
	case on:
		return startTextInput.callChecked(uintptr(w))
	}
	return stopTextInput.callChecked(uintptr(w))
}

// SetTextArea sets the rectangle that the IME's candidate window must not cover, in window units.
func (w Window) SetTextArea(area Rect) error {
	return setTextInputArea.callChecked(uintptr(w), copyToScratch(&textAreaScratch, area), 0)
}

// EnableCompositionEvents makes IMEs send their composition text instead of displaying it.
// X11 reads the hint at window creation, and Windows when text input first starts.
func EnableCompositionEvents() {
	setHint.call(cString(hintInputMethodUI), cString("composition"), hintDefault)
}

// DisableCompositionEvents undoes EnableCompositionEvents.
func DisableCompositionEvents() { resetHint.call(cString(hintInputMethodUI)) }

// GetKeycode returns the meaning of a physical key in the user's layout, under the given modifiers.
func GetKeycode(scancode int, modifiers Keymod) Keycode {
	return Keycode(keyFromScancode.call(uintptr(scancode), uintptr(modifiers), 0))
}

// Clipboard returns "" if it holds no text. On X11 it pumps events until the
// owner answers, for up to a second.
func Clipboard() string {
	text := getClipboardText.call()
	defer freeMemory.call(text)
	return goString(text)
}

// SetClipboard replaces what the clipboard holds.
func SetClipboard(text string) error {
	defer clear(cStrings[:]) // so that a long text is not retained
	return setClipboardText.callChecked(cString(text))
}
