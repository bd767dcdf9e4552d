// Mirrors in polar coordinates, with the mod of a negative angle.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec2 p = uv - 0.5;
    float wedge = TAU / 6.0;
    float angle = abs(mod(atan(p.y, p.x), wedge) - 0.5 * wedge);
    return source(0.3 + length(p) * vec2(cos(angle), sin(angle)));
}
