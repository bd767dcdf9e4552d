package tess

import (
	"math/bits"
	"slices"
)

// A radixSorter sorts indices by non-negative keys, in linear time when there are many.
type radixSorter struct{ items, buffer []keyedIndex }

// A keyedIndex packs a key in its high 32 bits and an index in its low 32 bits.
type keyedIndex uint64

func (k keyedIndex) key() int32 { return int32(k >> 32) }
func (k keyedIndex) index() int { return int(uint32(k)) }

func (s *radixSorter) reset() { s.items = s.items[:0] }

// add appends the next index with the given key.
func (s *radixSorter) add(key int32) {
	s.items = append(s.items, keyedIndex(key)<<32|keyedIndex(len(s.items)))
}

func (s *radixSorter) sort() []keyedIndex {
	if len(s.items) < 64 {
		slices.Sort(s.items)
		return s.items
	}
	s.buffer = resizeSlice(s.buffer, len(s.items))
	from, to := s.items, s.buffer
	for shift, end := 32, bits.Len64(uint64(slices.Max(from))); shift < end; shift += 8 {
		var starts [256]int32
		for _, k := range from {
			starts[uint8(k>>shift)]++
		}
		sum := int32(0)
		for i, n := range &starts {
			starts[i], sum = sum, sum+n
		}
		for _, k := range from {
			digit := uint8(k >> shift)
			to[starts[digit]] = k
			starts[digit]++
		}
		from, to = to, from
	}
	return from
}

// resizeSlice returns s with length n. Newly allocated elements are zero, and the others keep old values.
func resizeSlice[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
