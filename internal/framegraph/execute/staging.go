package execute

import (
	"fmt"
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// maxStaging keeps staging offsets within 32 bits.
const maxStaging = 1 << 31

// uploader fills the driver's staging memory, and owns the vertex and index buffers.
type uploader struct {
	gpu    driver.GPU
	memory *memoryTracker

	vertices, indices stream
	buffers           map[*resource.Buffer]struct{}
	capacity          int // of the staging memory
	used              int // bytes, in this frame

	// The staging copies of the next submit, and the upload commands that it starts with.
	copies   []stagingCopy
	owners   []*resource.UploadState // of the copies
	size     int
	commands []driver.Command
}

// stagingCopy is something to copy into staging memory: bytes, or rows of pixels.
type stagingCopy struct {
	offset int
	bytes  []byte

	rows               rowSource
	firstRow, rowCount int
	rowBytes, pitch    int
}

type rowSource interface{ Row(y int, to []byte) }

func newUploader(backend driver.GPU, m *memoryTracker) uploader {
	return uploader{
		gpu: backend, memory: m, buffers: map[*resource.Buffer]struct{}{},
		vertices: stream{usage: gpu.VertexBuffer}, indices: stream{usage: gpu.IndexBuffer},
	}
}

func (u *uploader) reserve(size, alignment int) (offset int) {
	offset = gpu.AlignUp(u.size, alignment)
	u.size = offset + size
	return offset
}

func (u *uploader) getRowPitch(width int, format gpu.Format) int {
	return gpu.AlignUp(width*format.Bytes(), u.gpu.Caps().RowAlignment)
}

// addRows returns the command that uploads count rows of r, starting at row first.
func (u *uploader) addRows(to driver.Location, format gpu.Format, r image.Rectangle, rows rowSource, first, count int) driver.Command {
	p := stagingCopy{rows: rows, firstRow: first, rowCount: count, rowBytes: r.Dx() * format.Bytes(), pitch: u.getRowPitch(r.Dx(), format)}
	p.offset = u.reserve(p.pitch*count, driver.UploadAlignment)
	u.copies = append(u.copies, p)
	to.X, to.Y = r.Min.X, r.Min.Y+first
	return driver.Command{
		Kind: driver.UploadPixels, To: to, Format: format, Width: r.Dx(), Height: count,
		Staged: driver.Staged{Offset: p.offset, Pitch: p.pitch},
	}
}

// addBytes schedules an upload to a buffer.
func (u *uploader) addBytes(to driver.BufferRange, bytes []byte) {
	offset := u.reserve(len(bytes), bufferAlignment)
	u.copies = append(u.copies, stagingCopy{offset: offset, bytes: bytes})
	u.commands = append(u.commands, driver.Command{Kind: driver.UploadBuffer, Buffer: to, Size: len(bytes), Staged: driver.Staged{Offset: offset}})
}

func growCapacity(size int) int { return min(max(size+size/2, 64<<10), maxStaging) }

// stage performs the copies to staging memory.
func (u *uploader) stage() error {
	if u.size == 0 {
		return nil
	}
	if u.size > maxStaging {
		return fmt.Errorf("the frame uploads %d MiB, over the limit of %d; draw less at once", u.size>>20, maxStaging>>20)
	}
	if u.size > u.capacity {
		u.freeStaging()
		capacity := max(u.size, min(growCapacity(u.size), u.size+maxUploadChunkBytes/4))
		if err := u.memory.reserve(int64(capacity)); err != nil {
			return fmt.Errorf("cannot create a staging buffer: %w", err)
		}
		u.capacity = capacity
	}
	staging, err := u.gpu.Stage(u.capacity)
	if err != nil {
		u.freeStaging() // so that a later, smaller upload requests less
		return err
	}
	for i := range u.copies {
		p := &u.copies[i]
		copy(staging[p.offset:], p.bytes)
		for row := range p.rowCount {
			p.rows.Row(p.firstRow+row, staging[p.offset+row*p.pitch:][:p.rowBytes])
		}
	}
	u.used += u.size
	return nil
}

func (u *uploader) freeStaging() {
	u.gpu.FreeStaging()
	u.memory.release(int64(u.capacity))
	u.capacity = 0
}

func (u *uploader) reset() {
	u.copies = arena.Truncate(u.copies)
	u.owners = arena.Truncate(u.owners)
	u.commands = arena.Truncate(u.commands)
	u.size = 0
}

func (u *uploader) newBuffer(usage gpu.BufferUsage, size int) (gpu.BufferID, error) {
	if err := u.memory.reserve(int64(size)); err != nil {
		return 0, fmt.Errorf("cannot create a buffer: %w", err)
	}
	id, err := u.gpu.NewBuffer(usage, size)
	if err != nil {
		u.memory.cancel(int64(size))
	}
	return id, err
}

func (u *uploader) freeBufferID(id *gpu.BufferID, size int) {
	if *id != 0 {
		u.gpu.FreeBuffer(*id)
		u.memory.release(int64(size))
		*id = 0
	}
}

func (u *uploader) freeBuffer(b *resource.Buffer) {
	u.freeBufferID(&b.ID, b.Size)
	delete(u.buffers, b)
}

func (u *uploader) shrink() {
	u.freeStaging()
	for _, s := range u.streams() {
		u.freeBufferID(&s.buffer, s.capacity)
		*s = stream{usage: s.usage}
	}
	u.copies, u.owners, u.commands = nil, nil, nil
}

func (u *uploader) close() {
	for b := range u.buffers {
		u.freeBuffer(b)
	}
}
