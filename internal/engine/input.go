package engine

import "github.com/onepass/onepass/internal/gpu/driver/input"

// Input is the current frame's input, before the program reads it.
type Input interface {
	State() *input.State
	// HidePointer and HideKeyboard remove the input that the inspector has consumed.
	HidePointer()
	HideKeyboard()
}
