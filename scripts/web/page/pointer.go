package page

import (
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
)

// Button is a mouse button. Its value is its bit in MouseEvent.buttons.
type Button int64

const (
	Left   Button = 1
	Right  Button = 2
	Middle Button = 4
)

var buttonNames = map[Button]input.MouseButton{
	Left:   input.MouseButtonLeft,
	Right:  input.MouseButtonRight,
	Middle: input.MouseButtonMiddle,
}

// heldInput is the state that each event must repeat, because the browser does not retain it.
type heldInput struct {
	modifiers int64
	buttons   Button
	x, y      float64
}

// MoveMouse moves the pointer to x, y in CSS pixels.
func (p *Page) MoveMouse(x, y float64) error {
	p.held.x = x
	p.held.y = y
	return p.sendMouse(input.DispatchMouseEventParams{
		Type:   input.DispatchMouseEventTypeMouseMoved,
		Button: buttonNames[p.held.buttons],
	})
}

// MouseDown presses and holds a button where the pointer is.
func (p *Page) MouseDown(button Button) error {
	p.held.buttons |= button
	return p.sendButton(input.DispatchMouseEventTypeMousePressed, button)
}

// MouseUp releases a button.
func (p *Page) MouseUp(button Button) error {
	p.held.buttons &^= button
	return p.sendButton(input.DispatchMouseEventTypeMouseReleased, button)
}

// Click moves the pointer, and presses and releases the left button.
func (p *Page) Click(x, y float64) error {
	if err := p.MoveMouse(x, y); err != nil {
		return err
	}
	if err := p.MouseDown(Left); err != nil {
		return err
	}
	return p.MouseUp(Left)
}

// Wheel scrolls by CSS pixels where the pointer is. Positive is right and down.
func (p *Page) Wheel(dx, dy float64) error {
	// The browser requires both deltas, and cdproto's struct omits a zero.
	command := cdp.Command[map[string]any, cdp.Empty]{Method: input.DispatchMouseEvent.Method}
	return sendCommand(p, "turning the wheel", command, map[string]any{
		"type": input.DispatchMouseEventTypeMouseWheel, "modifiers": p.held.modifiers,
		"x": p.held.x, "y": p.held.y, "deltaX": dx, "deltaY": dy,
	})
}

func (p *Page) sendButton(kind input.DispatchMouseEventType, button Button) error {
	return p.sendMouse(input.DispatchMouseEventParams{Type: kind, Button: buttonNames[button], ClickCount: 1})
}

func (p *Page) sendMouse(event input.DispatchMouseEventParams) error {
	event.X = p.held.x
	event.Y = p.held.y
	event.Buttons = int64(p.held.buttons)
	event.Modifiers = p.held.modifiers
	return sendCommand(p, "sending a mouse event", input.DispatchMouseEvent, event)
}

// Finger is one touch, in CSS pixels.
type Finger struct {
	ID   int
	X, Y float64
}

// TouchDown puts fingers on the screen.
func (p *Page) TouchDown(fingers ...Finger) error {
	return p.sendTouch(input.DispatchTouchEventTypeTouchStart, fingers)
}

// TouchMove moves fingers that are down.
func (p *Page) TouchMove(fingers ...Finger) error {
	return p.sendTouch(input.DispatchTouchEventTypeTouchMove, fingers)
}

// TouchUp lifts fingers, or all of them if none is given.
func (p *Page) TouchUp(fingers ...Finger) error {
	return p.sendTouch(input.DispatchTouchEventTypeTouchEnd, fingers)
}

func (p *Page) sendTouch(kind input.DispatchTouchEventType, fingers []Finger) error {
	event := input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{}}
	for _, finger := range fingers {
		event.TouchPoints = append(event.TouchPoints, &input.TouchPoint{ID: new(float64(finger.ID)), X: finger.X, Y: finger.Y})
	}
	return sendCommand(p, "sending a touch", input.DispatchTouchEvent, event)
}
