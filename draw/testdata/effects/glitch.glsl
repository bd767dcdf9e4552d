// Rows that slip sideways, by the fraction that modf returns.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    float row;
    float within = modf(uv.y * 8.0, row);
    float slip = floor(12.0 * hash(ivec2(row, 7))) - 6.0;
    vec3 c = at(uv, vec2(slip, 0));
    return vec4(within < 0.25 ? c.gbr : c, 1.0);
}
