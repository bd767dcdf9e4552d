// Sums of waves, with macros and a global variable.
#include "common.glsl"

#define WAVE(x) sin((x) + phase)

float phase;

vec4 effect(vec4 color, vec2 uv) {
    phase = time;
    vec2 p = 8.0 * uv;
    return vec4(rainbow(0.2 * (WAVE(p.x) + WAVE(p.y + p.x) + WAVE(length(p - 4.0)))), 1.0);
}
