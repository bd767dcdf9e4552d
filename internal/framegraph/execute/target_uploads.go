package execute

import (
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// scheduleUpload writes pixels to a target, in order with the passes.
func (s *Executor) scheduleUpload(to subresource, t *record.Transfer) {
	if t.Leading && s.leadingUploadsSent {
		return
	}
	r := t.Upload.Pixels.Rect
	s.commands = append(s.commands, s.uploader.addRows(s.useSubresource(to), to.Desc.Format, r, t.Upload, 0, r.Dy()))
}

// leadingUploads yields the plan's uploads that depend on no other op.
func (s *Executor) leadingUploads(yield func(*record.Surface, *resource.Upload) bool) {
	submission := s.submission
	for i := range s.plan.Steps {
		step := &s.plan.Steps[i]
		if step.Kind != plan.RunTransfer {
			continue
		}
		if t := &submission.Transfers[submission.Payloads[step.Ops[0]]]; t.Leading && !yield(submission.Surfaces[step.Surface], t.Upload) {
			return
		}
	}
}

// submitLeadingUploadsIfLarge submits the leading uploads in chunks, if they exceed one
// chunk. They are idempotent, so if the frame then fails they are simply sent again.
func (s *Executor) submitLeadingUploadsIfLarge() error {
	bytes := 0
	for surface, upload := range s.leadingUploads {
		r := upload.Pixels.Rect
		bytes += s.uploader.getRowPitch(r.Dx(), surface.Target.Desc.Formats[0]) * r.Dy()
	}
	if bytes == 0 || s.uploader.size+bytes <= maxUploadChunkBytes {
		return nil
	}
	s.leadingUploadsSent = true
	if err := s.submitLeadingUploads(); err != nil {
		return fmt.Errorf("an upload to a target failed: %w", err)
	}
	return nil
}

func (s *Executor) submitLeadingUploads() error {
	chunk, owner := uploadChunk{Executor: s}, new(resource.UploadState)
	for surface, upload := range s.leadingUploads {
		target := surface.Target
		if err := s.pool.acquire(&target.Aspects[0], target.AspectDesc(0), gpu.ClearValues{}); err != nil {
			return err
		}
		to := subresource{target.Aspects[0], surface.Level, surface.Layer}
		if chunk.addRectangle(owner, to, upload.Pixels.Rect, upload) != nil || chunk.err != nil {
			return errors.Unwrap(chunk.err) // unwrapped, because the full frame is dropped
		}
	}
	return chunk.submit()
}
