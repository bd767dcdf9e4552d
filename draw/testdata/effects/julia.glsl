// An escape-time fractal, in a loop with no condition.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec2 z = 2.8 * (uv - 0.5);
    int steps = 0;
    while (true) {
        if (dot(z, z) > 256.0) break;
        if (++steps == 3 * count) return vec4(0.0, 0.0, 0.0, 1.0);
        z = mat2(z, -z.y, z.x) * z + vec2(-0.5, 0.45);
    }
    // Not dot(z, z) again: Mesa 22.3's lavapipe would reuse the loop's, from a neighbour's last iteration.
    float reach = 4.0 + log2(dot(z / 4.0, z / 4.0));
    return vec4(rainbow(0.1 * (steps - log2(reach))), 1.0);
}
