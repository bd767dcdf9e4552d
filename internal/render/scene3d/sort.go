package scene3d

import (
	"cmp"
	"math"
	"slices"

	"github.com/onepass/onepass/internal/arena"
)

// sortBias selects the point of an object's bounds that it is sorted by.
type sortBias int8

const (
	// drawEarly uses the farthest point. A nearly opaque object then precedes the draws
	// in its depth range, and the depth test resolves them as for an opaque one.
	drawEarly sortBias = -1
	// drawLate uses the nearest point, so that the depth that a faint object writes
	// cannot hide the draws in its depth range.
	drawLate sortBias = 1
)

func (item *blendedItem) setDepth(v *View) {
	center, radius := item.bounds.projectOnto(&v.depthPlane)
	item.depth = center - float32(item.bias)*radius
}

// sorter orders blended objects back to front. Its slices are reused between runs.
//
// Depth alone misorders a large flat object, such as water, and the objects near it. So
// the largest flat objects also act as separators: whatever overlaps one on the screen
// is drawn before it if behind its plane, and otherwise after it.
type sorter struct {
	keys       []uint64
	byDepth    []int32 // indices of the objects' first items
	order      []int32
	parts      []int32
	separators []separator
	states     []sortState // by item

	items []blendedItem
}

type sortState struct {
	rect      screenRect
	separator int16 // an index into separators, or -1
	visited   bool
}

// sort returns the index of each object's first item, in drawing order.
func (o *sorter) sort(s *Scene, items []blendedItem) []int32 {
	o.sortByDepth(items)
	o.findSeparators(s, items)
	if len(o.separators) == 0 {
		return o.byDepth
	}
	o.items, o.order = items, o.order[:0]
	o.states = arena.Zeroed(o.states, len(items))
	for _, index := range o.byDepth {
		o.states[index] = sortState{rect: s.view.getScreenRect(&items[index].bounds), separator: -1}
	}
	slices.SortFunc(o.separators, func(a, b separator) int { return cmp.Compare(a.rank, b.rank) })
	for i := range o.separators {
		o.states[o.separators[i].itemIndex].separator = int16(i)
	}
	for _, index := range o.byDepth {
		o.visit(index)
	}
	o.items = nil
	return o.order
}

// sortByDepth sorts by descending depth, and then by submission order.
func (o *sorter) sortByDepth(items []blendedItem) {
	o.keys, o.byDepth = o.keys[:0], o.byDepth[:0]
	for i := range items {
		if items[i].partCount > 0 {
			o.keys = append(o.keys, uint64(^toSortableBits(items[i].depth))<<32|uint64(i))
		}
	}
	slices.Sort(o.keys)
	for _, key := range o.keys {
		o.byDepth = append(o.byDepth, int32(key))
	}
}

// toSortableBits maps floats to integers of the same order.
func toSortableBits(value float32) uint32 {
	const signBit = 1 << 31
	if value < 0 {
		return ^math.Float32bits(value)
	}
	return math.Float32bits(value) | signBit
}

// visit is a step of a topological sort: it appends the objects that must precede the
// one at index, and then that one. A cycle is broken where it is first entered.
func (o *sorter) visit(index int32) {
	state := &o.states[index]
	if state.visited {
		return
	}
	state.visited = true
	if state.separator >= 0 {
		for _, other := range o.byDepth {
			o.visitIfBehind(other, index)
		}
	} else {
		for i := range o.separators {
			o.visitIfBehind(o.separators[i].itemIndex, index)
		}
	}
	o.order = append(o.order, index)
}

func (o *sorter) visitIfBehind(other, index int32) {
	if state := &o.states[other]; !state.visited && state.rect.overlaps(o.states[index].rect) && o.isBehind(other, index) {
		o.visit(other)
	}
}

// isBehind reports whether object a must be drawn before object b. At least one is a separator.
func (o *sorter) isBehind(a, b int32) bool {
	separatorA, separatorB := o.getSeparator(a), o.getSeparator(b)
	if separatorA == nil || separatorB != nil && !separatorA.isBetterThan(separatorB, o.items) {
		return !separatorB.precedes(o.items, a)
	}
	return separatorA.precedes(o.items, b)
}

func (o *sorter) getSeparator(index int32) *separator {
	if i := o.states[index].separator; i >= 0 {
		return &o.separators[i]
	}
	return nil
}

// listParts returns the items of some objects, in drawing order. Objects with a fade
// prepass do not overlap, so their parts are interleaved to instance equal parts.
func (o *sorter) listParts(items []blendedItem, objects []int32) []int32 {
	o.parts = o.parts[:0]
	if items[objects[0]].depthMode != fadePrepass {
		for _, first := range objects {
			for part := range items[first].partCount {
				o.parts = append(o.parts, first+part)
			}
		}
		return o.parts
	}
	for part, count := int32(0), -1; count != len(o.parts); part++ {
		count = len(o.parts)
		for _, first := range objects {
			if part < items[first].partCount {
				o.parts = append(o.parts, first+part)
			}
		}
	}
	return o.parts
}
