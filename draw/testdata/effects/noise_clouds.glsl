// Octaves of noise that warp each other.
#include "common.glsl"

float fbm(vec2 p) {
    float sum = 0.0, gain = 0.5;
    for (int octave = 0; octave < count; octave++, gain *= 0.5) {
        sum += gain * noise(p);
        p = 2.0 * turn(0.6) * p;
    }
    return sum;
}

vec4 effect(vec4 color, vec2 uv) {
    vec2 p = 3.0 * uv;
    float warped = fbm(p + 2.0 * vec2(fbm(p + time), fbm(p.yx - time)));
    return vec4(mix(vec3(0.1, 0.3, 0.7), vec3(1.0), smoothstep(0.3, 0.7, warped)), 1.0);
}
