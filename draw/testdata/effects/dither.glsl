// An ordered dither to one bit a channel.
#include "common.glsl"

const mat4 bayer = mat4(0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5);

vec4 effect(vec4 color, vec2 uv) {
    ivec2 p = ivec2(gl_FragCoord.xy) & 3;
    return vec4(step((bayer[p.y][p.x] + 0.5) / 16.0, at(uv, vec2(0))), 1.0);
}
