uniform sampler2D extra;

vec4 effect(vec4 color, vec2 uv) { return texture(extra, uv); }
