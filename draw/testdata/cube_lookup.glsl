// Shows what a cube map holds in one direction.
uniform samplerCube sky;
uniform vec3 direction;

vec4 effect(vec4 color, vec2 uv) { return texture(sky, direction); }
