// A hash of each pixel.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    return vec4(vec3(hash(ivec2(gl_FragCoord.xy) - 32)), 1.0);
}
