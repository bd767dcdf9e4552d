package execute

import (
	"errors"
	"fmt"
	"image"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// maxUploadChunkBytes limits the resource data in one submit, and so the staging memory
// that loading needs.
const maxUploadChunkBytes = 16 << 20

// uploadResources creates the textures and buffers that have pending writes. If the
// writes fit in one chunk they are submitted with the frame; otherwise immediately.
//
// A resource that fails is marked, and the others continue. fatal says that the frame
// cannot.
func (s *Executor) uploadResources() (fatal bool, err error) {
	lists := &s.device.Uploads
	s.device.BeginUploads()
	chunk := uploadChunk{Executor: s}
	for _, t := range lists.Textures {
		chunk.recordFailure(&t.UploadState, chunk.addTexture(t))
	}
	for _, b := range lists.Buffers {
		chunk.recordFailure(&b.UploadState, chunk.addBuffer(b))
	}
	if chunk.split {
		chunk.recordFailure(nil, chunk.submit())
		s.markUploaded()
	}
	if chunk.err != nil {
		placeholder := s.device.Placeholder()
		placeholder.RequestUpload()
		chunk.recordFailure(&placeholder.UploadState, chunk.addTexture(placeholder))
	}
	for _, t := range lists.Textures {
		fatal = fatal || t.Failed && t.Required
	}
	_, lost := errors.AsType[*driver.LostError](chunk.err)
	return fatal || lost, chunk.err
}

// uploadChunk builds one submit's resource uploads.
type uploadChunk struct {
	*Executor
	split bool  // an earlier chunk was submitted
	err   error // the first error, or device loss
}

func (p *uploadChunk) recordFailure(state *resource.UploadState, err error) {
	if err == nil {
		return
	}
	if state != nil {
		state.MarkFailed()
	}
	if _, lost := errors.AsType[*driver.LostError](err); lost || p.err == nil {
		p.err = fmt.Errorf("an upload failed, so the draws that need it are skipped: %w", err)
	}
}

func (p *uploadChunk) addTexture(t *resource.Texture) error {
	if len(t.Writes) == 0 {
		return nil
	}
	if err := p.pool.acquire(&t.Allocation, t.Desc, gpu.ClearValues{}); err != nil {
		return err
	}
	t.Allocation.StaleMips = t.Desc.Levels > 1
	for i := range t.Writes {
		w := &t.Writes[i]
		if err := p.addRectangle(&t.UploadState, subresource{Allocation: t.Allocation}, w.Rect, w); err != nil {
			return err
		}
	}
	return nil
}

func (p *uploadChunk) addRectangle(owner *resource.UploadState, to subresource, r image.Rectangle, rows rowSource) error {
	u := &p.uploader
	pitch := u.getRowPitch(r.Dx(), to.Desc.Format)
	for first := 0; first < r.Dy(); {
		capacity, err := p.reserveCapacity(owner, pitch)
		if err != nil {
			return err
		}
		count := min(r.Dy()-first, capacity/pitch)
		u.commands = append(u.commands, u.addRows(p.useSubresource(to), to.Desc.Format, r, rows, first, count))
		first += count
	}
	return nil
}

func (p *uploadChunk) addBuffer(b *resource.Buffer) (err error) {
	u := &p.uploader
	if b.ID == 0 && b.Pending != nil {
		if b.ID, err = u.newBuffer(b.Usage, b.Size); err != nil {
			return err
		}
		u.buffers[b] = struct{}{}
	}
	for done := 0; done < len(b.Pending); {
		capacity, err := p.reserveCapacity(&b.UploadState, bufferAlignment)
		if err != nil {
			return err
		}
		count := min(len(b.Pending)-done, capacity)
		u.addBytes(driver.BufferRange{Buffer: b.ID, Offset: done}, b.Pending[done:done+count])
		done += count
	}
	return nil
}

// reserveCapacity submits the chunk if it has fewer than minBytes free, and returns the
// free bytes.
func (p *uploadChunk) reserveCapacity(owner *resource.UploadState, minBytes int) (capacity int, err error) {
	u := &p.uploader
	if gpu.AlignUp(u.size, driver.UploadAlignment)+minBytes > maxUploadChunkBytes {
		p.split = true
		p.recordFailure(nil, p.submit())
		if owner.Failed {
			return 0, p.err
		}
	}
	u.owners = append(u.owners, owner)
	return maxUploadChunkBytes - gpu.AlignUp(u.size, driver.UploadAlignment), nil
}

// submit sends the chunk. If that fails, it marks each resource in it as failed.
func (p *uploadChunk) submit() error {
	u := &p.uploader
	defer u.reset()
	err := p.waitForSubmits(submitsInFlight - 1)
	if err == nil {
		err = u.stage()
	}
	if err == nil {
		var result driver.SubmitResult
		result, err = p.gpu.Submit(u.commands)
		p.reports.waited += result.Waited
	}
	if err != nil {
		for _, owner := range u.owners {
			owner.MarkFailed()
		}
		return err
	}
	p.reports.current.Uploaded += int64(u.size)
	return nil
}

// markUploaded runs after the listed resources' writes have been submitted.
func (s *Executor) markUploaded() {
	s.device.Uploads.Commit()
	s.reports.current.Uploaded += int64(s.uploader.size)
}

// stageUploads fills staging memory for the frame's own submit.
func (s *Executor) stageUploads() error {
	for _, stream := range s.uploader.streams() {
		s.uploader.addStream(stream)
	}
	return s.uploader.stage()
}
