// Composites an image and two blurs of its bright pass. abi.BloomBlock documents the
// uniforms. With TONE, baseImage is tone-mapped, and sceneLight is the same image
// before its tone curve.
uniform sampler2D baseImage, narrowBloom, wideBloom;
uniform Bloom {
    vec4 baseUV;
    vec4 narrowUV;
    vec4 wideUV;
    vec4 baseBounds;
    vec4 narrowBounds;
    float strength;
    float encodedSource;
    float encodedTarget;
    int tone;
} bloom;

#ifdef TONE
#include <tone.glsl>

uniform sampler2D sceneLight;

vec3 applyToneCurve(vec3 c) {
    c = clamp(c, 0.0, 65504.0);
    return mix(mix(opToneNeutral(c), opToneFilmic(c), bvec3(bloom.tone == 2)), opToneCompressed(c), bvec3(bloom.tone == 3));
}
#endif

float isInside(vec2 position, vec4 bounds) {
    vec2 perAxis = step(bounds.xy, position) * step(position, bounds.zw);
    return perAxis.x * perAxis.y;
}

vec4 effect(vec4 color, vec2 uv) {
    vec2 position = uv * bloom.baseUV.xy + bloom.baseUV.zw;
    vec2 size = vec2(textureSize(baseImage, 0));
    vec2 texelCenter = (floor(position * size) + 0.5) / size;
    float inBase = isInside(position, bloom.baseBounds);
    vec4 base = min(textureLod(baseImage, texelCenter, 0.0), 60000.0) * inBase; // mix turns infinity into NaN
    base = mix(base, onepassPremultipliedToEncoded(base), max(bloom.encodedTarget - bloom.encodedSource, 0.0));

    position = uv * bloom.narrowUV.xy + bloom.narrowUV.zw;
    vec3 light = textureLod(narrowBloom, position, 0.0).rgb * isInside(position, bloom.narrowBounds);
    light += textureLod(wideBloom, uv * bloom.wideUV.xy + bloom.wideUV.zw, 0.0).rgb;
    light *= 0.5 * bloom.strength;
#ifdef TONE
    // Adding the curve's increase gives curve(scene + light) on tone-mapped pixels, and
    // leaves 2D, unlit draws and fog unmapped.
    vec3 scene = min(textureLod(sceneLight, texelCenter, 0.0).rgb, 60000.0) * inBase;
    scene = mix(scene, toLinear(scene), bloom.encodedSource);
    vec3 mapped = applyToneCurve(scene);
    vec3 increase = max(applyToneCurve(scene + light) - mapped, 0.0);
    // On an antialiased edge or in fog, base is darker than mapped, because only part of
    // the pixel is the bright surface. The rest of it receives the glow in full.
    vec3 linearBase = mix(base.rgb, toLinear(base.rgb), bloom.encodedTarget);
    vec3 coverage = clamp((linearBase + 1e-4) / (max(mapped, 0.0) + 1e-4), 0.0, 1.0);
    light = mix(max(applyToneCurve(light), 0.0), increase, coverage);
#endif
    vec3 sum = mix(base.rgb + light, min(toEncoded(toLinear(base.rgb) + light), 1.0), bloom.encodedTarget);
    return vec4(sum, base.a) * color;
}
