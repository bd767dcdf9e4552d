package widget

import (
	"image/color"
	"slices"

	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/target"
)

// dragThreshold is the distance that a press must move to become a drag.
const dragThreshold = 6

// pointer is the mouse, or the first finger, as of the last event taken from the queue.
type pointer struct {
	x, y    float32
	dx, dy  float32 // since the last frame; 0 until a press has become a drag
	wheel   float32 // reset by the widget that scrolls
	isTouch bool    // a finger does not hover

	pressed, held, released bool // the left button

	capture
	press

	// live and livePosition are as of this frame, which may be ahead of the queue. The
	// program reads that input, so TookPointer must describe it.
	live         capture
	livePosition [2]float32
	relative     bool // the mouse is in relative mode
}

// capture tracks the panel that receives the pointer.
type capture struct {
	// panel is the one under the pointer or, while a button is held, the one that was
	// under it at the press.
	panel   *Panel
	anyHeld bool
}

func (c *capture) update(under *Panel, pressed, anyHeld bool) {
	if !c.anyHeld || pressed {
		c.panel = under
	}
	c.anyHeld = anyHeld
}

// press is the state of the left button from its press to its release.
type press struct {
	startX, startY float32
	widget         id
	shift          bool // Shift was held at the press
	dragging       bool
	clickCancelled bool // it moved or scrolled a panel, so its release is no click
	dragCaptured   bool // a widget follows the drag, so it does not scroll
}

func (p *press) exceedsDragThreshold(x, y float32) bool {
	return max(mathx.Abs(x-p.startX), mathx.Abs(y-p.startY)) > dragThreshold
}

func (c *Context) updatePointer(state *input.State) {
	p := &c.pointer
	p.relative = state.RelativeMouse
	p.isTouch = len(state.Touches) > 0 || p.isTouch && state.Mouse == p.livePosition
	p.livePosition = state.Mouse
	otherHeld := (state.Keys[target.MouseMiddle]|state.Keys[target.MouseRight])&input.Held != 0
	c.updateLiveCapture(state, otherHeld)

	wasHeld := p.held
	position := c.takePointerEvents(state)
	x, y := position[0], position[1]
	if !wasHeld && !p.pressed {
		p.press = press{startX: x, startY: y}
	}
	p.released = !p.held && (wasHeld || p.pressed)

	p.dx, p.dy = 0, 0
	switch {
	case p.dragging:
		p.dx, p.dy = x-p.x, y-p.y
	case p.exceedsDragThreshold(x, y):
		p.dragging = true
		p.dx, p.dy = x-p.startX, y-p.startY
	}
	p.x, p.y = x, y
	p.capture.update(c.findPanelAt(x, y), p.pressed, p.held || otherHeld)
}

func (c *Context) updateLiveCapture(state *input.State, otherHeld bool) {
	left, position := state.Keys[target.MouseLeft], state.Mouse
	pressed := left&input.Pressed != 0
	if pressed {
		position = state.PressPosition
	}
	under := c.findPanelAt(position[0]/c.scale, position[1]/c.scale)
	c.pointer.live.update(under, pressed, left&input.Held != 0 || otherHeld)
}

// takePointerEvents applies one step from the head of the queue: wheel motion, a press,
// a release, or a click without motion. Each can change the layout, so the next step
// waits for the next frame. It returns the pointer's position at that step.
func (c *Context) takePointerEvents(state *input.State) (position [2]float32) {
	p := &c.pointer
	p.pressed, p.wheel = false, 0
	event, _ := c.queue.peek()
	switch {
	case event.Wheel != 0:
		for ; event.Wheel != 0; event, _ = c.queue.peek() {
			p.wheel, position = p.wheel+event.Wheel, event.Position
			c.queue.pop()
			c.navigate()
		}
		return position
	case isButtonEvent(event):
		c.takeButtonEvent(event)
		return event.Position
	}
	if i := slices.IndexFunc(c.queue.pending(), isPointerEvent); i >= 0 {
		return c.queue.pending()[i].Position // the event waits behind keys
	}
	p.held = state.Keys[target.MouseLeft]&input.Held != 0
	return [2]float32{state.Mouse[0] / c.scale, state.Mouse[1] / c.scale}
}

func (c *Context) takeButtonEvent(event input.Event) {
	p := &c.pointer
	c.queue.pop()
	p.pressed, p.held = event.Down, event.Down
	if !event.Down {
		return
	}
	p.press = press{startX: event.Position[0], startY: event.Position[1], shift: event.Shift}
	if next, _ := c.queue.peek(); isButtonEvent(next) && !next.Down && !p.exceedsDragThreshold(next.Position[0], next.Position[1]) {
		c.queue.pop()
		p.held = false
	}
}

// findPanelAt returns the frontmost panel of the previous frame at x, y, or nil.
func (c *Context) findPanelAt(x, y float32) (top *Panel) {
	if c.pointer.relative {
		return nil
	}
	for _, p := range c.previouslyShown {
		if contains(p.rect, x, y) {
			top = p
		}
	}
	return top
}

// control is the input state of one interactive widget in one frame.
type control struct {
	id      id
	x, y    float32 // of the pointer, in the widget's coordinates
	over    bool
	hovered bool // it is drawn highlighted
	active  bool // the current press began on it
	clicked bool
	focused bool
	entered bool // a key has just focused it
}

// hitTest allocates the next id of kind k, and returns that widget's pointer state. x, y is
// the pointer in the widget's coordinates, and over is the result of its hit test.
func (p *Panel) hitTest(k kind, x, y float32, over bool) control {
	ptr := &p.pointer
	w := control{id: id{p, k, p.counts[k]}, x: x, y: y, over: over && ptr.panel == p}
	p.counts[k]++
	if w.over && ptr.pressed {
		ptr.widget = w.id
	}
	w.active = ptr.widget == w.id
	w.hovered = w.over && !ptr.isTouch && !ptr.held
	w.clicked = w.active && w.over && ptr.released && !ptr.clickCancelled
	return w
}

// hitTestBody is sense for a rectangle that scrolls with the panel's body.
func (p *Panel) hitTestBody(k kind, r Rect) control {
	x, y := p.pointer.x-p.rect.X, p.pointer.y-p.rect.Y
	inView := contains(p.getViewport(), x, y)
	y += p.scroll
	return p.hitTest(k, x, y, inView && contains(r, x, y))
}

// getStateColor returns base, lightened if the widget is hovered or pressed.
func (p *Panel) getStateColor(w control, base color.NRGBA) color.NRGBA {
	switch {
	case w.active && !p.pointer.clickCancelled && (w.over || p.pointer.dragCaptured):
		return lighten(base, 36)
	case w.hovered:
		return lighten(base, 16)
	}
	return base
}
