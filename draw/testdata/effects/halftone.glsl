// Dots on a rotated grid, smoothed by their derivative.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec2 cell = fract(turn(0.5) * gl_FragCoord.xy / 6.0) - 0.5;
    float edge = length(cell) - 0.7 * sqrt(1.0 - luma(at(uv, vec2(0))));
    return vec4(vec3(smoothstep(-1.0, 1.0, edge / (8.0 * fwidth(uv.x)))), 1.0);
}
