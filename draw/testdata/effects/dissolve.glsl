// An image that burns away.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    float fuel = noise(uv * 6.0) - 0.4;
    if (fuel < 0.0) discard;
    return mix(vec4(1.0, 0.6, 0.1, 1.0), source(uv), smoothstep(0.0, 0.15, fuel));
}
