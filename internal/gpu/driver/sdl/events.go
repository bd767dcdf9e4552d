//go:build !js

package sdl

import (
	"slices"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// eventDispatcher dispatches SDL's process-wide event queue to the windows that onepass
// created. It and the windows' queues are accessed only on the video thread.
type eventDispatcher struct {
	windows []*window

	pumping      *window // the window whose Poll or Idle is pumping events
	pumpStart    time.Time
	watching     bool
	inModalFrame bool
}

var dispatcher eventDispatcher

// modalLoopThreshold is the pump duration that indicates a modal loop. A normal pump is far shorter.
const modalLoopThreshold = 10 * time.Millisecond

func (q *eventDispatcher) add(w *window) { q.windows = append(q.windows, w) }

func (q *eventDispatcher) startWatching() {
	if !q.watching {
		libsdl.WatchEvents(q.handleWatchedEvent)
		q.watching = true
	}
}

func (q *eventDispatcher) remove(w *window) {
	q.windows = slices.DeleteFunc(q.windows, func(other *window) bool { return other == w })
	if len(q.windows) == 0 && q.watching {
		libsdl.UnwatchEvents()
		q.watching = false
	}
}

// handleWatchedEvent renders frames while Windows or macOS runs a modal move or resize loop,
// during which SDL posts an expose event for each frame that is due.
func (q *eventDispatcher) handleWatchedEvent(e *libsdl.Event) {
	w := q.pumping
	if e.Type != libsdl.EventExposed || w == nil || w.modalLoopCallback == nil || q.inModalFrame || time.Since(q.pumpStart) < modalLoopThreshold {
		return
	}
	q.inModalFrame = true
	w.device.threads.video.Lend(w.modalLoopCallback)
	q.inModalFrame = false
}

// dispatch pumps events and moves them to the windows' queues.
func (q *eventDispatcher) dispatch(polling *window) {
	if q.pumping == nil {
		q.pumping, q.pumpStart = polling, time.Now()
		libsdl.PumpEvents()
		q.pumping = nil
	}
	var previous libsdl.EventType
	for e := libsdl.NextEvent(); e != nil; e = libsdl.NextEvent() {
		// SDL queues a quit directly after the close request of the last visible
		// window. That quit must not close hidden windows.
		quit := e.Type == libsdl.EventQuit && previous != libsdl.EventCloseRequested
		previous = e.Type
		for _, w := range q.windows {
			switch {
			case quit:
				w.closeRequested.Store(true)
				w.queue.MarkActive()
			case e.Type == libsdl.EventKeymapChanged:
				w.queue.MarkActive()
			case e.Type >= libsdl.EventGamepadAxis && e.Type <= libsdl.EventGamepadRemoved:
				w.handleGamepadEvent(e)
			case e.WindowID() == w.id:
				w.handleEvent(e)
				w.queue.MarkActive()
			}
		}
	}
}

var touchPhases = map[libsdl.EventType]input.TouchPhase{
	libsdl.EventFingerDown: input.TouchBegan, libsdl.EventFingerMotion: input.TouchMoved,
	libsdl.EventFingerUp: input.TouchEnded, libsdl.EventFingerCanceled: input.TouchEnded,
}

func (w *window) handleEvent(e *libsdl.Event) {
	switch b := &w.queue; e.Type {
	case libsdl.EventCloseRequested:
		w.closeRequested.Store(true)
	case libsdl.EventScaleChanged:
		w.scaleStale = true
	case libsdl.EventMouseEnter:
		w.cursor.apply()
	case libsdl.EventFocusLost:
		b.ReleaseAll()
	case libsdl.EventKeyDown, libsdl.EventKeyUp:
		w.handleKeyEvent(libsdl.As[libsdl.KeyEvent](e))
	case libsdl.EventText:
		b.AddText(libsdl.As[libsdl.TextEvent](e).Text.String())
	case libsdl.EventEditing:
		editing := libsdl.As[libsdl.EditingEvent](e)
		caret := editing.Start
		if caret >= 0 {
			caret += max(editing.Length, 0) // after the segment that is being converted
		}
		b.SetComposition(editing.Text.String(), int(caret))
	case libsdl.EventMouseMotion:
		motion := libsdl.As[libsdl.MotionEvent](e)
		b.AddMouseMotion(motion.X, motion.Y, motion.Xrel, motion.Yrel)
	case libsdl.EventMouseDown, libsdl.EventMouseUp:
		click := libsdl.As[libsdl.ClickEvent](e)
		b.AddMouseButton(int(click.Button), click.Down, click.X, click.Y)
	case libsdl.EventWheel:
		wheel := libsdl.As[libsdl.WheelEvent](e)
		b.AddWheel(wheel.X, wheel.Y)
	case libsdl.EventFingerDown, libsdl.EventFingerMotion, libsdl.EventFingerUp, libsdl.EventFingerCanceled:
		finger := libsdl.As[libsdl.FingerEvent](e)
		b.AddTouch(input.FingerID{Device: finger.TouchID, ID: finger.FingerID}, touchPhases[e.Type], finger.X, finger.Y)
	case libsdl.EventDropFile:
		b.AddDroppedFile(libsdl.As[libsdl.DropEvent](e).Data.String())
	}
}
