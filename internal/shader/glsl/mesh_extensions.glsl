// Lighting with glTF's specular, IOR, sheen and clearcoat extensions.

uniform OnepassExtensions {
    vec4 specular;   // the reflectance at normal incidence, and the strength
    vec4 sheen;      // the colour, and the roughness
    vec4 uvRows[14]; // as in the material
    float coat;
    float coatRoughness;
    float coatNormalScale;
} opExtensions;

uniform sampler2D onepassSpecularMap;
uniform sampler2D onepassSpecularColorMap;
uniform sampler2D onepassSheenColorMap;
uniform sampler2D onepassSheenRoughnessMap;
uniform sampler2D onepassCoatMap;
uniform sampler2D onepassCoatRoughnessMap;
uniform sampler2D onepassCoatNormalMap;

// The extensions' values at this fragment. opF0 and opF90 are the dielectric's.
vec3 opF0, opSheenColor, opCoatNormal;
float opF90, opSheenRoughness, opCoat, opCoatRoughness;
vec2 opCoatVariance;

vec2 opGetExtensionUV(int map) {
    vec4 u = opExtensions.uvRows[2 * map], v = opExtensions.uvRows[2 * map + 1];
    vec3 uv = vec3(u.w != 0.0 ? opUVs.zw : opUVs.xy, 1.0);
    return vec2(dot(u.xyz, uv), dot(v.xyz, uv));
}

void opSampleExtensions() {
    opF90 = opExtensions.specular.w * texture(onepassSpecularMap, opGetExtensionUV(0)).a;
    opF0 = min(opExtensions.specular.rgb * texture(onepassSpecularColorMap, opGetExtensionUV(1)).rgb, 1.0) * opF90;
    opSheenColor = opExtensions.sheen.rgb * texture(onepassSheenColorMap, opGetExtensionUV(2)).rgb;
    opSheenRoughness = max(opExtensions.sheen.w * texture(onepassSheenRoughnessMap, opGetExtensionUV(3)).a, 0.07);
    opCoat = opExtensions.coat * texture(onepassCoatMap, opGetExtensionUV(4)).r;
    opCoatRoughness = opExtensions.coatRoughness * texture(onepassCoatRoughnessMap, opGetExtensionUV(5)).g;
}

float opMaxComponent(vec3 v) { return max(v.x, max(v.y, v.z)); }

// opEvaluateSheen returns the Charlie distribution with Neubelt's visibility, times n·l.
float opEvaluateSheen(float nv, float nl, float nh) {
    float sharpness = 1.0 / (opSheenRoughness * opSheenRoughness);
    float lobe = (1.0 + 0.5 * sharpness) * pow(max(1.0 - nh * nh, 1e-7), 0.5 * sharpness);
    // The visibility is clamped, or it would cause fireflies on silhouettes.
    return lobe * nl / max(4.0 * (nl + nv - nl * nv), 1.0);
}

// opGetSheenAlbedo is a fit, within 0.03, to the directional albedo of the sheen lobe.
float opGetSheenAlbedo(float nv) {
    float r = opSheenRoughness;
    float exponent = 0.154 / r - 0.195 - 0.479 * r - (0.068 + (1.148 + 0.052 / r) / r) * nv + (0.149 / r - 0.389) * sqrt(nv);
    return exp(min(exponent, 0.0));
}

vec3 opGetIrradiance(vec3 n) {
#ifdef ENVIRONMENT
    if (opScene.environment.w != 0.0) {
        return opSampleIrradiance(n);
    }
#endif
    return opGetHemisphereLight(n.y, 1.0);
}

// opGetRadiance layers the sheen over the base, and the clearcoat over both.
vec3 opGetRadiance(Surface s) {
    vec3 n = s.normal, diffuse = s.color.rgb * (1.0 - s.metallic), f0 = mix(opF0, s.color.rgb, s.metallic);
    float f90 = mix(opF90, 1.0, s.metallic), nv = clamp(dot(n, s.view), 1e-4, 1.0);

    // A tinted specular reflection attenuates all diffuse channels equally.
    vec3 untinted = (1.0 - opMaxComponent(opF0)) / max(1.0 - opF0, 1e-4);
    vec3 base = opGetIndirectLight(n, s.view, diffuse * untinted, f0, f90, s.roughness, opNormalVariance) * s.occlusion;
    float sheenAlbedo = opGetSheenAlbedo(nv);
    vec3 sheen = opGetIrradiance(n) * (sheenAlbedo * s.occlusion);
    vec3 coat = opGetIndirectLight(opCoatNormal, s.view, vec3(0.0), vec3(1.0), 1.0, opCoatRoughness, opCoatVariance) * s.occlusion;
    vec2 lobe = opGetAlphaSquared(s.roughness, opNormalVariance, nv), coatLobe = opGetAlphaSquared(opCoatRoughness, opCoatVariance, nv);
    for (int i = 0; i < opScene.lightCount; i++) {
        vec3 l;
        vec3 light = opGetIncidentLight(i, s.position, n, l), h = opGetHalfVector(l, s.view);
        float nl = max(dot(n, l), 0.0), schlick = opSchlick(dot(s.view, h));
        vec3 reflected = mix(f0, vec3(f90), schlick) * opEvaluateGGX(n, s.view, l, h, lobe);
        base += light * (diffuse * ((1.0 - mix(opMaxComponent(opF0), opF90, schlick)) * nl) + reflected);
        sheen += light * opEvaluateSheen(nv, nl, dot(n, h));
        coat += light * opEvaluateGGX(opCoatNormal, s.view, l, h, coatLobe);
    }
    vec3 under = base * (1.0 - opMaxComponent(opSheenColor) * sheenAlbedo) + opSheenColor * sheen + s.emissive;
    // The microfacets of a rough clearcoat are never at exactly grazing incidence.
    float facing = max(dot(opCoatNormal, s.view), 0.3 * opCoatRoughness);
    return mix(under, coat, opCoat * mix(0.04, 1.0, opSchlick(facing)));
}
