void cut(float x) {
    if (x < 0.5) discard;
}

vec4 effect(vec4 color, vec2 uv) {
    cut(uv.x);
    return color;
}
