package input

import (
	"math"
	"slices"
)

// Button and axis indices are in the order of package target's constants.
const (
	PadButtons = 15
	PadAxes    = 6
	// FirstPadButton is the key code of button 0.
	FirstPadButton = 544
)

// Pad is the state of one gamepad. Each connection gets a new ID.
type Pad struct {
	ID        int
	Name      string
	Connected bool
	Buttons   [PadButtons]ButtonState
	Axes      [PadAxes]int16
}

// Axis returns the position of a stick or trigger, rescaled to exclude the dead zone.
func (p *Pad) Axis(axis int) float32 {
	const deadZone, firstTrigger = 0.15, 4
	value, perpendicular := float64(p.Axes[axis])/math.MaxInt16, 0.0
	if axis < firstTrigger {
		perpendicular = float64(p.Axes[axis^1]) / math.MaxInt16
	}
	magnitude := math.Hypot(value, perpendicular)
	if magnitude <= deadZone {
		return 0
	}
	return float32(value / magnitude * (min(magnitude, 1) - deadZone) / (1 - deadZone))
}

func (p Pad) isActive() bool {
	for axis := range p.Axes {
		if p.Axis(axis) != 0 {
			return true
		}
	}
	return p.Buttons != [PadButtons]ButtonState{}
}

// AddPadButton records a press or release on a gamepad returned by FindPad.
func (q *EventQueue) AddPadButton(p *Pad, button int, down bool) {
	q.setButton(&p.Buttons[button], FirstPadButton+button, down)
}

func (q *EventQueue) releasePad(p *Pad) {
	for button := range p.Buttons {
		q.AddPadButton(p, button, false)
	}
	clear(p.Axes[:])
}

// DisconnectPad releases all controls of a gamepad returned by FindPad, permanently.
func (q *EventQueue) DisconnectPad(p *Pad) {
	p.Connected = false
	q.releasePad(p)
	q.MarkActive()
}

// Disconnect resets a frame's copy of a gamepad when its window closes.
func (p *Pad) Disconnect() { new(EventQueue).DisconnectPad(p) }

// FindPad returns the connected gamepad with that ID, or nil.
func (q *EventQueue) FindPad(id int) *Pad {
	for i := range q.pads {
		if p := &q.pads[i]; p.ID == id && p.Connected {
			return p
		}
	}
	return nil
}

// ConnectPad adds a gamepad.
func (q *EventQueue) ConnectPad(id int, name string) {
	q.pads = append(q.pads, Pad{ID: id, Name: name, Connected: true})
	q.MarkActive()
}

// publishPads includes a disconnected gamepad one last time, to deliver its releases.
func (q *EventQueue) publishPads(to *State) {
	to.Pads = append(to.Pads[:0], q.pads...)
	q.pads = slices.DeleteFunc(q.pads, func(p Pad) bool { return !p.Connected })
	for i := range q.pads {
		clearTransitions(q.pads[i].Buttons[:])
	}
}
