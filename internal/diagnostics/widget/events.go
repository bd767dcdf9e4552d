package widget

import (
	"slices"

	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/target"
)

// eventQueue has the input events that no widget has handled yet, oldest first.
//
// Widgets consume events in order, as the program declares them. An event stays queued
// for a later frame if its widget has already been declared, or if an earlier event may
// have changed the layout. The result therefore does not depend on the frame rate.
type eventQueue struct {
	events []input.Event // positions are in widget units
	head   int           // the index of the next event
}

// add queues the events that widgets respond to. scale is the logical units per widget unit.
func (q *eventQueue) add(events []input.Event, scale float32) {
	q.events, q.head = slices.Delete(q.events, 0, q.head), 0
	for _, event := range events {
		if isPointerEvent(event) || event.Text != "" || event.Logical.Key != 0 || event.Logical.Character != 0 {
			event.Position = [2]float32{event.Position[0] / scale, event.Position[1] / scale}
			q.events = append(q.events, event)
		}
	}
}

func (q *eventQueue) pending() []input.Event { return q.events[q.head:] }

func (q *eventQueue) peek() (event input.Event, ok bool) {
	if q.head == len(q.events) {
		return input.Event{}, false
	}
	return q.events[q.head], true
}

func (q *eventQueue) pop() { q.head++ }

func (q *eventQueue) clear() { q.head = len(q.events) }

func isButtonEvent(event input.Event) bool { return target.Key(event.Key) == target.MouseLeft }

func isPointerEvent(event input.Event) bool { return isButtonEvent(event) || event.Wheel != 0 }

// getLogicalKey returns the meaning of a key press in the user's layout.
func getLogicalKey(event input.Event) target.Key {
	if key := target.Key(event.Logical.Key); key != target.KeyPadEnter {
		return key
	}
	return target.KeyEnter
}

// getCommandKey is getLogicalKey, but returns 0 for a chord with Alt or Super, which
// belongs to the system or the program.
func getCommandKey(event input.Event) target.Key {
	if event.Logical.Alt || event.Logical.Super {
		return 0
	}
	return getLogicalKey(event)
}
