// A vignette, with the edges of its smoothstep reversed, as is common.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    return vec4(at(uv, vec2(0)) * smoothstep(0.7, 0.2, distance(uv, vec2(0.5))), 1.0);
}
