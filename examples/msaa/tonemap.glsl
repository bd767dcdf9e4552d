// Tone-maps a scene, and averages 4x4 of its texels if spacing is 1.
uniform sampler2D scene;
uniform int spacing;
uniform float compressed; // 1 if the scene was drawn with ToneCompressed

vec3 curve(vec3 light) { return light / (1.0 + light); }

vec4 effect(vec4 color, vec2 uv) {
    ivec2 first = ivec2(gl_FragCoord.xy) * (1 + 3 * spacing);
    vec3 meanLight = vec3(0.0), meanTone = vec3(0.0);
    for (int i = 0; i < 16; i++) {
        vec3 light = texelFetch(scene, first + spacing * ivec2(i & 3, i >> 2), 0).rgb;
        light /= max(1.0 - compressed * max(light.r, max(light.g, light.b)), 1e-3);
        meanLight += light / 16.0;
        meanTone += curve(light) / 16.0;
    }
    // An edge is smooth if its tones are averaged. A highlight that is smaller
    // than a pixel is steady if its light is.
    return vec4(mix(curve(meanLight), meanTone, compressed), 1.0);
}
