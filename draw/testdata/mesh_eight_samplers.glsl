// Eight samplers leave too few slots for the environment map.
uniform sampler2D a, b, c, d, e, f, g, h;

vec4 fragment(Surface s) {
    s.color *= texture(a, s.uv) * texture(b, s.uv) * texture(c, s.uv) * texture(d, s.uv);
    s.color *= texture(e, s.uv) * texture(f, s.uv) * texture(g, s.uv) * texture(h, s.uv);
    return shade(s);
}
