// Package widgettest simulates a user, who locates widgets by their text.
package widgettest

import (
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/target"
)

// User is a Host that records the shapes passed to the Host that it wraps.
type User struct {
	widget.Host
	Events input.EventQueue
	// Shapes are the last frame's, in logical units.
	Shapes []widget.Shape

	t     testing.TB
	state *input.State
	frame func()
	x, y  float32
}

// New returns a user whose input goes to state before each call of frame.
func New(t testing.TB, host widget.Host, state *input.State, frame func()) *User {
	return &User{Host: host, t: t, state: state, frame: frame}
}

// Paint implements widget.Host.
func (u *User) Paint(shapes []widget.Shape, scale float32) {
	u.Host.Paint(shapes, scale)
	for _, s := range shapes {
		s.Rect = widget.Rect{X: s.X * scale, Y: s.Y * scale, W: s.W * scale, H: s.H * scale}
		u.Shapes = append(u.Shapes, s)
	}
}

// RunFrames runs the given number of frames.
func (u *User) RunFrames(frames int) {
	for range frames {
		u.Shapes = u.Shapes[:0]
		u.Events.Publish(u.state, 1, 1, 1)
		u.frame()
	}
}

// Texts returns the visible lines of text.
func (u *User) Texts() (texts []string) {
	for _, s := range u.Shapes {
		if s.Kind == widget.TextShape && s.Text != "" {
			texts = append(texts, s.Text)
		}
	}
	return texts
}

// IsTextVisible reports whether a visible line equals text.
func (u *User) IsTextVisible(text string) bool { return slices.Contains(u.Texts(), text) }

// FindText returns a point just inside the first line that has the prefix text.
func (u *User) FindText(text string) (x, y float32) {
	u.t.Helper()
	for _, s := range u.Shapes {
		if s.Kind == widget.TextShape && strings.HasPrefix(s.Text, text) {
			return s.X + 1, s.Y + s.H/2
		}
	}
	u.t.Fatalf("there is no %q among %q", text, u.Texts())
	return 0, 0
}

// Move moves the mouse. It runs one frame, as do Press, Release and Scroll.
func (u *User) Move(x, y float32) {
	u.Events.AddMouseMotion(x, y, x-u.x, y-u.y)
	u.x, u.y = x, y
	u.RunFrames(1)
}

// Press presses the left button at x, y.
func (u *User) Press(x, y float32) {
	u.x, u.y = x, y
	u.Events.AddMouseButton(1, true, x, y)
	u.RunFrames(1)
}

// Release releases the left button.
func (u *User) Release() {
	u.Events.AddMouseButton(1, false, u.x, u.y)
	u.RunFrames(1)
}

// Scroll turns the wheel. Up is positive.
func (u *User) Scroll(notches float32) {
	u.Events.AddWheel(0, notches)
	u.RunFrames(1)
}

// Click presses and releases the left button, and runs a frame that shows the result.
func (u *User) Click(x, y float32) {
	u.Press(x, y)
	u.Release()
	u.RunFrames(1)
}

// Drag drags from x, y by dx, dy, in two moves.
func (u *User) Drag(x, y, dx, dy float32) {
	u.Press(x, y)
	u.Move(x+dx/2, y+dy/2)
	u.Move(x+dx, y+dy)
	u.Release()
}

// PressKeys presses and releases each key, one per frame.
func (u *User) PressKeys(keys ...target.Key) {
	for _, key := range keys {
		u.Events.AddKey(int(key), true, false)
		u.Events.AddKey(int(key), false, false)
		u.RunFrames(1)
	}
}

// Type enters text in one frame.
func (u *User) Type(text string) {
	u.Events.AddText(text)
	u.RunFrames(1)
}
