// Shows one level of a texture, over the parallelogram origin, across, down.
#include "quad.glsl"
#ifdef FRAGMENT
uniform SAMPLER source;
uniform vec3 origin;
uniform vec3 across;
uniform vec3 down;
uniform float level;
in vec2 uv;
out vec4 result;
void main() { result = textureLod(source, COORDINATE(origin + across * uv.x + down * uv.y), level); }
#endif
