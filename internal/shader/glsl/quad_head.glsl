// Every 2D primitive is an instance of one quad. A batch is drawn with the smallest
// variant that has the features of its quads:
//   TEXTURE    sprites, glyphs and textured triangles
//   UNCLAMPED  only textured quads that cannot sample a neighbour in the atlas
//   ROUND      filled circles, rounded rectangles and lines
//   VECTOR     their outlines, and the edge tiles of paths
//   FILL       filled paths, from their segments
//   GRID       zooming glyphs, from grids of segments; needs FILL
//   POLYLINE   long stroked polylines, from their vertices
//   NEAREST    texel selection in the shader, where a pixel centre may be on a texel boundary
//   BLUR       blurred boxes
//   PAINT      gradients, clip masks, colour matrices and spaces, hard edges and BlendDarken
//   REGION     wrapping and mipmapping within a part of the texture; needs PAINT
//   MERGED     scissors and gradients that differ from quad to quad
//   PAGES      up to that many atlas pages
//   EFFECT     a user's function

#include <color.glsl>
#include <quad_common.glsl>

VARYING vec4 opColor;
#if defined(TEXTURE) || defined(ROUND)
// Values that are constant across a quad are not declared flat: one flat varying
// disables llvmpipe's rectangle rasteriser, which is twice as fast.
VARYING vec3 opCoord; // the position in the texture, box or tile; z is the flags
#ifndef UNCLAMPED
VARYING vec4 opParams; // the UV clamp; or a box's half size, radius and outline width
#endif
#endif
#ifdef VECTOR
flat VARYING uvec4 opTileTop;
flat VARYING uvec4 opTileBottom;
#endif
#ifdef EFFECT
VARYING vec2 opEffectUV;
#endif
#ifdef NEAREST
flat VARYING vec4 opPart; // origin and signed size, in UV
#endif

#ifdef FRAGMENT
#if defined(TEXTURE) || defined(ROUND)
bool opIs(uint flag) { return (uint(opCoord.z + 0.5) & flag) != 0u; }
#endif

#ifdef TEXTURE
uniform sampler2D onepassSource;
#endif

#ifdef PAINT
uniform sampler2D onepassMask;

// abi.PaintBlock describes the members.
uniform OnepassPaint {
    mat3 toGradient;
    vec4 stopOffsets[4];
    vec4 stopColors[16];
    int stopCount;
    int shape;
    ivec2 maskOrigin;
    bool masked;
    bool linearSource;
    bool depthSource;
    bool linearTarget;
    bool hardEdges;
    bool aliased;
    ivec2 firstPixel;
    mat4 recolor;
    vec4 recolorOffset;
    bool recolors;
    bool overWhite;
    vec2 surfaceOrigin;
    bool discardsUncovered;
    vec4 regionBounds;
    vec4 regionVisible;
    vec4 regionPart;
    int regionWrap;
    int regionFilter;
    mat3x4 fogFromPixels;
    vec4 fog; // w is the density
    float fogStart;
    bool fogOrthographic;
} opPaint;
#endif

#if defined(PAINT) || defined(MERGED)
#include <quad_gradient.glsl>
#endif
#endif

#ifdef MERGED
#include <quad_merged.glsl>
#endif

#if defined(FILL) || defined(POLYLINE)
#include <quad_path.glsl>
#endif

#ifdef FRAGMENT
#ifdef REGION
#include <quad_region.glsl>
#endif

#ifdef NEAREST
vec2 opBreakTie(vec2 coord) {
    vec2 offset = opGetTieBreak(coord);
    return opIs(opNearest) ? coord + offset : coord;
}

// opGetTextureCoord returns the UV at an offset from the part's origin. For an
// opNearest quad that is a texel centre. The integer part of the origin is added
// last, so that an image's position in the atlas does not affect the rounding.
vec2 opGetTextureCoord(vec2 offset) {
    vec2 size = vec2(textureSize(onepassSource, 0));
    vec2 origin = opPart.xy * size + 0.5;
    // Microsoft's compiler would reassociate a subtraction of floor(origin).
    vec2 texel = floor(origin) + floor(fract(origin) - 0.5 + offset * size);
    return opIs(opNearest) ? (texel + 0.5) / size : opPart.xy + offset;
}
#endif

#ifdef UNCLAMPED
vec4 opSampleSource(vec2 uv) { return texture(onepassSource, uv); }
#elif defined(TEXTURE)
// A clamp, unlike centroid sampling, keeps both multisampled edges and the linear
// filter from reading a neighbour in the atlas.
vec4 opSampleSource(vec2 uv) {
    vec2 clamped = clamp(uv, opParams.xy, opParams.zw);
#ifdef PAGES
    vec4 texel = opSamplePage(clamped);
#else
    vec4 texel = texture(onepassSource, clamped);
#endif
#ifdef REGION
    vec2 dx = dFdx(uv), dy = dFdy(uv);
    if (opPaint.regionWrap != opNoRegion || opIs(opMipClamped)) {
        texel = opSampleRegion(clamped, dx, dy);
    }
#endif
#ifdef PAINT
    if (opPaint.depthSource) {
        texel = vec4(texel.rrr, 1.0);
    } else if (opPaint.linearTarget && !opPaint.linearSource) {
        texel = opPremultipliedToLinear(texel);
    } else if (opPaint.linearSource && !opPaint.linearTarget) {
        texel = opPremultipliedToEncoded(texel);
    }
#endif
    return opIs(opTextured) ? texel : vec4(1.0);
}
#endif
#endif
