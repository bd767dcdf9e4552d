#ifdef VERTEX
in vec3 position;
in vec4 color;
out vec4 tint;
void main() {
    tint = color;
    gl_Position = vec4(position, 1.0);
}
#else
in vec4 tint;
out vec4 result;
void main() { result = tint; }
#endif
