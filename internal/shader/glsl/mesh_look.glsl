// The conversion of radiance to an output colour: exposure, tone mapping, fog and encoding.

#include <tone.glsl>

vec3 opApplyTone(vec3 c) {
    c *= exp2(opScene.exposure);
    if (opScene.tone == 1 || opScene.tone == 2) {
        c = clamp(c, 0.0, 65504.0);
        c = opScene.tone == 1 ? opToneNeutral(c) : opToneFilmic(c);
    }
    return c;
}

vec3 opCompressRange(vec3 c) {
    if (opScene.tone == 3) {
        c = opToneCompressed(c);
    }
    return c;
}

// opAlphaRatio is the fragment's alpha divided by the weight of its colour.
float opAlphaRatio = 1.0;

// opFailsDepthThreshold is the alpha test of shadow and depth passes. The dither's period
// equals the width of the PCF kernel, so a uniform alpha gives a uniform shadow.
bool opFailsDepthThreshold(float alpha) {
    uvec2 cell = uvec2(gl_FragCoord.xy) % 3u;
    uint rank = 3u * ((cell.x + cell.y) % 3u) + cell.x;
    return alpha < max(opMaterial.depthThreshold, -opMaterial.depthThreshold * (float(rank) + 0.5) / 9.0);
}

#ifndef DEPTH_ONLY
// opApplyFog mixes c with the fog colour. For a blend that adds or multiplies, the
// renderer sets that colour to the blend's identity.
vec3 opApplyFog(vec3 c) {
    if (opScene.fog.w > 0.0) {
        float distance = mix(dot(opScene.distance, vec4(opPosition, 1.0)), length(opPosition - opScene.eye.xyz), opScene.eye.w);
        c = mix(opScene.fog.rgb * opAlphaRatio, min(c, 65504.0), exp(-opScene.fog.w * max(distance - opScene.fogStart, 0.0)));
    }
    return c;
}

// opEncodeOutput returns the premultiplied colour in the target's colour space.
vec4 opEncodeOutput(vec3 c, float weight) {
    c = opCompressRange(c);
    // 65504 is the largest half float.
    c = opScene.linearTarget ? min(c, 65504.0) : toEncoded(min(c, 1.0));
    float alpha = weight * opAlphaRatio;
    return vec4(c * weight + float(opMaterial.overWhite) * (1.0 - alpha), alpha);
}
#endif
