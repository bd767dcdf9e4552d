package execute

import (
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader/builtin"
	"github.com/onepass/onepass/msaa"
)

// passBuilder turns one planned pass into a command.
type passBuilder struct {
	*Executor
	step        *plan.Step
	surface     *record.Surface
	target      *resource.DeviceTarget
	clear       resource.Colors
	framebuffer driver.Framebuffer
	pass        driver.Pass
	// Scratch textures that the pass redraws from and resolves into.
	redrawScratch, resolveScratch [gpu.MaxOutputs]*resource.Allocation

	reported      [gpu.MaxOutputs + 2]msaa.Attachment
	reportedCount int
}

func (s *Executor) schedulePass(step *plan.Step) error {
	surface := s.submission.Surfaces[step.Surface]
	target := surface.Target.DeviceTarget
	b := passBuilder{
		Executor: s, step: step, surface: surface, target: target, clear: target.InitialColors(),
		framebuffer: driver.Framebuffer{Formats: target.Desc.Formats, Outputs: target.Desc.Outputs, Samples: target.Samples},
		pass:        driver.Pass{Outputs: target.Desc.Outputs},
	}
	if step.SingleSample {
		b.framebuffer.Samples = 1
	}
	if step.ClearOp != plan.None && s.submission.Payloads[step.ClearOp] != plan.None {
		b.clear = s.submission.Clears[s.submission.Payloads[step.ClearOp]]
	}
	if step.HasDepthStencil {
		b.framebuffer.Depth = b.depthDesc().Format
	}
	if err := b.bindDraws(); err != nil {
		return err
	}
	for output := range target.Desc.Outputs {
		if err := b.attachColor(output); err != nil {
			return err
		}
	}
	if step.HasDepthStencil {
		if err := b.attachDepth(); err != nil {
			return err
		}
	}
	size := surface.Bounds.Size()
	s.commands = append(s.commands, driver.Command{Kind: driver.RenderPass, Width: size.X, Height: size.Y, Pass: b.pass})
	b.reportPass()
	b.capturePass()
	return b.finish()
}

func (b *passBuilder) bindDraws() error {
	for _, op := range b.step.Ops {
		if err := b.updateSourceMipmaps(op); err != nil {
			return err
		}
	}
	list := b.startDraws(b.framebuffer, b.surface.Bounds)
	if b.step.Redraw {
		if err := b.redraw(&list); err != nil {
			return err
		}
	}
	for _, op := range b.step.Ops {
		if err := list.addOp(op); err != nil {
			return err
		}
	}
	b.pass.Draws = list.all()
	return nil
}

// redraw restores every output in one draw. It must not rely on write masks, which Mesa
// 25 loses after a pass without colour attachments.
func (b *passBuilder) redraw(list *drawList) error {
	for output := range b.framebuffer.Outputs {
		from, err := b.getRedrawSource(output)
		if err != nil {
			return err
		}
		list.bindTexture(from, driver.Binding{Sampler: gpu.NearestSampler})
	}
	return list.addBlit(builtin.Blit[b.framebuffer.Outputs-1], record.SplitRedraw)
}

// getRedrawSource returns the texture to redraw from, which is never the pass's resolve
// target.
func (b *passBuilder) getRedrawSource(output int) (*resource.Allocation, error) {
	if b.step.Version != plan.None {
		return b.snapshots[b.step.Version][output], nil
	}
	scratch := &b.redrawScratch[output]
	if err := b.pool.acquire(scratch, b.scratchDesc(output), gpu.ClearValues{}); err != nil {
		return nil, err
	}
	b.scheduleCopy(b.target.Desc.Name, b.getResolvedImage(output), subresource{Allocation: *scratch}, "the samples are redrawn from a copy of the resolved image")
	return *scratch, nil
}

func (b *passBuilder) getResolvedImage(aspect int) subresource {
	return subresource{b.target.Aspects[aspect], b.surface.Level, b.surface.Layer}
}

func (b *passBuilder) attachmentDesc(format gpu.Format, usage gpu.Usage, samples int) gpu.TextureDesc {
	return gpu.NewTextureDesc2D(format, usage, b.surface.Bounds.Dx(), b.surface.Bounds.Dy(), samples)
}

