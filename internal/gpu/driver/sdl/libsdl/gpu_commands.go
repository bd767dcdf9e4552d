//go:build !js

package libsdl

var (
	acquireCommands  = bind("SDL_AcquireGPUCommandBuffer")
	acquireSwapchain = bind("SDL_WaitAndAcquireGPUSwapchainTexture")
	submitCommands   = bind("SDL_SubmitGPUCommandBufferAndAcquireFence")
	generateMipmaps  = bind("SDL_GenerateMipmapsForGPUTexture")
	pushUniforms     = [...]*proc{bind("SDL_PushGPUVertexUniformData"), bind("SDL_PushGPUFragmentUniformData")}

	beginRenderPass = bind("SDL_BeginGPURenderPass")
	endRenderPass   = bind("SDL_EndGPURenderPass")
	bindPipeline    = bind("SDL_BindGPUGraphicsPipeline")
	setScissor      = bind("SDL_SetGPUScissor")
	setStencil      = bind("SDL_SetGPUStencilReference")
	bindVertices    = bind("SDL_BindGPUVertexBuffers")
	bindIndices     = bind("SDL_BindGPUIndexBuffer")
	bindSamplers    = [...]*proc{bind("SDL_BindGPUVertexSamplers"), bind("SDL_BindGPUFragmentSamplers")}
	drawPrimitives  = bind("SDL_DrawGPUPrimitives")
	drawIndexed     = bind("SDL_DrawGPUIndexedPrimitives")

	beginCopyPass   = bind("SDL_BeginGPUCopyPass")
	endCopyPass     = bind("SDL_EndGPUCopyPass")
	uploadTexture   = bind("SDL_UploadToGPUTexture")
	uploadBuffer    = bind("SDL_UploadToGPUBuffer")
	copyTexture     = bind("SDL_CopyGPUTextureToTexture")
	downloadTexture = bind("SDL_DownloadFromGPUTexture")
)

// MaxUniformBytes is the size of a uniform block that SDL's Vulkan back end exposes to a shader.
const MaxUniformBytes = 4096

// commandScratch is scratch memory for the arguments of commands.
type commandScratch struct {
	width, height int32
	fence         Fence
	swapchain     Texture
	uniforms      [MaxUniformBytes]byte
	colors        [8]ColorTargetInfo
	depth         DepthStencilTargetInfo
	scissor       Rect
	buffers       [2]BufferBinding
	samplers      [16]TextureSamplerBinding
	transfer      TextureTransferInfo
	region        TextureRegion
	from, to      TextureLocation
	source        transferLocation
	bufferRegion  bufferRegion
}

// AcquireCommands starts the command buffer that later commands go into. Until
// Submit, every call must come from the same thread.
func (d *Device) AcquireCommands() (err error) {
	d.commands, err = checkHandle[uintptr](acquireCommands, d.call(acquireCommands, d.handle))
	return err
}

// HasCommands reports whether a command buffer is open.
func (d *Device) HasCommands() bool { return d.commands != 0 }

// AcquireSwapchain waits for the next swapchain image. It may succeed and return a null image.
func (d *Device) AcquireSwapchain(w Window) (t Texture, width, height int, err error) {
	h := &d.held
	err = d.callChecked(acquireSwapchain, d.commands, uintptr(w), copyToScratch(&h.swapchain, 0), copyToScratch(&h.width, 0), copyToScratch(&h.height, 0))
	return h.swapchain, int(h.width), int(h.height), err
}

// Submit sends the commands to the GPU.
func (d *Device) Submit() (Fence, error) {
	commands := d.commands
	d.commands = 0
	return checkHandle[Fence](submitCommands, d.call(submitCommands, commands))
}

// GenerateMipmaps rebuilds every level of a texture from its first.
func (d *Device) GenerateMipmaps(t Texture) { d.call(generateMipmaps, d.commands, uintptr(t)) }

// PushUniforms sets a uniform block for later draws.
func (d *Device) PushUniforms(stage ShaderStage, slot int, data []byte) {
	d.call(pushUniforms[stage], d.commands, uintptr(slot), copySliceToScratch(d.held.uniforms[:], data), uintptr(len(data)))
}

