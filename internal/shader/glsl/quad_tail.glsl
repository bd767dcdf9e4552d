// The entry points of the quad shader.

#ifdef VERTEX
#include <quad_vertex.glsl>
#endif

#ifdef FRAGMENT
layout(location = 0) out vec4 opResult;

#ifdef ROUND
// opGetBoxCoverage returns the fraction of the pixel at position that a rounded box
// covers. dx and dy are the derivatives of position, so it holds under any transform.
float opGetBoxCoverage(vec2 position, vec2 halfSize, float radius, vec2 dx, vec2 dy) {
    vec2 folded = abs(position);
    vec2 pixelsPerUnit = inversesqrt(max(dx * dx + dy * dy, 1e-30));
    vec2 slabs = clamp(0.5 + (halfSize - folded) * pixelsPerUnit, 0.0, 1.0) - clamp(0.5 - (halfSize + folded) * pixelsPerUnit, 0.0, 1.0);
    float rectangle = slabs.x * slabs.y;
#ifdef PAINT
    if (opPaint.hardEdges) {
        rectangle = min(slabs.x, slabs.y); // over 0.5 wherever the pixel centre is inside
    }
#endif
    vec2 fromArcCenter = folded - halfSize + radius;
    float arcDistance = length(fromArcCenter);
    vec2 normal = position.x * position.y < 0.0 ? vec2(-fromArcCenter.x, fromArcCenter.y) : fromArcCenter;
    vec2 slope = vec2(dot(normal, dx), dot(normal, dy));
    float arc = clamp(0.5 + (radius - arcDistance) * arcDistance * inversesqrt(max(dot(slope, slope), 1e-30)), 0.0, 1.0);
    return min(rectangle, radius > 0.0 && min(fromArcCenter.x, fromArcCenter.y) > 0.0 ? arc : 1.0);
}
#endif

#ifdef BLUR
#include <quad_blur.glsl>
#endif

float opGetCoverage() {
    float coverage = 1.0;
#ifdef ROUND
    vec2 position = opCoord.xy, dx = dFdx(position), dy = dFdy(position);
    if (opIs(opRound)) {
#ifdef PAINT
        // The top-left rule. The bias exceeds the error of vertices snapped to 1/256 pixel.
        if (opPaint.hardEdges) {
            position += dx / 64.0 + dy / 128.0;
        }
#endif
        coverage = opGetBoxCoverage(position, opParams.xy, opParams.z, dx, dy);
#ifdef VECTOR
        if (opParams.w > 0.0) {
            coverage -= opGetBoxCoverage(position, opParams.xy - opParams.w, max(opParams.z - opParams.w, 0.0), dx, dy);
        }
#endif
#ifdef BLUR
        if (opParams.w < 0.0) {
            coverage = opGetBlurredBoxCoverage(position, opParams.xy, opParams.z, -opParams.w);
        }
#endif
    }
#endif
#ifdef VECTOR
    if (opIs(opTile)) {
        uvec2 pixel = uvec2(clamp(opCoord.xy, vec2(0.0), vec2(7.0, 3.0)));
        uvec4 rows = pixel.y < 2u ? opTileTop : opTileBottom;
        uvec2 row = (pixel.y & 1u) == 0u ? rows.xy : rows.zw;
        coverage = float(((pixel.x < 4u ? row.x : row.y) >> (8u * (pixel.x & 3u))) & 255u) / 255.0;
    }
#endif
#if defined(FILL) || defined(POLYLINE)
    coverage *= opGetPathCoverage();
#endif
    return coverage;
}

#ifdef PAINT
vec4 opApplyColorMatrix(vec4 color) {
    // Additive light exceeds alpha. It is transformed as if it had the least coverage that
    // holds it, and the result keeps its ratio of alpha to coverage.
    float coverage = max(color.a, min(max(color.r, max(color.g, color.b)), 1.0));
    vec4 straight = opPaint.recolor * vec4(color.rgb / opDivisor(coverage), coverage) + opPaint.recolorOffset;
    float maxValue = opPaint.linearTarget ? 65504.0 : 1.0;
    straight = clamp(straight, vec4(0.0), vec4(vec3(maxValue), 1.0));
    return vec4(straight.rgb, coverage > 0.0 ? color.a / coverage : 1.0) * straight.a;
}

#include <quad_fog.glsl>

bool opIsOutsideScissor() {
#ifdef MERGED
    if (any(lessThan(gl_FragCoord.xy, opScissor.xy)) || any(greaterThan(gl_FragCoord.xy, opScissor.zw))) {
        return true;
    }
#endif
    return any(lessThan(ivec2(gl_FragCoord.xy), opPaint.firstPixel));
}
#endif

void main() {
    vec4 color = opColor;
    float coverage = opGetCoverage();
#ifdef PAINT
    // Colours are extrapolated at a multisampled edge, and a float target would keep the excess.
    color = clamp(color, 0.0, 1.0);
#endif
#ifdef MERGED
    color *= opEvaluateGradient();
#elif defined(PAINT)
    if (opPaint.stopCount > 0) {
        color *= opEvaluateGradient();
    }
#endif
#ifdef PAINT
    if (opPaint.linearTarget) {
        color = opPremultipliedToLinear(color);
    }
    float maskCoverage = 1.0;
    if (opPaint.masked) {
        maskCoverage = texelFetch(onepassMask, max(ivec2(gl_FragCoord.xy) - opPaint.maskOrigin, 0), 0).r;
    }
#endif
#if defined(EFFECT)
    vec4 part = opGetEffectPart();
    color = effect(color, (opBreakTie(opEffectUV) - part.xy) / part.zw);
#elif defined(TEXTURE)
#ifdef NEAREST
    vec4 texel = opSampleSource(opGetTextureCoord(opBreakTie(opCoord.xy)));
#else
    vec4 texel = opSampleSource(opCoord.xy);
#endif
#ifdef PAINT
    if (opIs(opGlyph)) {
        coverage = texel.a;
        texel /= opDivisor(texel.a);
    }
#endif
    color *= texel;
#endif
#ifdef PAINT
    if (opPaint.recolors) {
        color = opApplyColorMatrix(color);
    }
    if (opPaint.fog.w > 0.0) {
        color = opApplyPlaneFog(color);
    }
    if (opIsOutsideScissor() || opPaint.discardsUncovered && coverage * maskCoverage < 0.5 / 255.0) {
        discard;
    }
    if (opPaint.hardEdges) {
        // A blurred box stays soft on an aliased target.
        bool isSoft = opPaint.aliased && opIs(opRound) && opParams.w < 0.0;
        if (min(isSoft ? 1.0 : coverage, maskCoverage) < 0.5) {
            discard;
        }
        coverage = isSoft ? coverage : 1.0;
    } else {
        coverage *= maskCoverage;
    }
#endif
    color *= coverage;
#ifdef PAINT
    if (opPaint.overWhite) {
        color.rgb += 1.0 - color.a;
    }
#endif
    opResult = color;
}
#endif
