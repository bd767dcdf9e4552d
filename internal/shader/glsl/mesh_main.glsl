#ifdef VERTEX
void main() {
    Vertex v = Vertex(opInPosition, opInNormal, mix(opPart.xy, opPart.zw, opInUVs.xy), opInColor, vec4(0.0));
    vec4 tangent = opInTangent;
#ifdef POSED
    if (opPose > 0.0) {
        opDeform(gl_VertexIndex, v, tangent);
    }
#endif
#ifdef USER_VERTEX
    vec4 clip = opToAttachmentDepth(vertex(v));
    vec3 position = opUnproject(clip, opTransformPoint(vec4(v.position, 1.0)));
    gl_Position = opView.shadowPass ? opView.toClip * vec4(position, 1.0) : clip;
#else
    vec3 position = opTransformPoint(vec4(v.position, 1.0));
    gl_Position = opView.toClip * vec4(position, 1.0);
#endif
    gl_PointSize = 1.0;
    opColor = v.color * vec4(toLinear(opTint.rgb), 1.0);
    opDrawAlpha = opTint.a;
    opCentroidOne = 1.0;
#ifndef DEPTH_ONLY
    opPosition = position;
#endif
#ifdef LIT
    float handedness;
    mat3 rows = opRemoveScale(opRow0.xyz, opRow1.xyz, opRow2.xyz);
    opNormal = opTransformNormal(rows, v.normal, handedness);
#endif
#ifdef BASE_MAP
    opUVs = vec4(v.uv, opInUVs.zw);
    opCentroidUVs = opUVs;
#ifdef USER_VERTEX
    opUVBounds = vec4(-1e30, -1e30, 1e30, 1e30);
#else
    opUVBounds = vec4(min(opPart.xy, opPart.zw) + 1e-5, max(opPart.xy, opPart.zw) - 1e-5);
#endif
#endif
#ifdef MAPS
    opTangent = vec4(tangent.xyz * rows, tangent.w * handedness);
#endif
#ifdef USER_SHADER
    opCustom = v.custom;
#endif
}
#endif

#ifdef FRAGMENT
#ifndef DEPTH_ONLY
layout(location = 0) out vec4 opResult;
#endif

#ifdef BASE_MAP
#include <mesh_maps.glsl>
#endif

vec3 opNormalizeOr(vec3 v, vec3 fallback) {
    float length2 = dot(v, v);
    return length2 > 1e-36 ? v * inversesqrt(length2) : fallback;
}

#ifdef MAPS
uniform sampler2D onepassMetallicRoughnessMap;
uniform sampler2D onepassNormalMap;
uniform sampler2D onepassOcclusionMap;
uniform sampler2D onepassEmissiveMap;

// opApplyNormalMap perturbs n by a normal map's texel. Without vertex tangents, the
// tangent frame comes from the screen-space derivatives of the position and the UVs.
vec3 opApplyNormalMap(vec3 n, vec3 texel, float scale, vec2 uv, vec3 dx, vec3 dy, float side) {
    vec2 uvx = dFdx(uv), uvy = dFdy(uv);
    vec3 bump = texel * 2.0 - 1.0;
    float flip = uvx.x * uvy.y - uvx.y * uvy.x < 0.0 ? -1.0 : 1.0;
    vec3 t = (dx * uvy.y - dy * uvx.y) * flip, up = (dx * uvy.x - dy * uvx.x) * flip;
    float handedness = dot(cross(n, t), up) < 0.0 ? -1.0 : 1.0;
    if (opTangent.w != 0.0) {
        t = opTangent.xyz;
        handedness = sign(opTangent.w) * side;
    }
    t = opNormalizeOr(t - n * dot(n, t), vec3(0.0)) * side;
    vec3 bumped = (t * bump.x + cross(n, t) * (handedness * bump.y)) * scale + n * bump.z;
    return scale == 0.0 ? n : opNormalizeOr(bumped, n);
}
#endif

// opGetVariance returns the squared screen-space derivatives of v in x and y. v must not
// itself come from a derivative, since second-order derivatives are undefined.
vec2 opGetVariance(vec3 v) {
    vec3 x = dFdx(v), y = dFdy(v);
    return vec2(dot(x, x), dot(y, y));
}

