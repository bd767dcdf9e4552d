// A whirlpool.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec2 p = uv - 0.5;
    return source(0.5 + turn(3.0 * time * max(0.5 - length(p), 0.0)) * p);
}
