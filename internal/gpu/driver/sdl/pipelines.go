//go:build !js

package sdl

import (
	"runtime"
	"sync"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/internal/shader"
)

// program is a pair of shaders.
type program struct {
	shaders [2]libsdl.Shader
	layout  resourceLayout
}

// resourceLayout is the key of SDL's cache of pipeline layouts: each stage's counts
// of samplers and uniform blocks.
type resourceLayout [2]struct{ samplerCount, blockCount int }

func getResourceLayout(p *shader.Program) (layout resourceLayout) {
	for id := range shader.FragmentStage + 1 {
		layout[id].samplerCount, layout[id].blockCount = len(p.Stage(id).Samplers), len(p.Stage(id).Blocks)
	}
	return layout
}

// layoutGate works around Quirks.UnlockedLayoutCache. Pipelines that add to SDL's
// cache are created one at a time, and those that only read it in parallel.
type layoutGate struct {
	mu     sync.Mutex
	cached sync.Map // a set of resourceLayout
}

// run calls create, which reports whether it succeeded.
func (g *layoutGate) run(layout resourceLayout, create func() bool) {
	if _, ok := g.cached.Load(layout); !ok {
		g.mu.Lock()
		if _, ok := g.cached.Load(layout); !ok {
			defer g.mu.Unlock()
			if create() {
				g.cached.Store(layout, nil)
			}
			return
		}
		g.mu.Unlock()
	}
	create()
}

// NewPipelines implements driver.GPU.
func (d *Device) NewPipelines(descs []driver.PipelineDesc) []driver.PipelineResult {
	results := make([]driver.PipelineResult, len(descs))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var workers sync.WaitGroup
	for i := range descs {
		program := d.programs[descs[i].Program]
		create := func() bool {
			slots <- struct{}{}
			defer func() { <-slots }()
			results[i] = d.newPipeline(&descs[i], program.shaders)
			return results[i].Err == nil
		}
		workers.Go(func() {
			if d.quirks.UnlockedLayoutCache {
				d.layouts.run(program.layout, create)
			} else {
				create()
			}
		})
	}
	workers.Wait()
	return results
}

func (d *Device) newPipeline(p *driver.PipelineDesc, shaders [2]libsdl.Shader) driver.PipelineResult {
	defer lockOSThread()()
	pipeline, err := d.sdl.CreatePipeline(pipelineInfo(p, shaders))
	return driver.PipelineResult{ID: driver.PipelineID(pipeline), Err: err}
}

func pipelineInfo(p *driver.PipelineDesc, shaders [2]libsdl.Shader) libsdl.PipelineInfo {
	info := libsdl.PipelineInfo{
		Vertex: shaders[0], Fragment: shaders[1], Primitive: libsdl.PrimitiveType(p.Primitive),
		Samples: p.Samples, DepthStencil: depthStencilState(&p.State), DepthFormat: formats[p.Framebuffer.Depth],
		Rasterizer: libsdl.RasterizerState{
			CullMode: libsdl.CullMode(p.Cull), EnableDepthClip: true,
			EnableDepthBias:         p.DepthBias != 0 || p.SlopeBias != 0,
			DepthBiasConstantFactor: p.DepthBias, DepthBiasSlopeFactor: p.SlopeBias,
		},
	}
	if p.Clockwise {
		info.Rasterizer.FrontFace = libsdl.Clockwise
	}
	for i, slot := range p.Slots {
		buffer := libsdl.VertexBufferDescription{Slot: uint32(i), Pitch: uint32(slot.Stride)}
		if slot.PerInstance {
			buffer.InputRate = libsdl.PerInstance
		}
		info.Buffers = append(info.Buffers, buffer)
	}
	for _, a := range p.Attributes {
		info.Attributes = append(info.Attributes, libsdl.VertexAttribute{
			Location: uint32(a.Location), BufferSlot: uint32(a.Slot), Format: vertexFormat(a.Format), Offset: uint32(a.Offset),
		})
	}
	for i, format := range p.Formats[:p.Outputs] {
		blend := blendState(&p.State)
		blend.EnableColorWriteMask = p.SkipOutputs&(1<<i) != 0
		info.Colors = append(info.Colors, libsdl.ColorTargetDescription{Format: formats[format], BlendState: blend})
	}
	return info
}

// FreePipeline implements driver.GPU.
func (d *Device) FreePipeline(id driver.PipelineID) { d.sdl.ReleasePipeline(libsdl.Pipeline(id)) }
