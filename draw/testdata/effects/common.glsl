// What the effects in this directory share. Each is drawn 1:1 over a 64x64 image.
uniform float time; // 1.25
uniform int count;  // 4

const float TAU = 6.2831853;

// at reads the source a number of pixels away.
vec3 at(vec2 uv, vec2 pixels) { return source(uv + pixels / sourceSize()).rgb; }

float luma(vec3 c) { return dot(c, vec3(0.299, 0.587, 0.114)); }

mat2 turn(float a) { return mat2(cos(a), sin(a), -sin(a), cos(a)); }

// hash is the same on every GPU, as one made from sin is not.
float hash(ivec2 p) {
    uint h = uint(p.x) * 0x9e3779b1u ^ uint(p.y) * 0x7feb352du;
    h = (h ^ h >> 15) * 0x2c1b3c6du;
    return float((h ^ h >> 13) & 0xffffu) / 65535.0;
}

float noise(vec2 p) {
    ivec2 cell = ivec2(floor(p));
    vec2 f = smoothstep(0.0, 1.0, fract(p));
    float top = mix(hash(cell), hash(cell + ivec2(1, 0)), f.x);
    float bottom = mix(hash(cell + ivec2(0, 1)), hash(cell + 1), f.x);
    return mix(top, bottom, f.y);
}

vec3 rainbow(float t) { return 0.5 + 0.5 * cos(TAU * (t + vec3(0.0, 0.33, 0.67))); }
