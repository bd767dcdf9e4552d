//go:build !js

package libsdl

import "sync/atomic"

var injectedMessage = []byte("failure injected for a test\x00")

// FailCall makes the nth next call of the named SDL function fail without executing, so
// that tests can simulate memory exhaustion and device loss. An n of 0 cancels the
// injection. It may be called from any goroutine.
func FailCall(name string, n int) {
	for _, p := range procs {
		if p.name == name {
			p.failIn.Store(int64(n))
			return
		}
	}
	panic("libsdl: " + name + " is not bound")
}

// Call records one completed call into SDL.
type Call struct {
	Name   string
	Args   []uintptr
	Result uintptr
}

var observer atomic.Pointer[func(Call)]

// Observe passes every SDL call to a test's callback, on the calling thread, until stop is called.
func Observe(callback func(Call)) (stop func()) {
	observer.Store(&callback)
	return func() { observer.Store(nil) }
}

func (p *proc) notifyObserver(args []uintptr, result uintptr) {
	if callback := observer.Load(); callback != nil {
		(*callback)(Call{p.name, append([]uintptr(nil), args...), result})
	}
}
