// An outline around red pixels, found by a search that returns early.
#include "common.glsl"

bool isRed(vec2 uv, vec2 pixels) { return at(uv, pixels).r > 0.95; }

bool nearRed(vec2 uv) {
    for (int y = -count / 2; y <= count / 2; y++) {
        for (int x = -count / 2; x <= count / 2; x++) {
            if (isRed(uv, vec2(x, y))) return true;
        }
    }
    return false;
}

vec4 effect(vec4 color, vec2 uv) {
    return vec4(!isRed(uv, vec2(0)) && nearRed(uv) ? vec3(1.0) : at(uv, vec2(0)), 1.0);
}
