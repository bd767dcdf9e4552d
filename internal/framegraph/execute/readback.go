package execute

import (
	"fmt"
	"image"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/msaa"
)

const readbackReason = "ReadLater downloads it asynchronously after its last pass"

// maxIdleDownloadFrames lets a program that reads every few frames reuse its buffers.
const maxIdleDownloadFrames = 8

// readbacks tracks asynchronous downloads from their submit to their callback. One
// completes only at a wait that the executor makes anyway, because some back ends
// cannot poll a submit.
type readbacks struct {
	queue       []readback // oldest first
	idleBuffers []downloadBuffer
	// submittedCount counts executed submissions, and finishedCount those that a wait has
	// confirmed.
	submittedCount, finishedCount int
}

type readback struct {
	submit int
	buffer downloadBuffer // none for an empty area
	pixels resource.Pixels
	area   image.Rectangle // the requested part of pixels
	done   func(resource.Pixels)
}

type downloadBuffer struct {
	downloadShape
	id            driver.DownloadID
	lastUsedFrame uint64
}

type downloadShape struct {
	size   image.Point
	format gpu.Format
}

func (d downloadShape) bytes() int64 { return int64(d.size.X * d.size.Y * d.format.Bytes()) }

// scheduleReadbacks runs after the frame's last pass is scheduled.
func (s *Executor) scheduleReadbacks() error {
	for i := range s.submission.Readbacks {
		request := &s.submission.Readbacks[i]
		b := readback{submit: s.readbacks.submittedCount + 1, area: request.Area, done: request.Done}
		if !b.area.Empty() {
			if err := s.scheduleReadback(request, &b); err != nil {
				return err
			}
		}
		s.readbacks.queue = append(s.readbacks.queue, b)
	}
	return nil
}

func (s *Executor) scheduleReadback(request *record.Readback, b *readback) (err error) {
	from := subresource{*request.State.Aspect(request.Aspect), request.Target.Level, request.Target.Layer}
	if from.level > 0 {
		if err := s.updateMipmaps(from.Allocation); err != nil {
			return err
		}
	}
	copied, format := b.area, from.Desc.Format
	if format.IsDepth() {
		copied = from.bounds()
	}
	if b.buffer, err = s.acquireDownloadBuffer(downloadShape{copied.Size(), format}); err != nil {
		return fmt.Errorf("cannot create a buffer for ReadLater: %w", err)
	}
	b.pixels = resource.Pixels{Origin: copied.Min, Width: copied.Dx(), Height: copied.Dy(), Format: format}
	s.commands = append(s.commands, s.newDownloadCommand(from, &b.pixels, b.buffer.id))
	report := &s.reports.current
	report.Copies = append(report.Copies, msaa.Copy{Target: request.State.Desc.Name, Bytes: b.buffer.bytes(), Reason: readbackReason})
	return nil
}

func (s *Executor) acquireDownloadBuffer(shape downloadShape) (b downloadBuffer, err error) {
	idle := &s.readbacks.idleBuffers
	if i := slices.IndexFunc(*idle, func(b downloadBuffer) bool { return b.downloadShape == shape }); i >= 0 {
		b = (*idle)[i]
		*idle = slices.Delete(*idle, i, i+1)
		return b, nil
	}
	if err := s.memory.reserve(shape.bytes()); err != nil {
		return b, err
	}
	b.downloadShape = shape
	if b.id, err = s.gpu.NewDownload(shape.size.X, shape.size.Y, shape.format); err != nil {
		s.memory.cancel(shape.bytes())
	}
	return b, err
}

func (s *Executor) freeDownloadBuffer(b downloadBuffer) {
	if b.id != 0 {
		s.gpu.FreeDownload(b.id)
		s.memory.release(b.bytes())
	}
}

// freeIdleDownloads frees the buffers that have been idle for at least frames.
func (s *Executor) freeIdleDownloads(frames uint64) {
	s.readbacks.idleBuffers = slices.DeleteFunc(s.readbacks.idleBuffers, func(b downloadBuffer) bool {
		idle := s.device.Frame-b.lastUsedFrame >= frames
		if idle {
			s.freeDownloadBuffer(b)
		}
		return idle
	})
}

// cancelReadbacks drops the readbacks of every submit whose number exceeds after.
func (s *Executor) cancelReadbacks(after int) {
	s.readbacks.queue = slices.DeleteFunc(s.readbacks.queue, func(b readback) bool {
		if b.submit > after {
			s.freeDownloadBuffer(b.buffer)
		}
		return b.submit > after
	})
}

// AwaitsReadbacks reports whether any readback has not been delivered.
func (s *Executor) AwaitsReadbacks() bool { return len(s.readbacks.queue) > 0 }

// Wait returns when the GPU has finished every submit.
func (s *Executor) Wait() error { return s.waitForSubmits(0) }

// DeliverReadbacks calls the callbacks of finished readbacks, in order. A callback may
// use or close the executor.
func (s *Executor) DeliverReadbacks() error {
	for r := &s.readbacks; len(r.queue) > 0 && r.queue[0].submit <= r.finishedCount; {
		b := r.queue[0]
		r.queue = slices.Delete(r.queue, 0, 1)
		if err := s.collectReadback(&b); err != nil {
			return err
		}
		b.done(b.pixels)
	}
	return nil
}

func (s *Executor) collectReadback(b *readback) error {
	if b.area.Empty() {
		return nil
	}
	if err := s.readPixels(&b.pixels, b.buffer.id); err != nil {
		s.freeDownloadBuffer(b.buffer)
		return fmt.Errorf("cannot read the pixels for ReadLater: %w", err)
	}
	b.buffer.lastUsedFrame = s.device.Frame
	s.readbacks.idleBuffers = append(s.readbacks.idleBuffers, b.buffer)
	if b.area.Size() != b.buffer.size {
		b.pixels = b.pixels.Crop(b.area)
	}
	return nil
}
