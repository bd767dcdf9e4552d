// Sampling of a material's texture maps.

uniform sampler2D onepassBaseMap;

// The screen-space derivatives of both UV sets.
vec4 opUVsDx, opUVsDy;

// OpFootprint is a pixel in texture space: its center, and its derivatives.
struct OpFootprint {
    vec2 uv, dx, dy;
    vec2 low, high; // the bounds that sample positions are clamped to
};

// opClampToRegion limits the mip level and the sample positions to texels that lie
// entirely inside a region of the map. UVs outside the region are not clamped.
void opClampToRegion(inout OpFootprint f, vec2 from, vec2 to, float levelCount, vec2 size) {
    vec2 low = min(from, to), high = max(from, to);
    float texelsPerPixel = max(max(length(f.dx * size), length(f.dy * size)), 1e-9), maxTexels = exp2(levelCount - 1.0);
    f.dx *= min(maxTexels / texelsPerPixel, 1.0);
    f.dy *= min(maxTexels / texelsPerPixel, 1.0);
    vec2 texels = max(floor(size / exp2(clamp(ceil(log2(texelsPerPixel) + 0.1), 0.0, levelCount - 1.0))), 1.0);
    vec2 inside = step(abs(2.0 * f.uv - low - high), 1.01 * (high - low));
    if (inside.x * inside.y > 0.0) {
        f.low = (ceil(low * texels - 1e-3) + 0.5) / texels;
        f.high = (floor(high * texels + 1e-3) - 0.5) / texels;
    }
}

vec2 opGetCenterUV(int map) {
    vec4 u = opMaterial.uvRows[2 * map], v = opMaterial.uvRows[2 * map + 1];
    vec3 uv = vec3(u.w != 0.0 ? opUVs.zw : opUVs.xy, 1.0);
    return vec2(dot(u.xyz, uv), dot(v.xyz, uv));
}

OpFootprint opGetFootprint(int map, ivec2 size) {
    vec4 u = opMaterial.uvRows[2 * map], v = opMaterial.uvRows[2 * map + 1];
    bool second = u.w != 0.0;
    vec2 inner = (second ? opCentroidUVs.zw : opCentroidUVs.xy) / opCentroidOne;
    inner = opMaterial.uvLayout == 1 && v.w == 0.0 ? opUVs.xy : inner;
    inner = opMaterial.uvLayout == 2 ? clamp(opUVs.xy, opUVBounds.xy, opUVBounds.zw) : inner;
    mat2 transform = mat2(u.x, v.x, u.y, v.y);
    OpFootprint f = OpFootprint(transform * inner + vec2(u.z, v.z), transform * (second ? opUVsDx.zw : opUVsDx.xy), transform * (second ? opUVsDy.zw : opUVsDy.xy), vec2(-1e30), vec2(1e30));
    if (v.w != 0.0) {
        opClampToRegion(f, vec2(u.z, v.z), vec2(u.z + u.x, v.z + v.y), v.w, vec2(size));
    } else if (map == 0 && opMaterial.clampsToPart) {
        // A range of two texels of a level always contains a complete one.
        vec2 low = opUVBounds.xy - 2e-5, high = opUVBounds.zw + 2e-5, texels = (high - low) * vec2(size);
        opClampToRegion(f, low, high, clamp(floor(log2(min(texels.x, texels.y))), 1.0, 16.0), vec2(size));
    }
    return f;
}

#define OP_SAMPLE(map, f) textureGrad(map, clamp(f.uv, f.low, f.high), f.dx, f.dy)

// opSampleAnisotropic averages isotropic samples along the major axis of the footprint.
vec4 opSampleAnisotropic(OpFootprint f, vec2 size) {
    float x = length(f.dx * size), y = length(f.dy * size);
    vec2 along = x > y ? f.dx : f.dy;
    float taps = clamp(floor(max(x, y) / max(min(x, y), 1.0) + 0.5), 1.0, max(opMaterial.maxAnisotropy, 1.0));
    f.dx /= x > y ? taps : 1.0;
    f.dy /= x > y ? 1.0 : taps;
    f.uv += along * (0.5 / taps - 0.5);
    vec4 sum = vec4(0.0);
    for (float i = 0.0; i < taps; i++) {
        sum += OP_SAMPLE(onepassBaseMap, f);
        f.uv += along / taps;
    }
    return sum / taps;
}

