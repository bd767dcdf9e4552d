// The vertex stage of the quad shader, which expands an instance to a triangle strip.

#if defined(NEAREST) || defined(MERGED)
// opGetUnitOffset converts a displacement in pixels to fractions of the edges of an
// axis-aligned quad, which may be rotated by 90 degrees.
vec2 opGetUnitOffset(vec2 displacement, vec4 top, vec4 bottom) {
    vec2 edgeU = top.zw - top.xy, edgeV = bottom.xy - top.xy;
    vec2 size = edgeU + edgeV;
    vec2 offset = displacement / (size + vec2(equal(size, vec2(0.0))));
    return abs(edgeU.x) + abs(edgeV.y) >= abs(edgeU.y) + abs(edgeV.x) ? offset : offset.yx;
}
#endif

// opGetTriangleClamp returns the bounding box of a triangle's UVs, less the insets in its kind.
vec4 opGetTriangleClamp(uint kind, vec2 uv0, vec2 uv1, vec2 uv2) {
    vec4 bounds = vec4(min(uv0, min(uv1, uv2)), max(uv0, max(uv1, uv2)));
    vec4 isInset = vec4((uvec4(kind) >> uvec4(6u, 7u, 8u, 9u)) & 1u);
    vec2 inset = uintBitsToFloat((((uvec2(kind) >> uvec2(10u, 21u)) & 0x7ffu) << 17u) | 0x30000000u);
    bounds += isInset * vec4(inset, -inset);
    // If the box is thinner than its inset, the inset edge takes precedence.
    vec2 overlap = max(bounds.xy - bounds.zw, 0.0);
    return bounds + vec4(overlap * (isInset.xy - 1.0), overlap * isInset.xy);
}

void main() {
    vec4 top = uintBitsToFloat(opWords0), bottom = uintBitsToFloat(opWords1), data = uintBitsToFloat(opWords2);
    vec2 extra = uintBitsToFloat(opWords3.yz);
    uint kind = opGetFlags(opWords3.w), color = opWords3.x;
    bool isRight = (gl_VertexIndex & 1) != 0, isBottom = (gl_VertexIndex & 2) != 0;
    vec2 corner = vec2(isRight, isBottom);

    vec4 edge = isBottom ? bottom : top;
    vec2 position = isRight ? edge.zw : edge.xy;
    vec2 coord = vec2(isRight ? data.z : data.x, isBottom ? data.w : data.y);
    vec4 params = vec4(min(data.xy, data.zw) + extra, max(data.xy, data.zw) - extra);
    vec2 unit = corner;
    vec4 part = vec4(data.xy, data.zw - data.xy);

    if ((kind & opTriangle) != 0u) {
        // The fourth vertex repeats the third, so the strip's second triangle is degenerate.
        position = isBottom ? bottom.xy : position;
        coord = isBottom ? data.zw : isRight ? data.xy : bottom.zw;
        color = isBottom ? opWords3.z : isRight ? opWords3.y : color;
        unit = coord;
#ifdef EFFECT
        // An effect may sample outside the triangle.
        params = vec4(-1e30, -1e30, 1e30, 1e30);
        part = vec4(0.0, 0.0, 1.0, 1.0);
#else
        params = opGetTriangleClamp(opWords3.w, bottom.zw, data.xy, data.zw);
        part = vec4(bottom.zw, 1.0, 1.0);
#endif
    }
#ifdef NEAREST
    coord -= part.xy;
    if ((kind & opSnapped) != 0u) {
        vec2 snapped = ceil(position - (0.5 + opCanvas.tieBreak));
        unit += opGetUnitOffset(snapped - position, top, bottom);
        coord = unit * part.zw;
        position = snapped;
    }
#endif
#ifdef ROUND
    if ((kind & opRound) != 0u) {
        coord = (2.0 * corner - 1.0) * (data.xy + extra);
        params = data;
        unit = 0.5 + 0.5 * coord / data.xy;
    }
#endif
#ifdef VECTOR
    if ((kind & opTile) != 0u) {
        coord = corner * vec2(8.0, 4.0);
        position = top.xy + coord;
        params = vec4(0.0);
        part = vec4(0.0);
    }
    opTileTop = opWords1;
    opTileBottom = opWords2;
#endif
#ifdef MERGED
    if (opClipsVertices()) {
        vec4 scissor = opGetQuadScissor();
        vec2 clipped = clamp(position, scissor.xy, scissor.zw);
        vec2 size = (kind & opRound) != 0u ? 2.0 * (data.xy + extra) : part.zw;
        coord += opGetUnitOffset(clipped - position, top, bottom) * size;
        position = clipped;
    }
    opWritePaintVaryings(position);
#endif

    gl_Position = opCanvas.toClip * vec4(position, 0.0, 1.0);
    if ((kind & opInPixels) != 0u) {
        vec3 clip = vec3(position * opCanvas.pixelSize + vec2(-1.0, 1.0), 1.0);
        gl_Position = vec4(clip.xy, dot(opCanvas.pixelDepth.xyz, clip), 1.0);
        unit = position * opCanvas.pixelToUV.xy + opCanvas.pixelToUV.zw;
    }
#if defined(FILL) || defined(POLYLINE)
    opWritePathVaryings(kind);
#endif
    opColor = opUnpackQuadColor(color, kind);
#if defined(TEXTURE) || defined(ROUND)
    opCoord = vec3(coord, kind & (opTextured | opRound | opTile | opNearest | opGlyph | opMipClamped));
#ifndef UNCLAMPED
    opParams = params;
#endif
#endif
#ifdef EFFECT
    opEffectUV = unit;
#endif
#ifdef NEAREST
    opPart = part;
#endif
}
