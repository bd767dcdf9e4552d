// A blur as WebGL 1 taught people to write it: a constant bound, and a break.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 2048; i++) {
        if (i >= count) break;
        sum += at(uv, vec2(0, i));
    }
    return vec4(sum / count, 1.0);
}
