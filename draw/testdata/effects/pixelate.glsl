// Large pixels.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec2 pixel = floor(uv * sourceSize() / count) * count + 0.5;
    return source(pixel / sourceSize());
}
