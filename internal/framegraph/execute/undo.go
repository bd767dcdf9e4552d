package execute

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// undoLog is the state that rollBack restores after a failed submit.
type undoLog struct {
	aspects              [][resource.AspectCount]*resource.Allocation // by target
	attachments          []resource.Attachments                       // by surface
	mipmapped            []*resource.Allocation
	passCount, copyCount int
}

func (u *undoLog) reset() {
	*u = undoLog{aspects: arena.Truncate(u.aspects), attachments: arena.Truncate(u.attachments), mipmapped: arena.Truncate(u.mipmapped)}
}

func (s *Executor) checkpoint() {
	u := &s.undo
	s.pool.checkpoint()
	for _, target := range s.submission.Targets {
		u.aspects = append(u.aspects, target.Aspects)
	}
	for _, surface := range s.submission.Surfaces {
		u.attachments = append(u.attachments, surface.Attachments)
	}
	u.passCount, u.copyCount = len(s.reports.current.Passes), len(s.reports.current.Copies)
}

func (s *Executor) rollBack() {
	u := &s.undo
	s.pool.rollBack()
	s.cancelReadbacks(s.readbacks.submittedCount)
	for _, t := range u.mipmapped {
		t.StaleMips = true
	}
	for i, target := range s.submission.Targets {
		target.Aspects = u.aspects[i]
		for _, t := range target.Aspects[:target.Desc.Outputs] {
			invalidateMipmaps(target.DeviceTarget, t)
		}
	}
	for i, surface := range s.submission.Surfaces {
		surface.Attachments = u.attachments[i]
	}
	report := &s.reports.current
	report.Passes, report.Copies = report.Passes[:u.passCount], report.Copies[:u.copyCount]
}

// invalidateMipmaps records that level 0 of one of a target's colour textures has
// changed.
func invalidateMipmaps(target *resource.DeviceTarget, t *resource.Allocation) {
	if t != nil {
		t.StaleMips = target.Desc.Mipmaps && t.Desc.Levels > 1
	}
}
