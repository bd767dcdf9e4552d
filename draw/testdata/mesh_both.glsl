// Colours each instance by its position. Its names are also the toolkit's.
#define CASTER
uniform float opTint;
const float SHADOW = 8.0;

float slope(float x);
vec4 uncalled(Surface s) { return shade(s); }
#define FLAT(x) (1.0 - slope(x))

vec4 vertex(inout Vertex v) {
    v.custom = vec4(0.5 + modelMatrix()[3].xy / SHADOW, opTint, 1.0);
    return viewProjection() * modelMatrix() * vec4(v.position, 1.0);
}

vec4 fragment(Surface s) { return vec4(toLinear(s.custom.rgb), FLAT(s.custom.a)); }

float slope(float x) { return dFdx(x); }
