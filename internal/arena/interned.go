package arena

import "hash/maphash"

// Interned gives equal values of one frame the same address, so that they can be
// compared by pointer. A map keyed by T would allocate for large keys.
type Interned[T comparable] struct {
	values Values[T]
	byHash map[uint64]*T
	last   *T
}

var internSeed = maphash.MakeSeed()

// Get returns the address of the interned value that equals *value.
func (s *Interned[T]) Get(value *T) *T {
	if s.last != nil && *s.last == *value {
		return s.last
	}
	hash := maphash.Comparable(internSeed, *value)
	s.last = s.byHash[hash]
	if s.last == nil || *s.last != *value {
		if s.byHash == nil {
			s.byHash = map[uint64]*T{}
		}
		s.last = s.values.Add(*value)
		s.byHash[hash] = s.last
	}
	return s.last
}

// Last returns the latest result of Get, or nil.
func (s *Interned[T]) Last() *T { return s.last }

// Reset removes every value, and returns the bytes that were in use.
func (s *Interned[T]) Reset() (used int) {
	clear(s.byHash)
	s.last = nil
	return s.values.Reset()
}
