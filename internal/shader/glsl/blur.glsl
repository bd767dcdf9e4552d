// One pass of a blur, which may downsample. With BRIGHT it is bloom's bright pass,
// and keeps only the light above a threshold. abi.BlurBlock documents the uniforms.

#include <color.glsl>

#ifdef VERTEX
void main() {
    gl_Position = vec4(2.0 * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 1.0, 0.0, 1.0);
}
#endif

#ifdef FRAGMENT
uniform sampler2D onepassSource;
uniform OnepassBlur {
    vec2 firstCenter;
    vec2 stride;
    vec2 radius;
    vec2 falloff;
    vec4 viewport;
    vec4 contents;
    vec2 texelUV;
    float isTent;
    float weightBias;
    float threshold;
    float isEncoded;
    float tentFiltered;
} blur;
layout(location = 0) out vec4 result;

#ifdef BRIGHT
// The threshold applies to each texel before filtering.
const float texelsPerTap = 1.0;

vec4 prefilter(vec4 texel) {
    vec3 c = clamp(texel.rgb, 0.0, 60000.0);
    // This cubic approximates toLinear well enough for bloom.
    c = mix(c, c * (c * (c * 0.305 + 0.682) + 0.013), bvec3(blur.isEncoded > 0.5));
    float brightness = max(c.r, max(c.g, c.b));
    return vec4(c * (max(brightness - blur.threshold, 0.0) / max(brightness, 1e-9)), 0.0);
}
#else
// Bilinear filtering weights two texels in one fetch.
const float texelsPerTap = 2.0;

vec4 prefilter(vec4 texel) { return texel; }
#endif

// integrateTent is the cumulative distribution of a unit tent filter, at two distances.
vec2 integrateTent(vec2 distances) {
    vec2 d = clamp(distances, -1.0, 1.0);
    return 0.5 + d - 0.5 * d * abs(d);
}

// getViewportCoverage returns the fraction of each of two texels that is inside the viewport.
vec2 getViewportCoverage(vec2 centers, vec2 viewport) {
    vec2 inside = step(viewport.x, centers) * step(centers, viewport.yy);
    return mix(inside, integrateTent(viewport.y - centers) - integrateTent(viewport.x - centers), blur.tentFiltered);
}

// getTap returns, along one axis and for the texels that start at first: the sample
// position, the sample's weight, and its contribution to the normalization.
vec3 getTap(float first, float last, float center, float radius, float falloff, vec2 viewport, vec2 contents) {
    vec2 texels = first + vec2(0.0, 1.0), offsets = texels + 0.5 - center;
    vec2 weights = max(mix(exp(offsets * offsets * falloff) - blur.weightBias, 1.0 - abs(offsets) / radius, blur.isTent), 0.0);
    weights.y *= (texelsPerTap - 1.0) * step(texels.y, last);
    vec2 inViewport = weights * getViewportCoverage(texels + 0.5, viewport);
    // A tent-filtered source already excludes what is outside the viewport.
    vec2 sampled = mix(inViewport, weights, blur.tentFiltered) * step(contents.x, texels) * step(texels, contents.yy);
    float weight = sampled.x + sampled.y;
    return vec3(first + 0.5 + sampled.y / max(weight, 1e-20), weight, inViewport.x + inViewport.y);
}

void main() {
    vec2 center = blur.firstCenter + floor(gl_FragCoord.xy) * blur.stride;
    vec2 first = max(ceil(center - blur.radius - 0.5), floor(blur.viewport.xy) - 1.0);
    vec2 last = min(floor(center + blur.radius - 0.5), ceil(blur.viewport.zw));
    vec4 sum = vec4(0.0);
    float totalWeight = 0.0;
    for (float y = first.y; y <= last.y; y += texelsPerTap) {
        vec3 tapY = getTap(y, last.y, center.y, blur.radius.y, blur.falloff.y, blur.viewport.yw, blur.contents.yw);
        for (float x = first.x; x <= last.x; x += texelsPerTap) {
            vec3 tapX = getTap(x, last.x, center.x, blur.radius.x, blur.falloff.x, blur.viewport.xz, blur.contents.xz);
            sum += tapX.y * tapY.y * prefilter(textureLod(onepassSource, vec2(tapX.x, tapY.x) * blur.texelUV, 0.0));
            totalWeight += tapX.z * tapY.z;
        }
    }
    result = sum / max(totalWeight, 1e-20);
}
#endif
