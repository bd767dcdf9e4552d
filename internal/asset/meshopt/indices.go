package meshopt

import "slices"

// putLittleEndian fills out with the low bytes of value.
func putLittleEndian(out []byte, value uint32) {
	for i := range out {
		out[i] = byte(value >> (8 * i))
	}
}

func decodeIndices(out []byte, stride int, data []byte) error {
	const header, padding = 0xd1, 4
	if data[0] != header {
		return newHeaderError(data[0])
	}
	if len(data) <= padding {
		return errTruncated
	}
	r := reader{rest: data[1 : len(data)-padding]}
	var baselines [2]uint32
	for index := range slices.Chunk(out, stride) {
		code := r.readVarint()
		baselines[code&1] += unzigzag(code >> 1)
		putLittleEndian(index, baselines[code&1])
	}
	return r.finish()
}

// A fifo contains the last 16 items pushed.
type fifo[T any] struct {
	items  [16]T
	pushed uint
}

func (h *fifo[T]) push(item T) {
	h.items[h.pushed%16] = item
	h.pushed++
}

func (h *fifo[T]) get(age byte) T { return h.items[(h.pushed-1-uint(age))%16] }

type triangleDecoder struct {
	reader
	table    []byte // the most frequent codes for the last two vertices of an unconnected triangle
	next     uint32 // the first vertex index that is not yet used
	last     uint32 // the last explicitly coded vertex index
	edges    fifo[[2]uint32]
	vertices fifo[uint32]
}

// Vertex codes other than FIFO indices.
const (
	nextVertex     = 0
	beforeLast     = 13
	afterLast      = 14
	explicitVertex = 15
)

func decodeTriangles(out []byte, stride int, data []byte) error {
	const header, tableSize = 0xe1, 16
	if data[0] != header {
		return newHeaderError(data[0])
	}
	codesEnd := 1 + len(out)/stride/3
	tableStart := len(data) - tableSize
	if tableStart < codesEnd {
		return errTruncated
	}
	d := triangleDecoder{reader: reader{rest: data[codesEnd:tableStart]}, table: data[tableStart:]}
	for _, code := range data[1:codesEnd] {
		for _, vertex := range d.decodeTriangle(code) {
			putLittleEndian(out[:stride], vertex)
			out = out[stride:]
		}
	}
	return d.finish()
}

func (d *triangleDecoder) decodeTriangle(code byte) [3]uint32 {
	switch {
	case code < 0xf0:
		return d.decodeAdjacent(d.edges.get(code>>4), code&15)
	case code < 0xfe:
		return d.decodeUnconnected(nextVertex, d.table[code&15])
	}
	others := d.readByte()
	if others == 0 {
		d.next = 0
	}
	if code == 0xfe {
		return d.decodeUnconnected(nextVertex, others)
	}
	return d.decodeUnconnected(explicitVertex, others)
}

// decodeAdjacent decodes a triangle that shares an edge with a recent one.
func (d *triangleDecoder) decodeAdjacent(edge [2]uint32, code byte) [3]uint32 {
	var third uint32
	switch code {
	case nextVertex, explicitVertex:
		third = d.newVertex(code)
	case beforeLast:
		d.last--
		third = d.last
	case afterLast:
		d.last++
		third = d.last
	default:
		third = d.vertices.get(code)
	}
	if code == nextVertex || code >= beforeLast {
		d.vertices.push(third)
	}
	d.edges.push([2]uint32{third, edge[1]})
	d.edges.push([2]uint32{edge[0], third})
	return [3]uint32{edge[0], edge[1], third}
}

// decodeUnconnected decodes a triangle that shares no edge. FIFO indices refer to the state before it.
func (d *triangleDecoder) decodeUnconnected(first, others byte) (vertices [3]uint32) {
	before := d.vertices
	for i, code := range [3]byte{first, others >> 4, others & 15} {
		if code == nextVertex || code == explicitVertex {
			vertices[i] = d.newVertex(code)
			d.vertices.push(vertices[i])
		} else {
			vertices[i] = before.get(code - 1)
		}
	}
	for i, vertex := range vertices {
		d.edges.push([2]uint32{vertices[(i+1)%3], vertex})
	}
	return vertices
}

func (d *triangleDecoder) newVertex(code byte) uint32 {
	if code == explicitVertex {
		d.last += unzigzag(d.readVarint())
		return d.last
	}
	d.next++
	return d.next - 1
}
