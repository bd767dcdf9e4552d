package target

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/mathx"
)

// textState caches text input settings and key labels, to avoid system calls in every frame.
type textState struct {
	caret  driver.Caret
	labels map[Key]rune
	names  map[rune]string // so that a name is allocated once
}

// SetTextInput turns [Input.Text] on or off. It is off by default, because it can open
// an input method editor (IME) or on-screen keyboard that takes keys from the game.
func (d *Device) SetTextInput(on bool) error {
	return d.changeWindow("Device.SetTextInput", func(w driver.Window) error {
		err := w.SetTextInput(on)
		d.window.input.state.TextInputActive = on && err == nil
		return err
	})
}

// Composing returns the IME's uncommitted composition (pre-edit) text, as for Japanese,
// and the caret's byte offset in it. Draw it at your own caret; the committed text
// arrives as [Input.Text]. On Windows and X11 the system draws the composition, and this
// is empty, unless [DeviceOptions.InlineComposing] is set.
func (in *Input) Composing() (text string, caret int) {
	return in.state.Composing.Text, in.state.Composing.Caret
}

// SetTextCaret sets the top and height of the text cursor, in logical units, so that an
// IME places its candidate window there. It may be called in every frame.
func (d *Device) SetTextCaret(x, y, height float32) error {
	const call = "Device.SetTextCaret"
	if !mathx.IsFinite(x, y, height) || height < 0 {
		return fmt.Errorf("%s: x=%v, y=%v and height=%v must be finite, and height must not be negative", call, x, y, height)
	}
	if err := d.checkUsable(); err != nil || d.window.headless() {
		return wrapError(call, err)
	}
	scale, offset := d.engine().Fit.ToWindow()
	bounded := func(v float32) float32 { return min(max(v, -gpu.MaxDimension), gpu.MaxDimension) }
	caret := driver.Caret{X: bounded(x*scale + offset[0]), Y: bounded(y*scale + offset[1]), Height: bounded(height * scale)}
	if caret == d.window.text.caret {
		return nil
	}
	d.window.text.caret = caret
	return wrapError(call, d.window.driver.SetTextCaret(caret))
}

// KeyName returns a key's display name: its character in the user's keyboard layout, such
// as "Z" for KeyW on a French keyboard. For a key without a character, or an unknown
// layout, it returns [Key.String].
func (d *Device) KeyName(k Key) string {
	typesCharacter := k >= KeyA && k <= Key0 || k >= KeyMinus && k <= KeySlash || k == KeyISOBackslash
	if !typesCharacter || d.checkWindow() != nil {
		return k.String()
	}
	label := d.window.keyLabel(k)
	if !unicode.IsPrint(label) || label == ' ' {
		return k.String()
	}
	names := d.window.text.names
	if names[label] == "" {
		names[label] = string(label)
	}
	return names[label]
}

func (w *window) keyLabel(k Key) rune {
	if w.text.labels == nil {
		w.text.labels, w.text.names = map[Key]rune{}, map[rune]string{}
	}
	label, known := w.text.labels[k]
	if !known {
		label = w.driver.KeyLabel(int(k))
		w.text.labels[k] = label
	}
	return label
}

// Clipboard returns the clipboard's text as UTF-8 with "\n" between lines, or ""
// if it has none. It fails for a headless device.
//
// A browser allows the read without a prompt in the frame that sees Ctrl-V or Command-V.
// At other times it may refuse, or prompt the user, for whom this call waits.
func (d *Device) Clipboard() (text string, err error) {
	if err = d.checkWindow(); err == nil {
		text, err = d.window.driver.Clipboard()
	}
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\r\n", "\n"), wrapError("Device.Clipboard", err)
}

// SetClipboard copies text to the clipboard. It fails for a headless device. Wayland and
// browsers may accept it only directly after a key press or click. On Linux the text is
// lost when the program exits, unless a clipboard manager is running.
func (d *Device) SetClipboard(text string) error {
	err := d.checkWindow()
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		err = errors.New("the text must be UTF-8 without NUL characters")
	}
	if err == nil {
		err = d.window.driver.SetClipboard(text)
	}
	return wrapError("Device.SetClipboard", err)
}
