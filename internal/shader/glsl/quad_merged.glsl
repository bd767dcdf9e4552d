// With MERGED, each quad has a second instance record, an abi.QuadPaint, with its own
// scissor, gradient and atlas page. Without PAINT, a gradient has two stops and is not
// conic, and only axis-aligned quads are clipped.

VARYING vec4 opGradientCoord; // the position in the gradient's unit space, and the first two offsets
VARYING vec4 opFirstColor;
VARYING vec4 opSecondColor;
VARYING vec4 opSelectors; // gradient shape, atlas page, first table stop, table stop count
#ifdef PAINT
flat VARYING vec4 opScissor;
#endif

#ifdef VERTEX
layout(location = 4) in uvec4 opWords4;
layout(location = 5) in uvec4 opWords5;
layout(location = 6) in uvec4 opWords6;
layout(location = 7) in uvec4 opWords7;

vec4 opGetQuadScissor() { return vec4(opWords4.x & 0xffffu, opWords4.x >> 16u, opWords4.y & 0xffffu, opWords4.y >> 16u); }

bool opClipsVertices() { return (opWords4.w & 0x100u) != 0u; }

void opWritePaintVaryings(vec2 position) {
    vec4 rowX = uintBitsToFloat(opWords5), rowY = uintBitsToFloat(opWords6);
    vec3 point = vec3(position, 1.0);
    opGradientCoord = vec4(dot(rowX.xyz, point), dot(rowY.xyz, point), rowX.w, rowY.w);
    opFirstColor = opUnpackPremultiplied(opWords7.x);
    opSecondColor = opUnpackPremultiplied(opWords7.y);
    opSelectors = vec4(opWords4.w & 3u, opWords4.w >> 16u, opWords4.z & 0xffffu, opWords4.z >> 16u);
#ifdef PAINT
    opScissor = opGetQuadScissor();
#endif
}
#endif

#ifdef FRAGMENT
#ifdef PAINT
// Each element holds two stops, as a packed colour and an offset.
uniform OnepassStops { uvec4 pairs[256]; } opStops;
#endif

// opEvaluateGradient returns the colour of the quad's gradient at this pixel.
vec4 opEvaluateGradient() {
    vec2 position = opGradientCoord.xy;
    opGradientSample pixel = opLocateInGradient(int(opSelectors.x + 0.5), position, dFdx(position), dFdy(position));
    vec4 color = mix(opFirstColor, opSecondColor, opGetRampWeight(pixel, opGradientCoord.z, opGradientCoord.w));
#ifdef PAINT
    // The table starts with the second stop, which is already applied.
    int first = int(opSelectors.z + 0.5), end = first + int(opSelectors.w + 0.5);
    vec4 previousColor = opSecondColor;
    float previousOffset = opGradientCoord.w;
    for (int i = first + 1; i < end; i++) {
        uvec4 pair = opStops.pairs[i / 2];
        uvec2 stop = i % 2 == 0 ? pair.xy : pair.zw;
        vec4 stopColor = opUnpackPremultiplied(stop.x);
        float offset = uintBitsToFloat(stop.y);
        color += (stopColor - previousColor) * opGetRampWeight(pixel, previousOffset, offset);
        previousColor = stopColor;
        previousOffset = offset;
    }
    color += opGetSeam(pixel, opFirstColor, previousColor);
#endif
    return color;
}

#ifdef PAGES
// Pages have no mipmaps, so a branch needs no derivatives.
#define PAGE(n, name) if (page == n) { return textureLod(name, uv, 0.0); }
uniform sampler2D onepassPage1;
uniform sampler2D onepassPage2;
uniform sampler2D onepassPage3;
#if PAGES > 4
uniform sampler2D onepassPage4;
uniform sampler2D onepassPage5;
uniform sampler2D onepassPage6;
uniform sampler2D onepassPage7;
uniform sampler2D onepassPage8;
uniform sampler2D onepassPage9;
uniform sampler2D onepassPage10;
uniform sampler2D onepassPage11;
#endif

vec4 opSamplePage(vec2 uv) {
    int page = int(opSelectors.y + 0.5);
    PAGE(1, onepassPage1)
    PAGE(2, onepassPage2)
    PAGE(3, onepassPage3)
#if PAGES > 4
    PAGE(4, onepassPage4)
    PAGE(5, onepassPage5)
    PAGE(6, onepassPage6)
    PAGE(7, onepassPage7)
    PAGE(8, onepassPage8)
    PAGE(9, onepassPage9)
    PAGE(10, onepassPage10)
    PAGE(11, onepassPage11)
#endif
    return textureLod(onepassSource, uv, 0.0);
}
#endif
#endif
