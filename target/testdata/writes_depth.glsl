// Fills the target with red, and sets its own depth.
#ifdef VERTEX
void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3.0 : -1.0, gl_VertexIndex == 2 ? 3.0 : -1.0, 0.0, 1.0); }
#else
out vec4 result;
void main() {
    result = vec4(1.0, 0.0, 0.0, 1.0);
    gl_FragDepth = 0.25;
}
#endif
