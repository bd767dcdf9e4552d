package page

import (
	"fmt"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// modifierBits maps KeyboardEvent.key to the DevTools protocol's modifier bit.
var modifierBits = map[string]int64{"Alt": 1, "Control": 2, "Meta": 4, "Shift": shiftBit}

const shiftBit = 8

// KeyDown presses and holds a key of a US keyboard. code is a
// KeyboardEvent.code, such as "KeyW", "Space", "ArrowLeft" or "ShiftLeft".
func (p *Page) KeyDown(code string) error { return p.sendKey(input.DispatchKeyEventTypeKeyDown, code) }

// KeyUp releases a key.
func (p *Page) KeyUp(code string) error { return p.sendKey(input.DispatchKeyEventTypeKeyUp, code) }

// Press presses a key and releases it.
func (p *Page) Press(code string) error {
	if err := p.KeyDown(code); err != nil {
		return err
	}
	return p.KeyUp(code)
}

// Type presses and releases the key of each character.
func (p *Page) Type(text string) error {
	return p.wrapError("typing", chromedp.Do(p.ctx, chromedp.KeyEvent(text)))
}

func (p *Page) sendKey(kind input.DispatchKeyEventType, code string) error {
	key := findKey(code, p.held.modifiers&shiftBit != 0)
	if key == nil {
		return fmt.Errorf("there is no key with the code %q", code)
	}
	event := input.DispatchKeyEventParams{Type: kind, Code: code, Key: key.Key, WindowsVirtualKeyCode: key.Windows}
	if kind == input.DispatchKeyEventTypeKeyDown {
		p.held.modifiers |= modifierBits[key.Key]
		isShortcut := p.held.modifiers&^shiftBit != 0
		if key.Print && !isShortcut {
			event.Text = key.Text
		}
	} else {
		p.held.modifiers &^= modifierBits[key.Key]
	}
	event.Modifiers = p.held.modifiers
	return sendCommand(p, "sending a key", input.DispatchKeyEvent, event)
}

// findKey returns the key with that code, preferably in the given Shift state.
func findKey(code string, shifted bool) *kb.Key {
	var found *kb.Key
	for _, key := range kb.Keys {
		if key.Code == code && (found == nil || key.Shift == shifted) {
			found = key
		}
	}
	return found
}
