// Lines and wireframes: each edge is a quad whose width is in the camera's pixels.
// The instance is a mesh's, with the width in opPart.xy.
#define LINE
#define CUTOUT
#include <mesh_declarations.glsl>

#ifdef VERTEX
// The edge's ends in object space. w is the index of the mesh's vertex.
layout(location = 11) in vec4 opInStart;
layout(location = 12) in vec4 opInEnd;

vec3 opTransformEnd(vec4 end) {
    Vertex v = Vertex(end.xyz, vec3(0.0), vec2(0.0), vec4(0.0), vec4(0.0));
#ifdef POSED
    vec4 tangent = vec4(0.0);
    opDeform(int(end.w), v, tangent);
#endif
    return opTransformPoint(vec4(v.position, 1.0));
}

// opGetPixelHeight returns the height of a pixel at position, in world units.
float opGetPixelHeight(mat4 toClip, vec2 pixelSize, vec3 position) {
    mat4 rows = transpose(toClip);
    vec3 forward = rows[3].xyz * inversesqrt(max(dot(rows[3].xyz, rows[3].xyz), 1e-30));
    vec3 up = rows[1].xyz - forward * dot(forward, rows[1].xyz); // without the viewport's offset
    return abs(dot(rows[3], vec4(position, 1.0))) * pixelSize.y / max(length(up), 1e-18);
}

void main() {
    vec3 start = opTransformEnd(opInStart), end = opTransformEnd(opInEnd);
    vec4 a = opView.toClip * vec4(start, 1.0), b = opView.toClip * vec4(end, 1.0);

    // Clip to the near plane, since an end behind it has no screen position.
    float nearDepth = opView.reversed ? 1.0 : 0.0, depthSign = 1.0 - 2.0 * nearDepth;
    float distanceA = depthSign * (a.z - nearDepth * a.w), distanceB = depthSign * (b.z - nearDepth * b.w);
    float t = distanceA / (distanceA - distanceB);
    vec4 intersection = mix(a, b, t);
    intersection.z = nearDepth * intersection.w;
    a = distanceA < 0.0 ? intersection : a;
    b = distanceB < 0.0 ? intersection : b;
    bool isStart = (gl_VertexIndex & 2) == 0;
    vec4 clip = isStart ? a : b;
    opPosition = mix(start, end, (isStart ? distanceA : distanceB) < 0.0 ? t : isStart ? 0.0 : 1.0);

    float width = 65535.0 * opPart.x + opPart.y;
    float pixelHeight = opGetPixelHeight(opView.toClip, opView.pixelSize, opPosition);
    if (opView.shadowPass) {
        width *= opGetPixelHeight(opView.cameraToClip, opView.cameraPixelSize, opPosition) / pixelHeight;
    } else {
        // A coplanar surface would hide half of the line, so bias it towards the
        // camera by three times its width, and by at most 12 pixels.
        mat4 rows = transpose(opView.toClip);
        float depthSlope = length(rows[2].xyz - rows[3].xyz * (clip.z / clip.w));
        clip.z -= depthSign * min(3.0 * width, 12.0) * pixelHeight * depthSlope;
        clip.z = opView.reversed ? min(clip.z, clip.w) : max(clip.z, 0.0);
    }
    vec2 tangent = (b.xy / b.w - a.xy / a.w) / opView.pixelSize;
    vec2 normal = vec2(-tangent.y, tangent.x) * inversesqrt(max(dot(tangent, tangent), 1e-12));
    clip.xy += normal * opView.pixelSize * ((float(gl_VertexIndex & 1) - 0.5) * width * clip.w);
    gl_Position = max(distanceA, distanceB) < 0.0 ? vec4(0.0, 0.0, -1.0, 1.0) : clip;
    opColor = opTint;
    opDrawAlpha = opTint.a;
    opCentroidOne = 1.0;
}
#endif

#ifdef FRAGMENT
layout(location = 0) out vec4 result;

void main() {
    if (opIsClipped() || opFailsDepthThreshold(opDrawAlpha)) {
        discard;
    }
    result = opEncodeOutput(opApplyFog(toLinear(opColor.rgb / opCentroidOne)), opDrawAlpha);
}
#endif
