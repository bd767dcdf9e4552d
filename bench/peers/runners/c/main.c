// Draws sprites of one image directly on SDL's GPU API, as a lower bound for
// any library: one pass, one instanced draw call and 20 bytes per sprite.
#include "../sdl/runner.h"
#include "sprite.frag.h"
#include "sprite.vert.h"
#include <math.h>
#include <stddef.h>

typedef struct {
	float x, y, edge_x, edge_y;
	SDL_Color tint;
} Sprite;

static SDL_GPUTextureRegion screen;
static SDL_GPUDevice *device;
static const SDL_GPUTextureFormat format = SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM;
static SDL_GPUGraphicsPipeline *pipeline;
static SDL_GPUTextureSamplerBinding image;
static SDL_GPUBuffer *sprites;
static SDL_GPUTransferBuffer *staging;

static SDL_GPUTransferBuffer *create_transfer_buffer(SDL_GPUTransferBufferUsage usage, Uint32 size) {
	SDL_GPUTransferBuffer *buffer = SDL_CreateGPUTransferBuffer(device, &(SDL_GPUTransferBufferCreateInfo){.usage = usage, .size = size});
	check(buffer, "creating a transfer buffer");
	return buffer;
}

static void *map_buffer(SDL_GPUTransferBuffer *buffer, bool cycle) {
	void *memory = SDL_MapGPUTransferBuffer(device, buffer, cycle);
	check(memory, "mapping a transfer buffer");
	return memory;
}

static SDL_GPUCommandBuffer *acquire_commands(void) {
	SDL_GPUCommandBuffer *commands = SDL_AcquireGPUCommandBuffer(device);
	check(commands, "starting commands");
	return commands;
}

static SDL_GPUTextureRegion create_texture(SDL_GPUTextureFormat texture_format, SDL_GPUTextureUsageFlags usage, Uint32 width, Uint32 height) {
	SDL_GPUTexture *texture = SDL_CreateGPUTexture(device, &(SDL_GPUTextureCreateInfo){
		.format = texture_format, .usage = usage, .width = width, .height = height, .layer_count_or_depth = 1, .num_levels = 1});
	check(texture, "creating a texture");
	return (SDL_GPUTextureRegion){.texture = texture, .w = width, .h = height, .d = 1};
}

static SDL_GPUShader *create_shader(SDL_GPUShaderStage stage, const uint32_t *code, size_t size) {
	bool vertex = stage == SDL_GPU_SHADERSTAGE_VERTEX;
	SDL_GPUShader *shader = SDL_CreateGPUShader(device, &(SDL_GPUShaderCreateInfo){
		.code = (const Uint8 *)code, .code_size = size, .entrypoint = "main", .format = SDL_GPU_SHADERFORMAT_SPIRV,
		.stage = stage, .num_uniform_buffers = vertex, .num_samplers = !vertex});
	check(shader, "creating a shader");
	return shader;
}

static void create_pipeline(void) {
	SDL_GPUVertexBufferDescription slot = {.pitch = sizeof(Sprite), .input_rate = SDL_GPU_VERTEXINPUTRATE_INSTANCE};
	SDL_GPUVertexAttribute attributes[] = {
		{.location = 0, .format = SDL_GPU_VERTEXELEMENTFORMAT_FLOAT4},
		{.location = 1, .format = SDL_GPU_VERTEXELEMENTFORMAT_UBYTE4_NORM, .offset = offsetof(Sprite, tint)},
	};
	SDL_GPUColorTargetDescription output = {format, {
		.enable_blend = true, .color_blend_op = SDL_GPU_BLENDOP_ADD, .alpha_blend_op = SDL_GPU_BLENDOP_ADD,
		.src_color_blendfactor = SDL_GPU_BLENDFACTOR_ONE, .dst_color_blendfactor = SDL_GPU_BLENDFACTOR_ONE_MINUS_SRC_ALPHA,
		.src_alpha_blendfactor = SDL_GPU_BLENDFACTOR_ONE, .dst_alpha_blendfactor = SDL_GPU_BLENDFACTOR_ONE_MINUS_SRC_ALPHA}};
	pipeline = SDL_CreateGPUGraphicsPipeline(device, &(SDL_GPUGraphicsPipelineCreateInfo){
		.vertex_shader = create_shader(SDL_GPU_SHADERSTAGE_VERTEX, sprite_vert, sizeof sprite_vert),
		.fragment_shader = create_shader(SDL_GPU_SHADERSTAGE_FRAGMENT, sprite_frag, sizeof sprite_frag),
		.vertex_input_state = {&slot, 1, attributes, 2}, .primitive_type = SDL_GPU_PRIMITIVETYPE_TRIANGLESTRIP,
		.rasterizer_state = {.enable_depth_clip = true},
		.target_info = {.color_target_descriptions = &output, .num_color_targets = 1}});
	check(pipeline, "creating the pipeline");
}

