// Samples a rectangle of the texture as if it were a texture of its own. A sampler
// can only wrap a whole texture, and a mip level's texels straddle a rectangle's edges.

// The values of abi.RegionWrap and abi.RegionFilter.
const int opNoRegion = 0, opClampRegion = 1, opRepeatRegion = 2, opMirrorRegion = 3;
const int opNearestRegion = 1, opMipmappedRegion = 2;

// opGetLevelBounds returns the centres, in UV, of the first and last texels of a mip
// level that depend only on level 0's texels in bounds. With none, xy exceeds zw.
vec4 opGetLevelBounds(vec4 bounds, vec2 size, int level) {
    float scale = float(1 << level);
    vec2 levelSize = max(floor(size / scale), 1.0);
    // Halving an odd dimension spreads colour by up to half a texel more.
    vec2 margin = 0.5 * vec2(notEqual(levelSize * scale, size));
    vec2 first = ceil(bounds.xy * levelSize / size + margin * vec2(greaterThan(bounds.xy, vec2(0.0))) - 0.005 / scale);
    vec2 end = floor(bounds.zw * levelSize / size - margin * vec2(lessThan(bounds.zw, size)) + 0.005 / scale);
    return vec4(first + 0.5, end - 0.5) / levelSize.xyxy;
}

// opSampleLevel samples within levelBounds. Given a period, it interpolates between
// the opposite edges where uv is outside them.
vec4 opSampleLevel(vec2 uv, vec4 levelBounds, vec2 period, int level) {
    vec2 inside = clamp(uv, levelBounds.xy, levelBounds.zw);
    vec2 opposite = mix(levelBounds.xy, levelBounds.zw, vec2(lessThan(uv, inside)));
    vec2 gap = period - (levelBounds.zw - levelBounds.xy);
    vec2 weight = period.x > 0.0 ? min(abs(uv - inside) / max(gap, 1e-9), 1.0) : vec2(0.0);
    vec4 sum = vec4(0.0);
    int tapCount = weight == vec2(0.0) ? 1 : 4;
    for (int i = 0; i < tapCount; i++) {
        vec2 corner = vec2(i & 1, i >> 1), weights = mix(1.0 - weight, weight, corner);
        sum += weights.x * weights.y * textureLod(onepassSource, mix(inside, opposite, corner), float(level));
    }
    return sum;
}

// opSampleRegion samples the call's region, or else the part of an opMipClamped quad.
// dx and dy are the derivatives of uv.
vec4 opSampleRegion(vec2 uv, vec2 dx, vec2 dy) {
    vec2 size = vec2(textureSize(onepassSource, 0));
    vec4 bounds = opPaint.regionBounds;
    int filterMode = opPaint.regionFilter;
    if (opPaint.regionWrap == opNoRegion) {
        // The clamp is half a texel inside the part, or unbounded for the sampler to wrap.
        bounds = clamp(opParams, -1e6, 1e6) + vec4(-0.5 / size, 0.5 / size);
        filterMode = opMipmappedRegion;
    }
    vec2 period = bounds.zw - bounds.xy;
    float visibility = 1.0;
    if (opPaint.regionWrap == opClampRegion) {
        vec2 width = filterMode == opNearestRegion || opPaint.aliased ? vec2(1e-9) : max(sqrt(dx * dx + dy * dy), 1e-9);
        vec2 inside = clamp(0.5 + min(uv - opPaint.regionVisible.xy, opPaint.regionVisible.zw - uv) / width, 0.0, 1.0);
        visibility = inside.x * inside.y;
    } else if (opPaint.regionWrap == opRepeatRegion) {
        uv = bounds.xy + period * fract((uv - bounds.xy) / period);
    } else if (opPaint.regionWrap == opMirrorRegion) {
        uv = bounds.zw - period * abs(2.0 * fract(0.5 * (uv - bounds.xy) / period) - 1.0);
    }
    if (opPaint.regionWrap != opRepeatRegion || filterMode == opNearestRegion) {
        period = vec2(0.0);
    }

    vec4 texelBounds = vec4(floor(bounds.xy * size + 0.01), ceil(bounds.zw * size - 0.01));
    texelBounds.zw = max(texelBounds.zw, texelBounds.xy + 1.0);
    float texelsPerPixel = max(length(dx * size), length(dy * size));
    float lod = filterMode == opMipmappedRegion ? log2(clamp(texelsPerPixel, 1.0, max(size.x, size.y))) : 0.0;
    // This is trilinear filtering, which skips the levels that are too coarse for the region.
    vec4 sum = vec4(0.0);
    float weightLeft = 1.0;
    for (int level = int(ceil(lod)); level >= 0 && weightLeft > 0.0; level--) {
        vec4 levelBounds = opGetLevelBounds(texelBounds, size, level);
        if (all(lessThanEqual(levelBounds.xy, levelBounds.zw))) {
            float weight = weightLeft * min(lod - float(level) + 1.0, 1.0);
            sum += weight * opSampleLevel(uv, levelBounds, period, level);
            weightLeft -= weight;
        }
    }
    return sum * visibility;
}
