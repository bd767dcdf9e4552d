//go:build !js

package libsdl

import (
	"runtime"
	"sync/atomic"
	"unsafe"
)

var (
	createTexture   = bind("SDL_CreateGPUTexture")
	releaseTexture  = bind("SDL_ReleaseGPUTexture")
	createSampler   = bind("SDL_CreateGPUSampler")
	releaseSampler  = bind("SDL_ReleaseGPUSampler")
	createBuffer    = bind("SDL_CreateGPUBuffer")
	releaseBuffer   = bind("SDL_ReleaseGPUBuffer")
	createTransfer  = bind("SDL_CreateGPUTransferBuffer")
	releaseTransfer = bind("SDL_ReleaseGPUTransferBuffer")
	mapTransfer     = bind("SDL_MapGPUTransferBuffer")
	unmapTransfer   = bind("SDL_UnmapGPUTransferBuffer")
	createShader    = bind("SDL_CreateGPUShader")
	releaseShader   = bind("SDL_ReleaseGPUShader")
	createPipeline  = bind("SDL_CreateGPUGraphicsPipeline")
	releasePipeline = bind("SDL_ReleaseGPUGraphicsPipeline")
)

// objectScratch is scratch memory for the descriptions of new objects.
type objectScratch struct {
	texture    TextureCreateInfo
	sampler    SamplerCreateInfo
	buffer     bufferCreateInfo
	transfer   transferCreateInfo
	shader     shaderCreateInfo
	code       []byte
	pipeline   pipelineCreateInfo
	buffers    [2]VertexBufferDescription
	attributes [16]VertexAttribute
	colors     [4]ColorTargetDescription
}

var liveObjects atomic.Int64

// LiveObjects counts the GPU objects created and not yet released, on all
// devices. It may be called from any goroutine.
func LiveObjects() int { return int(liveObjects.Load()) }

func createObject[T ~uintptr](p *proc, d *Device, info uintptr) (T, error) {
	object, err := checkHandle[T](p, d.call(p, d.handle, info))
	if err == nil {
		liveObjects.Add(1)
	}
	return object, err
}

func releaseObject[T ~uintptr](p *proc, d *Device, object T) {
	if object != 0 {
		d.call(p, d.handle, uintptr(object))
		liveObjects.Add(-1)
	}
}

// CreateTexture makes a texture. On Vulkan that submits work of its own.
func (d *Device) CreateTexture(info TextureCreateInfo) (Texture, error) {
	return createObject[Texture](createTexture, d, copyToScratch(&d.creating.texture, info))
}

// CreateSampler makes a sampler.
func (d *Device) CreateSampler(info SamplerCreateInfo) (Sampler, error) {
	return createObject[Sampler](createSampler, d, copyToScratch(&d.creating.sampler, info))
}

// padBufferSize rounds up to a multiple of 64 bytes. SDL asserts on sizes under 4,
// and packs textures after buffers, where lavapipe 22.3 faults on a D32FS8 texture
// that has only the 16-byte alignment that it asks for.
func padBufferSize(size int) uint32 { return uint32(max(size+63, 64) &^ 63) }

// CreateBuffer creates a buffer.
func (d *Device) CreateBuffer(usage BufferUsage, size int) (Buffer, error) {
	return createObject[Buffer](createBuffer, d, copyToScratch(&d.creating.buffer, bufferCreateInfo{Usage: usage, Size: padBufferSize(size)}))
}

// CreateTransferBuffer makes a transfer buffer.
func (d *Device) CreateTransferBuffer(usage TransferUsage, size int) (TransferBuffer, error) {
	return createObject[TransferBuffer](createTransfer, d, copyToScratch(&d.creating.transfer, transferCreateInfo{Usage: usage, Size: padBufferSize(size)}))
}

// Map returns the first size bytes of a transfer buffer, until Unmap.
func (d *Device) Map(b TransferBuffer, size int, cycle bool) ([]byte, error) {
	address, err := checkHandle[uintptr](mapTransfer, d.call(mapTransfer, d.handle, uintptr(b), cBool(cycle)))
	if err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(Pointer(address)), size), nil
}

// Unmap ends a Map.
func (d *Device) Unmap(b TransferBuffer) { d.call(unmapTransfer, d.handle, uintptr(b)) }

