// A box blur whose radius is a uniform.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec3 sum = vec3(0.0);
    for (int y = -count; y <= count; y++) {
        for (int x = -count; x <= count; x++) {
            sum += at(uv, vec2(x, y));
        }
    }
    return vec4(sum / pow(2.0 * count + 1.0, 2.0), 1.0);
}
