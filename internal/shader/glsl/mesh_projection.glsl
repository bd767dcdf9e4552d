// A user's vertex function works in the camera's clip space in every pass, with
// conventional depth: from 0 at the near plane to 1 at the far plane.

vec4 opLastProjected = vec4(0.0);
bool opUsedCamera = false;

// modelMatrix transforms object space to world space.
mat4 modelMatrix() {
    mat4 m = transpose(mat4(opRow0, opRow1, opRow2, vec4(0.0, 0.0, 0.0, 1.0)));
    return mat4(m[0], m[1], m[2], m[3] + vec4(opView.origin, 0.0));
}

// viewProjection transforms world space to clip space.
mat4 viewProjection() {
    opUsedCamera = true;
    return opView.cameraWorldToClip;
}

// project is the default vertex function.
vec4 project(Vertex v) {
    vec4 clip = opView.cameraToClip * vec4(opTransformPoint(vec4(v.position, 1.0)), 1.0);
    opLastProjected = clip;
    opUsedCamera = true;
    return opView.cameraReversed ? vec4(clip.xy, clip.w - clip.z, clip.w) : clip;
}

// opToAttachmentDepth converts the position that the vertex function returned.
// w - z cancels most of its bits at a distance, so where it agrees with the
// projection to within that rounding, the projection's own value replaces it.
vec4 opToAttachmentDepth(vec4 clip) {
    mat4 rows = transpose(opView.cameraToClip);
    // Under a perspective projection, reversed z is an affine function of w.
    float slope = dot(rows[2].xyz, rows[3].xyz) / max(dot(rows[3].xyz, rows[3].xyz), 1e-30);
    float zFromW = slope * (clip.w - rows[3].w) + rows[2].w;
    // The result of project is bit-identical to that of a draw with no vertex function.
    float projectedZ = clip.w == opLastProjected.w ? opLastProjected.z : zFromW;
    float roundedZ = clip.w - clip.z;
    float reversedZ = abs(roundedZ - projectedZ) <= 5e-7 * abs(clip.w) ? projectedZ : roundedZ;
    return vec4(clip.xy, opView.cameraReversed ? reversedZ : clip.z, clip.w);
}

// opUnproject returns the view-space point that is drawn at clip. It is position, unless
// the vertex function displaced its result without updating the Vertex.
vec3 opUnproject(vec4 clip, vec3 position) {
    vec4 point = vec4(position, 1.0), offset = clip - opView.cameraToClip * point;
    bool perspective = transpose(opView.cameraToClip)[3].xyz != vec3(0.0);
    // Under perspective, a change to z alone is a depth bias, which moves nothing.
    bool moved = dot(abs(offset), vec4(1.0, 1.0, perspective ? 0.0 : 1.0, 1.0)) > 1e-5 * abs(clip.w);
    point += opView.cameraFromClip * offset;
    // A position that owes nothing to the camera, as in UV-space baking, has no inverse.
    return opUsedCamera && moved && point.w > 1e-12 ? point.xyz / point.w : position;
}
