const DOWNSAMPLE_SHADER = `
@group(0) @binding(0) var source_level: texture_2d<f32>;
@group(0) @binding(1) var linear_sampler: sampler;

struct VertexOutput { @builtin(position) position: vec4f, @location(0) uv: vec2f }

@vertex fn vertex_main(@builtin(vertex_index) index: u32) -> VertexOutput {
  let uv = vec2f(f32(index & 1) * 2, f32(index & 2));
  return VertexOutput(vec4f(2 * uv.x - 1, 1 - 2 * uv.y, 0, 1), uv);
}

@fragment fn fragment_main(input: VertexOutput) -> @location(0) vec4f { return textureSample(source_level, linear_sampler, input.uv); }`;

// Mipmaps generates each mip level by downsampling the previous one.
class Mipmaps {
  pipelines = new Map();

  constructor(gpu) {
    this.gpu = gpu;
  }

  getPipeline(format) {
    const device = this.gpu.device;
    this.module ??= device.createShaderModule({ code: DOWNSAMPLE_SHADER });
    return getOrCreate(this.pipelines, format, () => device.createRenderPipeline({
      layout: "auto",
      vertex: { module: this.module, entryPoint: "vertex_main" },
      fragment: { module: this.module, entryPoint: "fragment_main", targets: [{ format }] },
    }));
  }

  build(encoder, image) {
    const { format, mipLevelCount, depthOrArrayLayers } = image.texture;
    const pipeline = this.getPipeline(format);
    const linear = this.gpu.getSampler(0);
    for (let layer = 0; layer < depthOrArrayLayers; layer++) {
      for (let level = 1; level < mipLevelCount; level++) {
        const entries = [{ binding: 0, resource: image.getSliceView(level - 1, layer) }, { binding: 1, resource: linear }];
        const pass = encoder.beginRenderPass({ colorAttachments: [{ view: image.getSliceView(level, layer), loadOp: "clear", storeOp: "store" }] });
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, this.gpu.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
        pass.draw(3);
        pass.end();
      }
    }
  }
}
