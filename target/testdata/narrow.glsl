// Writes fewer channels than an RGBA target has.
#ifdef VERTEX
void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1); }
#else
out vec2 result;
void main() { result = vec2(1.0, 0.2); }
#endif
