#define SAMPLER sampler2D
#define COORDINATE vec2
#include "include/sample.glsl"
