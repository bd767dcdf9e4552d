// A blur that keeps edges, and skips the corners of its square.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec3 centre = at(uv, vec2(0));
    vec4 sum = vec4(0.0);
    for (int y = -count; y <= count; y++) {
        for (int x = -count; x <= count; x++) {
            if (x * x + y * y > count * count) continue;
            vec3 c = at(uv, vec2(x, y));
            sum += vec4(c, 1.0) * exp(-20.0 * dot(c - centre, c - centre));
        }
    }
    return sum / sum.a;
}
