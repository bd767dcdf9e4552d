#define SAMPLER sampler2DArray
#define COORDINATE vec3
#include "include/sample.glsl"