Surface opGetSurface() {
    Surface s = Surface(vec3(0.0), vec3(0.0), vec3(0.0), vec2(0.0), opColor / opCentroidOne * opMaterial.color,
        opMaterial.metallic, opMaterial.roughness, 1.0, opMaterial.emissive.rgb, vec4(0.0));
#ifdef BASE_MAP
    s.uv = opUVs.xy;
    opUVsDx = dFdx(opUVs);
    opUVsDy = dFdy(opUVs);
    s.color *= opSampleBaseMap();
#endif
#ifdef LIT
    s.position = opPosition;
    s.view = opNormalizeOr(opScene.eye.xyz - opPosition * opScene.eye.w, vec3(0.0, 0.0, 1.0));
    vec3 dx = dFdx(opPosition), dy = dFdy(opPosition), facet = cross(dx, dy);
    float side = gl_FrontFacing ? 1.0 : -1.0;
    s.normal = opNormalizeOr(dot(opNormal, opNormal) > 1e-12 ? opNormal * side : facet * sign(dot(facet, s.view)), s.view);
    opNormalVariance = opGetVariance(opNormalizeOr(opNormal, vec3(0.0)));
#endif
#ifdef EXTENSIONS
    opSampleExtensions();
    vec2 coatUV = opGetExtensionUV(6);
    vec3 coatTexel = texture(onepassCoatNormalMap, coatUV).xyz;
    opCoatNormal = opApplyNormalMap(s.normal, coatTexel, opExtensions.coatNormalScale, coatUV, dx, dy, side);
    opCoatVariance = opNormalVariance + opGetVariance(coatTexel * (2.0 * opExtensions.coatNormalScale));
#endif
#ifdef MAPS
    OpFootprint f = opGetFootprint(1, textureSize(onepassMetallicRoughnessMap, 0));
    vec4 metallicRoughness = OP_SAMPLE(onepassMetallicRoughnessMap, f);
    s.roughness *= metallicRoughness.g;
    s.metallic *= metallicRoughness.b;
    f = opGetFootprint(2, textureSize(onepassNormalMap, 0));
    vec3 normalTexel = OP_SAMPLE(onepassNormalMap, f).xyz;
    s.normal = opApplyNormalMap(s.normal, normalTexel, opMaterial.normalScale, opGetCenterUV(2), dx, dy, side);
    opNormalVariance += opGetVariance(normalTexel * (2.0 * opMaterial.normalScale));
    f = opGetFootprint(3, textureSize(onepassOcclusionMap, 0));
    s.occlusion = mix(1.0, OP_SAMPLE(onepassOcclusionMap, f).r, opMaterial.occlusionStrength);
    f = opGetFootprint(4, textureSize(onepassEmissiveMap, 0));
    vec3 emissive = OP_SAMPLE(onepassEmissiveMap, f).rgb;
    s.emissive *= opMaterial.encodedEmissive ? toLinear(emissive) : emissive;
#endif
#ifdef USER_SHADER
    s.custom = opCustom;
    opWorldPosition = opPosition + opScene.origin;
    s.position = opWorldPosition;
#endif
    return s;
}

void main() {
#ifdef SAMPLE_MASK
    gl_SampleMask[0] = 255;
#endif
#if defined(CUTOUT) || !defined(DEPTH_ONLY)
    Surface surface = opGetSurface();
#ifdef USER_FRAGMENT
    vec4 color = fragment(surface);
#else
    vec4 color = shade(surface);
#endif
    // weight multiplies the colour. It exceeds alpha only for additive light in the base map.
    float weight = opDrawAlpha * (opMaterial.blended ? clamp(color.a, 0.0, 1.0) : 1.0);
    float alpha = weight * opAlphaRatio;
#endif
#ifdef SAMPLE_MASK
    // The map's alpha says nothing about the samples if a user's function replaced it.
    if (opScene.smoothCutouts && opMaterial.preservesCoverage && color.a == surface.color.a) {
        int sampleMask = opGetSampleMask(opColor.a / opCentroidOne * opMaterial.color.a);
        color.a = sampleMask == 0 ? -1.0 : opMaterial.cutoff;
        gl_SampleMask[0] &= sampleMask;
    }
#endif
#ifdef CUTOUT
    if (color.a * opAlphaRatio < opMaterial.cutoff || opFailsDepthThreshold(alpha) || opIsClipped()) {
        discard;
    }
#endif
#ifndef DEPTH_ONLY
#ifdef LIT
    color.rgb = opMaterial.unlit ? color.rgb : opApplyTone(color.rgb);
#endif
    weight = opMaterial.skipsOpaque && alpha > 0.999 ? 0.0 : weight;
    opResult = opEncodeOutput(opApplyFog(color.rgb), weight);
#endif
}
#endif
