// The toolkit code of an effect. It precedes the user's code, so that the user's macros
// and names cannot change it.

#define TEXTURE
#define ROUND
#define VECTOR
#define NEAREST
#define PAINT
#define REGION
#define EFFECT
#include <quad_head.glsl>

#ifdef FRAGMENT
// opGetEffectPart returns the origin and signed size of what uv spans, relative to opPart.
vec4 opGetEffectPart() { return opPaint.regionPart.z != 0.0 ? opPaint.regionPart : vec4(0.0, 0.0, 1.0, 1.0); }

// source is the premultiplied colour of what is being drawn, from (0, 0) at
// its top left to (1, 1). It is white for a shape.
vec4 source(vec2 uv) {
    vec4 part = opGetEffectPart();
    return opSampleSource(opGetTextureCoord((part.xy + uv * part.zw) * opPart.zw));
}

// sourceSize is the size in pixels of the image, target or part being drawn.
vec2 sourceSize() {
    return opIs(opTextured) ? abs(opGetEffectPart().zw * opPart.zw) * vec2(textureSize(onepassSource, 0)) : vec2(1.0);
}

// For built-in effects, from which the op names are hidden as they are from users.
vec4 onepassPremultipliedToEncoded(vec4 c) { return opPremultipliedToEncoded(c); }

vec4 onepassEffect(vec4 color, vec2 uv);
#endif

#define effect onepassEffect
#include <quad_tail.glsl>

#ifdef FRAGMENT
// In user code gl_FragCoord is a pixel of the root target, even inside a group.
vec4 onepassFragCoord() { return gl_FragCoord + vec4(opPaint.surfaceOrigin, 0.0, 0.0); }
#define gl_FragCoord onepassFragCoord()
#endif
