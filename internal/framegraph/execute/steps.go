package execute

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/msaa"
)

func (s *Executor) scheduleAll(acquired bool) error {
	if err := s.reserveStreams(); err != nil {
		return err
	}
	s.snapshots = arena.Zeroed(s.snapshots, s.plan.VersionCount)
	direct := acquired && s.canDrawToSwapchain()
	if direct {
		s.Present.Aspects[0] = s.getScreenAttachment()
	}
	for i := range s.plan.Steps {
		if err := s.scheduleStep(&s.plan.Steps[i]); err != nil {
			return err
		}
	}
	if err := s.scheduleReadbacks(); err != nil {
		return err
	}
	switch {
	case s.Download != nil:
		return s.scheduleDownload(s.Download)
	case s.Present != nil && !direct:
		return s.schedulePresent()
	case direct && s.capture.isScreen(s.Present.Aspects[0]):
		return s.presentCapturedScreen()
	}
	return nil
}

func (s *Executor) scheduleStep(step *plan.Step) error {
	target := s.submission.Targets[step.Texture].DeviceTarget
	switch step.Kind {
	case plan.RunPass:
		return s.schedulePass(step)
	case plan.RunTransfer:
		return s.scheduleTransfer(step)
	case plan.Snapshot:
		return s.scheduleSnapshot(target, step)
	case plan.FreeSnapshot:
		for aspect := range resource.AspectCount {
			s.pool.release(&s.snapshots[step.Version][aspect])
		}
	case plan.FreeTexture:
		s.ReleaseContents(target, 0)
	}
	return nil
}

func (s *Executor) scheduleSnapshot(target *resource.DeviceTarget, step *plan.Step) error {
	for aspect := range resource.AspectCount {
		current, saved := target.Aspect(aspect), &s.snapshots[step.Version][aspect]
		switch what := resource.ContentsOf(aspect); {
		case *current == nil:
		case step.Move&what != 0:
			*saved, *current = *current, nil
		case step.Copy&what != 0:
			if err := s.copyAllSurfaces(target, *current, saved, step.Reason.String()); err != nil {
				return err
			}
		}
	}
	return nil
}

// copyAllSurfaces copies one aspect of a target to *to, which it allocates if nil.
func (s *Executor) copyAllSurfaces(target *resource.DeviceTarget, from *resource.Allocation, to **resource.Allocation, reason string) error {
	if err := s.pool.acquire(to, from.Desc, gpu.ClearValues{}); err != nil {
		return err
	}
	for _, surface := range target.Surfaces {
		location := subresource{from, surface.Level, surface.Layer}
		s.scheduleCopy(target.Desc.Name, location, subresource{*to, location.level, location.layer}, reason)
	}
	invalidateMipmaps(target, *to)
	return nil
}

// subresource is one level and layer of a texture.
type subresource struct {
	*resource.Allocation
	level, layer int
}

func (p subresource) bounds() image.Rectangle {
	width, height := p.Desc.LevelSize(p.level)
	return image.Rect(0, 0, width, height)
}

// useSubresource marks p as used by the current submit, and returns its driver
// location.
func (s *Executor) useSubresource(p subresource) driver.Location {
	p.LastUsedSubmit = s.pool.submitIndex
	return driver.Location{Texture: p.ID, Level: p.level, Layer: p.layer, InVolume: p.Desc.Shape == gpu.Shape3D}
}

func (s *Executor) scheduleCopy(name string, from, to subresource, reason string) {
	size := from.bounds().Size()
	s.commands = append(s.commands, driver.Command{Kind: driver.CopyTexture, From: s.useSubresource(from), To: s.useSubresource(to), Width: size.X, Height: size.Y})
	s.capture.recordCopy(from.Allocation, to.Allocation)
	report := &s.reports.current
	report.Copies = append(report.Copies, msaa.Copy{Target: name, Bytes: int64(size.X * size.Y * from.Desc.Format.Bytes()), Reason: reason})
}

func (s *Executor) scheduleTransfer(step *plan.Step) error {
	surface, op := s.submission.Surfaces[step.Surface], step.Ops[0]
	target, t := surface.Target.DeviceTarget, &s.submission.Transfers[s.submission.Payloads[op]]
	nextRead := s.submission.Ops[op].FirstRead
	if t.AllSurfaces {
		if t.From.Texture != nil {
			return s.copyAllSurfaces(target, t.From.Texture.Allocation, &target.Aspects[0], "the image is patched between two draws")
		}
		source := s.submission.Version(&t.From).Target.DeviceTarget
		return s.copyAllSurfaces(source, s.getSampledTexture(&t.From, &nextRead), &target.Aspects[0], "a draw that is deferred past a Read samples the previous contents")
	}
	if err := s.pool.acquire(&target.Aspects[0], target.AspectDesc(0), gpu.ClearValues{}); err != nil {
		return err
	}
	to := subresource{target.Aspects[0], surface.Level, surface.Layer}
	defer invalidateMipmaps(target, target.Aspects[0])
	if t.Upload != nil {
		s.scheduleUpload(to, t)
		return nil
	}
	from := s.getSampledTexture(&t.From, &nextRead)
	if t.Level > 0 {
		if err := s.updateMipmaps(from); err != nil {
			return err
		}
	}
	s.scheduleCopy(target.Desc.Name, subresource{from, t.Level, t.Layer}, to, "one level or layer is sampled as a 2D texture")
	return nil
}

// getSampledTexture returns the texture that a binding samples. nextRead indexes the
// plan's Versions, and is incremented if the binding is of a target.
func (s *Executor) getSampledTexture(b *resource.Binding, nextRead *int32) *resource.Allocation {
	if b.Texture != nil {
		return b.Texture.Allocation
	}
	v := s.submission.Version(b)
	saved := s.snapshots[s.plan.Versions[*nextRead]][v.Aspect]
	*nextRead++
	if saved != nil {
		return saved
	}
	return *v.Target.Aspect(v.Aspect)
}

// getCall returns nil for an op that draws nothing.
func (s *Executor) getCall(op int32) *record.Call {
	if index := s.submission.Payloads[op]; index != plan.None {
		return &s.submission.Calls[index]
	}
	return nil
}
