package fake

import (
	"image"
	"slices"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/msaa"
)

// passState is the pass configuration that each draw is validated against.
type passState struct {
	driver.Framebuffer
	bounds   image.Rectangle
	attached []gpu.TextureID
}

func (d *Device) runPass(c *driver.Command) {
	p := &c.Pass
	state := passState{bounds: image.Rect(0, 0, c.Width, c.Height)}
	state.Outputs = p.Outputs
	for i, a := range p.Colors[:p.Outputs] {
		t := d.attach(&state, a.Target, c)
		state.Formats[i] = t.desc.Format
		d.loadAndStore(t, subresourceAt(a.Target), a.Load, a.Store)
		if a.Store.Resolves() {
			d.resolve(&state, t, a.Resolve, c)
		}
	}
	if a := &p.Depth; a.Texture != 0 {
		t := d.attach(&state, driver.Location{Texture: a.Texture}, c)
		state.Depth = t.desc.Format
		d.loadAndStore(t, subresource{}, a.Load, a.Store)
		if t.desc.Format.HasStencil() {
			d.loadAndStore(t, subresource{stencil: true}, a.StencilLoad, a.StencilStore)
		}
	}
	for i := range p.Draws {
		d.checkDraw(&state, &p.Draws[i])
	}
	d.Draws += len(p.Draws)
}

func (d *Device) attach(state *passState, l driver.Location, c *driver.Command) *texture {
	t := d.getTextureInBounds(l, c)
	if state.Samples != 0 && state.Samples != t.desc.Samples {
		d.addViolation("a pass has attachments of %d and %d samples", state.Samples, t.desc.Samples)
	}
	state.Samples = t.desc.Samples
	state.attached = append(state.attached, l.Texture)
	return t
}

func (d *Device) loadAndStore(t *texture, p subresource, load msaa.LoadOp, store msaa.StoreOp) {
	if load == msaa.Load {
		d.checkDefined(t, p, "a pass")
	}
	t.defined[p] = store.Stores()
}

func (d *Device) resolve(state *passState, from *texture, to driver.Location, c *driver.Command) {
	t := d.getTextureInBounds(to, c)
	if from.desc.Samples == 1 || t.desc.Samples != 1 || from.desc.Format != t.desc.Format || t.desc.Layers > 1 || to.Level > 0 {
		d.addViolation("%+v is resolved into %+v of %+v", from.desc, to, t.desc)
	}
	t.defined[subresourceAt(to)] = true
	state.attached = append(state.attached, to.Texture)
}

func (d *Device) checkDraw(state *passState, draw *driver.Draw) {
	p, ok := d.pipelines[draw.Pipeline]
	if !ok {
		d.addViolation("pipeline %d is used, but does not exist", draw.Pipeline)
		return
	}
	name := p.program.Name
	if p.Framebuffer != state.Framebuffer {
		d.addViolation("%s is for %+v, but the pass is %+v", name, p.Framebuffer, state.Framebuffer)
	}
	if draw.Scissor.Empty() || !draw.Scissor.In(state.bounds) {
		d.addViolation("%s has the scissor %v in %v", name, draw.Scissor, state.bounds)
	}
	if expected := len(p.program.Vertex.Samplers) + len(p.program.Fragment.Samplers); len(draw.Textures) != expected {
		d.addViolation("%s has %d textures for %d samplers", name, len(draw.Textures), expected)
	}
	for i, b := range draw.Textures {
		d.checkSampled(state, b, p.Unfiltered&(1<<i) != 0, name)
	}
	for slot, layout := range p.Slots {
		count := draw.Count
		if layout.PerInstance {
			count = draw.Instances
		} else if draw.Indices.Buffer != 0 {
			count = 1
		}
		d.checkBuffer(draw.Vertices[slot], count*layout.Stride)
	}
	if draw.Indices.Buffer != 0 {
		d.checkBuffer(draw.Indices, 4*draw.Count)
	}
}

func (d *Device) checkSampled(state *passState, b driver.Binding, unfiltered bool, reader string) {
	t := d.getTexture(b.Texture)
	if slices.Contains(state.attached, b.Texture) {
		d.addViolation("%s samples a texture that its pass draws to", reader)
	}
	nearest := b.Sampler.NearestMin && b.Sampler.NearestMag
	if !t.desc.Format.Filterable() && !(unfiltered && nearest) {
		d.addViolation("%s filters format %d", reader, t.desc.Format)
	}
	for layer := range t.desc.Layers {
		d.checkDefined(t, subresource{layer: layer}, reader)
	}
}
