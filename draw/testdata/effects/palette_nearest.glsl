// The nearest colour of a palette, found from an infinite distance.
#include "common.glsl"

uniform vec3 palette[4];

vec4 effect(vec4 color, vec2 uv) {
    vec3 c = at(uv, vec2(0));
    float nearest = 1.0 / 0.0;
    int best = 0;
    for (int i = 0; i < count; i++) {
        float d = distance(c, palette[i]);
        if (d < nearest) {
            nearest = d;
            best = i;
        }
    }
    return vec4(palette[best], 1.0);
}
