// The skybox. The instance's rows transform clip space to a view direction, and row 0's
// w is the roughness.
#define CUTOUT
#define ENVIRONMENT
#include <mesh_declarations.glsl>

#ifdef VERTEX
void main() {
    vec3 corner = vec3(2 * (gl_VertexIndex & 1) - 1, (gl_VertexIndex & 2) - 1, 1.0);
    gl_Position = vec4(corner.xy, opView.reversed ? 0.0 : 1.0, 1.0);
    opPosition = opTransformPoint(vec4(corner, 0.0));
    opDrawAlpha = opRow0.w;
}
#endif

#ifdef FRAGMENT
layout(location = 0) out vec4 result;

void main() {
    vec3 direction = normalize(opPosition);
    vec3 color = opApplyTone(opSampleRadiance(direction, opDrawAlpha, length(dFdx(direction))));
    if (opIsClipped()) {
        discard;
    }
    result = opEncodeOutput(color, 1.0);
}
#endif
