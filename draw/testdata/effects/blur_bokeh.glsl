// A lens blur on a spiral, in a do loop.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec3 sum = vec3(0.0);
    vec2 arm = vec2(0.0, 0.7);
    int taps = 0;
    do {
        arm *= turn(2.39996);
        sum += toLinear(at(uv, arm * sqrt(float(taps))));
    } while (++taps < 8 * count);
    return vec4(toEncoded(sum / taps), 1.0);
}
