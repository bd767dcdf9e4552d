// Counts the shades to the right of a pixel. It uses every construct that needs a fix-up for Direct3D.
#include "common.glsl"

struct Tally {
    float bins[3];
    ivec2 parity;
};

int binOf(float shade) {
    if (shade < 0.3) return 0;
    else if (shade < 0.7) return 1;
    else if (shade <= 1.0) return 2;
}

void setColor(out vec4 c, Tally tally) {
    c.r = tally.bins[0] / 7.0;
    c.g = tally.bins[1] / 7.0;
    c.b = tally.bins[2] / 7.0;
}

vec4 effect(vec4 color, vec2 uv) {
    Tally tally = Tally(float[](0, 0, 0), ivec2(0));
    for (int i = 0; i < 2 * count; tally.parity[i & 1]++, i++) {
        int bin = binOf(at(uv, vec2(i, 0)).g);
        switch (i) {
        case 1:
            continue;
        case 2:
            tally.bins[bin] += 1.0;
            break;
        }
        switch (i) {
        default:
            if (i == 5) continue;
        }
        tally.bins[bin] += 1.0;
    }
    vec4 result;
    setColor(result, tally);
    result.a = 1.0;
    result[count - 4] *= float(tally.parity.y) / 8.0;
    return result;
}
