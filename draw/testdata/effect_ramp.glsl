// Shows uv in red and green, and the source's alpha in blue.
vec4 effect(vec4 color, vec2 uv) { return vec4(uv, source(uv).a, 1.0); }
