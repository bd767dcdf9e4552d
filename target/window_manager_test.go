//go:build linux

package target_test

import (
	"strconv"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"
	. "github.com/onepass/onepass/internal/testutil/gputest"
)

// windowManager implements the window manager behaviour that tests need, because
// their X server runs without one.
type windowManager struct {
	t       *testing.T
	display uintptr
}

// clientMessage is an XEvent that holds an XClientMessageEvent.
type clientMessage struct {
	kind            int32
	_               [3]uintptr
	window, subject uintptr
	format          int32
	data            [17]uintptr
}

const clientMessageKind = 33

func startWindowManager(t *testing.T) windowManager {
	UseDisplay(t)
	_, err := purego.Dlopen("libX11.so.6", purego.RTLD_NOW|purego.RTLD_GLOBAL)
	Must(t, err)
	m := windowManager{t, callC(t, "XOpenDisplay", 0)}
	if m.display == 0 {
		t.Fatal("cannot reach the X server")
	}
	t.Cleanup(func() { callC(t, "XCloseDisplay", m.display) })
	const substructureNotify = 1 << 19
	callC(t, "XSelectInput", m.display, callC(t, "XDefaultRootWindow", m.display), substructureNotify)
	callC(t, "XSync", m.display, 0)
	return m
}

func (m windowManager) atom(name string) uintptr {
	return callC(m.t, "XInternAtom", m.display, pinnedText(m.t, name), 0)
}

// clickClose sends WM_DELETE_WINDOW, as the close button does.
func (m windowManager) clickClose(w testWindow) {
	xid, err := strconv.Atoi(w.xid)
	Must(m.t, err)
	message := clientMessage{kind: clientMessageKind, window: uintptr(xid), subject: m.atom("WM_PROTOCOLS"), format: 32}
	message.data[0] = m.atom("WM_DELETE_WINDOW")
	callC(m.t, "XSendEvent", m.display, message.window, 0, 0, uintptr(unsafe.Pointer(&message)))
	callC(m.t, "XSync", m.display, 0)
}

// grantFullscreen waits for a window's request to enter or leave fullscreen, and
// applies that state and the given size.
func (m windowManager) grantFullscreen(width, height int) {
	state, fullscreen := m.atom("_NET_WM_STATE"), m.atom("_NET_WM_STATE_FULLSCREEN")
	var request clientMessage
	WaitUntil(m.t, "a request about fullscreen", func() bool {
		found := int32(callC(m.t, "XCheckTypedEvent", m.display, clientMessageKind, uintptr(unsafe.Pointer(&request))))
		return found != 0 && request.subject == state && request.data[1] == fullscreen
	})
	const replace = 0
	count := request.data[0] // 1 to enter, 0 to leave
	callC(m.t, "XChangeProperty", m.display, request.window, state, m.atom("ATOM"), 32, replace, uintptr(unsafe.Pointer(&fullscreen)), count)
	callC(m.t, "XMoveResizeWindow", m.display, request.window, 0, 0, uintptr(width), uintptr(height))
	callC(m.t, "XSync", m.display, 0)
}
