// Edit this file while "liveshader -watch ripples.glsl" runs. Keep the three
// uniforms, since the program sets them; reading them is optional.
uniform float time; // in seconds
uniform vec2 size;  // of the window
uniform vec2 mouse; // in the same units

vec4 effect(vec4 color, vec2 uv) {
    vec2 at = (uv - 0.5) * size / size.y, pointer = (mouse - 0.5 * size) / size.y;
    for (float i = 1.0; i < 5.0; i++) {
        at += 0.25 / i * sin(3.0 * i * at.yx + 0.4 * time + vec2(i, 2.0 * i));
    }
    float height = length(at - pointer);
    vec3 hue = 0.55 + 0.45 * cos(3.5 * height + vec3(4.4, 3.2, 1.6));
    float ridge = 0.5 + 0.5 * sin(36.0 * height - 2.0 * time);
    return vec4(hue * mix(0.45, 1.0, sqrt(ridge)), 1.0);
}
