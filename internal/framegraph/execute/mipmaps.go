package execute

import (
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader/builtin"
)

const (
	mipmapName   = "mipmaps"
	mipmapReason = "each mip level is downsampled from the previous one"
)

func (s *Executor) updateMipmaps(t *resource.Allocation) error {
	if !t.StaleMips {
		return nil
	}
	t.StaleMips = false
	s.undo.mipmapped = append(s.undo.mipmapped, t)
	if s.caps.BuildsMipmaps && t.Desc.Levels <= gpu.RenderableLevelCount(t.Desc.Width, t.Desc.Height) {
		s.commands = append(s.commands, driver.Command{Kind: driver.BuildMipmaps, To: s.useSubresource(subresource{Allocation: t})})
		return nil
	}
	for layer := range t.Desc.Layers {
		if err := s.drawMipmaps(t, layer); err != nil {
			return err
		}
	}
	return nil
}

// drawMipmaps renders each level to a temporary texture and copies it into t. A pass
// may not sample its own attachment, and some back ends cannot attach a level whose
// smaller dimension has been clamped to 1.
func (s *Executor) drawMipmaps(t *resource.Allocation, layer int) error {
	var larger, smaller *resource.Allocation
	defer s.pool.release(&larger)
	defer s.pool.release(&smaller)
	from := t
	if t.Desc.Shape != gpu.Shape2D {
		if err := s.acquireLevelTexture(&larger, t, 0); err != nil {
			return err
		}
		s.scheduleCopy(mipmapName, subresource{t, 0, layer}, subresource{Allocation: larger}, mipmapReason)
		from = larger
	}
	for level := 1; level < t.Desc.Levels; level++ {
		if err := s.acquireLevelTexture(&smaller, t, level); err != nil {
			return err
		}
		if err := s.scheduleBlit(mipmapName, builtin.Blit[0], from, gpu.Sampler{NoMipmaps: true}, subresource{Allocation: smaller}, mipmapReason); err != nil {
			return err
		}
		s.scheduleCopy(mipmapName, subresource{Allocation: smaller}, subresource{t, level, layer}, mipmapReason)
		s.pool.release(&larger)
		larger, smaller = smaller, nil
		from = larger
	}
	return nil
}

func (s *Executor) acquireLevelTexture(scratch **resource.Allocation, t *resource.Allocation, level int) error {
	width, height := t.Desc.LevelSize(level)
	desc := gpu.NewTextureDesc2D(t.Desc.Format, gpu.UsageColor|gpu.UsageSampled, width, height, 1)
	return s.pool.acquire(scratch, desc, gpu.ClearValues{})
}
