// Column x of the image is the x-th scalar of the uniforms, over 255.
struct Lamp { vec3 at; float power; vec2 size; };

uniform float f;
uniform vec2 v2;
uniform vec3 v3;
uniform int i;
uniform vec4 v4;
uniform ivec3 iv;
uniform uint u;
uniform uvec2 uv2;
uniform bool b;
uniform bvec2 bv;
uniform Matrices { mat2 m2; mat3 m3; mat4 m4; mat2x3 m23; };
uniform float list[3];
uniform Lamp lamps[2];
uniform vec4 paint;
uniform vec3 inks[2];

float values[80];
int count = 0;
void put(float x) { values[count++] = x; }
void put(vec2 v) { put(v.x); put(v.y); }
void put(vec3 v) { put(v.xy); put(v.z); }
void put(vec4 v) { put(v.xy); put(v.zw); }

vec4 effect(vec4 color, vec2 uv) {
    put(f); put(v2); put(v3); put(float(-i)); put(v4); put(vec3(iv)); put(float(u)); put(vec2(uv2));
    put(m2[0]); put(m2[1]);
    put(m3[0]); put(m3[1]); put(m3[2]);
    put(m4[0]); put(m4[1]); put(m4[2]); put(m4[3]);
    put(m23[0]); put(m23[1]);
    put(list[0]); put(list[1]); put(list[2]);
    put(lamps[0].at); put(lamps[0].power); put(lamps[0].size);
    put(lamps[1].at); put(lamps[1].power); put(lamps[1].size);
    put(255.0 * paint); put(255.0 * inks[0]); put(255.0 * inks[1]);
    return vec4(values[int(gl_FragCoord.x)] / 255.0, b ? 1.0 : 0.0, bv.y && !bv.x ? 1.0 : 0.0, 1.0);
}