#ifdef CUTOUT
// opGetJitter returns a per-pixel low-discrepancy offset from -0.5 to 0.5.
vec2 opGetJitter() {
    vec2 pixel = floor(gl_FragCoord.xy);
    return fract(vec2(dot(pixel, vec2(0.7548777, 0.5698403)), dot(pixel, vec2(0.4142136, 0.7320508)))) - 0.5;
}

float opSampleAlpha(OpFootprint f, vec2 pixels) {
    return textureLod(onepassBaseMap, clamp(f.uv + f.dx * pixels.x + f.dy * pixels.y, f.low, f.high), 0.0).a;
}

// opGetCutoutAlpha replaces a minified alpha, under which thin shapes would vanish or
// thicken, with one jittered sample of mip level 0. That preserves coverage on average.
float opGetCutoutAlpha(OpFootprint f, vec2 size, float averaged) {
    float texelsPerPixel = max(length(f.dx * size), length(f.dy * size));
    if (texelsPerPixel < 1.01 || averaged == 0.0 || averaged == 1.0) {
        return averaged;
    }
    return opSampleAlpha(f, opGetJitter() * min(texelsPerPixel - 1.0, 1.0));
}
#endif

#ifdef SAMPLE_MASK
// opGetSampleMask runs the alpha test at the four standard 4x MSAA sample positions.
int opGetSampleMask(float factor) {
    ivec2 size = textureSize(onepassBaseMap, 0);
    OpFootprint f = opGetFootprint(0, size);
    float texelsPerPixel = max(length(f.dx * vec2(size)), length(f.dy * vec2(size)));
    vec2 shift = opGetJitter() * clamp(texelsPerPixel / 4.0 - 0.5, 0.0, 1.0) / 4.0;
    vec4 alphas = vec4(opSampleAlpha(f, shift + vec2(-0.125, -0.375)), opSampleAlpha(f, shift + vec2(0.375, -0.125)),
        opSampleAlpha(f, shift + vec2(-0.375, 0.125)), opSampleAlpha(f, shift + vec2(0.125, 0.375)));
    return int(dot(step(opMaterial.cutoff, factor * alphas), vec4(17.0, 34.0, 68.0, 136.0)));
}
#endif

float opGetBrightestChannel(vec4 c) { return min(max(c.r, max(c.g, c.b)), 1.0); }

vec4 opSampleBaseMap() {
    ivec2 size = textureSize(onepassBaseMap, 0);
    OpFootprint f = opGetFootprint(0, size);
    vec4 texel = opSampleAnisotropic(f, vec2(size));
    bool isEncoded = opMaterial.encodedBase;
    if (opMaterial.premultipliedBase) {
        // Additive draws leave a target with colour that exceeds its alpha.
        bool isAdditive = opMaterial.blended && opGetBrightestChannel(texel) > texel.a + 0.01;
#ifndef DEPTH_ONLY
        // The weight multiplies the colour in the target's colour space, so it is measured there.
        if (isAdditive && isEncoded == opScene.linearTarget) {
            texel = isEncoded ? opPremultipliedToLinear(texel) : opPremultipliedToEncoded(texel);
            isEncoded = !isEncoded;
        }
#endif
        float weight = isAdditive ? max(opGetBrightestChannel(texel), texel.a) : texel.a;
        opAlphaRatio = weight > texel.a ? texel.a / weight : 1.0;
        texel = vec4(texel.rgb / opDivisor(weight), weight);
    }
    if (isEncoded) {
        texel.rgb = toLinear(texel.rgb);
    }
#ifdef CUTOUT
    if (opMaterial.preservesCoverage) {
        texel.a = opGetCutoutAlpha(f, vec2(size), texel.a);
    }
#endif
    return texel;
}
