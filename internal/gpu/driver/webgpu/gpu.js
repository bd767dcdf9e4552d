// naga ends some functions with an unreachable return, which Chromium warns about.
const DIAGNOSTIC_DIRECTIVE = "diagnostic(off, chromium.unreachable_code); ";

const NOT_SECURE = "This page needs WebGPU, which browsers give only to a secure page. Open it over https, or from localhost.";
const NO_WEBGPU = "This page needs WebGPU, which this browser does not have or has turned off. " +
  "Try a current Chrome or Edge, Safari 26 or later, or Firefox on Windows or an Apple silicon Mac.";
const LOST = "The GPU device was lost. Reload the page to continue.";

// The limits that are raised from WebGPU's defaults to the adapter's maximum.
const RAISED_LIMITS = [
  "maxTextureDimension2D", "maxTextureDimension3D", "maxTextureArrayLayers", "maxBufferSize",
  "maxInterStageShaderVariables", "maxColorAttachmentBytesPerSample",
];

// Allocations of this size wait for an error scope, so that running out of memory is an error of that call.
const CHECKED_ALLOCATION_BYTES = 16 << 20;
const MAX_BIND_GROUPS = 4096;
const COMPLETION_POLL_MS = 2;
const ADDRESS_MODES = ["clamp-to-edge", "repeat", "mirror-repeat"];

// GPU owns one WebGPU device and its objects.
class GPU extends Service {
  pendingPipelines = [];
  objects = new Map();
  layouts = new Map();
  samplers = new Map();
  bindGroups = new Map();
  inFlight = []; // a promise for each submit
  lost = null;
  uncapturedError = null; // an uncaptured error, which the next submit returns

  open(hasWindow, timePasses) {
    return this.runAsync(async () => {
      const adapter = await navigator.gpu?.requestAdapter({ powerPreference: "high-performance" });
      if (adapter) {
        return this.start(adapter, hasWindow, timePasses);
      }
      const message = globalThis.isSecureContext === false ? NOT_SECURE : NO_WEBGPU;
      if (hasWindow) {
        showErrorOverlay(message);
      }
      return message;
    });
  }

  async start(adapter, hasWindow, timePasses) {
    const { vendor, architecture, description, isFallbackAdapter } = adapter.info ?? {};
    this.name = description || [vendor, architecture].filter(Boolean).join(" ");
    this.isFallback = Boolean(isFallbackAdapter);
    this.timed = timePasses && adapter.features.has("timestamp-query");
    this.hasFloatDepthStencil = adapter.features.has("depth32float-stencil8");
    this.hasTransient = "TRANSIENT_ATTACHMENT" in GPUTextureUsage;
    const supportedLimits = RAISED_LIMITS.filter(name => name in adapter.limits);
    this.device = await adapter.requestDevice({
      requiredFeatures: [this.timed && "timestamp-query", this.hasFloatDepthStencil && "depth32float-stencil8"].filter(Boolean),
      requiredLimits: Object.fromEntries(supportedLimits.map(name => [name, adapter.limits[name]])),
    });
    this.device.addEventListener("uncapturederror", event => this.uncapturedError ??= "WebGPU reported: " + event.error.message);
    this.whenLost = this.device.lost.then(info => {
      this.lost = info.message || "the browser gave no reason";
      if (hasWindow && !this.closed) {
        showErrorOverlay(LOST);
      }
    });
    this.commands = new Commands(this);
  }

  close() {
    this.closed = true;
    this.device?.destroy();
  }

  attach(canvas) {
    this.canvasFormat = navigator.gpu.getPreferredCanvasFormat();
    this.context = canvas.getContext("webgpu");
    if (!this.context) {
      return "the canvas is in use for something other than WebGPU";
    }
    this.context.configure({ device: this.device, format: this.canvasFormat, alphaMode: "opaque" });
  }

  // createChecked stores the result of create under id, unless the error scope catches an error.
  createChecked(id, filter, create) {
    return this.storeResult(id, this.captureError(filter, create));
  }

  // captureError returns a promise of create's result and of WebGPU's error, if any.
  async captureError(filter, create) {
    this.device.pushErrorScope(filter);
    return Promise.all([create(), this.device.popErrorScope()]).catch(error => [null, error]);
  }

  storeResult(id, promise) {
    return this.runAsync(async () => {
      const [created, error] = await promise;
      if (error || this.lost) {
        return this.lost ?? error.message;
      }
      this.objects.set(id, created);
    });
  }

