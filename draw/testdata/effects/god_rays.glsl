// Light shafts, with hints that a compiler is free to ignore.
#include "common.glsl"

#extension GL_EXT_control_flow_attributes : enable

vec4 effect(vec4 color, vec2 uv) {
    vec3 light = vec3(0.0);
    [[unroll]] for (int i = 0; i < 6 * count; i++) {
        [[branch]] if (i > 0) {
            light += max(source(mix(uv, vec2(0.3), i / 32.0)).rgb - 0.5, 0.0) * pow(0.9, i);
        }
    }
    return vec4(min(0.4 * at(uv, vec2(0)) + 0.2 * light, 1.0), 1.0);
}
