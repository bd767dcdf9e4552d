package resource

import (
	"runtime"
	"sync"
	"sync/atomic"
	"weak"
)

// Copies is the per-device copies of one resource. It is safe for concurrent use.
type Copies[T Copy] struct {
	mu   sync.Mutex
	head atomic.Pointer[deviceCopy[T]]
	// isOwnerCollected is nil for a list without an owner.
	isOwnerCollected func() bool
}

type deviceCopy[T Copy] struct {
	device *Device
	value  T
	next   *deviceCopy[T]
}

// NewCopies returns a list that is retired when owner is garbage collected. Its copies
// must not point to owner.
func NewCopies[T Copy, Owner any](owner *Owner) *Copies[T] {
	weakOwner := weak.Make(owner)
	copies := &Copies[T]{isOwnerCollected: func() bool { return weakOwner.Value() == nil }}
	runtime.AddCleanup(owner, (*Copies[T]).Retire, copies)
	return copies
}

// Get returns the copy on a device, without locking.
func (c *Copies[T]) Get(d *Device) (found T, ok bool) {
	for at := c.head.Load(); at != nil; at = at.next {
		if at.device == d {
			return at.value, true
		}
	}
	return found, false
}

// Add records a copy, until it is retired or its device closes.
func (c *Copies[T]) Add(d *Device, value T) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.head.Store(&deviceCopy[T]{d, value, c.head.Load()})
	d.resources.Store(deviceCopyList(c), nil)
}

// All yields the copies on open devices.
func (c *Copies[T]) All(yield func(T) bool) {
	for at := c.head.Load(); at != nil; at = at.next {
		if !at.device.closed.Load() && !yield(at.value) {
			return
		}
	}
}

// Retire removes every copy, and retires it on its device.
func (c *Copies[T]) Retire() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for at := c.head.Swap(nil); at != nil; at = at.next {
		at.device.resources.Delete(deviceCopyList(c))
		at.device.Retire(at.value)
	}
}

// deviceCopyList is any Copies.
type deviceCopyList interface {
	removeDevice(*Device)
	retireIfUnreachable()
}

func (c *Copies[T]) retireIfUnreachable() {
	if c.isOwnerCollected() {
		c.Retire()
	}
}

// RetireUnreachable retires the copies of every resource that has been collected,
// without waiting for the runtime to run its cleanup.
func (d *Device) RetireUnreachable() {
	for list := range d.resources.Range {
		list.(deviceCopyList).retireIfUnreachable()
	}
}

func (c *Copies[T]) removeDevice(d *Device) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var others *deviceCopy[T]
	for at := c.head.Load(); at != nil; at = at.next {
		if at.device != d {
			others = &deviceCopy[T]{at.device, at.value, others}
		}
	}
	c.head.Store(others)
}
