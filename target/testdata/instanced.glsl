// Uses matrices, integers, and a texture and a block in each stage.
#ifdef VERTEX
uniform mat4 view;
uniform sampler2D palette;
in vec2 corner;
in mat4 model;
in uvec4 entry;
out vec4 tint;
void main() {
    tint = texelFetch(palette, ivec2(entry.y, 0), 0);
    gl_Position = view * model * vec4(corner, 0.0, 1.0);
    gl_PointSize = 1.0;
}
#else
uniform vec3 gain;
uniform sampler2D first;
uniform sampler2D second;
in vec4 tint;
out vec4 result;
void main() { result = tint * vec4(gain, 1.0) + texture(first, vec2(0.5)) - texture(second, vec2(0.5)); }
#endif
