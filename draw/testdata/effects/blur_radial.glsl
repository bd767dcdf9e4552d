// A zoom blur with a float for a counter.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec4 sum = vec4(0.0);
    for (float t = 0.0; t < 0.99; t += 0.0625) {
        sum += source(mix(uv, vec2(0.5), 0.3 * t));
    }
    return sum / 16.0;
}
