package batch2d

import (
	"bytes"
	"image"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/abi"
)

const (
	pathTexelBytes = 16
	pathRowBytes   = abi.PathTextureWidth * pathTexelBytes
	// maxPathRows is the height of the largest path texture, which every GPU supports.
	maxPathRows = 4096
	// maxPathTextureIdleFrames is the number of frames for which an unused path texture is retained.
	maxPathTextureIdleFrames = 8
)

// pathTexture holds the segments that one surface's paths need in a frame. Only rows that differ
// from the previous frame's are uploaded, so a surface that is unchanged can still be skipped.
type pathTexture struct {
	storage        *pathStorage // nil before the first append
	size           int          // the bytes appended in this frame
	idleFrameCount int
	// serial identifies the texture and the frame, for those who remember an index into it.
	serial uint64
}

// pathStorage is a texture and a copy of its contents, from which its writes are read at submit.
type pathStorage struct {
	texture *resource.Texture
	mirror  []byte
	// writtenRows is the number of rows that have ever been written.
	writtenRows int
	// writes[:pendingCount] are waiting for the submit, and the last of them ends at pendingEndRow.
	writes                      []*pathWrite
	pendingCount, pendingEndRow int
	// The rows from dirtyStartRow to dirtyEndRow have changed since the last flush.
	dirtyStartRow, dirtyEndRow int
}

// pathWrite implements resource.RowSource.
type pathWrite struct {
	storage  *pathStorage
	firstRow int
}

func (w *pathWrite) Row(y int, to []byte) { copy(to, w.storage.mirror[(w.firstRow+y)*pathRowBytes:]) }

func (w *pathWrite) Done() { w.storage.pendingCount-- }

// append adds texels and returns the index of the first. It returns false if the texture is full.
func (t *pathTexture) append(d *resource.Device, texels []byte) (firstTexel uint32, ok bool) {
	start, end := t.size, t.size+len(texels)
	endRow := (end + pathRowBytes - 1) / pathRowBytes
	if endRow > maxPathRows {
		return 0, false
	}
	if t.storage == nil || end > len(t.storage.mirror) {
		t.grow(d, endRow)
	}
	s := t.storage
	if target := s.mirror[start:end]; endRow > s.writtenRows || !bytes.Equal(target, texels) {
		copy(target, texels)
		if s.dirtyEndRow == 0 {
			s.dirtyStartRow = start / pathRowBytes
		}
		s.dirtyEndRow = endRow
	}
	t.size = end
	return uint32(start / pathTexelBytes), true
}

// grow replaces the storage. Draw calls that were already recorded keep the old one.
func (t *pathTexture) grow(d *resource.Device, minRows int) {
	rowCount := 4
	for rowCount < minRows+minRows/4 && rowCount < maxPathRows {
		rowCount *= 2
	}
	grown := &pathStorage{texture: d.NewTexture(gpu.RGBA32F, abi.PathTextureWidth, rowCount, false), mirror: make([]byte, rowCount*pathRowBytes)}
	grown.texture.Required = true
	if t.storage != nil {
		copy(grown.mirror, t.storage.mirror[:t.size])
		grown.dirtyEndRow = minRows
	}
	t.release(d)
	t.storage = grown
}

func (t *pathTexture) release(d *resource.Device) {
	if t.storage != nil {
		d.Retire(t.storage.texture)
		t.storage = nil
	}
}

// bind schedules the upload of everything that has been appended, and returns the texture.
func (t *pathTexture) bind() resource.Binding {
	if t == nil || t.storage == nil {
		return resource.Binding{} // the shader supports paths, but none has been drawn
	}
	s := t.storage
	startRow := s.dirtyStartRow
	if s.pendingCount > 0 {
		startRow = max(startRow, s.pendingEndRow)
	}
	if startRow < s.dirtyEndRow {
		if s.pendingCount == len(s.writes) {
			s.writes = append(s.writes, &pathWrite{storage: s})
		}
		write := s.writes[s.pendingCount]
		write.firstRow = startRow
		s.texture.WriteFrom(image.Rect(0, startRow, abi.PathTextureWidth, s.dirtyEndRow), write)
		s.pendingCount++
		s.pendingEndRow, s.writtenRows = s.dirtyEndRow, max(s.writtenRows, s.dirtyEndRow)
	}
	s.dirtyStartRow, s.dirtyEndRow = 0, 0
	return s.texture.Bind(gpu.NearestSampler)
}

// pathTexturePool gives the nth surface that draws paths in a frame the nth texture.
type pathTexturePool struct {
	textures   []*pathTexture
	usedCount  int
	lastSerial uint64
}

func (p *pathTexturePool) acquire() *pathTexture {
	if p.usedCount == len(p.textures) {
		p.textures = append(p.textures, new(pathTexture))
	}
	t := p.textures[p.usedCount]
	p.usedCount++
	p.lastSerial++
	t.serial, t.idleFrameCount = p.lastSerial, 0
	return t
}

// endFrame returns the bytes that the frame used.
func (p *pathTexturePool) endFrame(d *resource.Device) (used int) {
	for _, t := range p.textures {
		used += t.size
		t.size = 0
		t.idleFrameCount++
		switch s := t.storage; {
		case s == nil:
		case t.idleFrameCount > maxPathTextureIdleFrames, s.pendingCount > 0: // the latter follows a failed submit
			t.release(d)
		case s.dirtyEndRow > 0: // appended but never drawn, so the mirror is ahead of the texture
			s.writtenRows = min(s.writtenRows, s.dirtyStartRow)
			s.dirtyStartRow, s.dirtyEndRow = 0, 0
		}
	}
	p.usedCount = 0
	return used
}

// shrink releases all textures. It is called between frames.
func (p *pathTexturePool) shrink(d *resource.Device) {
	for _, t := range p.textures {
		t.release(d)
	}
	p.textures = nil
}
