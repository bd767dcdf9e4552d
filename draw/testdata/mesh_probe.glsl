// Shows what a fragment function is given, as a colour.
uniform int show;

vec4 fragment(Surface s) {
    switch (show) {
    case 0: return shade(s);
    case 1: return vec4(toLinear(0.5 + s.position / 8.0), 1.0);
    case 2: return vec4(toLinear(0.5 + 0.5 * s.normal), 1.0);
    case 3: return vec4(toLinear(vec3(s.uv, s.roughness)), 1.0);
    default:
        if (s.position.x < 0.0) discard;
        return s.color;
    }
}