  allocate(id, bytes, create) {
    if (bytes >= CHECKED_ALLOCATION_BYTES) {
      return this.createChecked(id, "out-of-memory", create);
    }
    this.objects.set(id, create());
  }

  newTexture(id, t) {
    const limits = this.device.limits;
    const volume = t.view === "3d";
    const maxDimension = volume ? limits.maxTextureDimension3D : limits.maxTextureDimension2D;
    const layers = volume ? maxDimension : limits.maxTextureArrayLayers;
    if (Math.max(t.width, t.height) > maxDimension || t.layers > layers) {
      return `the texture is ${t.width}x${t.height} with ${t.layers} layers; this browser allows at most ${maxDimension} pixels a side and ${layers} layers`;
    }
    let usage = t.attached ? GPUTextureUsage.RENDER_ATTACHMENT : 0;
    if (t.sampled) {
      usage |= GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST;
    }
    if (t.transient) {
      usage |= GPUTextureUsage.TRANSIENT_ATTACHMENT;
    }
    return this.allocate(id, t.bytes, () => new Texture(t.view, this.device.createTexture({
      size: [t.width, t.height, t.layers], dimension: volume ? "3d" : "2d",
      format: t.format, mipLevelCount: t.levels, sampleCount: t.samples, usage,
    })));
  }

  newBuffer(id, { indices, size }) {
    const usage = (indices ? GPUBufferUsage.INDEX : GPUBufferUsage.VERTEX) | GPUBufferUsage.COPY_DST;
    return this.checkBufferSize(size) ?? this.allocate(id, size, () => this.device.createBuffer({ size, usage }));
  }

  newDownload(id, description) {
    const size = Download.getRowPitch(description.rowBytes) * description.height;
    return this.checkBufferSize(size) ?? this.allocate(id, size, () => new Download(this.device, description));
  }

  checkBufferSize(size) {
    const limit = this.device.limits.maxBufferSize;
    return size > limit ? `this browser allows at most ${limit >>> 20} MiB in a buffer` : undefined;
  }

  newProgram(id, { name, stages }) {
    return this.createChecked(id, "validation", () => stages.map(({ code, views, blocks }) => (
      { module: this.device.createShaderModule({ label: name, code: DIAGNOSTIC_DIRECTIVE + code }), views, blocks })));
  }

  beginPipeline(p) {
    this.pendingPipelines.push(this.captureError("validation", async () => {
      const [vertex, fragment] = this.objects.get(p.program);
      // Bind groups are in the order of the WGSL: each stage's textures, then its uniforms.
      const groups = [
        this.getTextureLayout(GPUShaderStage.VERTEX, vertex.views, p.unfiltered),
        this.getUniformLayout(GPUShaderStage.VERTEX, vertex.blocks),
        this.getTextureLayout(GPUShaderStage.FRAGMENT, fragment.views, p.unfiltered >>> vertex.views.length),
        this.getUniformLayout(GPUShaderStage.FRAGMENT, fragment.blocks),
      ];
      // Only the asynchronous call reports an internal error, such as a driver's compiler failing.
      const pipeline = await this.device.createRenderPipelineAsync({
        layout: this.device.createPipelineLayout({ bindGroupLayouts: groups.map(group => group.layout) }),
        vertex: { module: vertex.module, entryPoint: "main", buffers: p.buffers },
        fragment: { module: fragment.module, entryPoint: "main", targets: p.targets },
        primitive: p.primitive, depthStencil: p.depthStencil ?? undefined, multisample: { count: p.samples },
      });
      return { pipeline, groups };
    }));
  }

  // finishPipeline waits for the oldest pipeline that has been begun.
  finishPipeline(id) {
    return this.storeResult(id, this.pendingPipelines.shift());
  }

  free(id) {
    const freed = this.objects.get(id);
    this.objects.delete(id);
    freed.destroy?.();
    if (freed instanceof Texture) {
      this.bindGroups.clear();
    }
  }

  getTextureLayout(visibility, views, unfiltered) {
    return this.getLayout(views.flatMap((viewDimension, i) => {
      const filtered = (unfiltered >>> i & 1) === 0;
      return [
        { binding: 2 * i, visibility, texture: { viewDimension, sampleType: filtered ? "float" : "unfilterable-float" } },
        { binding: 2 * i + 1, visibility, sampler: { type: filtered ? "filtering" : "non-filtering" } },
      ];
    }));
  }

  getUniformLayout(visibility, blocks) {
    return this.getLayout(blocks.map((minBindingSize, binding) => (
      { binding, visibility, buffer: { hasDynamicOffset: true, minBindingSize } })));
  }

