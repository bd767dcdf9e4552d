// A rotation of the hue, in a colour space that it enters and leaves by a matrix.
#include "common.glsl"

uniform mat2 spin;

vec4 effect(vec4 color, vec2 uv) {
    mat3 toOpponent = transpose(mat3(vec3(1.0 / 3.0), vec3(1, -1, 0), vec3(0.5, 0.5, -1) * time));
    vec3 c = toOpponent * at(uv, vec2(0));
    c.yz = spin * c.yz;
    return vec4(clamp(inverse(toOpponent) * c, 0.0, 1.0), 1.0);
}
