package input

import (
	"slices"
	"testing"
)

const rightShift, leftButton = 229, Scancodes + 1

func publish(q *EventQueue) *State {
	var s State
	q.Publish(&s, 1, 1, 1)
	return &s
}

// listPhysicalEvents publishes q, and returns its events without their logical keys.
func listPhysicalEvents(q *EventQueue) []Event {
	events := publish(q).Events
	for i := range events {
		events[i].Logical = LogicalKey{}
	}
	return events
}

func TestEventsListOnlyTransitions(t *testing.T) {
	var q EventQueue
	q.ConnectPad(1, "")
	q.AddKey(rightShift, true, false)
	q.AddKey(scancodeA, true, false)
	q.AddKey(scancodeA, true, false)
	q.AddKey(scancodeA, true, true)
	q.AddText("A")
	q.AddText("")
	q.AddKey(Scancodes, true, false)
	q.AddMouseButton(1, true, 0, 0)
	for range 2 { // a browser reports every button in every frame
		q.AddPadButton(q.FindPad(1), 3, true)
		q.AddPadButton(q.FindPad(1), 4, false)
	}
	expected := []Event{
		{Key: rightShift, Down: true}, {Key: scancodeA, Down: true}, {Key: scancodeA, Down: true, Repeat: true},
		{Text: "A"}, {Key: leftButton, Down: true}, {Key: FirstPadButton + 3, Down: true},
	}
	for i := range expected {
		expected[i].Shift = true
	}
	if got := listPhysicalEvents(&q); !slices.Equal(got, expected) {
		t.Errorf("got %+v\nexpected %+v", got, expected)
	}
	q.ReleaseAll()
	expected = []Event{{Key: scancodeA, Modifiers: Modifiers{Shift: true}}, {Key: rightShift}, {Key: leftButton}, {Key: FirstPadButton + 3}}
	if got := listPhysicalEvents(&q); !slices.Equal(got, expected) {
		t.Errorf("after focus loss, got %+v", got)
	}
	if s := publish(&q); len(s.Events) > 0 || s.Active {
		t.Errorf("the next frame still has %+v", s.Events)
	}
}

func TestPointerEventsHaveTheirOwnPositions(t *testing.T) {
	var q EventQueue
	q.AddMouseButton(1, true, 1, 2)
	q.AddMouseButton(1, false, 3, 4)
	q.AddWheel(0, -1)
	q.AddMouseMotion(50, 50, 47, 46)
	var s State
	q.Publish(&s, 2, 1, 1)
	s.TransformMouse(1, [2]float32{10, 0})
	expected := []Event{
		{Key: leftButton, Down: true, Position: [2]float32{12, 4}},
		{Key: leftButton, Position: [2]float32{16, 8}},
		{Wheel: -1, Position: [2]float32{16, 8}},
	}
	if !slices.Equal(s.Events, expected) {
		t.Errorf("got %+v\nexpected %+v", s.Events, expected)
	}
}

func TestCharactersMapToShortcutKeys(t *testing.T) {
	const physicalKey, scancodeV = 29, 25
	for character, expected := range map[rune]int{
		'v': scancodeV, 'V': scancodeV, '\b': scancodeBackspace, ';': 0, 'à': 0, 'я': physicalKey,
	} {
		if got := MapCharacterToKey(character, physicalKey); got != expected {
			t.Errorf("%q maps to key %d, expected %d", character, got, expected)
		}
	}
}

func TestCompositionCaretIsAByteOffset(t *testing.T) {
	var q EventQueue
	for codePoints, expected := range map[int]int{0: 0, 1: 1, 2: 4, 3: 8, 9: 8, -1: 8} {
		q.SetComposition("aに😀", codePoints)
		if got := publish(&q).Composing.Caret; got != expected {
			t.Errorf("code point %d is at byte %d, expected %d", codePoints, got, expected)
		}
	}
	q.ReleaseAll()
	if publish(&q).Composing != (Composition{}) {
		t.Error("the composition survived the loss of focus")
	}
}