func (b *passBuilder) scratchDesc(output int) gpu.TextureDesc {
	return b.attachmentDesc(b.framebuffer.Formats[output], gpu.UsageColor|gpu.UsageSampled, 1)
}

// getTransientUsage returns the usage to add for attachments that live only in the pass.
func (b *passBuilder) getTransientUsage(all ...*plan.Attachment) gpu.Usage {
	for _, ops := range all {
		if !b.caps.HasTransient || ops.Load == msaa.Load || ops.Store.Stores() {
			return 0
		}
	}
	return gpu.UsageTransient
}

func (b *passBuilder) attachColor(output int) error {
	ops, format := &b.step.Color, b.framebuffer.Formats[output]
	a := &b.pass.Colors[output]
	*a = driver.ColorAttachment{Clear: b.clear[output], Load: ops.Load, Store: ops.Store}
	reported := b.addAttachment(msaa.Color, format.Bytes(), ops)
	hint := gpu.ClearValues{Color: a.Clear}
	if b.framebuffer.Samples == 1 || ops.Store.Resolves() {
		if err := b.pool.acquire(&b.target.Aspects[output], b.target.AspectDesc(output), hint); err != nil {
			return err
		}
		invalidateMipmaps(b.target, b.target.Aspects[output])
	}
	attached := b.getResolvedImage(output)
	if b.framebuffer.Samples > 1 {
		samples := &b.surface.Multisampled[output]
		desc := b.attachmentDesc(format, gpu.UsageColor|b.getTransientUsage(ops), b.framebuffer.Samples)
		if err := b.pool.acquire(samples, desc, hint); err != nil {
			return err
		}
		attached = subresource{Allocation: *samples}
	}
	a.Target = b.useSubresource(attached)
	a.Cycle = b.shouldCycle(attached.Allocation, ops.Load == msaa.Load)
	reported.Texture = attached.ReportID(attached.level, attached.layer)
	if !ops.Store.Resolves() {
		return nil
	}
	into, err := b.getResolveDestination(output, hint)
	if err != nil {
		return err
	}
	a.Resolve = b.useSubresource(into)
	a.CycleResolve = b.shouldCycle(into.Allocation, false)
	reported.ResolveTexture = into.ReportID(into.level, into.layer)
	return nil
}

func (b *passBuilder) getResolveDestination(output int, hint gpu.ClearValues) (subresource, error) {
	desc := &b.target.Desc
	sliced := desc.Layers > 1 || b.surface.Level > 0
	if desc.Shape != gpu.Shape3D && (b.caps.ResolvesIntoSlices || !sliced) {
		return b.getResolvedImage(output), nil
	}
	err := b.pool.acquire(&b.resolveScratch[output], b.scratchDesc(output), hint)
	return subresource{Allocation: b.resolveScratch[output]}, err
}

// shouldCycle reports whether the driver may give a write new backing memory. Cycling
// discards the full texture, and each cycle in a frame allocates another copy.
func (b *passBuilder) shouldCycle(t *resource.Allocation, loads bool) bool {
	first := t.LastWrittenSubmit != b.pool.submitIndex
	t.LastWrittenSubmit = b.pool.submitIndex
	overwritesAll := t.Desc.Layers == 1 && (t.Desc.Levels == 1 || b.target.Desc.Mipmaps)
	return b.target.Desc.Cycle && !t.External && overwritesAll && !loads && first
}

// getDepthFormat includes stencil if a draw uses it, or if the depth outlives the
// submit.
func (s *Executor) getDepthFormat(surface *record.Surface) gpu.Format {
	switch {
	case surface.Target.Desc.SampleDepth:
		return s.caps.SampledDepth
	case surface.UsesStencil || s.getRequiredContents(surface.Target)&plan.DepthStencil != 0:
		return s.caps.DepthStencil
	}
	return s.caps.Depth
}

func (b *passBuilder) depthDesc() gpu.TextureDesc {
	usage := gpu.UsageDepth | b.getTransientUsage(&b.step.Depth, &b.step.Stencil)
	switch {
	case b.surface.Depth != nil:
		return b.surface.Depth.Desc
	case b.target.Desc.SampleDepth:
		usage = gpu.UsageDepth | gpu.UsageSampled
	}
	return b.attachmentDesc(b.getDepthFormat(b.surface), usage, b.framebuffer.Samples)
}

