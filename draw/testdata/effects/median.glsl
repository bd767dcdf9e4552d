// A median filter that sorts each channel of a local array.
#include "common.glsl"

void order(inout vec3 a, inout vec3 b) {
    vec3 low = min(a, b);
    b = max(a, b);
    a = low;
}

vec4 effect(vec4 color, vec2 uv) {
    vec3 v[9];
    for (int i = 0; i < 9; i++) {
        v[i] = at(uv, vec2(i % 3 - 1, i / 3 - 1));
    }
    for (int end = 8; end > 0; end--) {
        for (int i = 0; i < end; i++) {
            order(v[i], v[i + 1]);
        }
    }
    return vec4(v[4], 1.0);
}
