// Changes a mesh's shape in one of several ways, each of which its shadow must follow.
uniform int method;
uniform vec3 offset;

vec4 vertex(inout Vertex v) {
    if (method == 1) {
        return viewProjection() * (modelMatrix() * vec4(v.position, 1.0) + vec4(offset, 0.0));
    }
    v.position += offset;
    return project(v);
}

vec4 fragment(Surface s) {
    if (method == 2 && s.uv.x < 0.5) {
        discard;
    }
    s.color.a *= method == 3 && s.uv.x < 0.5 ? 0.0 : 1.0;
    return shade(s);
}