// BeginRenderPass attaches the first count colours, and depth if it has a
// texture. Colours past count are still laid out for SDL to read.
func (d *Device) BeginRenderPass(colors []ColorTargetInfo, count int, depth DepthStencilTargetInfo) {
	var depthAddress uintptr
	if depth.Texture != 0 {
		depthAddress = copyToScratch(&d.held.depth, depth)
	}
	d.pass = d.call(beginRenderPass, d.commands, copySliceToScratch(d.held.colors[:], colors), uintptr(count), depthAddress)
}

// EndRenderPass ends the pass.
func (d *Device) EndRenderPass() { d.call(endRenderPass, d.pass) }

// BindPipeline sets the pipeline for later draws.
func (d *Device) BindPipeline(pipeline Pipeline) { d.call(bindPipeline, d.pass, uintptr(pipeline)) }

// SetScissor limits later draws to a rectangle, which must lie in the target.
func (d *Device) SetScissor(r Rect) { d.call(setScissor, d.pass, copyToScratch(&d.held.scissor, r)) }

// SetStencilReference sets the value that stencil tests compare and write.
func (d *Device) SetStencilReference(value uint8) { d.call(setStencil, d.pass, uintptr(value)) }

// BindVertexBuffers binds from slot 0; SDL 3.2.10 ignores any other start.
func (d *Device) BindVertexBuffers(buffers []BufferBinding) {
	d.call(bindVertices, d.pass, 0, copySliceToScratch(d.held.buffers[:], buffers), uintptr(len(buffers)))
}

// BindIndexBuffer binds 32-bit indices.
func (d *Device) BindIndexBuffer(b BufferBinding) {
	d.call(bindIndices, d.pass, copyToScratch(&d.held.buffers[0], b), index32)
}

// BindSamplers binds a stage's textures from slot 0.
func (d *Device) BindSamplers(stage ShaderStage, bindings []TextureSamplerBinding) {
	d.call(bindSamplers[stage], d.pass, 0, copySliceToScratch(d.held.samplers[:], bindings), uintptr(len(bindings)))
}

// Draw starts at vertex 0 and instance 0, because back ends disagree on how base offsets affect built-in indices.
func (d *Device) Draw(vertices, instances int) {
	d.call(drawPrimitives, d.pass, uintptr(vertices), uintptr(instances), 0, 0)
}

// DrawIndexed is Draw through the index buffer.
func (d *Device) DrawIndexed(indices, instances int) {
	d.call(drawIndexed, d.pass, uintptr(indices), uintptr(instances), 0, 0, 0)
}

// BeginCopyPass starts a copy pass.
func (d *Device) BeginCopyPass() { d.pass = d.call(beginCopyPass, d.commands) }

// EndCopyPass ends the pass.
func (d *Device) EndCopyPass() { d.call(endCopyPass, d.pass) }

// UploadTexture copies pixels from a transfer buffer.
func (d *Device) UploadTexture(from TextureTransferInfo, to TextureRegion) {
	d.call(uploadTexture, d.pass, copyToScratch(&d.held.transfer, from), copyToScratch(&d.held.region, to), 0)
}

// UploadBuffer copies size bytes of a transfer buffer to a buffer.
func (d *Device) UploadBuffer(from TransferBuffer, offset int, to BufferBinding, size int, cycle bool) {
	d.call(uploadBuffer, d.pass, copyToScratch(&d.held.source, transferLocation{from, uint32(offset)}),
		copyToScratch(&d.held.bufferRegion, bufferRegion{to.Buffer, to.Offset, uint32(size)}), cBool(cycle))
}

// CopyTexture copies one rectangle between textures of one format.
func (d *Device) CopyTexture(from, to TextureLocation, width, height int) {
	d.call(copyTexture, d.pass, copyToScratch(&d.held.from, from), copyToScratch(&d.held.to, to), uintptr(width), uintptr(height), 1, 0)
}

// DownloadTexture copies pixels to a transfer buffer.
func (d *Device) DownloadTexture(from TextureRegion, to TextureTransferInfo) {
	d.call(downloadTexture, d.pass, copyToScratch(&d.held.region, from), copyToScratch(&d.held.transfer, to))
}
