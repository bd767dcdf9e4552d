//go:build !js

package libsdl

import (
	"sync"
	"time"
	"unsafe"

	"github.com/ebitengine/purego"
)

// EventType is SDL_EventType.
type EventType uint32

// The events that onepass reads.
const (
	EventQuit           EventType = 0x100  // SDL_EVENT_QUIT
	EventExposed        EventType = 0x204  // SDL_EVENT_WINDOW_EXPOSED
	EventMouseEnter     EventType = 0x20c  // SDL_EVENT_WINDOW_MOUSE_ENTER
	EventFocusGained    EventType = 0x20e  // SDL_EVENT_WINDOW_FOCUS_GAINED
	EventFocusLost      EventType = 0x20f  // SDL_EVENT_WINDOW_FOCUS_LOST
	EventCloseRequested EventType = 0x210  // SDL_EVENT_WINDOW_CLOSE_REQUESTED
	EventScaleChanged   EventType = 0x214  // SDL_EVENT_WINDOW_DISPLAY_SCALE_CHANGED
	EventKeyDown        EventType = 0x300  // SDL_EVENT_KEY_DOWN
	EventKeyUp          EventType = 0x301  // SDL_EVENT_KEY_UP
	EventEditing        EventType = 0x302  // SDL_EVENT_TEXT_EDITING
	EventText           EventType = 0x303  // SDL_EVENT_TEXT_INPUT
	EventKeymapChanged  EventType = 0x304  // SDL_EVENT_KEYMAP_CHANGED
	EventMouseMotion    EventType = 0x400  // SDL_EVENT_MOUSE_MOTION
	EventMouseDown      EventType = 0x401  // SDL_EVENT_MOUSE_BUTTON_DOWN
	EventMouseUp        EventType = 0x402  // SDL_EVENT_MOUSE_BUTTON_UP
	EventWheel          EventType = 0x403  // SDL_EVENT_MOUSE_WHEEL
	EventGamepadAxis    EventType = 0x650  // SDL_EVENT_GAMEPAD_AXIS_MOTION
	EventGamepadDown    EventType = 0x651  // SDL_EVENT_GAMEPAD_BUTTON_DOWN
	EventGamepadUp      EventType = 0x652  // SDL_EVENT_GAMEPAD_BUTTON_UP
	EventGamepadAdded   EventType = 0x653  // SDL_EVENT_GAMEPAD_ADDED
	EventGamepadRemoved EventType = 0x654  // SDL_EVENT_GAMEPAD_REMOVED
	EventFingerDown     EventType = 0x700  // SDL_EVENT_FINGER_DOWN
	EventFingerUp       EventType = 0x701  // SDL_EVENT_FINGER_UP
	EventFingerMotion   EventType = 0x702  // SDL_EVENT_FINGER_MOTION
	EventFingerCanceled EventType = 0x703  // SDL_EVENT_FINGER_CANCELED
	EventDropFile       EventType = 0x1000 // SDL_EVENT_DROP_FILE

	firstEvent = 0      // SDL_EVENT_FIRST
	lastEvent  = 0xffff // SDL_EVENT_LAST
	userEvent  = 0x8000 // SDL_EVENT_USER
	addEvent   = 0      // SDL_ADDEVENT
	getEvent   = 2      // SDL_GETEVENT
)

// Event is SDL_Event. Type selects the valid member of the union.
type Event struct {
	Type EventType
	_    [15]uint64
}

// header is the part of every event that comes before its own fields.
type header [2]uint64

// WindowEvent is SDL_WindowEvent.
type WindowEvent struct {
	_        header
	WindowID uint32 `c:"windowID"`
	_        [2]int32
}

// KeyEvent is SDL_KeyboardEvent.
type KeyEvent struct {
	_            header
	WindowID     uint32 `c:"windowID"`
	_            uint32
	Scancode     uint32
	Key          Keycode
	Mod          Keymod
	_            uint16
	Down, Repeat bool
}

// TextEvent is SDL_TextInputEvent.
type TextEvent struct {
	_        header
	WindowID uint32 `c:"windowID"`
	Text     Text
}

// EditingEvent is SDL_TextEditingEvent. Start and Length are in characters, or -1.
type EditingEvent struct {
	_             header
	WindowID      uint32 `c:"windowID"`
	Text          Text
	Start, Length int32
}

// MotionEvent is SDL_MouseMotionEvent.
type MotionEvent struct {
	_                header
	WindowID         uint32 `c:"windowID"`
	_                [2]uint32
	X, Y, Xrel, Yrel float32
}

// ClickEvent is SDL_MouseButtonEvent.
type ClickEvent struct {
	_        header
	WindowID uint32 `c:"windowID"`
	_        uint32
	Button   uint8
	Down     bool
	X, Y     float32
}