// ShaderInfo describes one compiled stage.
type ShaderInfo struct {
	Code               []byte
	Entry              string
	Format             ShaderFormat
	Stage              ShaderStage
	Samplers, Uniforms int
}

// CreateShader makes a shader. It must be called inside Thread.Do, to catch the log.
func (d *Device) CreateShader(info ShaderInfo) (shader Shader, err error) {
	d.creating.code = append(append([]byte(nil), info.Code...), 0)
	log := captureLog(func() {
		shader, err = createObject[Shader](createShader, d, copyToScratch(&d.creating.shader, shaderCreateInfo{
			CodeSize: uintptr(len(info.Code)), Code: addressOf(&d.creating.code[0]), Entrypoint: cString(info.Entry),
			Format: info.Format, Stage: info.Stage, NumSamplers: uint32(info.Samplers), NumUniformBuffers: uint32(info.Uniforms),
		}))
	})
	d.creating.code = nil
	if err != nil {
		return 0, withLog(err, log)
	}
	return shader, nil
}

// PipelineInfo describes a graphics pipeline.
type PipelineInfo struct {
	Vertex, Fragment Shader
	Buffers          []VertexBufferDescription
	Attributes       []VertexAttribute
	Primitive        PrimitiveType
	Rasterizer       RasterizerState
	Samples          int
	DepthStencil     DepthStencilState
	Colors           []ColorTargetDescription
	DepthFormat      TextureFormat
}

// CreatePipeline creates a graphics pipeline. Unlike the other methods, it may be
// called concurrently.
func (d *Device) CreatePipeline(info PipelineInfo) (Pipeline, error) {
	// The call gets its own scratch memory, which pinning keeps alive and off the stack.
	d = &Device{handle: d.handle}
	var pinner runtime.Pinner
	pinner.Pin(d)
	defer pinner.Unpin()
	return createObject[Pipeline](createPipeline, d, copyToScratch(&d.creating.pipeline, pipelineCreateInfo{
		VertexShader: info.Vertex, FragmentShader: info.Fragment,
		VertexInputState: vertexInputState{
			copySliceToScratch(d.creating.buffers[:], info.Buffers), uint32(len(info.Buffers)),
			copySliceToScratch(d.creating.attributes[:], info.Attributes), uint32(len(info.Attributes)),
		},
		PrimitiveType:     info.Primitive,
		RasterizerState:   info.Rasterizer,
		MultisampleState:  multisampleState{SampleCount: SampleCountOf(info.Samples)},
		DepthStencilState: info.DepthStencil,
		TargetInfo: targetInfo{
			ColorTargetDescriptions: copySliceToScratch(d.creating.colors[:], info.Colors), NumColorTargets: uint32(len(info.Colors)),
			DepthStencilFormat: info.DepthFormat, HasDepthStencilTarget: info.DepthFormat != NoFormat,
		},
	}))
}

// ReleaseTexture frees a texture once the GPU is done with it. Like the other
// Release methods, it ignores 0.
func (d *Device) ReleaseTexture(t Texture) { releaseObject(releaseTexture, d, t) }

// ReleaseSampler frees a sampler.
func (d *Device) ReleaseSampler(s Sampler) { releaseObject(releaseSampler, d, s) }

// ReleaseBuffer frees a buffer.
func (d *Device) ReleaseBuffer(b Buffer) { releaseObject(releaseBuffer, d, b) }

// ReleaseTransferBuffer frees a transfer buffer.
func (d *Device) ReleaseTransferBuffer(b TransferBuffer) { releaseObject(releaseTransfer, d, b) }

// ReleaseShader frees a shader.
func (d *Device) ReleaseShader(s Shader) { releaseObject(releaseShader, d, s) }

// ReleasePipeline frees a pipeline. Metal does so immediately, so it must not be called inside a pass.
func (d *Device) ReleasePipeline(p Pipeline) { releaseObject(releasePipeline, d, p) }

// PrivateSize reads a texture's size from SDL's private struct, which begins with the
// create info. That layout is not public: call this only for SDL versions known to have it.
func (t Texture) PrivateSize() (width, height int) {
	info := (*TextureCreateInfo)(Pointer(t))
	return int(info.Width), int(info.Height)
}
