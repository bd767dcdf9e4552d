package driver

import (
	"errors"
	"image"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// Window is the surface that a device presents to, and the source of its input.
type Window interface {
	// Poll stores the input received since the last frame. While the window is not
	// visible it sleeps, because vsync no longer limits the frame rate.
	Poll(*input.State)
	// Idle blocks until Poll has new input, until a Wake since the last Poll, or
	// until timeout expires. A timeout of 0 never expires.
	Idle(timeout time.Duration)
	// Wake is safe on any goroutine, even after the device has closed.
	Wake()
	// Metrics returns the size measured by the last Poll or Idle.
	Metrics() Metrics
	// CloseRequested is safe on any goroutine.
	CloseRequested() bool
	// TakeCloseRequest returns CloseRequested and clears the request.
	TakeCloseRequest() bool
	// SetCloseGuard makes a browser ask the user for confirmation before it closes the page.
	SetCloseGuard(bool)
	// SetModalLoopCallback registers a function that runs one frame. Poll calls it, on
	// the caller's goroutine, while a modal move or resize loop blocks Poll.
	SetModalLoopCallback(frame func())

	SetTitle(string) error
	SetSize(width, height int) error // in logical units
	SetFullscreen(bool) error
	Fullscreen() bool
	SetIcon(*image.NRGBA) error
	SetCursor(Cursor) error
	SetRelativeMouse(bool) error
	SetVSync(bool) error

	// These return an Unsupported error on platforms that lack the feature.
	Position() (image.Point, error)
	SetPosition(image.Point) error
	SetMinSize(width, height int) error // in logical units
	SetBorderless(bool) error
	SetAlwaysOnTop(bool) error
	Displays() ([]Display, error)

	SetTextInput(bool) error
	SetTextCaret(Caret) error
	// KeyLabel returns the character on a key in the user's layout, or 0.
	KeyLabel(scancode int) rune
	Clipboard() (string, error)
	SetClipboard(string) error
	// Rumble takes strengths from 0 to 1 and a duration from 1 ms to MaxRumble. It
	// ignores a disconnected gamepad.
	Rumble(pad int, low, high float32, duration time.Duration) error
}

// MaxRumble is the longest rumble duration that browsers allow.
const MaxRumble = 5 * time.Second

// Unsupported is the error for a feature that the platform lacks.
type Unsupported string

func (u Unsupported) Error() string { return string(u) }

// Is makes the error match errors.ErrUnsupported.
func (Unsupported) Is(target error) bool { return target == errors.ErrUnsupported }

// ErrNoRumble is returned for a gamepad without rumble motors.
const ErrNoRumble = Unsupported("this gamepad cannot rumble here")

// Caret is the position and height of the text cursor, in logical units.
type Caret struct{ X, Y, Height float32 }

// Display has the same fields as target.Display, so that it converts directly.
type Display struct {
	Name          string
	Bounds        image.Rectangle
	Width, Height int
	Scale         float32
	RefreshRate   float32
	HasWindow     bool
}

// Metrics is a window's size and scale. A window that is not visible retains its last size.
type Metrics struct {
	Width, Height int     // in pixels
	Scale         float32 // pixels per logical unit
	Visible       bool
}

// ScaleLength returns length * scale, rounded, and at least 1.
func ScaleLength(length int, scale float32) int { return max(int(float32(length)*scale+0.5), 1) }

// Cursor is a mouse cursor.
type Cursor struct {
	Shape   CursorShape
	Image   *image.NRGBA // for CursorImage
	HotSpot image.Point
}

// CursorShape has the same values as target.Cursor.
type CursorShape uint8

// The cursor shapes.
const (
	CursorArrow CursorShape = iota
	CursorHidden
	CursorText
	CursorHand
	CursorCrosshair
	CursorWait
	CursorMove
	CursorNotAllowed
	CursorResizeEW
	CursorResizeNS
	CursorResizeNWSE
	CursorResizeNESW
	CursorImage
)
