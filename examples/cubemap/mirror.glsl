// A polished surface that reflects a cube map.
uniform samplerCube surroundings;

vec4 fragment(Surface s) {
    // The target is RGBA8SRGB, so it is sampled as linear light.
    vec3 reflected = texture(surroundings, reflect(-s.view, s.normal)).rgb;
    float grazing = pow(1.0 - clamp(dot(s.view, s.normal), 0.0, 1.0), 5.0);
    return vec4(reflected * mix(s.color.rgb, vec3(1.0), grazing), 1.0);
}
