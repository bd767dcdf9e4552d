// Post-processes the HDR scene: a shock wave where an orb was collected, tone
// mapping, a vignette, and desaturation after a fall.
uniform sampler2D scene; // source() would encode it for the screen too early
uniform vec2 center;     // of the wave
uniform float ripple;    // from 0 to 1 as the wave spreads and fades
uniform float grey;

vec4 effect(vec4 color, vec2 uv) {
    vec2 size = vec2(textureSize(scene, 0));
    vec2 away = (uv - center) * size / size.y;
    float wave = (1.0 - smoothstep(0.0, 0.07, abs(length(away) - 0.7 * ripple))) * (1.0 - ripple);
    vec3 light = texture(scene, uv - 0.12 * wave * away).rgb + wave * vec3(0.1, 0.35, 0.4);

    light *= 1.0 - 0.9 * dot(uv - 0.5, uv - 0.5);
    light = 1.0 - exp(-1.7 * light);
    light = mix(light, vec3(0.4 * dot(light, vec3(0.21, 0.72, 0.07))), grey);
    return vec4(toEncoded(light), 1.0);
}
