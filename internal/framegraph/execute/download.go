package execute

import (
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// Download is a request for one level and layer of one aspect.
type Download struct {
	Target               *record.TargetState
	Aspect, Level, Layer int
	// TextureOnly requests the texture's ID instead of its pixels.
	TextureOnly bool

	// These are outputs.
	Texture gpu.TextureID
	Pixels  resource.Pixels

	into driver.DownloadID
}

func (s *Executor) scheduleDownload(r *Download) error {
	t := *r.Target.Aspect(r.Aspect)
	if t == nil || s.getRequiredContents(r.Target) == 0 {
		return resource.ErrReleased // by another goroutine, since the request
	}
	if r.Level > 0 || r.TextureOnly {
		if err := s.updateMipmaps(t); err != nil {
			return err
		}
	}
	r.Texture = t.ID
	if r.TextureOnly {
		return nil
	}
	command, err := s.prepareDownload(r, t)
	if err == nil {
		s.commands = append(s.commands, command)
	}
	return err
}

// prepareDownload must be followed by freeDownload.
func (s *Executor) prepareDownload(r *Download, t *resource.Allocation) (_ driver.Command, err error) {
	width, height := t.Desc.LevelSize(r.Level)
	r.Pixels = resource.Pixels{Width: width, Height: height, Format: t.Desc.Format}
	if r.into, err = s.gpu.NewDownload(width, height, t.Desc.Format); err != nil {
		return driver.Command{}, err
	}
	return s.newDownloadCommand(subresource{t, r.Level, r.Layer}, &r.Pixels, r.into), nil
}

// newDownloadCommand returns the command that downloads the area described by pixels.
func (s *Executor) newDownloadCommand(from subresource, pixels *resource.Pixels, into driver.DownloadID) driver.Command {
	c := driver.Command{Kind: driver.Download, From: s.useSubresource(from), Into: into, Width: pixels.Width, Height: pixels.Height, Format: pixels.Format}
	c.From.X, c.From.Y = pixels.Origin.X, pixels.Origin.Y
	return c
}

// FinishDownload follows a successful Execute. It waits for the GPU, and fills r.Pixels.
func (s *Executor) FinishDownload(r *Download) error {
	if r.TextureOnly {
		return nil
	}
	if err := s.waitForSubmits(0); err != nil {
		return err
	}
	return s.readPixels(&r.Pixels, r.into)
}

func (s *Executor) readPixels(p *resource.Pixels, from driver.DownloadID) error {
	p.Data = make([]byte, p.Width*p.Height*p.Format.Bytes())
	return s.gpu.ReadDownload(from, p.Data)
}

func (s *Executor) freeDownload(r *Download) {
	if r != nil && r.into != 0 {
		s.gpu.FreeDownload(r.into)
	}
}
