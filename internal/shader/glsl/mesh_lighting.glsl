// Lighting with glTF's metallic-roughness BRDF. Intensities include a factor of pi, so
// that a white surface facing a light of intensity 1 is white.

#ifdef SHADOW
#include <mesh_shadow.glsl>
#endif

#ifdef ENVIRONMENT
#include <mesh_environment.glsl>
#endif

vec2 opNormalVariance; // the squared screen-space derivatives of the normal

vec3 opGetHemisphereLight(float up, float blur) {
    return mix(opScene.ground.rgb, opScene.sky.rgb, clamp(0.5 + 0.5 * up / blur, 0.0, 1.0));
}

float opSchlick(float cosine) {
    float distance = 1.0 - clamp(cosine, 0.0, 1.0);
    return distance * distance * distance * distance * distance;
}

// opGetIndirectLight returns the reflected ambient light. f0 and f90 are the reflectance
// at normal and at grazing incidence.
vec3 opGetIndirectLight(vec3 n, vec3 view, vec3 diffuse, vec3 f0, float f90, float roughness, vec2 variance) {
#ifdef ENVIRONMENT
    if (opScene.environment.w != 0.0) {
        return opGetEnvironmentLight(n, view, diffuse, f0, f90, roughness, variance);
    }
#endif
    // Without an environment, the ambient light is a hemisphere light with a bright horizon.
    roughness = clamp(roughness, 0.045, 1.0);
    float nv = max(dot(n, view), 1e-4);
    vec3 fresnel = f0 + (max(vec3(f90 * (1.0 - roughness)), f0) - f0) * opSchlick(nv);
    float reflection = 2.0 * nv * n.y - view.y;
    float horizonGain = 1.0 + opScene.sky.w * (1.0 - smoothstep(0.0, 0.7 + roughness, abs(reflection - 0.2)));
    return diffuse * (1.0 - fresnel) * opGetHemisphereLight(n.y, 1.0) + fresnel * horizonGain * opGetHemisphereLight(reflection, roughness);
}

// opGetIncidentLight returns a light's shadowed, attenuated colour at position, and sets l
// to the direction towards it.
vec3 opGetIncidentLight(int light, vec3 position, vec3 normal, out vec3 l) {
    l = opScene.lights[light].direction.xyz;
    float strength = 1.0;
    if (opScene.lights[light].direction.w != 0.0) {
        vec3 to = opScene.lights[light].position.xyz - position;
        float d2 = max(dot(to, to), 1e-8), edge = d2 * opScene.lights[light].position.w * opScene.lights[light].position.w;
        to *= inversesqrt(d2);
        float cone = clamp(dot(to, l) * opScene.lights[light].cone.x + opScene.lights[light].cone.y, 0.0, 1.0);
        strength = cone * cone * clamp(1.0 - edge * edge, 0.0, 1.0) / d2;
        l = to;
    }
#ifdef SHADOW_ATLAS
    if (strength > 0.0) {
        strength *= opGetVisibility(light, position, normal, l);
    }
#endif
    return opScene.lights[light].color.rgb * strength;
}

vec3 opGetHalfVector(vec3 l, vec3 view) {
    vec3 h = l + view;
    return h * inversesqrt(max(dot(h, h), 1e-12));
}

// opGetAlphaSquared returns GGX's alpha squared, before and after specular antialiasing,
// which widens the lobe by the variance of the normal within the pixel.
vec2 opGetAlphaSquared(float roughness, vec2 variance, float nv) {
    float alpha = clamp(roughness, 0.045, 1.0) * clamp(roughness, 0.045, 1.0);
    // Near a silhouette the variance is large in only one direction, so nv reduces it.
    float spread = opScene.smoothHighlights ? min(max(variance.x, variance.y) * max(nv, 0.5) / 3.0, 0.18) : 0.0;
    return vec2(alpha * alpha, min(alpha * alpha + spread, 1.0));
}

// opEvaluateGGX returns the specular BRDF without its Fresnel term, times n·l.
float opEvaluateGGX(vec3 n, vec3 view, vec3 l, vec3 h, vec2 width) {
    float a2 = width.x, filteredA2 = width.y;
    float nv = max(dot(n, view), 1e-4), nl = max(dot(n, l), 0.0), nh = dot(n, h);
    float spread = nh * nh * (filteredA2 - 1.0) + 1.0;
    // Widening GGX would also brighten its tail. The energy is therefore split between a GGX
    // lobe with the original tail, and a Gaussian.
    float distribution = a2 / (spread * spread) + (1.0 - a2 / filteredA2) * exp(min(nh * nh - 1.0, 0.0) / filteredA2) / filteredA2;
    float visibility = 1.0 / ((nl + sqrt(a2 + (1.0 - a2) * nl * nl)) * (nv + sqrt(a2 + (1.0 - a2) * nv * nv)));
    return distribution * visibility * nl;
}

#ifdef EXTENSIONS
#include <mesh_extensions.glsl>
#else
vec3 opGetRadiance(Surface s) {
    vec3 n = s.normal, diffuse = s.color.rgb * (1.0 - s.metallic), f0 = mix(vec3(0.04), s.color.rgb, s.metallic);
    vec3 total = opGetIndirectLight(n, s.view, diffuse, f0, 1.0, s.roughness, opNormalVariance) * s.occlusion + s.emissive;
    vec2 lobe = opGetAlphaSquared(s.roughness, opNormalVariance, dot(n, s.view));
#if defined(SHADOW) && !defined(SHADOW_ATLAS)
    float shadow = 1.0;
    if (opScene.shadowLight >= 0) {
        shadow = opGetVisibility(s.position, n);
    }
#endif
    for (int i = 0; i < opScene.lightCount; i++) {
        vec3 l;
        vec3 light = opGetIncidentLight(i, s.position, n, l), h = opGetHalfVector(l, s.view);
#if defined(SHADOW) && !defined(SHADOW_ATLAS)
        light *= i == opScene.shadowLight ? shadow : 1.0;
#endif
        float schlick = opSchlick(dot(s.view, h));
        vec3 reflected = (f0 + (1.0 - f0) * schlick) * opEvaluateGGX(n, s.view, l, h, lobe);
        total += light * (diffuse * ((0.96 - 0.96 * schlick) * max(dot(n, l), 0.0)) + reflected);
    }
    return total;
}
#endif

#ifdef USER_SHADER
vec3 opWorldPosition;
#endif

// shade is the default fragment function.
vec4 shade(Surface s) {
#ifdef LIT
#ifdef USER_SHADER
    // Only the user's offset is computed in world space, which is less precise.
    s.position = opPosition + (s.position - opWorldPosition);
#endif
    vec3 light = opGetRadiance(s);
    return opMaterial.unlit ? s.color : vec4(light, s.color.a);
#else
    return s.color;
#endif
}
