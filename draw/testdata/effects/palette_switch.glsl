// Four shades from a switch, one of which is a hole.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    switch (int(at(uv, vec2(0)).g * 3.99)) {
    case 0:
        discard;
    case 1:
        if (uv.x < 0.5) return vec4(0.2, 0.4, 0.2, 1.0);
        else return vec4(0.2, 0.2, 0.4, 1.0);
    case 2:
        return vec4(0.6, 0.8, 0.2, 1.0);
    default:
        return vec4(0.8, 1.0, 0.6, 1.0);
    }
}
