// A step of the game of life, with vectors of booleans and bit counts.
#include "common.glsl"

bool alive(ivec2 p) { return hash(p) > 0.6; }

vec4 effect(vec4 color, vec2 uv) {
    uint neighbours = 0u;
    for (int i = 0; i < 9; i++) {
        ivec2 offset = ivec2(i % 3, i / 3) - 1;
        if (any(notEqual(offset, ivec2(0))) && alive(ivec2(gl_FragCoord.xy) + offset)) {
            neighbours |= 1u << i;
        }
    }
    bvec3 state = bvec3(alive(ivec2(gl_FragCoord.xy)), false, false);
    int n = bitCount(neighbours);
    if (n == 2 || n == 3) state[n - 1] = true;
    return vec4(mix(vec3(0.0), vec3(1.0), state), 1.0);
}
