// Voronoi cells, whose nearest point comes back in a struct.
#include "common.glsl"

struct Site {
    ivec2 cell;
    float reach;
};

Site nearestSite(vec2 p) {
    Site best = Site(ivec2(0), 3.402823466e38);
    for (int i = 0; i < 9; i++) {
        ivec2 cell = ivec2(p) + ivec2(i % 3, i / 3) - 1;
        Site site = Site(cell, distance(p, cell + vec2(hash(cell), hash(cell + 50))));
        best = site.reach < best.reach ? site : best;
    }
    return best;
}

vec4 effect(vec4 color, vec2 uv) {
    Site site = nearestSite(uv * 5.0);
    return vec4(rainbow(hash(site.cell)) * (1.0 - 0.8 * site.reach), 1.0);
}