// WheelEvent is SDL_Event. It spans the union, since the size of its wheel
// member differs between versions of SDL.
type WheelEvent struct {
	_ header
	_ [2]uint32
	X float32 `c:"wheel.x"`
	Y float32 `c:"wheel.y"`
	_ [12]uint64
}

// GamepadEvent is SDL_GamepadDeviceEvent.
type GamepadEvent struct {
	_     header
	Which GamepadID
}

// AxisEvent is SDL_GamepadAxisEvent.
type AxisEvent struct {
	_     header
	Which GamepadID
	Axis  uint8
	_     [3]uint8
	Value int16
}

// ButtonEvent is SDL_GamepadButtonEvent.
type ButtonEvent struct {
	_      header
	Which  GamepadID
	Button uint8
	Down   bool
}

// FingerEvent is SDL_TouchFingerEvent. X and Y run from 0 to 1 across the window.
type FingerEvent struct {
	_        header
	TouchID  uint64 `c:"touchID"`
	FingerID uint64 `c:"fingerID"`
	X, Y     float32
	_        [3]float32
	WindowID uint32 `c:"windowID"`
}

// DropEvent is SDL_DropEvent.
type DropEvent struct {
	_        header
	WindowID uint32 `c:"windowID"`
	_        [2]float32
	_        Text
	Data     Text
}

// Text is a C string that is valid until events are next pumped.
type Text uintptr

func (t Text) String() string { return goString(uintptr(t)) }

// View is a member of the Event union.
type View interface {
	WindowEvent | KeyEvent | TextEvent | EditingEvent | MotionEvent | ClickEvent | WheelEvent |
		GamepadEvent | AxisEvent | ButtonEvent | FingerEvent | DropEvent
}

// As reinterprets an event as one member of the union.
func As[V View](e *Event) *V { return (*V)(unsafe.Pointer(e)) }

// WindowID returns the window of an event that has one.
func (e *Event) WindowID() uint32 {
	if e.Type >= EventFingerDown && e.Type <= EventFingerCanceled {
		return As[FingerEvent](e).WindowID
	}
	return As[WindowEvent](e).WindowID
}

var (
	pumpEvents = bind("SDL_PumpEvents")
	peepEvents = bind("SDL_PeepEvents")
	flushEvent = bind("SDL_FlushEvent")
	waitEvent  = bind("SDL_WaitEventTimeout")
	outEvent   Event
)

// PumpEvents moves the system's events to SDL's queue.
func PumpEvents() { pumpEvents.call() }

// NextEvent removes and returns the oldest queued event, or nil. The event is valid
// until the next call.
func NextEvent() *Event {
	if int32(peepEvents.call(addressOf(&outEvent), 1, getEvent, firstEvent, lastEvent)) < 1 {
		return nil
	}
	return &outEvent
}

// DropEvents removes all events of one type from the queue.
func DropEvents(kind EventType) { flushEvent.call(uintptr(kind)) }

// WaitForEvent returns when the queue holds an event, or after the timeout.
func WaitForEvent(timeout time.Duration) {
	waitEvent.call(0, uintptr(max(timeout.Milliseconds(), 0)+1))
}

var wakeEvent = Event{Type: userEvent}

// EndWait makes WaitForEvent return. It may be called on any thread, outside Thread.Do.
// It avoids SDL_PushEvent, which could deadlock with an event watch that waits for the caller.
func EndWait() {
	new(arguments).call(peepEvents, addressOf(&wakeEvent), 1, addEvent, 0, 0)
}

var (
	addEventWatch    = bind("SDL_AddEventWatch")
	removeEventWatch = bind("SDL_RemoveEventWatch")
	currentThread    = bind("SDL_GetCurrentThreadID")

	watcher       func(*Event)
	watchedThread uintptr
	watchCallback = sync.OnceValue(func() uintptr {
		return purego.NewCallback(func(_, event uintptr) uintptr {
			var own arguments // any thread may post an event
			if own.invoke(currentThread.address) == watchedThread {
				watcher((*Event)(Pointer(event)))
			}
			return 1
		})
	})
)

// WatchEvents makes SDL call watch synchronously for each event that this thread posts.
// That includes the events of a modal move or resize loop, during which PumpEvents
// does not return.
// dragged, when PumpEvents does not return.
func WatchEvents(watch func(*Event)) {
	watcher, watchedThread = watch, currentThread.call()
	addEventWatch.call(watchCallback(), 0)
}

// UnwatchEvents ends WatchEvents.
func UnwatchEvents() { removeEventWatch.call(watchCallback(), 0) }
