// Writes a colour of its own to each of four outputs.
#include "include/quad.glsl"
#ifdef FRAGMENT
uniform vec4 colors[4];
layout(location = 0) out vec4 result0;
layout(location = 1) out vec4 result1;
layout(location = 2) out vec4 result2;
layout(location = 3) out vec4 result3;
void main() {
    result0 = colors[0];
    result1 = colors[1];
    result2 = colors[2];
    result3 = colors[3];
}
#endif
