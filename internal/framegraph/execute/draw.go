package execute

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// drawList builds the driver draws of one pass.
type drawList struct {
	*Executor
	framebuffer driver.Framebuffer
	bounds      image.Rectangle
	first       int
	unfiltered  uint32 // a bit for each of the next draw's textures that cannot be filtered
	boundCount  int    // the textures bound for the next draw
}

// startDraws begins a list. No other pass may be scheduled until it is complete.
func (s *Executor) startDraws(framebuffer driver.Framebuffer, bounds image.Rectangle) drawList {
	s.reasons = s.reasons[:0]
	return drawList{Executor: s, framebuffer: framebuffer, bounds: bounds, first: len(s.draws)}
}

func (l *drawList) all() []driver.Draw { return l.draws[l.first:] }

// bindTexture binds t to the next draw's next sampler.
func (l *drawList) bindTexture(t *resource.Allocation, b driver.Binding) {
	b.Texture = l.useSubresource(subresource{Allocation: t}).Texture
	l.capture.recordRead(t)
	l.bindings = append(l.bindings, b)
	if !t.Desc.Format.Filterable() {
		l.unfiltered |= 1 << l.boundCount
	}
	l.boundCount++
}

// addOp adds the draw of one of the plan's ops.
func (l *drawList) addOp(op int32) error {
	c, nextRead := l.getCall(op), l.submission.Ops[op].FirstRead
	if c == nil {
		return nil
	}
	for i := range c.Textures {
		l.bindTexture(l.getSampledTexture(&c.Textures[i], &nextRead), driver.Binding{Sampler: c.Textures[i].Sampler})
	}
	return l.add(c)
}

// addBlit adds a draw that copies the bound textures to the outputs.
func (l *drawList) addBlit(blit builtin.Shader, reason record.SplitReason) error {
	call := record.NewBlitCall(blit, reason)
	return l.add(&arena.Copy(&l.blitCalls, call)[0])
}

func (l *drawList) add(c *record.Call) error {
	p, err := l.pipelines.get(c.Program, pipelineKey{c.State, c.Layout, l.framebuffer, l.unfiltered})
	if err != nil {
		return err
	}
	p.lastUsedFrame = l.device.Frame
	draw := driver.Draw{
		Pipeline: p.id, Uniforms: &c.Uniforms, Slots: len(p.slots),
		Textures: l.bindings[len(l.bindings)-l.boundCount:], VertexTextures: len(c.Program.Vertex.Samplers),
		Count: c.Count, Instances: c.Instances, Scissor: c.Scissor, StencilReference: c.StencilReference,
	}
	if draw.Scissor.Empty() {
		draw.Scissor = l.bounds
	}
	for i, slot := range p.slots {
		draw.Vertices[i] = l.uploader.vertices.appendData(&c.Buffers[slot])
		draw.Strides[i] = c.Layout.Slots[slot].Stride
	}
	if c.Indices.Present() {
		draw.Indices = l.uploader.indices.appendData(&c.Indices)
	}
	if p.id == 0 {
		l.unboundPipelines = append(l.unboundPipelines, p)
	}
	l.draws = append(l.draws, draw)
	l.reasons = append(l.reasons, c.Reason)
	l.unfiltered, l.boundCount = 0, 0
	return nil
}

// bindNewPipelines creates the pipelines that the scheduled draws are missing.
func (s *Executor) bindNewPipelines() error {
	unbound := s.unboundPipelines
	if len(unbound) == 0 {
		return nil
	}
	if err := s.pipelines.createPending(); err != nil {
		return err
	}
	for i := range s.commands {
		draws := s.commands[i].Pass.Draws
		for j := range draws {
			if draws[j].Pipeline == 0 {
				draws[j].Pipeline, unbound = unbound[0].id, unbound[1:]
			}
		}
	}
	return nil
}
