package target

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// Data is the vertices, instances or indices of a [Draw]. The zero value is none.
//
// Indices are uint32. A vertex or instance is a struct whose fields feed the
// shader inputs of the same name, in any case, or the name in a `glsl:"name"`
// tag. A field is a float32, int32 or uint32, an array of up to four of them, a
// column-major [9]float32 or [16]float32, or [4] of an 8-bit or [2] or [4] of a
// 16-bit integer. Those small integers reach the shader as floats from 0 (or -1)
// to 1, or as they are with the tag `glsl:",int"`.
type Data struct {
	element reflect.Type
	count   int
	bytes   []byte
	buffer  *buffer
}

// Stream returns per-frame data, which Frame.Draw copies and uploads with that frame.
func Stream[T any](values []T) Data {
	return Data{element: reflect.TypeFor[T](), count: len(values), bytes: gpu.Bytes(values)}
}

// Buffer is a static vertex or index buffer: [Data] that is uploaded once. It needs no
// device until it is first used, and its methods are safe for concurrent use. It is
// freed by Release or by garbage collection.
type Buffer struct{ data Data }

type buffer struct {
	mu       sync.Mutex
	bytes    []byte // nil once released
	maxIndex uint32
	copies   *resource.Copies[*resource.Buffer]
}

const maxBufferBytes = 1 << 30

var indexType = reflect.TypeFor[uint32]()

// NewBuffer copies up to 1 GiB of vertices, instances or indices.
//
// It fails if there are none, or if T is not a type that [Data] allows.
func NewBuffer[T any](values []T) (*Buffer, error) {
	data := Stream(values)
	var err error
	if data.element != indexType {
		_, err = getLayout(data.element, nil)
	}
	if err == nil && (len(data.bytes) == 0 || len(data.bytes) > maxBufferBytes) {
		err = fmt.Errorf("%d bytes: a buffer cannot be empty or over 1 GiB", len(data.bytes))
	}
	if err != nil {
		return nil, wrapError("target.NewBuffer", err)
	}
	b := &buffer{bytes: slices.Clone(data.bytes)}
	if data.element == indexType {
		b.maxIndex = data.maxIndex()
	}
	b.copies = resource.NewCopies[*resource.Buffer](b)
	return &Buffer{Data{element: data.element, count: data.count, buffer: b}}, nil
}

// Data returns the buffer's contents for a [Draw].
func (b *Buffer) Data() Data {
	if b == nil {
		return Data{}
	}
	return b.data
}

// Release frees the buffer. Draws already recorded are unaffected; later use is
// an error. Releasing twice does nothing.
func (b *Buffer) Release() {
	if inner := b.Data().buffer; inner != nil {
		inner.mu.Lock()
		defer inner.mu.Unlock()
		inner.bytes = nil
		inner.copies.Retire()
	}
}

func (d *Data) maxIndex() uint32 {
	if d.buffer != nil {
		return d.buffer.maxIndex
	}
	return slices.Max(gpu.Values[uint32](d.bytes))
}

// bind makes the data available to a draw on the device.
func (d *Data) bind(r *record.Recorder, usage gpu.BufferUsage) (resource.Data, error) {
	b := d.buffer
	if b == nil {
		return resource.Data{Bytes: r.CopyBytes(d.bytes)}, nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.bytes == nil {
		return resource.Data{}, errors.New("a Buffer has been released; make a new one")
	}
	resident, ok := b.copies.Get(r.Device)
	if !ok {
		resident = r.Device.NewBuffer(usage, len(b.bytes))
		resident.WriteShared(b.bytes)
		b.copies.Add(r.Device, resident)
	}
	return resource.Data{Buffer: resident}, nil
}
