//go:build js

package webgpu

import (
	"math"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// event is a kind and four operands, as Page.postEvent in page.js writes them.
type event struct{ kind, a, b, c, d float32 }

// The event kinds and their operands, in the order of EVENT in input.js.
const (
	eventSize            = iota // width and height in pixels, scale, logical units in a CSS pixel
	eventState                  // visible, focused
	eventKey                    // scancode, keyFlag bits, scancode of a named logical key, code point of a character key
	eventText                   // the index of a string
	eventMove                   // x, y, dx, dy
	eventButton                 // button, down, x, y
	eventWheel                  // x, y
	eventTouch                  // finger, phase, x, y
	eventDrop                   // the index of a string
	eventBlur                   //
	eventCompose                // the index of a string, the caret in characters
	eventWake                   // any other reason for a new frame
	eventPadConnected           // gamepad, the index of its name
	eventPadDisconnected        // gamepad
	eventPadButton              // gamepad, button, down
	eventPadAxis                // gamepad, axis, value
)

// The bits of an eventKey's flags, in the order of packKeyFlags in keys.js.
const (
	keyFlagDown = 1 << iota
	keyFlagRepeat
	keyFlagControl
	keyFlagShift
	keyFlagAlt
	keyFlagSuper
	keyFlagNoTextEvent // text input was off
)

// mapKey returns the meaning of an eventKey in the user's layout.
func mapKey(e event) input.LogicalKey {
	flags, character := int(e.b), rune(e.d)
	logical := input.LogicalKey{Key: int(e.c), Modifiers: input.Modifiers{
		Control: flags&keyFlagControl != 0, Shift: flags&keyFlagShift != 0,
		Alt: flags&keyFlagAlt != 0, Super: flags&keyFlagSuper != 0,
	}}
	if character != 0 {
		logical.Key = input.MapCharacterToKey(character, int(e.a))
	}
	if flags&keyFlagNoTextEvent != 0 {
		logical.Character = character
	}
	return logical
}

func (w *window) takeEvents() {
	callCount.Add(1)
	w.events = arena.Zeroed(w.events, w.page.Call("takeEvents").Int())
	w.page.receive("frameEvents", gpu.Bytes(w.events))
	metrics, focused := w.metrics, w.focused
	for _, e := range w.events {
		w.handleEvent(e)
		// The other kinds are posted in every frame, even if nothing changed.
		if e.kind > eventState && e.kind < eventPadConnected {
			w.queue.MarkActive()
		}
	}
	if w.metrics != metrics || w.focused != focused {
		w.queue.MarkActive()
	}
}

func (w *window) getString(index float32) string {
	callCount.Add(2)
	return w.page.Get("frameStrings").Index(int(index)).String()
}

func (w *window) handleEvent(e event) {
	switch b := &w.queue; int(e.kind) {
	case eventSize:
		w.metrics = driver.Metrics{Width: int(e.a), Height: int(e.b), Scale: e.c}
		w.unitsPerCSSPixel = e.d
	case eventState:
		w.metrics.Visible, w.focused = e.a != 0, e.b != 0
	case eventKey:
		b.AddMappedKey(int(e.a), int(e.b)&keyFlagDown != 0, int(e.b)&keyFlagRepeat != 0, mapKey(e))
	case eventText:
		b.AddText(w.getString(e.a))
	case eventMove:
		b.AddMouseMotion(e.a, e.b, e.c, e.d)
	case eventButton:
		b.AddMouseButton(int(e.a), e.b != 0, e.c, e.d)
	case eventWheel:
		b.AddWheel(e.a, e.b)
	case eventTouch:
		b.AddTouch(input.FingerID{ID: uint64(e.a)}, input.TouchPhase(e.b), e.c, e.d)
	case eventDrop:
		b.AddDroppedFile(w.getString(e.a))
	case eventBlur:
		b.ReleaseAll()
	case eventCompose:
		b.SetComposition(w.getString(e.a), int(e.b))
	case eventWake:
	case eventPadConnected:
		b.ConnectPad(int(e.a), w.getString(e.b))
	default:
		w.handleGamepadEvent(e)
	}
}

func (w *window) handleGamepadEvent(e event) {
	pad := w.queue.FindPad(int(e.a))
	switch int(e.kind) {
	case eventPadDisconnected:
		w.queue.DisconnectPad(pad)
	case eventPadButton:
		w.queue.AddPadButton(pad, int(e.b), e.c != 0)
	case eventPadAxis:
		pad.Axes[int(e.b)] = int16(min(max(e.c, -1), 1) * math.MaxInt16)
	}
}
