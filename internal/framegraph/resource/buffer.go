package resource

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu"
)

// Buffer contains vertices or indices that only the CPU writes, under the same rules as
// a Texture.
type Buffer struct {
	Usage gpu.BufferUsage
	Size  int
	ID    gpu.BufferID
	// Pending is contents that have not been uploaded.
	Pending []byte
	UploadState

	shared  bool // Pending is the writer's memory, not a copy
	uploads *Uploads
}

// NewBuffer returns a buffer of a fixed size. The GPU object is created with its first
// write.
func (d *Device) NewBuffer(usage gpu.BufferUsage, size int) *Buffer {
	return &Buffer{Usage: usage, Size: size, uploads: &d.Uploads}
}

// Write replaces all of the buffer with a copy of data.
func (b *Buffer) Write(data []byte) {
	b.Pending, b.shared = arena.Copy(&b.uploads.bytes, data...), false
	b.RequestUpload()
}

// WriteShared is Write, without the copy, for data that will never change.
func (b *Buffer) WriteShared(data []byte) {
	b.Pending, b.shared = data, true
	b.RequestUpload()
}

// RequestUpload lists the buffer for the next submit, if it has anything to upload.
func (b *Buffer) RequestUpload() {
	if b.Pending != nil && b.markListed() {
		b.uploads.Buffers = append(b.uploads.Buffers, b)
	}
}

// Evict implements Copy. It accepts nil.
func (b *Buffer) Evict(g *Garbage) {
	if b != nil {
		b.Pending = nil
		g.Buffers = append(g.Buffers, b)
	}
}

// Data is bytes to stream with one frame, or a Buffer. The zero value is none.
type Data struct {
	Bytes  []byte
	Buffer *Buffer
}

// Present reports whether there is any data.
func (d *Data) Present() bool { return d.Buffer != nil || len(d.Bytes) > 0 }
