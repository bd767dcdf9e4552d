package target

import (
	"slices"

	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// sharedInput implements engine.Input.
type sharedInput struct{ *Input }

func (in sharedInput) State() *input.State { return &in.state }

func (in sharedInput) HidePointer() {
	clear(in.state.Keys[MouseLeft:])
	in.hideEvents(func(e input.Event) bool { return e.Wheel != 0 || e.Key >= int(MouseLeft) && e.Key <= int(MouseForward) })
	in.state.MouseDelta = [2]float32{}
	in.state.Wheel = [2]float32{}
	if len(in.touches) > 0 {
		in.state.Touches = in.state.Touches[:copy(in.state.Touches, in.state.Touches[1:])]
		in.touches = in.touches[:copy(in.touches, in.touches[1:])]
	}
}

// HideKeyboard preserves releases, because the program may have seen the press.
func (in sharedInput) HideKeyboard() {
	for key := range input.Scancodes {
		in.state.Keys[key] &= input.Released
	}
	in.state.Text = ""
	in.state.Composing = input.Composition{}
	in.hideEvents(func(e input.Event) bool { return e.Text != "" || e.Down && e.Key < input.Scancodes })
}

func (in sharedInput) hideEvents(hidden func(input.Event) bool) {
	in.state.Events = slices.DeleteFunc(in.state.Events, hidden)
	in.publishEvents()
}
