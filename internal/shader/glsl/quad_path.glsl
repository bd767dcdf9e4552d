// Coverage of paths, strokes and glyphs, from the segments in onepassPaths.
// abi/path.go gives the layout of an opPath quad, and package tess that of the texels.

VARYING vec4 opPathParams; // the path's origin on the target, and two parameters of the mode
// The first texel's column and row, the count, and the mode plus 8 times a grid's row count.
// Each is small enough to survive interpolation.
VARYING vec4 opPathRange;

const uint opNoPath = 0u, opNonZero = 1u, opEvenOdd = 2u, opGrid = 3u, opPolyline = 4u;

#ifdef VERTEX
void opWritePathVaryings(uint kind) {
    uvec2 words = (kind & opPath) != 0u ? opWords3.yz : uvec2(0u);
    opPathParams = uintBitsToFloat(opWords2);
    opPathRange = vec4(words.x & 511u, words.x >> 9u, words.y & 0xffffu, words.y >> 16u) + 0.5;
}
#else
uniform sampler2D onepassPaths;

vec4 opFetchPath(uint index) { return texelFetch(onepassPaths, ivec2(index & 511u, index >> 9u), 0); }

#ifdef FILL
// opGetSignedArea returns the area of the unit square that is right of the segment
// from a to b, negated if the segment points up.
float opGetSignedArea(vec2 a, vec2 b) {
    vec2 y = clamp(vec2(a.y, b.y), 0.0, 1.0);
    float height = b.y - a.y;
    vec2 x = a.x + (b.x - a.x) * clamp((y - a.y) * (1.0 / (abs(height) < 1e-12 ? 1.0 : height)), 0.0, 1.0);
    // Widening the range keeps the division well-conditioned for a vertical segment.
    float left = min(x.x, x.y) - 1.0 / 256.0, right = max(x.x, x.y) + 1.0 / 256.0;
    vec2 inside = clamp(vec2(left, right), 0.0, 1.0);
    float integral = max(min(right, 0.0) - left, 0.0) + (inside.y - inside.x) * (1.0 - 0.5 * (inside.x + inside.y));
    return (y.y - y.x) * integral / (right - left);
}

// opGetFillCoverage integrates the winding number over the pixel whose top left is at corner.
float opGetFillCoverage(vec2 corner, uint mode, uint first, uint count) {
    float scale = opPathParams.z, winding = opPathParams.w;
#ifdef GRID
    if (mode == opGrid) {
        const float cellSize = 4.0;
        uvec2 cell = uvec2(clamp((corner + 0.5) / (cellSize * scale), vec2(0.0), vec2(count, uint(opPathRange.w) >> 3u) - 0.5));
        vec4 header = opFetchPath(first + cell.y * count + cell.x);
        first += uint(header.x);
        count = uint(header.y);
        winding = header.z;
    }
#endif
    if (count > 0u) {
        uint index = first;
        do {
            vec4 segment = opFetchPath(index) * scale - corner.xyxy;
            winding += opGetSignedArea(segment.xy, segment.zw);
        } while (++index < first + count);
    }
    return mode == opEvenOdd ? abs(winding - 2.0 * floor(0.5 * winding + 0.5)) : min(abs(winding), 1.0);
}
#endif

#ifdef POLYLINE
// opGetPolylineCoverage averages four samples. Each is a smooth function of the distance to the
// nearest segment or join, so that parts which overlap cover a pixel once. Distances are
// measured from the center line, such that the stroke's edge is at its radius.
float opGetPolylineCoverage(vec2 corner, uint first, uint count) {
    const float outside = 1e9;
    float radius = opPathParams.z, minMiterCosine = opPathParams.w;
    vec4 sampleX = corner.x + vec4(0.25, 0.75, 0.25, 0.75), sampleY = corner.y + vec4(0.25, 0.25, 0.75, 0.75);
    vec4 nearest = vec4(outside);
    vec2 previous = vec2(0.0);
    vec4 toPrevious = vec4(outside); // the distance to the previous segment, as if it had no end
    uint index = first;
    do {
        vec4 vertex = opFetchPath(index);
        bool isRound = dot(vertex.zw, vertex.zw) > 2.0;
        vec2 next = vertex.zw * (isRound ? 0.5 : 1.0);
        vec4 x = sampleX - vertex.x, y = sampleY - vertex.y;
        vec4 pastPrevious = x * previous.x + y * previous.y, alongNext = x * next.x + y * next.y;
        vec4 acrossPrevious = abs(y * previous.x - x * previous.y), acrossNext = abs(y * next.x - x * next.y);

        // A bevel's line bounds the join and both segments.
        float cosine = dot(previous, next);
        bool isJoin = dot(previous, previous) * dot(next, next) > 0.5;
        bool isBevel = isJoin && !isRound && cosine < minMiterCosine;
        float bevelScale = isBevel ? inversesqrt(max(2.0 - 2.0 * cosine, 1e-6)) : 0.0;
        float bevelOffset = isBevel ? radius - radius * sqrt(max(0.5 + 0.5 * cosine, 0.0)) : 0.0;
        vec4 toBevel = (pastPrevious - alongNext) * bevelScale + bevelOffset;

        vec4 toJoin = isRound ? sqrt(x * x + y * y) : max(acrossPrevious, acrossNext);
        bvec4 isBeforeNext = lessThan(alongNext, vec4(0.0));
        toJoin = mix(vec4(outside), isJoin ? toJoin : vec4(outside), isBeforeNext);
        nearest = min(nearest, max(mix(toJoin, toPrevious, lessThan(pastPrevious, vec4(0.0))), toBevel));
        toPrevious = mix(max(acrossNext, toBevel), vec4(outside), isBeforeNext);
        previous = next;
    } while (++index < first + count);
    return dot(clamp(0.5 + 2.0 * (radius - nearest), 0.0, 1.0), vec4(0.25));
}
#endif

// opGetPathCoverage returns 1 for a quad that is not part of a path.
float opGetPathCoverage() {
    vec2 corner = floor(gl_FragCoord.xy) - opPathParams.xy;
    uvec4 range = uvec4(opPathRange);
    uint mode = range.w & 7u, first = range.y << 9u | range.x;
    float coverage = 1.0;
#ifdef FILL
    if (mode != opNoPath && mode != opPolyline) {
        coverage = opGetFillCoverage(corner, mode, first, range.z);
    }
#endif
#ifdef POLYLINE
    if (mode == opPolyline) {
        coverage = opGetPolylineCoverage(corner, first, range.z);
    }
#endif
    return coverage;
}
#endif
