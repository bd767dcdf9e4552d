package widget

import (
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/target"
)

// Context retains the state of a set of panels between frames. The zero Context is ready for use.
type Context struct {
	// EntryKey moves the keyboard focus to the widgets. The default is Tab.
	EntryKey target.Key

	host        Host
	frame       Frame
	scale       float32
	queue       eventQueue
	composition input.Composition

	panels                 []*Panel
	shown, previouslyShown []*Panel // in this frame and the previous one, from back to front
	open                   *Panel
	shapes                 []Shape

	pointer  pointer
	keyboard keyboard
	editor   editor
}

// id identifies a widget by its index among the widgets of its kind in its panel, so
// that labels may repeat and change. The zero id is no widget.
type id struct {
	panel *Panel
	kind  kind
	index int
}

type kind uint8

const (
	titleKind kind = iota
	buttonKind
	checkboxKind
	sliderKind
	choiceKind
	listKind
	fieldKind
	previewKind
	panelBarKind
	listBarKind
	kindCount
)

// Update reads the input of the current frame, once. scale is the logical units per widget unit.
func (c *Context) Update(host Host, scale float32) {
	frame := host.Frame()
	if host == c.host && frame.Number == c.frame.Number {
		return
	}
	if host != c.host || frame.Number != c.frame.Number+1 {
		// The previous frame showed no widgets, so none can receive input.
		c.shown = c.shown[:0]
		c.keyboard.nextTabOrder = c.keyboard.nextTabOrder[:0]
		c.pointer = pointer{}
		c.queue.clear()
	}
	c.host, c.frame, c.scale = host, frame, scale
	// An idle program draws one frame after input, which may not empty the queue.
	if len(c.queue.pending()) > 0 {
		host.RequestFrame()
	}
	// These are copied because the inspector removes the input that it takes.
	c.queue.add(frame.Input.Events, scale)
	c.composition = frame.Input.Composing
	c.previouslyShown, c.shown = c.shown, arena.Truncate(c.previouslyShown)
	c.beginKeyboardFrame()
	c.navigate()
	c.updatePointer(frame.Input)
	if c.pointer.pressed {
		c.keyboard.focus = id{} // text input stays on, in case the press is on the same field
	} else if c.keyboard.focus.kind != fieldKind {
		c.setTextInput(false)
	}
}

// TookPointer reports whether the widgets capture this frame's mouse or first finger.
func (c *Context) TookPointer() bool { return c.pointer.live.panel != nil }

// TookKeyboard reports whether the widgets capture this frame's keys.
func (c *Context) TookKeyboard() bool { return c.keyboard.captured }

// findOrCreatePanel returns the first panel with that title that this frame has not shown, or a new one.
func (c *Context) findOrCreatePanel(title string) *Panel {
	for _, p := range c.panels {
		if p.title == title && !slices.Contains(c.shown, p) {
			return p
		}
	}
	// Evict unused panels, or a title that changes in every frame would leak them.
	const maxRetainedPanels = 64
	if len(c.panels) >= maxRetainedPanels {
		c.panels = slices.DeleteFunc(c.panels, func(p *Panel) bool { return p.lastShownFrame+1 < c.frame.Number })
	}
	p := &Panel{Context: c, title: title}
	c.panels = append(c.panels, p)
	return p
}
