// Chromatic aberration, a channel at a time.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec4 result = vec4(1.0);
    for (int channel = 0; channel < count - 1; channel++) {
        result[channel] = at(uv, vec2(2 * channel - 2, 0))[channel];
    }
    return result;
}
