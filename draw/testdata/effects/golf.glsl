// Code made as short as it can be, with all its work in loop headers.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    vec4 o = vec4(0);
    for (float i = 0., z = 0., d; i++ < 30.; o += (1.1 + sin(z + vec4(0, 2, 4, 0))) / d) {
        vec3 p = z * normalize(vec3(uv - .5, .6));
        for (d = 1.; d < 4.; d += d) p += sin(p.zxy * d + time) / d;
        z += d = .1 + .2 * abs(length(p.xy) - 2.);
    }
    return vec4(tanh(o.rgb * o.rgb / 6e4), 1);
}
