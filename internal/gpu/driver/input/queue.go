package input

import "slices"

// State is the input of one frame. Positions are in logical units.
type State struct {
	Keys                     [KeyCount]ButtonState
	Events                   []Event
	Text                     string
	Composing                Composition
	Mouse, MouseDelta, Wheel [2]float32
	PressPosition            [2]float32 // of the last left-button press
	Touches                  []Touch
	Dropped                  []string
	Pads                     []Pad
	Focused                  bool
	Active                   bool // the result of EventQueue.IsActive when the frame began

	// These mirror the window's settings. Publish does not change them.
	RelativeMouse, TextInputActive bool
}

// TransformMouse maps each mouse position p to p*scale + offset.
func (s *State) TransformMouse(scale float32, offset [2]float32) {
	for i := range offset {
		s.Mouse[i] = s.Mouse[i]*scale + offset[i]
		s.PressPosition[i] = s.PressPosition[i]*scale + offset[i]
		s.MouseDelta[i] *= scale
		for j := range s.Events {
			position := &s.Events[j].Position[i]
			*position = *position*scale + offset[i]
		}
	}
}

// TransformTouches maps each touch position p to p*scale + offset.
func (s *State) TransformTouches(scale float32, offset [2]float32) {
	for i := range s.Touches {
		t := &s.Touches[i]
		t.X, t.Y = t.X*scale+offset[0], t.Y*scale+offset[1]
	}
}

// Touch is a finger on a touch screen.
type Touch struct {
	ID                int
	X, Y              float32
	Pressed, Released bool
}

// EventQueue accumulates a window's input until its next frame. Positions are in the
// back end's units, because the scale may change before that frame.
type EventQueue struct {
	keys                     [KeyCount]ButtonState
	events                   []Event
	text                     string
	composing                Composition
	mouse, mouseDelta, wheel [2]float32
	pressPosition            [2]float32
	fingers                  []finger
	lastTouchID              int
	dropped                  []string
	pads                     []Pad
	active                   bool
}

// FingerID is a back end's identifier for a finger, which it may reuse after the touch ends.
type FingerID struct{ Device, ID uint64 }

type finger struct {
	Touch
	id FingerID
}

// AddMouseMotion records the mouse's new position and its relative motion.
func (q *EventQueue) AddMouseMotion(x, y, dx, dy float32) {
	q.mouse = [2]float32{x, y}
	q.mouseDelta[0] += dx
	q.mouseDelta[1] += dy
}

// AddMouseButton records a press or release. Left, middle and right are buttons 1 to 3.
func (q *EventQueue) AddMouseButton(button int, down bool, x, y float32) {
	q.mouse = [2]float32{x, y}
	if button >= 1 && button <= MouseButtons {
		q.setButton(&q.keys[Scancodes+button], Scancodes+button, down)
	}
	if button == 1 && down {
		q.pressPosition = q.mouse
	}
}

// AddWheel records wheel motion in notches. Right and up are positive.
func (q *EventQueue) AddWheel(x, y float32) {
	q.wheel[0] += x
	q.wheel[1] += y
	if y != 0 {
		q.addEvent(Event{Wheel: y})
	}
}

// AddDroppedFile records a file that was dropped on the window.
func (q *EventQueue) AddDroppedFile(path string) { q.dropped = append(q.dropped, path) }

// TouchPhase is the kind of a touch event.
type TouchPhase uint8

// The touch phases.
const (
	TouchBegan TouchPhase = iota
	TouchMoved
	TouchEnded
)

// AddTouch records a touch event. x and y are normalized to the window, from 0 to 1.
func (q *EventQueue) AddTouch(name FingerID, phase TouchPhase, x, y float32) {
	i := slices.IndexFunc(q.fingers, func(f finger) bool { return f.id == name && !f.Released })
	if i < 0 {
		if phase != TouchBegan {
			return
		}
		q.lastTouchID++
		i = len(q.fingers)
		q.fingers = append(q.fingers, finger{Touch{ID: q.lastTouchID, Pressed: true}, name})
	}
	f := &q.fingers[i]
	f.X, f.Y = x, y
	f.Released = phase == TouchEnded
}

// ReleaseAll releases every key, button and touch. Call it on focus loss, after
// which the system sends no release events.
func (q *EventQueue) ReleaseAll() {
	for key := range q.keys {
		q.setButton(&q.keys[key], key, false)
	}
	q.composing = Composition{}
	for i := range q.fingers {
		q.fingers[i].Released = true
	}
	for i := range q.pads {
		q.releasePad(&q.pads[i])
	}
}

// MarkActive records an event that may require a new frame.
func (q *EventQueue) MarkActive() { q.active = true }

// IsActive reports whether MarkActive was called or any control is held. Stick noise
// inside the dead zone does not count.
func (q *EventQueue) IsActive() bool {
	return q.active || q.keys != [KeyCount]ButtonState{} || len(q.fingers) > 0 || slices.ContainsFunc(q.pads, Pad.isActive)
}

// Publish moves the accumulated input to a frame's State. The window measures width by
// height logical units, and unit is the logical units per back-end unit.
func (q *EventQueue) Publish(to *State, unit, width, height float32) {
	to.Active, q.active = q.IsActive(), false
	to.Events, q.events = append(to.Events[:0], q.events...), q.events[:0]
	to.Composing = q.composing
	to.Keys = q.keys
	clearTransitions(q.keys[:])
	to.Mouse, to.PressPosition, to.MouseDelta = q.mouse, q.pressPosition, q.mouseDelta
	to.TransformMouse(unit, [2]float32{})
	q.mouseDelta = [2]float32{}
	to.Text, q.text = q.text, ""
	to.Wheel, q.wheel = q.wheel, [2]float32{}
	to.Dropped, q.dropped = q.dropped, nil
	q.publishTouches(to, width, height)
	q.publishPads(to)
}

func (q *EventQueue) publishTouches(to *State, width, height float32) {
	to.Touches = to.Touches[:0]
	for i, f := range q.fingers {
		f.X *= width
		f.Y *= height
		to.Touches = append(to.Touches, f.Touch)
		q.fingers[i].Pressed = false
	}
	q.fingers = slices.DeleteFunc(q.fingers, func(f finger) bool { return f.Released })
}
