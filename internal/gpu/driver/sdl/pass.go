//go:build !js

package sdl

import (
	"bytes"
	"image"
	"slices"
	"time"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/internal/shader"
)

func (d *Device) encodePass(c *driver.Command) error {
	pass := &c.Pass
	d.setCopyPass(false)
	if err := d.reserveSamplerHeap(pass); err != nil {
		return err
	}
	if first := &pass.Colors[0]; first.Target.Texture == driver.Screen || first.Resolve.Texture == driver.Screen {
		if !d.screen.acquired {
			start := time.Now()
			d.acquire()
			d.encoder.result.Waited += time.Since(start)
		}
		if d.screen.image == 0 {
			d.encoder.result.SkippedScreen = true
			return d.screen.err
		}
	}
	d.beginPass(pass)
	e := passEncoder{Device: d, scissor: image.Rect(0, 0, c.Width, c.Height)}
	for i := range pass.Draws {
		e.draw(&pass.Draws[i])
	}
	d.sdl.EndRenderPass()
	return nil
}

func (d *Device) getTexture(id gpu.TextureID) libsdl.Texture {
	if id == driver.Screen {
		return d.screen.image
	}
	return libsdl.Texture(id)
}

func (d *Device) beginPass(pass *driver.Pass) {
	var all [2 * gpu.MaxOutputs]libsdl.ColorTargetInfo
	colors := all[:pass.Outputs]
	for i := range colors {
		a := &pass.Colors[i]
		colors[i] = libsdl.ColorTargetInfo{
			Texture: d.getTexture(a.Target.Texture), MipLevel: uint32(a.Target.Level), LayerOrDepthPlane: uint32(a.Target.Layer),
			ClearColor: a.Clear, LoadOp: loadOps[a.Load], StoreOp: storeOps[a.Store], Cycle: a.Cycle,
		}
		// Setting a resolve texture without a resolve op crashes SDL's framebuffer cache.
		if c := &colors[i]; a.Store.Resolves() {
			c.ResolveTexture, c.CycleResolveTexture = d.getTexture(a.Resolve.Texture), a.CycleResolve
			c.ResolveMipLevel, c.ResolveLayer = uint32(a.Resolve.Level), uint32(a.Resolve.Layer)
		}
	}
	if len(colors) > 1 && colors[0].ResolveTexture != 0 && d.quirks.SpreadClearColors {
		all = spreadClearColors(colors)
		colors = all[:]
	}
	a := &pass.Depth
	d.sdl.BeginRenderPass(colors, pass.Outputs, libsdl.DepthStencilTargetInfo{
		Texture: libsdl.Texture(a.Texture), ClearDepth: a.Clear, ClearStencil: a.ClearStencil, Cycle: a.Cycle,
		LoadOp: loadOps[a.Load], StoreOp: storeOps[a.Store],
		StencilLoadOp: loadOps[a.StencilLoad], StencilStoreOp: storeOps[a.StencilStore],
	})
}

// passEncoder encodes the draws of one pass, skipping redundant state changes.
type passEncoder struct {
	*Device
	previous *driver.Draw
	scissor  image.Rectangle
	stencil  uint8
	pushed   driver.Uniforms
	buffers  [gpu.MaxSlots]libsdl.BufferBinding
}

func (e *passEncoder) draw(draw *driver.Draw) {
	if r := draw.Scissor; r != e.scissor {
		e.scissor = r
		e.sdl.SetScissor(libsdl.Rect{X: int32(r.Min.X), Y: int32(r.Min.Y), W: int32(r.Dx()), H: int32(r.Dy())})
	}
	if draw.StencilReference != e.stencil {
		e.stencil = draw.StencilReference
		e.sdl.SetStencilReference(e.stencil)
	}
	e.bindPipelineAndSamplers(draw)
	e.pushUniforms(draw.Uniforms)
	e.bindVertices(draw)
	if draw.Indices.Buffer != 0 {
		e.sdl.BindIndexBuffer(bufferBinding(draw.Indices))
		e.sdl.DrawIndexed(draw.Count, draw.Instances)
	} else {
		e.sdl.Draw(draw.Count, draw.Instances)
	}
	e.previous = draw
}

// bindPipelineAndSamplers rebinds every sampler after a pipeline change, because
// Metal does not preserve the bindings.
func (e *passEncoder) bindPipelineAndSamplers(draw *driver.Draw) {
	if e.previous == nil || e.previous.Pipeline != draw.Pipeline {
		e.sdl.BindPipeline(libsdl.Pipeline(draw.Pipeline))
	} else if slices.Equal(e.previous.Textures, draw.Textures) {
		return
	}
	e.bindSamplers(libsdl.VertexStage, draw.Textures[:draw.VertexTextures])
	e.bindSamplers(libsdl.FragmentStage, draw.Textures[draw.VertexTextures:])
}

func (e *passEncoder) bindSamplers(stage libsdl.ShaderStage, textures []driver.Binding) {
	if len(textures) == 0 {
		return
	}
	var bindings [shader.MaxSamplers]libsdl.TextureSamplerBinding
	for i, b := range textures {
		bindings[i] = libsdl.TextureSamplerBinding{Texture: libsdl.Texture(b.Texture), Sampler: e.samplers[b.Sampler]}
	}
	e.sdl.BindSamplers(stage, bindings[:len(textures)])
}

func (e *passEncoder) pushUniforms(uniforms *driver.Uniforms) {
	for stage := range uniforms {
		for slot, data := range &uniforms[stage] {
			if len(data) == 0 || bytes.Equal(data, e.pushed[stage][slot]) {
				continue
			}
			e.pushed[stage][slot] = data
			e.sdl.PushUniforms(libsdl.ShaderStage(stage), slot, data)
			if e.quirks.RepeatRolloverPush && e.encoder.cursors[stage][slot].advance(len(data)) {
				e.sdl.PushUniforms(libsdl.ShaderStage(stage), slot, data)
			}
		}
	}
}

func (e *passEncoder) bindVertices(draw *driver.Draw) {
	if draw.Slots == 0 {
		return
	}
	var buffers [gpu.MaxSlots]libsdl.BufferBinding
	for slot := range draw.Slots {
		buffers[slot] = bufferBinding(draw.Vertices[slot])
	}
	if e.quirks.RebindForStride && e.previous != nil && e.previous.Strides != draw.Strides {
		dummyBindings := buffers
		dummyBindings[0].Offset ^= 1 // differs from the real binding, so SDL marks it dirty
		e.sdl.BindVertexBuffers(dummyBindings[:draw.Slots])
	} else if buffers == e.buffers {
		return
	}
	e.buffers = buffers
	e.sdl.BindVertexBuffers(buffers[:draw.Slots])
}
