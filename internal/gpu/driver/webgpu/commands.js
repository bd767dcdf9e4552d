// The instruction names, in the order of their opcodes in encode.go.
const INSTRUCTIONS = [
  "beginPass", "endPass", "setPipeline", "setTextures", "setUniforms", "setVertices", "setScissor", "setStencil",
  "draw", "drawIndexed", "copyTexture", "uploadPixels", "uploadBuffer", "buildMipmaps", "download",
];

const SCREEN = 0xffffffff;

// Commands decodes the instruction stream that encode.go writes into a command buffer.
class Commands {
  scratch = []; // temporary objects of the current submit

  constructor(gpu) {
    this.gpu = gpu;
    this.device = gpu.device;
    this.mipmaps = new Mipmaps(gpu);
    this.methods = INSTRUCTIONS.map(name => this[name].bind(this));
  }

  run(wordCount, uniformBytes, timedPasses) {
    this.words = new Uint32Array(this.gpu.words.buffer);
    this.floats = new Float32Array(this.gpu.words.buffer);
    this.position = 0;
    this.encoder = this.device.createCommandEncoder();
    // Queue writes execute before the command buffer, so they preserve the order only
    // until the first command is encoded.
    this.encoded = false;
    this.screen = null;
    this.downloads = [];
    this.timer = timedPasses > 0 ? new Timer(this.device, timedPasses, this.scratch) : null;
    this.uploadUniforms(uniformBytes);
    while (this.position < wordCount) {
      this.methods[this.readWord()]();
    }
    this.timer?.resolve(this.encoder);
    return this.encoder.finish();
  }

  freeScratch() {
    for (const object of this.scratch.splice(0)) {
      object.destroy();
    }
  }

  uploadUniforms(bytes) {
    const size = this.gpu.uniforms.length;
    if (this.uniforms?.size !== size) {
      this.uniforms?.destroy();
      this.uniforms = this.device.createBuffer({ size, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
      this.gpu.bindGroups.clear();
    }
    this.device.queue.writeBuffer(this.uniforms, 0, this.gpu.uniforms, 0, bytes);
  }

  readWord() {
    return this.words[this.position++];
  }

  readFloat() {
    return this.floats[this.position++];
  }

  // readObject returns undefined for the null handle.
  readObject() {
    const id = this.readWord();
    if (id === SCREEN) {
      return this.screen ??= new Texture("2d", this.gpu.context.getCurrentTexture());
    }
    return this.gpu.objects.get(id);
  }

  readLocation() {
    return { image: this.readObject(), level: this.readWord(), layer: this.readWord(), x: this.readWord(), y: this.readWord() };
  }

  readTexelCopyInfo() {
    const { image, level, layer, x, y } = this.readLocation();
    return { texture: image.texture, mipLevel: level, origin: [x, y, layer] };
  }

  readLoadOp() {
    return this.readWord() ? "load" : "clear";
  }

  readStoreOp() {
    return this.readWord() ? "store" : "discard";
  }

  readColorAttachment() {
    const target = this.readLocation();
    const resolve = this.readLocation();
    return {
      view: target.image.getSliceView(target.level, target.layer),
      depthSlice: target.image.dimension === "3d" ? target.layer : undefined,
      resolveTarget: resolve.image?.getSliceView(resolve.level, resolve.layer),
      loadOp: this.readLoadOp(),
      storeOp: this.readStoreOp(),
      clearValue: [this.readFloat(), this.readFloat(), this.readFloat(), this.readFloat()],
    };
  }

  readDepthAttachment() {
    const image = this.readObject();
    if (!image) {
      return undefined;
    }
    const depth = { view: image.getSliceView(0, 0), depthLoadOp: this.readLoadOp(), depthStoreOp: this.readStoreOp(), depthClearValue: this.readFloat() };
    const stencil = { stencilLoadOp: this.readLoadOp(), stencilStoreOp: this.readStoreOp(), stencilClearValue: this.readWord() };
    return image.texture.format.includes("stencil") ? { ...depth, ...stencil } : depth;
  }

  beginPass() {
    const timestampWrites = this.readWord() ? this.timer?.next() : undefined;
    const colorAttachments = Array.from({ length: this.readWord() }, () => this.readColorAttachment());
    this.pass = this.encoder.beginRenderPass({ colorAttachments, depthStencilAttachment: this.readDepthAttachment(), timestampWrites });
    this.encoded = true;
  }

  endPass() {
    this.pass.end();
  }

  setPipeline() {
    const { pipeline, groups } = this.readObject();
    this.groups = groups;
    this.pass.setPipeline(pipeline);
  }

  setTextures() {
    const index = 2 * this.readWord();
    const group = this.groups[index];
    // Each entry is one word: a texture's id, or a sampler's packed state.
    const words = this.words.subarray(this.position, this.position += group.entries.length);
    const resource = (word, i) => i % 2 ? this.gpu.getSampler(word) : this.gpu.objects.get(word).sampled;
    this.pass.setBindGroup(index, this.gpu.getBindGroup(`${group.id}:${words}`, group, () => Array.from(words, resource)));
  }

  setUniforms() {
    const index = 2 * this.readWord() + 1;
    const group = this.groups[index];
    const resources = () => group.entries.map(entry => ({ buffer: this.uniforms, size: entry.buffer.minBindingSize }));
    this.pass.setBindGroup(index, this.gpu.getBindGroup(group.id, group, resources), this.words, this.position, group.entries.length);
    this.position += group.entries.length;
  }

  setVertices() {
    this.pass.setVertexBuffer(this.readWord(), this.readObject(), this.readWord());
  }

  setScissor() {
    this.pass.setScissorRect(this.readWord(), this.readWord(), this.readWord(), this.readWord());
  }

  setStencil() {
    this.pass.setStencilReference(this.readWord());
  }

  draw() {
    this.pass.draw(this.readWord(), this.readWord());
  }

  drawIndexed() {
    const count = this.readWord();
    const instances = this.readWord();
    this.pass.setIndexBuffer(this.readObject(), "uint32", this.readWord());
    this.pass.drawIndexed(count, instances);
  }

  copyTexture() {
    const size = [this.readWord(), this.readWord()];
    this.encoder.copyTextureToTexture(this.readTexelCopyInfo(), this.readTexelCopyInfo(), size);
    this.encoded = true;
  }

  uploadPixels() {
    const size = [this.readWord(), this.readWord()];
    const offset = this.readWord();
    const bytesPerRow = this.readWord();
    const rows = this.gpu.staging.subarray(offset, offset + bytesPerRow * size[1]);
    if (!this.encoded) {
      this.device.queue.writeTexture(this.readTexelCopyInfo(), rows, { bytesPerRow }, size);
      return;
    }
    const buffer = this.device.createBuffer({ size: rows.length, usage: GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST });
    this.scratch.push(buffer);
    this.device.queue.writeBuffer(buffer, 0, rows);
    this.encoder.copyBufferToTexture({ buffer, bytesPerRow }, this.readTexelCopyInfo(), size);
  }

  // uploadBuffer always precedes the passes, so a queue write preserves the order.
  uploadBuffer() {
    this.device.queue.writeBuffer(this.readObject(), this.readWord(), this.gpu.staging, this.readWord(), this.readWord());
  }

  buildMipmaps() {
    this.mipmaps.build(this.encoder, this.readObject());
    this.encoded = true;
  }

  download() {
    const destination = this.readObject();
    this.encoder.copyTextureToBuffer(this.readTexelCopyInfo(), { buffer: destination.buffer, bytesPerRow: destination.pitch }, destination.size);
    this.downloads.push(destination);
    this.encoded = true;
  }
}