  // getLayout returns one layout for equal entries, so that pipelines share bind groups.
  getLayout(entries) {
    return getOrCreate(this.layouts, JSON.stringify(entries), () => (
      { id: this.layouts.size, entries, layout: this.device.createBindGroupLayout({ entries }) }));
  }

  getBindGroup(key, group, resources) {
    if (this.bindGroups.size > MAX_BIND_GROUPS) {
      this.bindGroups.clear();
    }
    return getOrCreate(this.bindGroups, key, () => this.device.createBindGroup({
      layout: group.layout, entries: resources().map((resource, binding) => ({ binding, resource })),
    }));
  }

  // getSampler unpacks the result of samplerBits in convert.go.
  getSampler(bits) {
    return getOrCreate(this.samplers, bits, () => {
      const filter = nearest => nearest ? "nearest" : "linear";
      const noMipmaps = bits & 4;
      const wrapU = ADDRESS_MODES[bits >> 3 & 3];
      return this.device.createSampler({
        minFilter: filter(bits & 1), magFilter: filter(bits & 2), mipmapFilter: filter(bits & 1 || noMipmaps),
        addressModeU: wrapU, addressModeV: ADDRESS_MODES[bits >> 5 & 3], addressModeW: wrapU,
        lodMaxClamp: noMipmaps ? 0 : 32,
      });
    });
  }

  submit(wordCount, uniformBytes, timedPasses) {
    const errorMessage = this.lost ?? this.uncapturedError;
    this.uncapturedError = null;
    if (errorMessage) {
      return errorMessage;
    }
    this.device.queue.submit([this.commands.run(wordCount, uniformBytes, this.timed ? timedPasses : 0)]);
    this.commands.freeScratch();
    this.commands.downloads.forEach(download => download.map());
    const done = this.device.queue.onSubmittedWorkDone().catch(() => this.whenLost).then(() => {
      this.inFlight.splice(this.inFlight.indexOf(done), 1);
    });
    this.inFlight.push(done);
  }

  // runWhilePolling is runAsync for work that awaits the GPU. Firefox reports completion from a
  // 100 ms timer, or on a submit, so empty submits shorten the wait.
  runWhilePolling(work) {
    if (!navigator.userAgent.includes("Firefox/")) {
      return this.runAsync(work);
    }
    const timer = setInterval(() => this.device.queue.submit([]), COMPLETION_POLL_MS);
    return this.runAsync(() => work().finally(() => clearInterval(timer)));
  }

  wait(maxInFlight) {
    if (this.inFlight.length <= maxInFlight) {
      return this.lost ?? undefined;
    }
    return this.runWhilePolling(async () => {
      await Promise.all(this.inFlight.slice(0, this.inFlight.length - maxInFlight));
      return this.lost ?? undefined;
    });
  }

  readDownload(id) {
    const download = this.objects.get(id);
    const copyRows = () => {
      this.received = download.takeRows();
    };
    if (download.mapped) {
      return copyRows();
    }
    return this.runWhilePolling(async () => {
      const errorMessage = await download.mapping;
      return this.lost ?? errorMessage ?? copyRows();
    });
  }

  readTimes() {
    const buffer = this.commands.timer.results;
    return this.runWhilePolling(async () => {
      try {
        await buffer.mapAsync(GPUMapMode.READ);
        this.received = new Uint8Array(buffer.getMappedRange()).slice();
      } catch (error) {
        return this.lost ?? getErrorMessage(error);
      } finally {
        buffer.destroy();
      }
    });
  }
}

// Texture caches a texture's views, which are slow to create.
class Texture {
  views = new Map();

  constructor(dimension, texture) {
    this.dimension = dimension;
    this.texture = texture;
  }

  get sampled() {
    return getOrCreate(this.views, "sampled", () => this.texture.createView({ dimension: this.dimension }));
  }

  // getSliceView returns the view of one level and layer. For a 3D texture, the pass selects the depth slice.
  getSliceView(level, layer) {
    const volume = this.dimension === "3d";
    return getOrCreate(this.views, volume ? level : level + 16 * layer, () => this.texture.createView({
      dimension: volume ? "3d" : "2d", baseMipLevel: level, mipLevelCount: 1,
      baseArrayLayer: volume ? 0 : layer, arrayLayerCount: 1,
    }));
  }

  destroy() {
    this.texture.destroy();
  }
}

function getOrCreate(map, key, create) {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}
