// A rectangle in clip space, from four vertices with no data.
#ifdef VERTEX
uniform vec4 area;
uniform float depth;
out vec2 uv;
void main() {
    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    gl_Position = vec4(mix(area.xy, area.zw, uv), depth, 1.0);
}
#endif
