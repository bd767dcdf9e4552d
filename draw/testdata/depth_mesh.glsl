// Computes the clip-space position in one of two ways, and can show gl_FragCoord.z.
uniform int method;
uniform float depthOffset;
uniform bool showDepth;

vec4 vertex(inout Vertex v) {
    vec4 clip = method == 0 ? project(v) : viewProjection() * modelMatrix() * vec4(v.position, 1.0);
    clip.z += depthOffset * clip.w;
    return clip;
}

vec4 fragment(Surface s) { return showDepth ? vec4(toLinear(vec3(gl_FragCoord.z)), 1.0) : s.color; }
