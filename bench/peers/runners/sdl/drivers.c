// Prints the names and versions of the display's graphics drivers, one a line.
#include <SDL3/SDL.h>
#include <stdio.h>

enum { GL_RENDERER = 0x1F01, GL_VERSION = 0x1F02 };

// Before 3.4, SDL names the device and its driver only in its log.
static void print_names(void *unused, int category, SDL_LogPriority priority, const char *message) {
	(void)unused, (void)priority;
	if (category == SDL_LOG_CATEGORY_GPU && !SDL_strstr(message, "SDL_GPU") &&
		(SDL_strstr(message, " Device: ") || SDL_strstr(message, " Driver: "))) {
		puts(message);
	}
}

int main(void) {
	if (!SDL_Init(SDL_INIT_VIDEO)) {
		fprintf(stderr, "starting SDL: %s\n", SDL_GetError());
		return 1;
	}
	SDL_SetLogPriority(SDL_LOG_CATEGORY_GPU, SDL_LOG_PRIORITY_VERBOSE);
	SDL_SetLogOutputFunction(print_names, NULL);
	SDL_DestroyGPUDevice(SDL_CreateGPUDevice(SDL_GPU_SHADERFORMAT_SPIRV | SDL_GPU_SHADERFORMAT_MSL, false, NULL));

	SDL_Window *window = SDL_CreateWindow("", 16, 16, SDL_WINDOW_OPENGL | SDL_WINDOW_HIDDEN);
	if (window && SDL_GL_CreateContext(window)) {
		const char *(*get_string)(unsigned) = (const char *(*)(unsigned))SDL_GL_GetProcAddress("glGetString");
		printf("OpenGL: %s, %s\n", get_string(GL_RENDERER), get_string(GL_VERSION));
	}
	SDL_Quit();
	return 0;
}
