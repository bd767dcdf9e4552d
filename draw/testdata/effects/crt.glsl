// A curved screen with scan lines and a shadow mask.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec2 p = uv * 2.0 - 1.0;
    p *= 1.0 + 0.12 * p.yx * p.yx;
    vec3 mask = vec3(0.6);
    mask[int(gl_FragCoord.x) % 3] = 1.2;
    float line = 0.8 + 0.2 * sin(p.y * 50.0);
    float frame = 1.0 - smoothstep(0.94, 1.0, max(abs(p.x), abs(p.y)));
    return vec4(min(source(0.5 + 0.5 * p).rgb * mask * line * frame, 1.0), 1.0);
}
