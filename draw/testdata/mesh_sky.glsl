uniform samplerCube sky;
uniform vec3 direction;

vec4 fragment(Surface s) { return vec4(toLinear(texture(sky, direction).rgb), 1.0); }
