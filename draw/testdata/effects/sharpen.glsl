// A convolution with constant arrays.
#include "common.glsl"

const vec2 taps[] = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
const float gains[] = float[](3.0, -0.5, -0.5, -0.5, -0.5);

vec4 effect(vec4 color, vec2 uv) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 5; i++) {
        sum += gains[i] * at(uv, taps[i]);
    }
    return vec4(clamp(sum, 0.0, 1.0), 1.0);
}
