package widget

import (
	"cmp"
	"slices"

	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/target"
)

// keyboard is the keyboard focus.
type keyboard struct {
	focus id
	// tabOrder lists the focusable widgets of the previous frame. nextTabOrder is built
	// during this one.
	tabOrder, nextTabOrder []id
	// entered is set from a focus change by key until the focused widget is declared.
	entered bool
	// layoutChanged suspends focus navigation until the next frame has a new tabOrder.
	layoutChanged   bool
	captured        bool
	textInputActive bool
}

func (c *Context) beginKeyboardFrame() {
	k := &c.keyboard
	k.tabOrder, k.nextTabOrder = k.nextTabOrder, k.tabOrder[:0]
	k.layoutChanged = false
	if !slices.Contains(k.tabOrder, k.focus) {
		k.focus = id{}
	}
	k.captured = k.focus != id{} || c.willGainFocus()
}

// willGainFocus reports whether a queued event focuses a widget, so that the program
// must ignore the keys of this frame.
func (c *Context) willGainFocus() bool {
	fieldPressed := false
	for _, event := range c.queue.pending() {
		switch {
		case isButtonEvent(event) && event.Down:
			fieldPressed = c.isOverField(event.Position[0], event.Position[1])
		case isPointerEvent(event):
		case fieldPressed || c.isEntryKey(event) && len(c.keyboard.tabOrder) > 0:
			return true
		}
	}
	return false
}

func (c *Context) isEntryKey(event input.Event) bool {
	return getCommandKey(event) == cmp.Or(c.EntryKey, target.KeyTab) && !event.Repeat
}

// navigate consumes the leading events that move the focus, and those that have no
// focused widget to go to.
func (c *Context) navigate() {
	k := &c.keyboard
	for {
		event, ok := c.queue.peek()
		if !ok || isPointerEvent(event) || k.layoutChanged {
			return
		}
		hasFocus := k.focus != id{}
		switch {
		case hasFocus && getCommandKey(event) == target.KeyTab, !hasFocus && c.isEntryKey(event):
			k.moveFocus(event.Logical.Shift)
		case c.isNavigationKey(event):
			k.focus = id{}
		case hasFocus:
			return
		}
		c.queue.pop()
	}
}

func (c *Context) isNavigationKey(event input.Event) bool {
	return getCommandKey(event) == target.KeyTab || getLogicalKey(event) == target.KeyEscape || c.isEntryKey(event)
}

func (k *keyboard) moveFocus(backward bool) {
	count := len(k.tabOrder)
	if count == 0 {
		return
	}
	index := slices.Index(k.tabOrder, k.focus) + 1
	if backward {
		index = max(index-2, -1) + count
	}
	k.focus, k.entered = k.tabOrder[index%count], true
}

// takeKey removes and returns the next key or text event for w. When there is none, it
// passes the focus on as the queue directs, and updates w.focused.
func (p *Panel) takeKey(w *control) (event input.Event, ok bool) {
	if !w.focused {
		return event, false
	}
	event, ok = p.queue.peek()
	if ok && !isPointerEvent(event) && !p.isNavigationKey(event) {
		p.queue.pop()
		return event, true
	}
	p.navigate()
	w.focused = p.keyboard.focus == w.id
	return event, false
}

func (c *Context) setTextInput(on bool) {
	if on {
		c.host.AcquireTextInput()
	} else if c.keyboard.textInputActive {
		c.host.ReleaseTextInput()
	}
	c.keyboard.textInputActive = on
}

// addFocusable is hitTestBody for a focusable widget. It scrolls the widget into view when a
// key focuses it.
func (p *Panel) addFocusable(k kind, r Rect) control {
	w := p.hitTestBody(k, r)
	p.addToTabOrder(&w)
	if w.entered {
		p.scrollTarget = r.Inset(-gap)
	}
	return w
}

func (p *Panel) addToTabOrder(w *control) {
	k := &p.keyboard
	k.nextTabOrder = append(k.nextTabOrder, w.id)
	w.focused = k.focus == w.id
	if w.focused {
		w.entered, k.entered = k.entered, false
	}
}

// drawFocusRing draws the focus ring, which must precede the widget's own shapes.
func (p *Panel) drawFocusRing(w control, r Rect) {
	if w.focused {
		p.drawBox(r.Inset(-2), cornerRadius+2, focusColor)
	}
}

// takeActivation reports whether w was clicked, or pressed with Enter or Space. A second
// activation stays queued for the next frame, so that the program sees each one.
func (p *Panel) takeActivation(w *control) bool {
	if w.clicked {
		return true
	}
	for event, ok := p.takeKey(w); ok; event, ok = p.takeKey(w) {
		if key := getCommandKey(event); (key == target.KeyEnter || key == target.KeySpace) && !event.Repeat {
			return true
		}
	}
	return false
}

// takeSelectionKeys moves *index among count items by w's queued keys. Page Up and Page
// Down move by pageSize. It reports whether there was such a key.
func (p *Panel) takeSelectionKeys(w *control, index *int, count, pageSize int) (handled bool) {
	for event, ok := p.takeKey(w); ok; event, ok = p.takeKey(w) {
		step := getSelectionStep(getCommandKey(event), w.id.kind, count, pageSize)
		if step == 0 || count == 0 {
			continue
		}
		*index = clamp(clamp(*index, -1, count)+step, 0, count-1)
		handled = true
		p.keyboard.layoutChanged = true // the program may show other widgets for the new item
	}
	return handled
}

func getSelectionStep(key target.Key, k kind, count, pageSize int) int {
	switch {
	case key == target.KeyUp, key == target.KeyLeft && k == choiceKind:
		return -1
	case key == target.KeyDown, key == target.KeyRight && k == choiceKind:
		return 1
	case key == target.KeyPageUp:
		return -pageSize
	case key == target.KeyPageDown:
		return pageSize
	case key == target.KeyHome:
		return -count
	case key == target.KeyEnd:
		return count
	}
	return 0
}
