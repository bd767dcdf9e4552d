package gpu

import (
	"strings"
	"unsafe"
)

// MaxSlots is the maximum number of vertex buffers in one draw.
const MaxSlots = 2

// Layout describes a draw's vertex buffers. A shader's inputs are found in it
// by name, so one layout serves shaders that read different parts of it.
type Layout struct {
	Slots      []Slot
	Attributes []Attribute
}

// Slot is one buffer of a Layout.
type Slot struct {
	Stride      int
	PerInstance bool
}

// Attribute is a named vertex attribute. A matrix has one for each column.
type Attribute struct {
	Name         string
	Column       int
	Matrix       bool
	Slot, Offset int
	Format       VertexFormat
}

// VertexFormat is the layout of one attribute.
type VertexFormat struct {
	Type       VertexType
	Components uint8
	// Normalized converts an integer to a float from 0 to 1, or from -1 if it is signed.
	Normalized bool
}

// VertexType is the type of one component in a buffer.
type VertexType uint8

// The types.
const (
	Float32 VertexType = iota
	Int32
	Uint32
	Int16
	Uint16
	Int8
	Uint8
)

// Find returns the attribute with that name and column, ignoring case and underscores.
// A nil layout has none.
func (l *Layout) Find(name string, column int) (_ Attribute, found bool) {
	if l == nil {
		return Attribute{}, false
	}
	for _, a := range l.Attributes {
		if a.Column == column && sameName(a.Name, name) {
			return a, true
		}
	}
	return Attribute{}, false
}

func sameName(a, b string) bool {
	const lowerCase = 0x20
	for {
		a = strings.TrimLeft(a, "_")
		b = strings.TrimLeft(b, "_")
		if a == "" || b == "" {
			return a == b
		}
		if a[0]|lowerCase != b[0]|lowerCase {
			return false
		}
		a, b = a[1:], b[1:]
	}
}

// Bytes reinterprets values, which must contain no pointers, as bytes.
func Bytes[T any](values []T) []byte {
	var zero T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(zero)))
}

// BytesOf is Bytes for one value.
func BytesOf[T any](value *T) []byte { return Bytes(unsafe.Slice(value, 1)) }

// Values is the inverse of Bytes.
func Values[T any](bytes []byte) []T {
	var zero T
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(bytes))), len(bytes)/int(unsafe.Sizeof(zero)))
}
