// A ray march over the source as a height map: a texture read in a loop that ends by what it reads.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec3 p = vec3(0.5, 0.7, -0.3);
    vec3 stride = 0.01 * normalize(vec3(uv.x - 0.5, -0.2 - uv.y, 1.0));
    while (p.y > 0.2 * luma(source(p.xz).rgb) && p.z < 1.2) {
        p += stride;
    }
    return vec4(mix(source(p.xz).rgb, vec3(0.7), smoothstep(0.7, 1.2, p.z)), 1.0);
}
