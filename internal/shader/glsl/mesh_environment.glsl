// Image-based lighting. scene3d/environment lays out the textures.

uniform sampler2D onepassSky;
uniform sampler2D onepassBlurredSky; // five specular bands, and then irradiance

vec2 opGetPanoramaUV(vec3 d) {
    return vec2(0.5 + atan(d.z, d.x == 0.0 ? 1e-20 : d.x) / 6.2831853, acos(clamp(d.y, -1.0, 1.0)) / 3.1415927);
}

vec3 opSamplePrefiltered(vec2 uv, float band) {
    return textureLod(onepassBlurredSky, vec2(uv.x, (band + clamp(uv.y, 1.0 / 128.0, 127.0 / 128.0)) / 6.0), 0.0).rgb;
}

// opSampleRadiance returns the prefiltered radiance from direction. angle is the angle
// that the pixel's reflections span, in radians.
vec3 opSampleRadiance(vec3 direction, float roughness, float angle) {
    vec2 uv = opGetPanoramaUV(direction);
    float texels = max(angle, 2.0 * roughness * roughness) * float(textureSize(onepassSky, 0).x) / 6.2831853;
    float steps = clamp(5.0 * roughness, 0.0, 4.999), band = floor(steps), part = steps - band;
    vec3 sharp = textureLod(onepassSky, uv, log2(max(texels, 1.0))).rgb;
    vec3 light = mix(band == 0.0 ? sharp : opSamplePrefiltered(uv, band - 1.0), opSamplePrefiltered(uv, band), band == 0.0 ? part * part : part);
    // The bands have no mipmaps, so they would alias where angle far exceeds their filter width.
    light = mix(light, sharp, clamp(angle / (4.0 * roughness * roughness + 0.05) - 1.0, 0.0, 1.0));
    return light * opScene.environment.rgb;
}

// opSampleIrradiance returns the radiance of a white Lambertian surface.
vec3 opSampleIrradiance(vec3 normal) { return opSamplePrefiltered(opGetPanoramaUV(normal), 5.0) * opScene.environment.rgb; }

// opGetEnvironmentLight is the split-sum approximation with Karis's analytic fit, plus
// Fdez-Aguera's multiple-scattering term, which conserves energy.
vec3 opGetEnvironmentLight(vec3 n, vec3 view, vec3 diffuse, vec3 f0, float f90, float roughness, vec2 variance) {
    float nv = clamp(dot(n, view), 0.0, 1.0);
    vec4 r = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    vec2 fit = vec2(-1.04, 1.04) * (min(r.x * r.x, exp2(-9.28 * nv)) * r.x + r.y) + r.zw;
    float energyLoss = 1.0 - fit.x - fit.y;
    vec3 singleScatter = f0 * fit.x + f90 * fit.y, average = f0 + (f90 - f0) / 21.0;
    vec3 multiScatter = energyLoss * singleScatter * average / (1.0 - energyLoss * average);
    vec3 reflection = normalize(mix(2.0 * nv * n - view, n, roughness * roughness));
    return singleScatter * opSampleRadiance(reflection, roughness, 2.0 * sqrt(max(variance.x, variance.y))) + (multiScatter + diffuse * (1.0 - singleScatter - multiScatter)) * opSampleIrradiance(n);
}
