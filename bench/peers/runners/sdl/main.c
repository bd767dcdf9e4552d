// Draws a scene of sprites, tiles or uploads with SDL's renderer, on its default driver.
#include "runner.h"

static SDL_Renderer *renderer;
static SDL_Texture *screen, *streaming_texture, **images, **targets;

static SDL_Texture *create_texture(SDL_TextureAccess access, Uint32 width, Uint32 height) {
	SDL_Texture *texture = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, access, width, height);
	check(texture && SDL_SetTextureScaleMode(texture, scene->linear ? SDL_SCALEMODE_LINEAR : SDL_SCALEMODE_NEAREST) &&
		SDL_SetTextureBlendMode(texture, SDL_BLENDMODE_BLEND_PREMULTIPLIED), "creating a texture");
	return texture;
}

static void open_device(void) {
	// The renderer needs a window for its context, but never draws to it.
	SDL_Window *window = SDL_CreateWindow("SDL", 64, 64, SDL_WINDOW_HIDDEN);
	check(window, "creating the window");
	renderer = SDL_CreateRenderer(window, NULL);
	check(renderer, "creating the renderer");
	screen = create_texture(SDL_TEXTUREACCESS_TARGET, scene->width, scene->height);
	streaming_texture = create_texture(SDL_TEXTUREACCESS_STREAMING, scene->width, scene->height);
	images = SDL_calloc(scene->image_count + scene->target_count, sizeof *images);
	check(images, "allocating the texture list");
	targets = images + scene->image_count;
	for (Uint32 i = 0; i < scene->image_count; i++) {
		images[i] = create_texture(SDL_TEXTUREACCESS_STATIC, scene->image_size, scene->image_size);
		check(SDL_UpdateTexture(images[i], NULL, image_pixels + i * image_byte_count, 4 * scene->image_size), "uploading a texture");
	}
	for (Uint32 i = 0; i < scene->target_count; i++) {
		targets[i] = create_texture(SDL_TEXTUREACCESS_TARGET, scene->target_size, scene->target_size);
	}
}

static bool clear_target(SDL_Texture *target, SDL_Color c) {
	return SDL_SetRenderTarget(renderer, target) && SDL_SetRenderDrawColor(renderer, c.r, c.g, c.b, c.a) && SDL_RenderClear(renderer);
}

static bool set_tint(const Item *item) { return SDL_SetTextureColorMod(images[item->image], item->color.r, item->color.g, item->color.b); }

static bool draw_item(const Item *item) {
	float size = scene->size;
	SDL_FRect bounds = {item->x + offset, item->y, size, size};
	switch (scene->kind) {
	case KIND_TINTED:
		return set_tint(item) && SDL_RenderTexture(renderer, images[item->image], NULL, &bounds);
	case KIND_ROTATED:
		bounds.x -= size / 2;
		bounds.y -= size / 2;
		double degrees = (item->angle + offset) * 180 / SDL_PI_D;
		return set_tint(item) && SDL_RenderTextureRotated(renderer, images[item->image], NULL, &bounds, degrees, NULL, SDL_FLIP_NONE);
	case KIND_TILES: {
		Uint32 column_count = scene->image_size / size;
		SDL_FRect source = {item->image % column_count * size, item->image / column_count * size, size, size};
		return SDL_RenderTexture(renderer, images[0], &source, &bounds);
	}
	case KIND_UPLOAD:
		return SDL_UpdateTexture(streaming_texture, NULL, upload_pixels, 4 * scene->width) && SDL_RenderTexture(renderer, streaming_texture, NULL, NULL);
	default:
		return SDL_RenderTexture(renderer, images[item->image], NULL, &bounds);
	}
}

static void draw_scene(void) {
	bool ok = true;
	for (Uint32 i = 0; i < scene->target_count; i++) {
		ok &= clear_target(targets[i], (SDL_Color){0, 0, 0, 0});
	}
	// The screen is cleared just before its first draw, so that they share a pass.
	if (scene->target_count == 0) {
		ok &= clear_target(screen, scene->background);
	}
	for (const Item *item = items; item < items + scene->item_count; item++) {
		if (scene->target_count > 0) {
			ok &= SDL_SetRenderTarget(renderer, targets[item->target]);
		}
		ok &= draw_item(item);
	}
	if (scene->target_count > 0) {
		ok &= clear_target(screen, scene->background);
	}
	float size = scene->target_size;
	for (Uint32 i = 0; i < scene->target_count; i++) {
		ok &= SDL_RenderTexture(renderer, targets[i], NULL, &(SDL_FRect){target_positions[i].x, target_positions[i].y, size, size});
	}
	check(ok, "drawing");
}

static void draw_and_wait(void) {
	draw_scene();
	// The renderer has no fence, but a readback waits for all earlier commands.
	SDL_Surface *pixel = SDL_RenderReadPixels(renderer, &(SDL_Rect){0, 0, 1, 1});
	check(pixel, "waiting for the GPU");
	SDL_DestroySurface(pixel);
}

static SDL_Surface *read_pixels(void) { return SDL_RenderReadPixels(renderer, NULL); }

static const char *get_backend_name(void) { return SDL_GetRendererName(renderer); }
