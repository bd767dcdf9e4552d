package resource

import (
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/caller"
)

// Uploads lists the textures and buffers whose pending writes the next submit sends.
type Uploads struct {
	Textures []*Texture
	Buffers  []*Buffer

	bytes []byte // the arena for writes that copy their data
}

// UploadState is the status of a texture's or buffer's pending writes.
type UploadState struct {
	// Failed says that the latest attempt failed, so draws must not use the resource.
	Failed     bool
	Generation Generation
	site       *caller.Site // the draw that listed it, if call sites are tracked
	listed     bool
}

// markListed reports whether the resource was not listed already.
func (s *UploadState) markListed() bool {
	wasListed := s.listed
	s.listed, s.Failed = true, false
	return !wasListed
}

// MarkFailed keeps the writes pending, to be retried when a draw next uses the resource.
func (s *UploadState) MarkFailed() { s.Failed = true }

// Site returns the draw that requested the upload, or nil.
func (s *UploadState) Site() *caller.Site { return s.site }

// AttributeTo sets the site of the latest uploads, which have none yet.
func (u *Uploads) AttributeTo(site *caller.Site) {
	if site == nil {
		return
	}
	for i := len(u.Textures) - 1; i >= 0 && u.Textures[i].site == nil; i-- {
		u.Textures[i].site = site
	}
	for i := len(u.Buffers) - 1; i >= 0 && u.Buffers[i].site == nil; i-- {
		u.Buffers[i].site = site
	}
}

// BeginUploads gives each listed resource a new generation.
func (d *Device) BeginUploads() {
	for _, t := range d.Uploads.Textures {
		t.Generation = d.NextGeneration()
	}
	for _, b := range d.Uploads.Buffers {
		b.Generation = d.NextGeneration()
	}
}

// Commit drops the writes of each listed resource that has not failed, once they
// have been submitted.
func (u *Uploads) Commit() {
	for _, t := range u.Textures {
		if !t.Failed {
			t.dropWrites()
		}
	}
	for _, b := range u.Buffers {
		if !b.Failed {
			b.Pending = nil
		}
	}
}

// Reset empties the lists after a submit, and returns the arena's bytes that were
// in use. A write that is still pending gets its own copy of its data.
func (u *Uploads) Reset() (used int) {
	for _, t := range u.Textures {
		t.listed, t.site = false, nil
		for i := range t.Writes {
			t.Writes[i].bytes = slices.Clone(t.Writes[i].bytes)
		}
	}
	for _, b := range u.Buffers {
		b.listed, b.site = false, nil
		if !b.shared {
			b.Pending = slices.Clone(b.Pending)
		}
	}
	used = len(u.bytes)
	*u = Uploads{arena.Truncate(u.Textures), arena.Truncate(u.Buffers), u.bytes[:0]}
	return used
}
