#define SAMPLER sampler3D
#define COORDINATE vec3
#include "include/sample.glsl"
