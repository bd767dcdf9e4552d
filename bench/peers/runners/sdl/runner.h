// Shared by the C runners. It mirrors the protocol of internal/runner, and the
// file format and animation of internal/scene.
#include <SDL3/SDL.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { KIND_SPRITES, KIND_TINTED, KIND_ROTATED, KIND_TILES, KIND_UPLOAD };

typedef struct {
	Uint32 kind;
	float size;
	Uint32 image_size, target_size, linear;
	SDL_Color background;
	Uint32 width, height;
	Uint32 image_count, target_count, item_count;
} Header;

typedef struct {
	float x, y, z, angle;
	Uint32 image, target;
	SDL_Color color;
	Uint32 kind;
	float size;
} Item;

static const Header *scene;
static const Uint8 *image_pixels;
static size_t image_byte_count;
static const SDL_FPoint *target_positions;
static const Item *items;

// Set by animate.
static float offset;
static SDL_Color *upload_pixels;

// Each runner defines these.
static void open_device(void);
static void draw_and_wait(void);
static SDL_Surface *read_pixels(void);
static const char *get_backend_name(void);

static void check(bool ok, const char *operation) {
	if (!ok) {
		fprintf(stderr, "%s: %s\n", operation, SDL_GetError());
		exit(1);
	}
}

static void load_scene(const char *path) {
	size_t size;
	scene = SDL_LoadFile(path, &size);
	check(scene, "reading the scene");
	check((size >= sizeof *scene && scene->kind <= KIND_UPLOAD) || SDL_SetError("unsupported scene kind"), path);
	image_byte_count = 4 * scene->image_size * scene->image_size;
	size_t body_size = scene->image_count * image_byte_count + scene->target_count * sizeof *target_positions + scene->item_count * sizeof *items;
	check(size == sizeof *scene + body_size || SDL_SetError("the file size does not match the header"), path);
	image_pixels = (const Uint8 *)(scene + 1);
	target_positions = (const SDL_FPoint *)(image_pixels + scene->image_count * image_byte_count);
	items = (const Item *)(target_positions + scene->target_count);
	upload_pixels = SDL_calloc(scene->width * scene->height, sizeof *upload_pixels);
	check(upload_pixels, "allocating the upload image");
}

static void animate(int frame_index) {
	bool fractional = scene->kind == KIND_TINTED || scene->kind == KIND_ROTATED;
	offset = (frame_index % 32) * (fractional ? 0.37f : 1);
	for (Uint32 i = 0; scene->kind == KIND_UPLOAD && i < scene->width * scene->height; i++) {
		upload_pixels[i] = (SDL_Color){i % scene->width + frame_index, i / scene->width, 90, 255};
	}
}

static void save_image(const char *path) {
	SDL_Surface *pixels = read_pixels();
	check(pixels, "reading the image");
	SDL_Surface *rgba = SDL_ConvertSurface(pixels, SDL_PIXELFORMAT_RGBA32);
	check(rgba && SDL_SaveFile(path, rgba->pixels, (size_t)rgba->pitch * rgba->h), "saving the image");
}

static int emulator_clocks[1024], emulator_clock_count;

static void read_emulator_clocks(void) {
	const char *path = getenv("PEERS_EMULATOR_CLOCKS");
	FILE *file = path ? fopen(path, "r") : NULL;
	if (!file) {
		return;
	}
	while (emulator_clock_count < (int)SDL_arraysize(emulator_clocks) && fscanf(file, "%d", &emulator_clocks[emulator_clock_count]) == 1) {
		emulator_clock_count++;
	}
	fclose(file);
}

static double read_clock_ms(clockid_t clock) {
	struct timespec value;
	return clock_gettime(clock, &value) == 0 ? value.tv_sec * 1e3 + value.tv_nsec / 1e6 : 0;
}

static double read_cpu_time_ms(void) {
	double excluded = 0;
	for (int i = 0; i < emulator_clock_count; i++) {
		excluded += read_clock_ms(emulator_clocks[i]);
	}
	return read_clock_ms(CLOCK_PROCESS_CPUTIME_ID) - excluded;
}

int main(int argc, char **argv) {
	if (argc != 5 || atoi(argv[3]) < 1 || atoi(argv[4]) < 1) {
		fprintf(stderr, "the arguments are SCENE IMAGE WARMUP TIMED\n");
		return 2;
	}
	int warmup_count = atoi(argv[3]), timed_count = atoi(argv[4]);
	SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
	check(SDL_Init(SDL_INIT_VIDEO), "starting SDL");
	load_scene(argv[1]);
	open_device();
	for (int i = 0; i < warmup_count; i++) {
		animate(i);
		draw_and_wait();
	}

	read_emulator_clocks();
	double cpu_ms = 0, frame_ms = 0;
	for (int i = 0; i < timed_count; i++) {
		animate(warmup_count + i);
		double start = read_clock_ms(CLOCK_MONOTONIC), cpu_start = read_cpu_time_ms();
		draw_and_wait();
		cpu_ms += read_cpu_time_ms() - cpu_start;
		frame_ms += read_clock_ms(CLOCK_MONOTONIC) - start;
	}

	if (SDL_strcmp(argv[2], "-") != 0) {
		animate(0);
		draw_and_wait();
		save_image(argv[2]);
	}
	int version = SDL_GetVersion();
	printf("{\"Library\": \"SDL %d.%d.%d on %s\", \"CPUMS\": %f, \"FrameMS\": %f}\n", SDL_VERSIONNUM_MAJOR(version),
		SDL_VERSIONNUM_MINOR(version), SDL_VERSIONNUM_MICRO(version), get_backend_name(), cpu_ms / timed_count, frame_ms / timed_count);
	return 0;
}
