// Preloaded into every runner. For each thread that a software Vulkan driver
// starts, it appends the ID of the thread's CPU clock to the file PEERS_EMULATOR_CLOCKS.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_in_software_driver(void *address) {
	Dl_info info;
	return dladdr(address, &info) && (strstr(info.dli_fname, "libvulkan_lvp") || strstr(info.dli_fname, "swiftshader"));
}

static void record_clock(pthread_t thread) {
	const char *path = getenv("PEERS_EMULATOR_CLOCKS");
	FILE *file = path ? fopen(path, "a") : NULL;
	clockid_t clock;
	if (!file || pthread_getcpuclockid(thread, &clock) != 0) {
		fputs("cannot record a thread's CPU clock in PEERS_EMULATOR_CLOCKS\n", stderr);
		exit(1);
	}
	fprintf(file, "%d\n", clock);
	fclose(file);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
	__typeof__(pthread_create) *create = dlsym(RTLD_NEXT, "pthread_create");
	int error = create(thread, attributes, start, argument);
	if (!error && is_in_software_driver(start)) {
		record_clock(*thread);
	}
	return error;
}
