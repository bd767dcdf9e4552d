// Tone mapping, with names that Metal, HLSL and WGSL have too.
#include "common.glsl"

float log10(float x) { return log(1.0 + 9.0 * x) / log(10.0); }
float max3(vec3 v) { return max(v.x, max(v.y, v.z)); }
vec3 saturate(vec3 v) { return clamp(v, 0.0, 1.0); }
vec3 lerp(vec3 a, vec3 b, float t) { return a + (b - a) * t; }
float select(float let) { return step(0.5, let); }

vec4 effect(vec4 color, vec2 uv) {
    vec3 half3 = toLinear(at(uv, vec2(0)));
    vec3 level = vec3(log10(half3.r), log10(half3.g), log10(half3.b));
    float Texture = max3(level);
    return vec4(saturate(lerp(level, vec3(Texture), select(uv.x))), 1.0);
}
