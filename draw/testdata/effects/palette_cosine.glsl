// A gradient map.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    return vec4(rainbow(luma(at(uv, vec2(0))) + time), 1.0);
}
