// Edge detection that fills a matrix by index.
#include "common.glsl"

vec4 effect(vec4 color, vec2 uv) {
    const mat3 kernel = mat3(1, 2, 1, 0, 0, 0, -1, -2, -1);
    mat3 around;
    for (int x = 0; x < count - 1; x++) {
        for (int y = 0; y < count - 1; y++) {
            around[x][y] = at(uv, vec2(x - 1, y - 1)).g;
        }
    }
    mat3 across = matrixCompMult(kernel, around);
    mat3 down = matrixCompMult(transpose(kernel), around);
    vec2 slope = vec2(dot(across * vec3(1), vec3(1)), dot(down * vec3(1), vec3(1)));
    return vec4(vec3(length(slope) / 4.0), 1.0);
}
