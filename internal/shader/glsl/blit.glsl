// Copies one texture to a rectangle of each of the OUTPUTS colour attachments. With
// INVERT, the first output is 1 minus the texel.

#ifdef VERTEX
uniform OnepassBlit { vec4 corners; };
out vec2 uv;

void main() {
    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    gl_Position = vec4(mix(corners.xy, corners.zw, uv), 0.0, 1.0);
}
#endif

#ifdef FRAGMENT
uniform sampler2D onepassSource;
in vec2 uv;
layout(location = 0) out vec4 result0;
#if OUTPUTS > 1
uniform sampler2D onepassSource1;
layout(location = 1) out vec4 result1;
#endif
#if OUTPUTS > 2
uniform sampler2D onepassSource2;
layout(location = 2) out vec4 result2;
#endif
#if OUTPUTS > 3
uniform sampler2D onepassSource3;
layout(location = 3) out vec4 result3;
#endif

void main() {
    result0 = texture(onepassSource, uv);
#ifdef INVERT
    result0 = 1.0 - result0;
#endif
#if OUTPUTS > 1
    result1 = texture(onepassSource1, uv);
#endif
#if OUTPUTS > 2
    result2 = texture(onepassSource2, uv);
#endif
#if OUTPUTS > 3
    result3 = texture(onepassSource3, uv);
#endif
}
#endif
