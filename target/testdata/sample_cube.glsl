#define SAMPLER samplerCube
#define COORDINATE vec3
#include "include/sample.glsl"
