// Package widget implements draw/ui. It does not import package draw, so that the
// inspector can use it too; it draws through a Host.
package widget

import (
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/mathx"
)

// Rect is a rectangle in widget units.
type Rect = mathx.Rect

// Host is the part of a device that widgets use.
type Host interface {
	// Frame describes the current frame.
	Frame() Frame
	// TextWidth measures one line of text at TextSize.
	TextWidth(s string) float32
	// Paint draws shapes on the screen. scale is the logical units per widget unit.
	Paint(shapes []Shape, scale float32)
	// AcquireTextInput keeps text input on. A focused text field calls it in every frame.
	AcquireTextInput()
	// ReleaseTextInput restores the program's setting, unless a field acquired text input in this frame.
	ReleaseTextInput()
	// SetTextCaret takes logical units.
	SetTextCaret(x, y, height float32)
	// Clipboard returns "" if the clipboard cannot be read.
	Clipboard() string
	SetClipboard(text string) (ok bool)
	// RequestFrame prevents the device from idling before the next frame.
	RequestFrame()
	// Fail records a usage error, which the frame's End returns.
	Fail(call string, err error)
}

// Frame has the input and screen size of one frame.
type Frame struct {
	Number        uint64 // increases by 1 in each frame
	Input         *input.State
	Width, Height float32 // of the screen, in logical units
	PixelScale    float32 // pixels per logical unit
}

// Handle stores a Host inside a public type, which embeds it. Embedding adds nothing
// to that type's API, but lets HostOf reach the Host.
type Handle struct{ host Host }

// Wrap returns the handle for a public type to embed.
func Wrap(h Host) Handle { return Handle{h} }

func (h Handle) unwrap() Host { return h.host }

// HostOf returns the host inside a public type.
func HostOf(public interface{ unwrap() Host }) Host { return public.unwrap() }
