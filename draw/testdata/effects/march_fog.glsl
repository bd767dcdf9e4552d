// A march through a volume, which ends when nothing more shows through.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec4 sum = vec4(0.0);
    for (float z = -1.0; z < 1.0 && sum.a < 0.998; z += 0.0625) {
        vec3 p = vec3(2.0 * uv - 1.0, z);
        float density = 0.5 * clamp(0.5 - length(p) + 0.6 * noise(4.0 * p.xy + 3.0 * z), 0.0, 1.0);
        sum += (1.0 - sum.a) * density * vec4(rainbow(0.3 * z + 0.2), 1.0);
    }
    return sum;
}
