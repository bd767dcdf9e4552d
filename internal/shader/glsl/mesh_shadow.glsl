// Shadow map lookups. Every map uses reversed-Z. scene3d/shadow_atlas.go lays out the tiles.

uniform sampler2D onepassShadow;

// opFilterShadow is percentage-closer filtering (PCF): 4x4 depth comparisons, weighted
// by a box three texels wide. It returns the unoccluded fraction.
float opFilterShadow(vec2 texel, float depth) {
    vec2 size = vec2(textureSize(onepassShadow, 0));
    vec2 f = fract(texel - 0.5), middle = (floor(texel - 0.5) + 1.0) / size;
    float visibility = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 side = vec2(i & 1, i >> 1);
        vec4 unoccluded = step(textureGather(onepassShadow, middle + (2.0 * side - 1.0) / size), vec4(depth));
        vec2 near = mix(1.0 - f, vec2(1.0), side), far = mix(vec2(1.0), f, side);
        visibility += dot(unoccluded, vec4(near.x * far.y, far.x * far.y, far.x * near.y, near.x * near.y));
    }
    return visibility / 9.0;
}

#ifdef SHADOW_ATLAS
// opRotateToCubeFace selects the cube face that d points at, and rotates that face to +z.
vec3 opRotateToCubeFace(vec3 d, out int face) {
    vec3 magnitude = abs(d);
    int axis = magnitude.x >= max(magnitude.y, magnitude.z) ? 0 : magnitude.y >= magnitude.z ? 1 : 2;
    d = axis == 0 ? d.yzx : axis == 1 ? d.zxy : d;
    face = axis + (d.z < 0.0 ? 3 : 0);
    return vec3(d.xy, abs(d.z));
}

// opGetVisibility returns the fraction of a light that reaches position. It visits the
// cascades from the finest, and cross-fades to the next at the edge of each.
float opGetVisibility(int light, vec3 position, vec3 normal, vec3 toLight) {
    bool punctual = opScene.lights[light].direction.w != 0.0;
    int tiles = opScene.shadows[light].tiles;
    bool cube = tiles == 6;
    float side = opScene.shadows[light].side;
    vec3 from = punctual ? position - opScene.lights[light].position.xyz : position;
    vec3 bias = (2.5 * normal + toLight) * (opScene.shadows[light].texel * (punctual ? length(from) : 1.0));
    float visibility = 0.0, remaining = 1.0;
    for (int i = 0; i < (cube ? 1 : tiles) && remaining > 0.0; i++) {
        vec3 cascade = punctual ? vec3(0.0, 0.0, 1.0) : opScene.cascades[i].xyz;
        int face;
        vec3 point = from + bias / cascade.z, onFace = opRotateToCubeFace(point, face);
        vec4 at = opScene.shadows[light].toTile * vec4(cube ? onFace : point, 1.0);
        at.xyz /= max(at.w, 1e-18);
        vec2 uv = at.xy * cascade.z + cascade.xy, inside = 0.5 - abs(uv - 0.5);
        float weight = remaining * clamp(min(inside.x, inside.y) * opScene.shadows[light].edge, 0.0, 1.0);
        if (weight > 0.0) {
            vec2 cell = cube ? vec2(face > 2 ? face - 3 : face, face > 2 ? 1 : 0) : vec2(i & 1, i >> 1);
            vec2 texel = opScene.shadows[light].corner + side * cell + clamp(uv * side, 1.5, side - 2.0);
            visibility += weight * opFilterShadow(texel, clamp(at.z, 0.0, 1.0));
            remaining -= weight;
        }
    }
    return visibility + remaining;
}
#else
float opGetVisibility(vec3 position, vec3 normal) {
    vec3 at = (opScene.toShadow * vec4(position + normal * (2.5 * opScene.shadowTexel), 1.0)).xyz;
    float visibility = opFilterShadow(at.xy * vec2(textureSize(onepassShadow, 0)), max(at.z, 0.0));
    return any(greaterThan(abs(at.xy - 0.5), vec2(0.5))) ? 1.0 : visibility;
}
#endif
