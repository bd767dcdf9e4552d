// Covers only sample 0 of each pixel.
vec4 effect(vec4 color, vec2 uv) {
    gl_SampleMask[0] = 1;
    return color;
}
