//go:build js

package webgpu

import (
	"sync/atomic"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader"
)

var liveObjects atomic.Int64

// LiveObjects counts the objects created and not yet freed, on all devices.
func LiveObjects() int { return int(liveObjects.Load()) }

// dictionary is a JavaScript object.
type dictionary = map[string]any

// createObject calls a script method that stores a new object under an id. Ids are never reused.
func (d *Device) createObject(method string, description dictionary) (id uintptr, err error) {
	d.nextID++
	if err := d.gpu.call(method, d.nextID, description); err != nil {
		return 0, d.wrapDeviceLoss(err)
	}
	liveObjects.Add(1)
	return d.nextID, nil
}

func (d *Device) freeObject(id uintptr) {
	_ = d.gpu.call("free", id) // it cannot fail
	liveObjects.Add(-1)
}

// NewTexture implements driver.GPU.
func (d *Device) NewTexture(t gpu.TextureDesc, _ gpu.ClearValues) (gpu.TextureID, error) {
	id, err := d.createObject("newTexture", dictionary{
		"format": formats[t.Format], "view": shapes[t.Shape], "bytes": t.Bytes(),
		"width": t.Width, "height": t.Height, "layers": t.Layers, "levels": t.Levels, "samples": t.Samples,
		"sampled":   t.Usage&gpu.UsageSampled != 0,
		"attached":  t.Usage&(gpu.UsageColor|gpu.UsageDepth) != 0,
		"transient": t.Usage&gpu.UsageTransient != 0,
	})
	return gpu.TextureID(id), err
}

// FreeTexture implements driver.GPU.
func (d *Device) FreeTexture(id gpu.TextureID) { d.freeObject(uintptr(id)) }

// NewBuffer implements driver.GPU.
func (d *Device) NewBuffer(usage gpu.BufferUsage, size int) (gpu.BufferID, error) {
	id, err := d.createObject("newBuffer", dictionary{"indices": usage == gpu.IndexBuffer, "size": gpu.AlignUp(size, 4)})
	return gpu.BufferID(id), err
}

// FreeBuffer implements driver.GPU.
func (d *Device) FreeBuffer(id gpu.BufferID) { d.freeObject(uintptr(id)) }

// NewProgram implements driver.GPU.
func (d *Device) NewProgram(p *shader.Program) (driver.ProgramID, error) {
	if err := p.CheckWGSL(); err != nil {
		return 0, &driver.CompileError{Cause: err}
	}
	id, err := d.createObject("newProgram", dictionary{"name": p.Name, "stages": []any{describeStage(&p.Vertex), describeStage(&p.Fragment)}})
	if _, lost := err.(*driver.LostError); err != nil && !lost {
		err = &driver.CompileError{Cause: err}
	}
	return driver.ProgramID(id), err
}

func describeStage(s *shader.Stage) dictionary {
	views, blocks := []any{}, []any{}
	for _, sampler := range s.Samplers {
		views = append(views, viewDimensions[sampler.Dim])
	}
	for _, block := range s.Blocks {
		blocks = append(blocks, block.Size)
	}
	return dictionary{"code": s.WGSL, "views": views, "blocks": blocks}
}

// FreeProgram implements driver.GPU.
func (d *Device) FreeProgram(id driver.ProgramID) { d.freeObject(uintptr(id)) }

// NewPipelines implements driver.GPU. It starts every compilation before it waits for any.
func (d *Device) NewPipelines(descs []driver.PipelineDesc) []driver.PipelineResult {
	for i := range descs {
		p := &descs[i]
		_ = d.gpu.call("beginPipeline", dictionary{ // finishPipeline reports any error
			"program": uintptr(p.Program), "unfiltered": p.Unfiltered, "samples": p.Samples,
			"buffers": vertexBuffers(p), "primitive": primitiveState(p), "targets": colorTargets(p), "depthStencil": depthStencilState(p),
		})
	}
	results := make([]driver.PipelineResult, len(descs))
	for i := range results {
		id, err := d.createObject("finishPipeline", nil)
		results[i] = driver.PipelineResult{ID: driver.PipelineID(id), Err: err}
	}
	return results
}

// FreePipeline implements driver.GPU.
func (d *Device) FreePipeline(id driver.PipelineID) { d.freeObject(uintptr(id)) }

// NewDownload implements driver.GPU.
func (d *Device) NewDownload(width, height int, format gpu.Format) (driver.DownloadID, error) {
	id, err := d.createObject("newDownload", dictionary{"width": width, "height": height, "rowBytes": width * format.Bytes()})
	return driver.DownloadID(id), err
}

// FreeDownload implements driver.GPU.
func (d *Device) FreeDownload(id driver.DownloadID) { d.freeObject(uintptr(id)) }
