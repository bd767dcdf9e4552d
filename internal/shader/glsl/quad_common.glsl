// Declarations that every 2D shader shares. abi.Quad gives the instance layout.

// The bits of abi.QuadKind. From opSnapped on, a triangle uses them for its insets.
const uint opTextured = 1u, opRound = 2u, opTile = 4u, opTriangle = 8u, opInPixels = 16u, opNearest = 32u;
const uint opSnapped = 64u, opAdditive = 128u, opPath = 512u, opGlyph = 1024u, opMipClamped = 2048u;

vec4 opUnpackPremultiplied(uint color) {
    vec4 straight = unpackUnorm4x8(color);
    return vec4(straight.rgb * straight.a, straight.a);
}

#ifdef VERTEX
#define VARYING out

layout(location = 0) in uvec4 opWords0;
layout(location = 1) in uvec4 opWords1;
layout(location = 2) in uvec4 opWords2;
layout(location = 3) in uvec4 opWords3;

uniform OnepassCanvas {
    mat4 toClip;
    vec4 pixelDepth; // depth as a linear function of clip x and y
    vec2 pixelSize;  // in clip space
    float tieBreak;  // in pixels
    vec4 pixelToUV;  // a scale (xy) and an offset (zw)
} opCanvas;

// opGetFlags returns the bits of kind that are flags, without a triangle's insets.
uint opGetFlags(uint kind) { return (kind & opTriangle) != 0u ? kind & (opSnapped - 1u) : kind; }

// opUnpackQuadColor gives an additive quad an alpha of 0, so that source-over adds it.
vec4 opUnpackQuadColor(uint color, uint flags) {
    vec4 premultiplied = opUnpackPremultiplied(color);
    return vec4(premultiplied.rgb, (flags & opAdditive) != 0u ? 0.0 : premultiplied.a);
}
#else
#define VARYING in

// opGetTieBreak returns the change in coord over a small step right and down the
// target, so that a pixel centre on a boundary falls on that side of it. The two
// steps differ, so that they do not cancel under a rotation of 45 degrees.
vec2 opGetTieBreak(vec2 coord) { return dFdx(coord) / 400.0 + dFdy(coord) / 512.0; }
#endif
