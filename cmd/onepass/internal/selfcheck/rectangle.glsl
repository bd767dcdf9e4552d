// A rectangle in clip space at one depth, with a colour for each of two outputs.
#ifdef VERTEX
uniform vec4 corners;
uniform float depth;
void main() {
    float x = gl_VertexIndex % 2 == 0 ? corners.x : corners.z;
    float y = gl_VertexIndex < 2 ? corners.y : corners.w;
    gl_Position = vec4(x, y, depth, 1.0);
}
#endif

#ifdef FRAGMENT
uniform vec4 colors[2];
layout(location = 0) out vec4 first;
layout(location = 1) out vec4 second;
void main() {
    first = colors[0];
    second = colors[1];
}
#endif
