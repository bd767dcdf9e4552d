package input

import (
	"unicode"
	"unicode/utf8"
)

// Event is a transition of a key or button, typed text, or vertical wheel motion.
type Event struct {
	Key          int // the physical key or button; 0 for text and the wheel
	Down, Repeat bool
	Text         string
	Wheel        float32    // in notches; up is positive
	Position     [2]float32 // of the mouse
	Modifiers               // the physical modifier keys that were held
	Logical      LogicalKey // set for a keyboard press or repeat
}

// Modifiers is the state of the modifier keys, left and right combined.
type Modifiers struct{ Control, Shift, Alt, Super bool }

// LogicalKey is the meaning of a key press in the user's layout. Widgets use it, as
// native controls do; games use the physical key.
type LogicalKey struct {
	// Key is the scancode that has this meaning on a US keyboard. It is 0 if there is
	// none, or if an IME consumed the press.
	Key int
	Modifiers
	// Character is what the press would have typed, if text input was off. It serves a
	// text field that gained the focus earlier in the same frame.
	Character rune
}

// The scancodes that the layout mapping needs.
const (
	scancodeA         = 4
	scancodeEnter     = 40
	scancodeEscape    = 41
	scancodeBackspace = 42
	scancodeTab       = 43
	scancodeSpace     = 44
	scancodeDelete    = 76
	// firstModifier is left Control. Shift, Alt and Super follow, then the right-hand ones.
	firstModifier = 224
)

var controlCharacterKeys = map[rune]int{
	'\r': scancodeEnter, '\x1b': scancodeEscape, '\b': scancodeBackspace,
	'\t': scancodeTab, ' ': scancodeSpace, '\x7f': scancodeDelete,
}

// MapCharacterToKey returns the LogicalKey.Key of the physical key scancode, to which
// the layout assigns character. Letters of a non-Latin script map by position, which
// is where shortcuts are in such layouts.
func MapCharacterToKey(character rune, scancode int) int {
	switch lower := unicode.ToLower(character); {
	case lower >= 'a' && lower <= 'z':
		return scancodeA + int(lower-'a')
	case character >= utf8.RuneSelf && !unicode.Is(unicode.Latin, character):
		return scancode
	}
	return controlCharacterKeys[character]
}

// Composition is the text that an input method editor (IME) has not yet committed.
type Composition struct {
	Text  string
	Caret int // in bytes
}

func (q *EventQueue) getModifiers() Modifiers {
	isHeld := func(modifier int) bool {
		return (q.keys[firstModifier+modifier]|q.keys[firstModifier+4+modifier])&Held != 0
	}
	return Modifiers{Control: isHeld(0), Shift: isHeld(1), Alt: isHeld(2), Super: isHeld(3)}
}

func (q *EventQueue) addEvent(e Event) {
	e.Modifiers, e.Position = q.getModifiers(), q.mouse
	q.events = append(q.events, e)
}

// setButton updates state, and adds an event if that is a transition.
func (q *EventQueue) setButton(state *ButtonState, key int, down bool) (changed bool) {
	changed = down != (*state&Held != 0)
	state.Set(down)
	if changed {
		q.addEvent(Event{Key: key, Down: down})
	}
	return changed
}

// AddKey is AddMappedKey for a US layout.
func (q *EventQueue) AddKey(scancode int, down, repeat bool) {
	q.AddMappedKey(scancode, down, repeat, LogicalKey{Key: scancode, Modifiers: q.getModifiers()})
}

// AddMappedKey records a press, repeat or release of a keyboard key, with its meaning
// in the user's layout.
func (q *EventQueue) AddMappedKey(scancode int, down, repeat bool, logical LogicalKey) {
	if scancode <= 0 || scancode >= Scancodes {
		return
	}
	changed := q.setButton(&q.keys[scancode], scancode, down)
	if !down || !changed && !repeat {
		return
	}
	if !changed {
		q.keys[scancode] |= Repeated
		q.addEvent(Event{Key: scancode, Down: true, Repeat: true})
	}
	if q.composing.Text == "" {
		q.events[len(q.events)-1].Logical = logical
	}
}

// AddText records committed text.
func (q *EventQueue) AddText(text string) {
	if text != "" {
		q.text += text
		q.addEvent(Event{Text: text})
	}
}

// SetComposition replaces the IME's composition. caret is in code points; a caret that
// is out of range moves to the end.
func (q *EventQueue) SetComposition(text string, caret int) {
	offset := 0
	for ; offset < len(text) && caret != 0; caret-- {
		_, size := utf8.DecodeRuneInString(text[offset:])
		offset += size
	}
	q.composing = Composition{text, offset}
}
