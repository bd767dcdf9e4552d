// Ray tracing of a uniform array of structs, with out parameters and bounces.
#include "common.glsl"

struct Ball {
    float radius;
    vec3 centre;
    vec3 tint;
};

uniform Ball balls[2];

bool hit(vec3 from, vec3 ray, out float nearest, out int which) {
    nearest = 99.0;
    for (int i = 0; i < balls.length(); i++) {
        vec3 to = balls[i].centre - from;
        float along = dot(to, ray);
        float inside = along * along - dot(to, to) + balls[i].radius * balls[i].radius;
        if (inside < 0.0) continue;
        float t = along - sqrt(inside);
        if (t > 0.01 && t < nearest) {
            nearest = t;
            which = i;
        }
    }
    return nearest < 99.0;
}

vec4 effect(vec4 color, vec2 uv) {
    vec3 from = vec3(0.0, 0.0, -3.0);
    vec3 ray = normalize(vec3(uv - 0.5, 1.0));
    vec3 tint = vec3(1.0);
    for (int bounce = 0; bounce < count; bounce++) {
        float t;
        int i;
        if (!hit(from, ray, t, i)) break;
        from += t * ray;
        ray = reflect(ray, normalize(from - balls[i].centre));
        tint *= balls[i].tint;
    }
    return vec4(tint * (0.6 + 0.4 * ray), 1.0);
}
