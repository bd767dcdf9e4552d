// A ray march of distance fields, with normals and soft shadows.
#include "common.glsl"

const vec3 sky = vec3(0.4, 0.6, 0.9);

float field(vec3 p) {
    float ball = length(p - vec3(-0.45, 0.6, 0.0)) - 0.6;
    float box = length(max(abs(p - vec3(0.6, 0.3, 0.0)) - 0.3, 0.0)) - 0.08;
    return min(p.y, min(ball, box));
}

float shadow(vec3 p, vec3 sun) {
    float light = 1.0;
    for (float t = 0.05; t < 2.0; t += 0.05) {
        light = min(light, 6.0 * field(p + t * sun) / t);
        if (light < 0.0) return 0.0;
    }
    return light;
}

vec4 effect(vec4 color, vec2 uv) {
    vec3 eye = vec3(0.0, 1.0, -3.0);
    vec3 ray = normalize(vec3(uv.x - 0.5, 0.3 - uv.y, 1.0));
    float t = 0.0;
    for (int i = 0; i < 128 && t < 9.0; i++) {
        float d = field(eye + t * ray);
        if (d < 1e-4) break;
        t += d;
    }
    vec3 p = eye + t * ray;
    vec3 normal = vec3(0.0);
    for (int axis = min(count, 0); axis < 3; axis++) {
        vec3 nudge = vec3(0.0);
        nudge[axis] = 0.01;
        normal[axis] = field(p + nudge) - field(p - nudge);
    }
    vec3 sun = normalize(vec3(1.0, 1.5, -0.6));
    vec3 lit = vec3(1.0, 0.8, 0.5) * (0.15 + max(dot(normalize(normal), sun), 0.0) * shadow(p, sun));
    return vec4(t > 8.0 ? sky : mix(lit, sky, smoothstep(3.0, 8.0, t)), 1.0);
}
