package execute

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

const bufferAlignment = 16

// stream packs one submit's vertices, or its indices, into one buffer. The two are
// separate because some back ends do not synchronise a buffer with two usages.
type stream struct {
	usage    gpu.BufferUsage
	buffer   gpu.BufferID
	capacity int
	size     int
	segments [][]byte
}

func (u *uploader) streams() [2]*stream { return [...]*stream{&u.vertices, &u.indices} }

func getAlignedSize(data *resource.Data) int { return gpu.AlignUp(len(data.Bytes), bufferAlignment) }

// reserveStreams makes both buffers large enough for the plan's draws.
func (s *Executor) reserveStreams() error {
	var vertices, indices int
	for i := range s.plan.Steps {
		step := &s.plan.Steps[i]
		if step.Kind != plan.RunPass {
			continue
		}
		for _, op := range step.Ops {
			if c := s.getCall(op); c != nil {
				vertices += getAlignedSize(&c.Buffers[0]) + getAlignedSize(&c.Buffers[1])
				indices += getAlignedSize(&c.Indices)
			}
		}
	}
	if err := s.uploader.startStream(&s.uploader.vertices, vertices); err != nil {
		return err
	}
	return s.uploader.startStream(&s.uploader.indices, indices)
}

func (u *uploader) startStream(s *stream, size int) (err error) {
	s.size, s.segments = 0, arena.Truncate(s.segments)
	if size <= s.capacity || size > maxStaging { // stage reports the second case
		return nil
	}
	u.freeBufferID(&s.buffer, s.capacity)
	s.capacity = 0
	if s.buffer, err = u.newBuffer(s.usage, growCapacity(size)); err != nil {
		return err
	}
	s.capacity = growCapacity(size)
	return nil
}

// appendData returns the buffer range from which a draw reads data.
func (s *stream) appendData(data *resource.Data) driver.BufferRange {
	if data.Buffer != nil {
		return driver.BufferRange{Buffer: data.Buffer.ID}
	}
	location := driver.BufferRange{Buffer: s.buffer, Offset: s.size}
	s.size += getAlignedSize(data)
	s.segments = append(s.segments, data.Bytes)
	return location
}

// addStream uploads all of a stream with one command.
func (u *uploader) addStream(s *stream) {
	if s.size == 0 {
		return
	}
	offset := u.reserve(s.size, bufferAlignment)
	u.commands = append(u.commands, driver.Command{
		Kind: driver.UploadBuffer, Buffer: driver.BufferRange{Buffer: s.buffer}, Size: s.size,
		Staged: driver.Staged{Offset: offset}, Discard: true,
	})
	for _, chunk := range s.segments {
		u.copies = append(u.copies, stagingCopy{offset: offset, bytes: chunk})
		offset += gpu.AlignUp(len(chunk), bufferAlignment)
	}
	s.segments = arena.Truncate(s.segments)
}
