//go:build !js

package libsdl

import (
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"unsafe"

	"github.com/ebitengine/purego"
)

// proc is one SDL function.
type proc struct {
	name    string
	since   Version // 0 for a function that every supported SDL has
	address uintptr
	failIn  atomic.Int64 // see FailCall
}

var procs []*proc

func bind(name string) *proc { return bindSince(0, name) }

func bindSince(version Version, name string) *proc {
	p := &proc{name: name, since: version}
	procs = append(procs, p)
	return p
}

// arguments is scratch memory that prevents SyscallN from allocating its argument slice.
type arguments [12]uintptr

var sharedArguments arguments

// call invokes the function. Pointer arguments must come from copyToScratch, copySliceToScratch or cString,
// because a goroutine's stack can move.
func (p *proc) call(args ...uintptr) uintptr { return sharedArguments.call(p, args...) }

func (a *arguments) call(p *proc, args ...uintptr) uintptr {
	if p.failIn.Load() > 0 && p.failIn.Add(-1) == 0 {
		a.invoke(setError.address, addressOf(&injectedMessage[0]))
		return 0
	}
	result := a.invoke(p.address, args...)
	p.notifyObserver(args, result)
	return result
}

func (a *arguments) invoke(address uintptr, args ...uintptr) uintptr {
	result, _, _ := purego.SyscallN(address, a[:copy(a[:], args)]...)
	return result
}

// callBool calls a function that returns a C bool, which fills only the low byte.
func (p *proc) callBool(args ...uintptr) bool { return uint8(p.call(args...)) != 0 }

// callChecked calls a function that returns false on failure.
func (p *proc) callChecked(args ...uintptr) error {
	if p.callBool(args...) {
		return nil
	}
	return p.lastError()
}

// create calls a function that returns NULL on failure.
func create[T ~uintptr](p *proc, args ...uintptr) (T, error) {
	return checkHandle[T](p, p.call(args...))
}

// checkHandle is the second half of create, for calls made in every frame: once
// create is inlined into another package, its arguments escape to the heap.
func checkHandle[T ~uintptr](p *proc, handle uintptr) (T, error) {
	if handle != 0 {
		return T(handle), nil
	}
	return 0, p.lastError()
}

func (p *proc) lastError() error {
	message := goString(getError.call())
	if message == "" {
		return errors.New(p.name + " failed")
	}
	return fmt.Errorf("%s: %s", p.name, message)
}

// copyToScratch copies value to a scratch slot at a stable address, and returns that address.
func copyToScratch[T any](slot *T, value T) uintptr {
	*slot = value
	return addressOf(slot)
}

func copySliceToScratch[T any](slot, values []T) uintptr {
	copy(slot, values)
	return addressOf(&slot[0])
}

// addressOf is valid only for package-level variables and the fields of a Device, which do not move.
func addressOf[T any](slot *T) uintptr { return uintptr(unsafe.Pointer(slot)) }

var (
	cStrings    [4][]byte
	nextCString int
)

// cString returns a NUL-terminated copy of s, which is valid until the fourth next call.
func cString(s string) uintptr {
	nextCString = (nextCString + 1) % len(cStrings)
	slot := &cStrings[nextCString]
	*slot = append(append((*slot)[:0], s...), 0)
	return addressOf(&(*slot)[0])
}

// Pointer converts the address of C memory.
func Pointer[T ~uintptr](address T) unsafe.Pointer {
	return *(*unsafe.Pointer)(unsafe.Pointer(&address))
}

func goString(address uintptr) string {
	if address == 0 {
		return ""
	}
	start, length := Pointer(address), 0
	for *(*byte)(unsafe.Add(start, length)) != 0 {
		length++
	}
	return strings.Clone(unsafe.String((*byte)(start), length))
}

func cBool(b bool) uintptr {
	if b {
		return 1
	}
	return 0
}

// floatResult binds a function that takes one handle and returns a float,
// which SyscallN cannot read. Calls of it allocate.
func floatResult(p *proc, handle uintptr) float32 {
	var f func(uintptr) float32
	purego.RegisterFunc(&f, p.address)
	p.notifyObserver([]uintptr{handle}, 0)
	return f(handle)
}
