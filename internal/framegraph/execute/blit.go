package execute

import (
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader/builtin"
	"github.com/onepass/onepass/msaa"
)

// scheduleBlit appends a pass that copies one texture to another with a full-screen
// draw.
func (s *Executor) scheduleBlit(name string, blit builtin.Shader, from *resource.Allocation, sampler gpu.Sampler, to subresource, reason string) error {
	framebuffer := driver.Framebuffer{Formats: [gpu.MaxOutputs]gpu.Format{to.Desc.Format}, Outputs: 1, Samples: 1}
	list := s.startDraws(framebuffer, to.bounds())
	list.bindTexture(from, driver.Binding{Sampler: sampler})
	if err := list.addBlit(blit, record.SplitCopy); err != nil {
		return err
	}
	size := to.bounds().Size()
	pass := driver.Pass{Outputs: 1, Draws: list.all()}
	pass.Colors[0] = driver.ColorAttachment{Target: s.useSubresource(to), Load: msaa.LoadDontCare, Store: msaa.Store}
	s.commands = append(s.commands, driver.Command{Kind: driver.RenderPass, Width: size.X, Height: size.Y, Pass: pass})

	reported := msaa.Pass{Target: name, Width: size.X, Height: size.Y, Samples: 1, Reason: reason, Swapchain: to.ID == driver.Screen}
	s.reports.current.addPass(reported, "", pass.Draws, s.reasons, msaa.Attachment{
		BytesPerSample: to.Desc.Format.Bytes(), Texture: to.ReportID(to.level, to.layer),
		Load: msaa.LoadDontCare, LoadReason: "the draw covers it", StoreReason: "the copy is the pass's output",
	})
	s.capturePass(to)
	return nil
}

// updateSourceMipmaps regenerates the stale mipmaps that an op samples. That can append
// passes, so it must precede the binding of any draw of the op's own pass.
func (s *Executor) updateSourceMipmaps(op int32) error {
	c, nextRead := s.getCall(op), s.submission.Ops[op].FirstRead
	if c == nil {
		return nil
	}
	for i := range c.Textures {
		b := &c.Textures[i]
		t := s.getSampledTexture(b, &nextRead)
		if b.Sampler.NoMipmaps {
			continue
		}
		if err := s.updateMipmaps(t); err != nil {
			return err
		}
	}
	return nil
}
