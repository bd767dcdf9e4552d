package obj

// A vertexTable deduplicates vertex references. The first few uses of a position are in a linked
// list, which is faster than hashing. The rest are in a map, which keeps a position with many
// uses cheap.
type vertexTable struct {
	heads    []int32 // 1 + an index into entries, or 0
	entries  []vertexEntry
	overflow map[vertexKey]int32
}

type vertexKey struct {
	vertexRef
	scope int32
}

type vertexEntry struct {
	key      vertexKey
	id, next int32
}

func newVertexTable(positions int) vertexTable {
	return vertexTable{heads: make([]int32, positions), overflow: map[vertexKey]int32{}}
}

// intern returns the ID of ref within scope, and assigns next if it is new.
func (t *vertexTable) intern(ref vertexRef, scope, next int32) (id int32, added bool) {
	const maxChain = 8
	key, length := vertexKey{ref, scope}, 0
	for link := t.heads[ref.position]; link != 0; link = t.entries[link-1].next {
		if t.entries[link-1].key == key {
			return t.entries[link-1].id, false
		}
		length++
	}
	if length < maxChain {
		t.entries = append(t.entries, vertexEntry{key, next, t.heads[ref.position]})
		t.heads[ref.position] = int32(len(t.entries))
		return next, true
	}
	if id, ok := t.overflow[key]; ok {
		return id, false
	}
	t.overflow[key] = next
	return next, true
}
