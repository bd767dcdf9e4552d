// Shows the value of one attribute of each kind in a column of its own.
#ifdef VERTEX
in float x;
in vec4 bytes;
in vec2 words;
in vec4 shorts;
in ivec4 whole;
in int count;
in mat3 basis;
flat out vec4 values[6];
void main() {
    values = vec4[](bytes, vec4(words, 0, 0), shorts, vec4(whole), vec4(count), vec4(basis[2], basis[1].x));
    gl_Position = vec4(x, gl_VertexIndex == 1 ? 3.0 : -1.0, 0.0, 1.0);
}
#else
flat in vec4 values[6];
out vec4 result;
void main() {
    // Wine's Direct3D cannot index a shader's inputs by a variable.
    int x = int(gl_FragCoord.x);
    result = x == 0 ? values[0] : x == 1 ? values[1] : x == 2 ? values[2] : x == 3 ? values[3] : x == 4 ? values[4] : values[5];
}
#endif