static void upload_image(void) {
	SDL_GPUTextureRegion region = create_texture(SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM, SDL_GPU_TEXTUREUSAGE_SAMPLER, scene->image_size, scene->image_size);
	SDL_GPUFilter filter = scene->linear ? SDL_GPU_FILTER_LINEAR : SDL_GPU_FILTER_NEAREST;
	SDL_GPUSamplerAddressMode clamp = SDL_GPU_SAMPLERADDRESSMODE_CLAMP_TO_EDGE;
	image.texture = region.texture;
	image.sampler = SDL_CreateGPUSampler(device, &(SDL_GPUSamplerCreateInfo){
		.min_filter = filter, .mag_filter = filter, .address_mode_u = clamp, .address_mode_v = clamp, .address_mode_w = clamp});
	check(image.sampler, "creating a sampler");
	SDL_GPUTransferBuffer *pixels = create_transfer_buffer(SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD, image_byte_count);
	SDL_memcpy(map_buffer(pixels, false), image_pixels, image_byte_count);
	SDL_UnmapGPUTransferBuffer(device, pixels);
	SDL_GPUCommandBuffer *commands = acquire_commands();
	SDL_GPUCopyPass *copy = SDL_BeginGPUCopyPass(commands);
	SDL_UploadToGPUTexture(copy, &(SDL_GPUTextureTransferInfo){.transfer_buffer = pixels}, &region, false);
	SDL_EndGPUCopyPass(copy);
	check(SDL_SubmitGPUCommandBuffer(commands), "uploading the image");
}

static void open_device(void) {
	check((scene->image_count == 1 && scene->target_count == 0 && scene->kind <= KIND_ROTATED) ||
		SDL_SetError("expected sprites of one image and no targets"), "reading the scene");
	device = SDL_CreateGPUDevice(SDL_GPU_SHADERFORMAT_SPIRV, false, NULL);
	check(device, "creating the device");
	screen = create_texture(format, SDL_GPU_TEXTUREUSAGE_COLOR_TARGET, scene->width, scene->height);
	Uint32 size = SDL_max(scene->item_count, 1) * sizeof(Sprite);
	staging = create_transfer_buffer(SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD, size);
	sprites = SDL_CreateGPUBuffer(device, &(SDL_GPUBufferCreateInfo){.usage = SDL_GPU_BUFFERUSAGE_VERTEX, .size = size});
	check(sprites, "creating a buffer");
	create_pipeline();
	upload_image();
}

static void upload_sprites(SDL_GPUCommandBuffer *commands) {
	Sprite *sprite = map_buffer(staging, true);
	float size = scene->size;
	for (const Item *item = items; item < items + scene->item_count; item++) {
		if (scene->kind == KIND_ROTATED) {
			*sprite++ = (Sprite){item->x + offset, item->y, size * cosf(item->angle + offset), size * sinf(item->angle + offset), item->color};
		} else {
			*sprite++ = (Sprite){item->x + offset + size / 2, item->y + size / 2, size, 0, item->color};
		}
	}
	SDL_UnmapGPUTransferBuffer(device, staging);
	SDL_GPUCopyPass *copy = SDL_BeginGPUCopyPass(commands);
	SDL_UploadToGPUBuffer(copy, &(SDL_GPUTransferBufferLocation){staging, 0}, &(SDL_GPUBufferRegion){sprites, 0, scene->item_count * sizeof(Sprite)}, true);
	SDL_EndGPUCopyPass(copy);
}

static void record_frame(SDL_GPUCommandBuffer *commands, SDL_GPUTexture *target) {
	if (scene->item_count > 0) {
		upload_sprites(commands);
	}
	SDL_Color c = scene->background;
	SDL_GPUColorTargetInfo color = {.texture = target, .load_op = SDL_GPU_LOADOP_CLEAR, .clear_color = {c.r / 255.0f, c.g / 255.0f, c.b / 255.0f, 1}};
	SDL_GPURenderPass *pass = SDL_BeginGPURenderPass(commands, &color, 1, NULL);
	if (scene->item_count > 0) {
		float pixel_size[4] = {2.0f / scene->width, -2.0f / scene->height};
		SDL_BindGPUGraphicsPipeline(pass, pipeline);
		SDL_BindGPUVertexBuffers(pass, 0, &(SDL_GPUBufferBinding){sprites, 0}, 1);
		SDL_BindGPUFragmentSamplers(pass, 0, &image, 1);
		SDL_PushGPUVertexUniformData(commands, 0, pixel_size, sizeof pixel_size);
		SDL_DrawGPUPrimitives(pass, 4, scene->item_count, 0, 0);
	}
	SDL_EndGPURenderPass(pass);
}

static void draw_and_wait(void) {
	SDL_GPUCommandBuffer *commands = acquire_commands();
	record_frame(commands, screen.texture);
	check(SDL_SubmitGPUCommandBuffer(commands) && SDL_WaitForGPUIdle(device), "submitting");
}

static const char *get_backend_name(void) { return SDL_GetGPUDeviceDriver(device); }

static SDL_Surface *read_pixels(void) {
	SDL_GPUTransferBuffer *download = create_transfer_buffer(SDL_GPU_TRANSFERBUFFERUSAGE_DOWNLOAD, 4 * scene->width * scene->height);
	SDL_GPUCommandBuffer *commands = acquire_commands();
	SDL_GPUCopyPass *copy = SDL_BeginGPUCopyPass(commands);
	SDL_DownloadFromGPUTexture(copy, &screen, &(SDL_GPUTextureTransferInfo){.transfer_buffer = download});
	SDL_EndGPUCopyPass(copy);
	check(SDL_SubmitGPUCommandBuffer(commands) && SDL_WaitForGPUIdle(device), "reading the image");
	return SDL_CreateSurfaceFrom(scene->width, scene->height, SDL_PIXELFORMAT_RGBA32, map_buffer(download, false), 4 * scene->width);
}
