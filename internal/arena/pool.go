package arena

import "unsafe"

// Pool returns the same objects, at the same addresses, in each frame.
type Pool[T any] struct {
	all  []*T
	used int
}

// Next returns an object, which is not zeroed, and its index in InUse.
func (o *Pool[T]) Next() (*T, int32) {
	if o.used == len(o.all) {
		o.all = append(o.all, new(T))
	}
	o.used++
	return o.all[o.used-1], int32(o.used - 1)
}

// InUse returns the objects that Next has returned since Reset.
func (o *Pool[T]) InUse() []*T { return o.all[:o.used] }

// Reset makes every object available again.
func (o *Pool[T]) Reset() { o.used = 0 }

// Values is an arena of values that are valid until Reset.
type Values[T any] []T

// Add returns the address of a copy of value.
func (a *Values[T]) Add(value T) *T {
	copied := &Extend((*[]T)(a), 1)[0]
	*copied = value
	return copied
}

// Reset empties the arena, and returns the bytes that were in use.
func (a *Values[T]) Reset() (used int) {
	used = Bytes(*a)
	*a = Truncate(*a)
	return used
}

// Bytes returns the size of a slice's elements.
func Bytes[T any](s []T) int { return len(s) * int(unsafe.Sizeof(s[0])) }

// SlabSize is the number of values in each of a Unique's allocations.
const SlabSize = 4096

// Unique allocates values in slabs and never reuses an address, so a stale pointer
// cannot alias a new value.
type Unique[T any] struct{ slab []T }

// New returns the address of a copy of value.
func (u *Unique[T]) New(value T) *T {
	if len(u.slab) == cap(u.slab) {
		u.slab = make([]T, 0, SlabSize)
	}
	u.slab = append(u.slab, value)
	return &u.slab[len(u.slab)-1]
}
