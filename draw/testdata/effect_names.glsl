// Every name here is one that the toolkit's own GLSL declares or calls.
#define coverage 0.25
#define t (1.0 / 0.0)
uniform float length;
uniform sampler2D source;
const float ROUND = 0.2, PAINT = 0.4;
float opColor = 2.0 * length;

float opRound(float d) { return d + ROUND; }
vec3 toLinear(vec3 c) { return c.bgr; }

vec4 effect(const in vec4 color, const in vec2 uv) {
    return vec4(toLinear(vec3(opRound(PAINT), opColor, texture(source, uv).g)), 1.0);
}
