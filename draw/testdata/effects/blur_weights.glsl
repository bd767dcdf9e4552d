// A Gaussian blur whose weights are an array of scalars in a block.
#include "common.glsl"

uniform float weights[3];
uniform vec2 direction;

vec4 effect(vec4 color, vec2 uv) {
    vec3 sum = weights[0] * at(uv, vec2(0));
    for (int i = 1; i < weights.length(); i++) {
        sum += weights[i] * (at(uv, i * direction) + at(uv, -i * direction));
    }
    return vec4(sum, 1.0);
}
