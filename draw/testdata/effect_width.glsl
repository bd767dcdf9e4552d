// Shows the source's width in red.
vec4 effect(vec4 color, vec2 uv) { return vec4(sourceSize().x / 255.0, 0.0, 0.0, source(uv).a); }