func (b *passBuilder) attachDepth() error {
	desc, step := &b.target.Desc, b.step
	hint := gpu.ClearValues{Depth: b.surface.ClearDepth(), Stencil: desc.ClearStencil}
	if err := b.pool.acquire(&b.surface.Depth, b.depthDesc(), hint); err != nil {
		return err
	}
	depth, a := b.surface.Depth, &b.pass.Depth
	*a = driver.DepthAttachment{
		Texture: b.useSubresource(subresource{Allocation: depth}).Texture, Clear: hint.Depth, ClearStencil: desc.ClearStencil,
		Load: step.Depth.Load, Store: step.Depth.Store, StencilLoad: msaa.LoadDontCare, StencilStore: msaa.StoreDontCare,
		Cycle: b.shouldCycle(depth, step.Depth.Load == msaa.Load || step.Stencil.Load == msaa.Load),
	}
	b.addAttachment(msaa.Depth, depth.Desc.Format.Bytes(), &step.Depth).Texture = depth.ReportID(0, 0)
	if depth.Desc.Format.HasStencil() {
		a.StencilLoad, a.StencilStore = step.Stencil.Load, step.Stencil.Store
		b.addAttachment(msaa.Stencil, 1, &step.Stencil).Texture = depth.ReportID(0, 0)
	}
	return nil
}

func (b *passBuilder) addAttachment(aspect msaa.Aspect, bytes int, ops *plan.Attachment) *msaa.Attachment {
	a := &b.reported[b.reportedCount]
	b.reportedCount++
	*a = msaa.Attachment{
		Aspect: aspect, BytesPerSample: bytes,
		Load: ops.Load, LoadReason: ops.LoadReason.String(), Store: ops.Store, StoreReason: ops.StoreReason.String(),
	}
	return a
}

func (b *passBuilder) reportPass() {
	reader := ""
	if b.step.Reader != plan.None {
		reader = b.submission.Surfaces[b.step.Reader].Target.Desc.Name
	}
	size := b.surface.Bounds.Size()
	pass := msaa.Pass{
		Target: b.target.Desc.Name, Width: size.X, Height: size.Y, Samples: b.framebuffer.Samples,
		Reason: b.step.Reason.String(), Swapchain: b.target.Aspects[0] == &b.swapchainImage || b.capture.isScreen(b.target.Aspects[0]), Redraw: b.step.Redraw,
		SamplesReason: b.step.SamplesReason.String(),
	}
	b.reports.current.addPass(pass, reader, b.pass.Draws, b.reasons, b.reported[:b.reportedCount]...)
}

// finish copies outputs that the pass could not write in place, and releases the
// attachments that no later step needs.
func (b *passBuilder) finish() error {
	target := b.target
	for output, scratch := range b.resolveScratch {
		if scratch != nil {
			b.scheduleCopy(target.Desc.Name, subresource{Allocation: scratch}, b.getResolvedImage(output), "the back end cannot resolve directly into this level or layer")
		}
		b.pool.release(&b.resolveScratch[output])
		b.pool.release(&b.redrawScratch[output])
	}
	retains := b.step.Retains
	if !b.step.HasDepthStencil {
		retains |= plan.DepthStencil // this pass did not attach them
	} else if target.Desc.SampleDepth && !target.SamplesDepthInPlace() && retains&plan.Depth != 0 {
		if err := b.copyDepthForSampling(); err != nil {
			return err
		}
	}
	b.releaseAttachments(&b.surface.Attachments, retains)
	return nil
}

func (b *passBuilder) copyDepthForSampling() error {
	const aspect = resource.DepthAspect
	if err := b.pool.acquire(&b.target.Aspects[aspect], b.target.AspectDesc(aspect), gpu.ClearValues{}); err != nil {
		return err
	}
	blit, reason := builtin.Blit[0], "depth is copied to its level and layer, which not every back end can attach"
	if b.target.ReversedDepth {
		blit, reason = builtin.BlitInverted, "reversed-Z depth is converted for sampling, to 0 at the near plane and 1 at the far plane"
	}
	return b.scheduleBlit(b.target.Desc.Name, blit, b.surface.Depth, gpu.NearestSampler, b.getResolvedImage(aspect), reason)
}
