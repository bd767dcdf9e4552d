// Shows what an effect is given, as a colour.
uniform int show;

vec4 effect(vec4 color, vec2 uv) {
    switch (show) {
    case 0: return vec4(uv, 0.0, 1.0);
    case 1: return vec4(sourceSize() / 255.0, 0.0, 1.0);
    case 2: return vec4((gl_FragCoord.xy - 0.5) / 255.0, 0.0, 1.0);
    default: return source(3.0 * uv - 1.0);
    }
}
