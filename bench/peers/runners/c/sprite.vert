#version 450
layout(location = 0) in vec4 transform; // the center, then the top edge
layout(location = 1) in vec4 tint;
layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 color;
layout(set = 1, binding = 0) uniform Window { vec2 pixelSize; };

void main() {
    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    color = tint;
    vec2 position = transform.xy + (uv.x - 0.5) * transform.zw + (uv.y - 0.5) * vec2(-transform.w, transform.z);
    gl_Position = vec4(position * pixelSize + vec2(-1.0, 1.0), 0.0, 1.0);
}
