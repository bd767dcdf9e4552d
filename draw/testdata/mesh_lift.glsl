// Moves a mesh by the red and green of a texture.
uniform sampler2D heights;
uniform float reach;

vec4 vertex(inout Vertex v) {
    v.position.xy += reach * textureLod(heights, vec2(0.5), 0.0).rg;
    return project(v);
}
