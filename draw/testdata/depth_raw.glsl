// Transforms its vertices, shows gl_FragCoord.z as red, and writes it with an offset.
#ifdef VERTEX
uniform mat4 transform;
in vec3 position;
void main() { gl_Position = transform * vec4(position, 1.0); }
#else
uniform float depthOffset;
out vec4 result;
void main() {
    result = vec4(gl_FragCoord.z, 0.0, 0.0, 1.0);
    gl_FragDepth = gl_FragCoord.z + depthOffset;
}
#endif
