package fake

import (
	"slices"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader"
)

type texture struct {
	desc gpu.TextureDesc
	// defined has the subresources whose contents were written and not discarded.
	defined map[subresource]bool
}

type subresource struct {
	level, layer int
	stencil      bool
}

func newTexture(desc gpu.TextureDesc) *texture { return &texture{desc, map[subresource]bool{}} }

type pipeline struct {
	driver.PipelineDesc
	program *shader.Program
}

func addObject[ID ~uintptr, T any](d *Device, all map[ID]T, object T) ID {
	d.nextID++
	all[ID(d.nextID)] = object
	return ID(d.nextID)
}

func removeObject[ID ~uintptr, T any](d *Device, all map[ID]T, id ID) {
	if _, ok := all[id]; !ok {
		d.addViolation("%T %d was freed twice, or never created", id, id)
	}
	delete(all, id)
}

// NewTexture implements driver.GPU.
func (d *Device) NewTexture(desc gpu.TextureDesc, _ gpu.ClearValues) (gpu.TextureID, error) {
	if err := d.logCall("NewTexture", desc.Bytes()); err != nil {
		return 0, err
	}
	if desc.Samples > 1 && (desc.Usage&gpu.UsageSampled != 0 || desc.Layers > 1 || desc.Levels > 1) {
		d.addViolation("a multisampled texture is sampled, layered or mipmapped: %+v", desc)
	}
	return addObject(d, d.textures, newTexture(desc)), nil
}

// FreeTexture implements driver.GPU.
func (d *Device) FreeTexture(id gpu.TextureID) { removeObject(d, d.textures, id) }

// NewBuffer implements driver.GPU.
func (d *Device) NewBuffer(_ gpu.BufferUsage, size int) (gpu.BufferID, error) {
	if err := d.logCall("NewBuffer", int64(size)); err != nil {
		return 0, err
	}
	return addObject(d, d.buffers, size), nil
}

// FreeBuffer implements driver.GPU.
func (d *Device) FreeBuffer(id gpu.BufferID) { removeObject(d, d.buffers, id) }

// NewProgram implements driver.GPU.
func (d *Device) NewProgram(p *shader.Program) (driver.ProgramID, error) {
	if err := d.logCall("NewProgram", 0); err != nil {
		return 0, err
	}
	// The engine frees a program when it is garbage collected, so p must not be retained.
	bindings := &shader.Program{Name: p.Name, Vertex: p.Vertex, Fragment: p.Fragment, Outputs: p.Outputs, Traits: p.Traits}
	return addObject(d, d.programs, bindings), nil
}

// FreeProgram implements driver.GPU.
func (d *Device) FreeProgram(id driver.ProgramID) { removeObject(d, d.programs, id) }

// NewPipelines implements driver.GPU.
func (d *Device) NewPipelines(descs []driver.PipelineDesc) []driver.PipelineResult {
	d.PipelineBatches++
	results := make([]driver.PipelineResult, len(descs))
	for i := range descs {
		results[i].ID, results[i].Err = d.newPipeline(&descs[i])
	}
	return results
}

func (d *Device) newPipeline(desc *driver.PipelineDesc) (driver.PipelineID, error) {
	if err := d.logCall("NewPipeline", 0); err != nil {
		return 0, err
	}
	p := d.programs[desc.Program]
	for slot := range desc.Slots {
		if !slices.ContainsFunc(desc.Attributes, func(a driver.Attribute) bool { return a.Slot == slot }) {
			d.addViolation("%s: no attribute reads vertex buffer %d, on which Metal aborts", p.Name, slot)
		}
	}
	if p.WritesDepth && desc.Framebuffer.Depth == gpu.NoFormat {
		d.addViolation("%s writes depth in a pass with none, which Metal and WebGPU refuse", p.Name)
	}
	for output := p.Outputs; output < desc.Outputs; output++ {
		if desc.SkipOutputs&(1<<output) == 0 {
			d.addViolation("%s does not write output %d, which is not masked", p.Name, output)
		}
	}
	return addObject(d, d.pipelines, pipeline{*desc, p}), nil
}

// FreePipeline implements driver.GPU.
func (d *Device) FreePipeline(id driver.PipelineID) { removeObject(d, d.pipelines, id) }

// Stage implements driver.GPU.
func (d *Device) Stage(size int) ([]byte, error) {
	if err := d.logCall("Stage", int64(size)); err != nil {
		return nil, err
	}
	if size > len(d.staging) {
		d.staging = make([]byte, size)
	}
	d.PeakStaging = max(d.PeakStaging, size)
	return d.staging[:size], nil
}

// FreeStaging implements driver.GPU.
func (d *Device) FreeStaging() { d.staging = nil }
