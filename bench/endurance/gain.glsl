// Scales the source by gain. The loop and the branch on a uniform make Mesa 22.3's
// lavapipe leak at each draw, unless the Vulkan back end works around it.
uniform vec4 gain;

vec4 effect(vec4 color, vec2 uv) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < int(gain.a) + 3; i++) {
        if (gain.r >= 0.0) {
            sum += source(uv + 0.001 * float(i));
        }
    }
    return sum / float(int(gain.a) + 3) * color * gain;
}
