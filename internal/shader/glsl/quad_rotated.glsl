// Rotated, nearest-filtered whole images that cannot sample past their atlas border.
// It selects the same texels as NEAREST in quad_head.glsl, with half of the varyings.

#include <quad_common.glsl>

VARYING vec4 opColor;
VARYING vec4 opCoord; // the offset from the image's origin, and that origin, in UV

#ifdef VERTEX
void main() {
    bool isRight = (gl_VertexIndex & 1) != 0, isBottom = (gl_VertexIndex & 2) != 0;
    vec4 edge = uintBitsToFloat(isBottom ? opWords1 : opWords0);
    gl_Position = opCanvas.toClip * vec4(isRight ? edge.zw : edge.xy, 0.0, 1.0);

    vec4 uvs = uintBitsToFloat(opWords2);
    opCoord = vec4(vec2(isRight, isBottom) * (uvs.zw - uvs.xy), uvs.xy);
    opColor = opUnpackQuadColor(opWords3.x, opWords3.w);
}
#else
uniform sampler2D onepassSource;

layout(location = 0) out vec4 opResult;

void main() {
    vec2 size = vec2(textureSize(onepassSource, 0));
    vec2 texel = floor((opCoord.xy + opGetTieBreak(opCoord.xy)) * size);
    opResult = opColor * texture(onepassSource, opCoord.zw + (texel + 0.5) / size);
}
#endif
